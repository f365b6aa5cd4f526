"""What is kept of a model for its later loads."""

from __future__ import annotations

import base64
import io
from dataclasses import dataclass

import numpy as np

from solderlife_io.arrays import Floats, Ints
from solver_bridge.model import Model

# The entries of an orthotropic stiffness matrix that are not zero, without those that symmetry repeats.
ROWS, COLUMNS = (0, 1, 2, 3, 4, 5, 0, 0, 1), (0, 1, 2, 3, 4, 5, 1, 2, 2)
_LEAST_PROMOTED = 3  # modelled joints


def promotes(model: Model) -> bool:
    """Whether its busiest joints are solved again in full, as a few shapes cannot follow so many joints."""
    return sum(len(cells.offsets) for cells in model.cells) >= _LEAST_PROMOTED


@dataclass(frozen=True)
class Basis:
    """The shapes are in the order of their importance. Strains are in `points.BASIS`.

    A material's energy is half the sum, over its stiffness's entries, of entry × (cᵀ `energies` c). Here c
    holds the shapes' amplitudes, and then the material's thermal strain along x, y and z, negated.
    """

    materials: Ints  # into the model's: the board's, then the other elastic ones, and last the solder
    energies: Floats  # (materials, 9, shapes + 3, shapes + 3). The solder's is that of its volume alone
    strains: Floats  # (5, points, shapes), at the points that stand for all the solder
    volumes: Floats  # that each of them stands for
    probe_strains: Floats  # (6, probed points, shapes)
    probe_weights: Floats  # (probed points,)
    probe_starts: Ints  # the first point of each copy of each probe, in the model's order
    tracked: Floats  # (tracked nodes, 3, shapes)
    anchors: Floats  # (anchors' unknowns of each copy of each cell, shapes). Empty unless `promotes`
    board_shares: Floats  # of the board's stiffness, in each of the model's materials. Others have 0

    @property
    def size(self) -> int:
        return self.strains.shape[2]

    def packed(self) -> str:
        """Return it as text, which can stand in plain data."""
        content = io.BytesIO()
        np.savez(content, **vars(self))
        return base64.b64encode(content.getvalue()).decode()

    @classmethod
    def unpacked(cls, text: str) -> Basis:
        with np.load(io.BytesIO(base64.b64decode(text))) as arrays:
            return cls(**arrays)
