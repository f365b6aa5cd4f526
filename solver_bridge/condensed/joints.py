"""A batch of copies of one cell: their forces, and their condensation onto the anchors."""

from __future__ import annotations

import numpy as np

from solderlife_io.arrays import Floats
from solver_bridge.condensed.cell import CellType
from solver_bridge.condensed.elimination import Factors
from solver_bridge.condensed.points import BASIS, Points

_TO_STRAIN = np.linalg.inv(BASIS)[:, :5]
_NEGLIGIBLE_STRESS = 0.001  # MPa; lets a joint that carries no load converge


class Joints:
    """Its vectors are (size, copies): the inner displacements, then nine incompatible modes an element."""

    def __init__(self, cell: CellType, copies: int) -> None:
        self.cell, self.copies = cell, copies
        self._elements = len(cell.volumes)
        self.size = cell.inner_count + 9 * self._elements
        self.points = Points(cell.material, cell.volumes.size * copies, cell.stress_free)
        self._factors = Factors(cell.plan, copies)

    def forces(self, own: Floats, anchors: Floats) -> tuple[Floats, Floats]:
        """The forces out of balance on its own unknowns, and the forces on the anchors."""
        cell, inner, shape = self.cell, self.cell.inner_count, (self._elements, -1, self.copies)
        nodal = np.vstack([own[:inner], anchors])
        local = np.concatenate([(cell.gather @ nodal).reshape(shape), own[inner:].reshape(shape)], axis=1)
        self.points.update(cell.strains(local))
        local = cell.forces(self.points.stress)
        nodal = cell.elastic.forces(nodal) + cell.spread @ local[:, :24].reshape(-1, self.copies)
        return np.vstack([nodal[:inner], local[:, 24:].reshape(-1, self.copies)]), nodal[inner:]

    def factor(self, like: Joints | None) -> Floats:
        """Each copy's tangent stiffness at its anchors. `like` is a batch of this cell, just factored."""
        cell = self.cell
        nodal, compliance, response = cell.tangents(*self.points.tangent(), self.points.bulk)
        self._compliance, self._response = compliance.astype(np.float32), response.astype(np.float32)
        if like:
            self._factors.share(like._factors)
        else:
            self._factors.factor_shared([cell.elastic.values])
        values = ([cell.elastic.values, cell.pattern(blocks)] for blocks in nodal)
        return np.array([self._factors.factor_copy(copy, v) for copy, v in enumerate(values)])

    def condense(self, loads: Floats) -> Floats:
        """What loads on its own unknowns put on the anchors. `recover` finishes the solution."""
        inner = self.cell.inner_count
        modal = loads[inner:].reshape(self._elements, 9, 1, self.copies).transpose(0, 3, 2, 1)
        modal = modal.astype(np.float32, order="C")
        self._modes = (modal @ self._compliance)[:, :, 0]
        moved = (modal @ self._response)[:, :, 0].transpose(0, 2, 1)
        nodal = -(self.cell.spread @ moved.reshape(-1, self.copies))
        nodal[:inner] += loads[:inner]
        self._reduced = nodal.T.astype(np.float32, order="C")
        self._factors.forward(self._reduced)
        return self._reduced[:, inner:].T

    def recover(self, anchors: Floats) -> Floats:
        inner = self.cell.inner_count
        self._reduced[:, inner:] = anchors.T
        self._factors.backward(self._reduced)
        nodal = self._reduced.T
        local = (self.cell.gather @ nodal).reshape(self._elements, 24, self.copies).transpose(0, 2, 1)
        modes = self._modes - (self._response @ local.astype(np.float32, order="C")[..., None])[..., 0]
        return np.vstack([nodal[:inner], modes.transpose(0, 2, 1).reshape(-1, self.copies)])

    def scales(self) -> Floats:
        """(2, copies): the energy against which errors are judged, and how far the solder has softened."""
        points, volumes = self.points, self.cell.volumes.ravel()
        density = points.energy() + _NEGLIGIBLE_STRESS**2 / (6.0 * points.shear)
        energy, weighted = (
            volumes @ d.reshape(-1, self.copies) for d in (density, density * points.softening())
        )
        return np.array([energy, weighted / energy])

    def averages(self, probe: str) -> tuple[Floats, ...]:
        """In the order of `Averages`, each with the copies first."""
        points, weights = self.points, self.cell.probes[probe]

        def mean(values: Floats) -> Floats:
            return (weights @ values.reshape(*values.shape[:-1], -1, self.copies)).T

        stress, inelastic = mean(points.stress) @ BASIS, mean(points.inelastic) @ _TO_STRAIN.T
        others = map(mean, (points.work, points.creep_strain, points.internal))
        return stress, mean(points.state.stress), inelastic, *others

    def point_stresses(self) -> Floats:
        """(copies, points, 6)."""
        return self.points.stress.reshape(6, -1, self.copies).T @ BASIS

    def element_work(self) -> Floats:
        """(copies, elements of the cell)."""
        volumes, work = self.cell.volumes, np.zeros((self.copies, len(self.cell.solder)))
        at_points = self.points.work.reshape(*volumes.shape, self.copies)
        work[:, self.cell.solder] = np.einsum("ep,epc->ce", volumes, at_points) / volumes.sum(axis=1)
        return work
