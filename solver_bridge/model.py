"""What a solver is given: a frame of elastic bricks, repeated cells tied to it, and a temperature history.

Units are mm, N, MPa, s and K. Degree of freedom 3 × node + axis is that node's displacement along the axis.
Every element is CalculiX's C3D8I, with its node order.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import scipy

from materials_db.material import Material
from solderlife_io.arrays import Floats, Ints


@dataclass(frozen=True)
class Constraints:
    """u[dependent] = weights @ u. The right side holds no dependent value, and an empty row holds at zero."""

    dependent: Ints
    weights: scipy.sparse.csr_matrix  # (dependent, all degrees of freedom)

    @classmethod
    def fixed(cls, dofs: Ints, dof_count: int) -> Constraints:
        return cls(np.asarray(dofs, dtype=np.int64), scipy.sparse.csr_matrix((len(dofs), dof_count)))

    def expansion(self) -> scipy.sparse.csr_matrix:
        """The square matrix that fills in the dependent values from the others."""
        count = self.weights.shape[1]
        free = np.ones(count)
        free[self.dependent] = 0.0
        rows = len(self.dependent)
        place = scipy.sparse.csr_matrix(
            (np.ones(rows), (self.dependent, np.arange(rows))), shape=(count, rows)
        )
        matrix = (scipy.sparse.diags(free) + place @ self.weights).tocsr()
        matrix.eliminate_zeros()
        return matrix


@dataclass(frozen=True)
class Mesh:
    nodes: Floats  # (nodes, 3). A node need not belong to an element
    elements: Ints  # (elements, 8)
    materials: Ints  # (elements,), into Model.materials
    constraints: Constraints


@dataclass(frozen=True)
class Cells:
    """Translated copies of one mesh. Only cells may hold creeping material.

    A copy meets the rest of the model at its anchors alone: each moves with one node of the frame.
    """

    mesh: Mesh
    anchors: Ints  # (anchors,) nodes of `mesh`, none of them dependent
    frame_nodes: Ints  # (copies, anchors)
    offsets: Floats  # (copies, 3)
    probes: Mapping[str, Ints] = field(default_factory=dict)  # elements to average over, all of one material


@dataclass(frozen=True)
class History:
    """A uniform temperature, linear between the given times. The model is free of stress at the first."""

    times: Floats
    temperatures: Floats
    recorded: Ints  # rising indices of the times at which results are wanted; never 0, always the last
    work_from: int = 0  # the index from which `Fields.work` is counted: 0, or one of `recorded`

    def growth(self, recorded: Floats) -> Floats:
        """Return how much a quantity with a row for each recorded time grows from `work_from` to the end."""
        return recorded[-1] - recorded[self.recorded == self.work_from].sum(axis=0)


@dataclass(frozen=True)
class Model:
    materials: tuple[Material, ...]
    frame: Mesh
    cells: tuple[Cells, ...]
    history: History
    tracked_nodes: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))  # of the frame
    title: str = ""
    exact: bool = True  # False lets a solver be off by a percent of the greatest work, if it is sooner so

    @property
    def probe_names(self) -> list[str]:
        return list(dict.fromkeys(name for cells in self.cells for name in cells.probes))

    @property
    def element_count(self) -> int:
        return len(self.frame.elements) + sum(len(c.offsets) * len(c.mesh.elements) for c in self.cells)
