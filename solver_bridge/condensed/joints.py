"""Copies of one cell in full: their forces, and their condensation onto the anchors."""

import math

import numpy as np

from materials_db.material import Material
from solderlife_io.arrays import Floats
from solver_bridge.condensed.batch import Batch
from solver_bridge.condensed.cell import CellType
from solver_bridge.condensed.elimination import Factors
from solver_bridge.condensed.points import BASIS, Points

BATCH_POINTS = 24_000  # enough to hide numpy's overhead, few enough to stay in the processor's cache
_SAME_MODULI = 0.05  # a change of the elastic parts that leaves their factors good enough to steer


class Joints(Batch):
    """Its unknowns are the inner displacements, then nine incompatible modes an element.

    `material` takes the place of the cell's solder. If that does not creep, all copies share one tangent.
    """

    _compliance: np.ndarray  # of the incompatible modes
    _response: np.ndarray
    _elastic: Floats  # the stiffness of the elastic parts, when they were factored
    _moduli: Floats | None = None  # theirs, then

    def __init__(self, cell: CellType, copies: int, material: Material | None = None) -> None:
        material = material or cell.material
        self.cell, self.copies, self.volumes, self.probes = cell, copies, cell.volumes.ravel(), cell.probes
        self._elements = len(cell.volumes)
        self.size = cell.inner_count + 9 * self._elements
        self.points = self.reported = Points(material, cell.volumes.size * copies, cell.stress_free)
        self._alike = material.creep is None
        self._factors = Factors(cell.plan, 1 if self._alike else copies)

    def forces(self, own: Floats, anchors: Floats) -> tuple[Floats, Floats]:
        cell, inner = self.cell, self.cell.inner_count
        nodal = np.vstack([own[:inner], anchors])
        self.points.update(cell.strains_of(nodal, own[inner:]))
        local = cell.forces(self.points.stress)
        nodal = cell.elastic.forces(nodal) + cell.spread @ local[:, :24].reshape(-1, self.copies)
        return np.vstack([nodal[:inner], local[:, 24:].reshape(-1, self.copies)]), nodal[inner:]

    def factor(self, like: Batch | None) -> Floats:
        secant, drop = self.points.tangent()
        if self._alike and isinstance(like, Joints):
            self.share_tangent(like)
        else:
            each = self.copies if self._alike else 1
            self._condensed = self._factor(secant[::each], drop[:, ::each], like)
        condensed, self._condensed = self._condensed, self._condensed[:1].copy()
        return np.broadcast_to(condensed, (self.copies, *condensed.shape[1:]))

    def share_tangent(self, other: "Joints") -> None:
        """For solder that does not creep."""
        self._compliance, self._response = other._compliance, other._response
        self._factors, self._condensed = other._factors, other._condensed

    def _factor(self, secant: Floats, drop: Floats, like: Batch | None) -> Floats:
        cell = self.cell
        nodal, compliance, response = cell.tangents(secant, drop, self.points.bulk)
        self._compliance, self._response = compliance.astype(np.float32), response.astype(np.float32)
        moduli = cell.elastic.moduli()
        if isinstance(like, Joints):
            self._factors.share(like._factors)
            self._elastic = like._elastic
        elif self._moduli is None or not np.allclose(moduli, self._moduli, rtol=_SAME_MODULI, atol=0.0):
            self._elastic, self._moduli = cell.elastic.values, moduli
            self._factors.factor_shared([self._elastic])
        values = ([self._elastic, cell.pattern(blocks)] for blocks in nodal)
        return np.array([self._factors.factor_copy(copy, v) for copy, v in enumerate(values)])

    def condense(self, loads: Floats) -> Floats:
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

    def point_stresses(self) -> Floats:
        """(copies, points, 6)."""
        return self.points.stress.reshape(6, -1, self.copies).T @ BASIS


def batch_sizes(copies: int, points: int) -> list[int]:
    count = min(math.ceil(copies * points / BATCH_POINTS), copies)
    return [len(part) for part in np.array_split(np.arange(copies), count)]


def full_batches(cell: CellType, copies: int, material: Material | None = None) -> list[Joints]:
    return [Joints(cell, size, material) for size in batch_sizes(copies, cell.volumes.size)]
