"""What a solver gives back. Tensors are ordered xx, yy, zz, xy, xz, yz, with engineering shear strains."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from solderlife_io.arrays import Floats


@dataclass(frozen=True)
class Averages:
    """Volume averages over one probe, as (recorded times, copies, ...). Copies follow `Model.cells`.

    All but the stresses accumulate from the start of the history, and are zero in an elastic material.
    """

    stress: Floats  # (times, copies, 6)
    von_mises: Floats  # the average of the von Mises stress, not the von Mises value of the average
    inelastic_strain: Floats  # (times, copies, 6)
    work: Floats  # inelastic, per volume
    creep_strain: Floats  # equivalent
    internal: Floats  # (times, copies, 2), the creep law's internal variables

    def put(self, copies: Sequence[int], other: Averages) -> None:
        """Overwrite these copies with those of `other`."""
        for target, values in zip(vars(self).values(), vars(other).values(), strict=True):
            target[:, copies] = values


@dataclass(frozen=True)
class Fields:
    """Results on the flattened mesh."""

    displacement: Floats  # (nodes, 3), at the last time
    work: Floats  # (elements,), inelastic, per volume, from `History.work_from` to the end


@dataclass(frozen=True)
class Solution:
    solver: str
    solver_version: str
    probes: Mapping[str, Averages]
    displacements: Floats  # (recorded times, tracked nodes, 3)
    fields: Fields | None = None
