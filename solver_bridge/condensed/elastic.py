"""The linear elements of a mesh: their stiffness and thermal load at any temperature."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from materials_db.material import Material
from solderlife_io.arrays import Floats, Ints
from solver_bridge.brick import point_volumes, strain_matrices
from solver_bridge.condensed.scatter import Scatter
from solver_bridge.flatten import node_dofs
from solver_bridge.model import Mesh

_CACHE_BYTES = 200e6  # a cycle passes each temperature again, so matrices are kept while they are small
_PACK = 16  # bricks


class _Heated(NamedTuple):
    stiffness: Any
    load: Floats
    moduli: Floats


class ElasticPart:
    """`expansion` takes the unknowns to the mesh's degrees of freedom."""

    def __init__(
        self,
        mesh: Mesh,
        members: np.ndarray,
        expansion: sparse.csr_matrix,
        materials: Sequence[Material],
        stress_free: float,
    ) -> None:
        elements, self._materials, self._stress_free = mesh.elements[members], materials, stress_free
        corners = mesh.nodes[elements] - mesh.nodes[elements[:, :1]]
        # A structured mesh has few distinct bricks.
        keys = np.column_stack([np.round(corners.reshape(-1, 24), 9) + 0.0, mesh.materials[members]])
        _, first, kinds = np.unique(keys.view("V200").ravel(), return_index=True, return_inverse=True)
        self._kinds, self._material_of = kinds, mesh.materials[members][first]
        self._roots = roots = np.sqrt(point_volumes(corners[first]))[:, :, None, None]
        self._strain = strain_matrices(corners[first]) * roots
        self._mean_strain = (self._strain * roots).sum(axis=1)
        self._blocks, self._loads = np.zeros((len(first), 24, 24)), np.zeros((len(first), 24, 6))
        self._constants: dict[int, Floats] = {}
        self._gather = expansion[node_dofs(elements).ravel()]
        self.pattern = Scatter(self._gather, 24, kinds)
        self._cache: dict[float, _Heated] = {}
        self._temperature: float | None = None

    def set_temperature(self, temperature: float) -> None:
        if temperature == self._temperature:
            return
        self._temperature, key = temperature, round(temperature, 9)
        self._heated = self._cache.get(key) or self._heat(temperature)
        if (len(self._cache) + 1) * self._heated.stiffness.data.nbytes < _CACHE_BYTES:
            self._cache[key] = self._heated

    @property
    def values(self) -> Floats:
        """Of the pattern."""
        raise NotImplementedError

    def moduli(self) -> Floats:
        """A measure of each kind of brick's stiffness."""
        return self._heated.moduli

    def load_of(self, materials: Sequence[int], strain: Floats) -> Floats:
        """The forces of a free strain of these materials, at the present temperature."""
        assert self._temperature is not None
        local = np.zeros((len(self._blocks), 24))
        for index in materials:
            self._take_constants(index, self._temperature)
            members = self._material_of == index
            local[members] = self._loads[members, :, :3] @ strain
        return self._gather.T @ local[self._kinds].ravel()

    def strain_operators(
        self, temperature: float, most: int
    ) -> Iterator[tuple[int, Floats, Floats, sparse.csr_matrix]]:
        """For up to `most` bricks at a time: their material, two matrices, and their gather matrix.

        The matrices give the strains at the points, times the root of their volumes, from the corners' motion
        and from a uniform strain along x, y and z. Both are relaxed by the incompatible modes.
        """
        for index in np.unique(self._material_of).tolist():
            kinds = np.flatnonzero(self._material_of == index)
            strain, stiffness = self._strain[kinds], self._materials[index].stiffness(temperature)
            uniform = self._roots[kinds] * np.eye(6)[:, :3]
            given = np.concatenate([strain[..., :24], uniform], axis=3).reshape(-1, 48, 27)
            modes, stresses = (m.reshape(-1, 48, 9) for m in (strain[..., 24:], stiffness @ strain[..., 24:]))
            relaxed = given - modes @ np.linalg.solve(
                stresses.swapaxes(1, 2) @ modes, stresses.swapaxes(1, 2) @ given
            )
            members = np.flatnonzero(self._material_of[self._kinds] == index)
            for start in range(0, len(members), most):
                bricks = members[start : start + most]
                own = relaxed[np.searchsorted(kinds, self._kinds[bricks])]
                yield (
                    index,
                    own[..., :24],
                    own[..., 24:],
                    self._gather[(24 * bricks[:, None] + np.arange(24)).ravel()],
                )

    def _take_constants(self, index: int, temperature: float) -> None:
        material, members = self._materials[index], self._material_of == index
        constants = material.engineering_constants(temperature)
        if members.any() and not np.array_equal(constants, self._constants.get(index, ())):
            self._constants[index] = constants
            stiffness = material.stiffness(temperature)
            self._blocks[members], self._loads[members] = self._condense(members, stiffness)

    def _heat(self, temperature: float) -> _Heated:
        thermal = np.zeros((len(self._blocks), 24))
        for index in np.unique(self._material_of).tolist():
            material, members = self._materials[index], self._material_of == index
            self._take_constants(index, temperature)
            thermal[members] = self._loads[members, :, :3] @ material.thermal_strain(
                temperature, self._stress_free
            )
        load = self._gather.T @ thermal[self._kinds].ravel()
        return _Heated(self._stiffness(), load, np.einsum("kii->k", self._blocks))

    def _stiffness(self) -> Any:
        """The present blocks, in the form that gives forces soonest."""
        raise NotImplementedError

    def _condense(self, members: np.ndarray, stiffness: Floats) -> tuple[Floats, Floats]:
        """Stiffness, and load per unit thermal strain, with the incompatible modes eliminated."""
        rooted = (np.linalg.cholesky(stiffness).T @ self._strain[members]).reshape(-1, 48, 33)
        load = self._mean_strain[members].transpose(0, 2, 1) @ stiffness
        full = np.concatenate([rooted.transpose(0, 2, 1) @ rooted, load], axis=2)
        modes = np.linalg.inv(full[:, 24:, 24:33]) @ full[:, 24:]
        condensed = full[:, :24] - full[:, :24, 24:33] @ modes
        return condensed[:, :, :24], condensed[:, :, 33:]


class CellPart(ElasticPart):
    """Its bricks all differ, so they are assembled."""

    @property
    def values(self) -> Floats:
        return np.where(self._diagonal, 2.0, 1.0) * self._heated.stiffness.data

    def forces(self, displacements: Floats) -> Floats:
        """Internal less thermal, for (unknowns, copies)."""
        half, load, _ = self._heated
        return half @ displacements + half.T @ displacements - load[:, None]

    def projected(self, shapes: Floats) -> tuple[Floats, Floats]:
        """Stiffness and thermal load, for the amplitudes of (unknowns, shapes)."""
        half = shapes.T @ (self._heated.stiffness @ shapes)
        return half + half.T, self._heated.load @ shapes

    @cached_property
    def _diagonal(self) -> np.ndarray:
        return self.pattern.rows == self.pattern.columns

    def _stiffness(self) -> sparse.csr_matrix:
        return self.pattern.half(self.pattern(self._blocks))


class FramePart(ElasticPart):
    """Its bricks are of few kinds, so equal ones are multiplied together. Only factoring assembles them."""

    @property
    def values(self) -> Floats:
        return self.pattern(self._heated.stiffness)

    def forces(self, displacements: Floats) -> Floats:
        """Internal less thermal."""
        kinds, gather, spread = self._packs
        local = (gather @ displacements).reshape(-1, _PACK, 24) @ self._heated.stiffness[kinds]
        return spread @ local.ravel() - self._heated.load

    @cached_property
    def _packs(self) -> tuple[Ints, sparse.csr_matrix, sparse.csc_matrix]:
        """The kind of each pack of equal bricks, and their gather matrix. Empty rows fill the packs."""
        order, counts = np.argsort(self._kinds, kind="stable"), np.bincount(self._kinds)
        packs = -(-counts // _PACK)
        shifts = _PACK * (np.cumsum(packs) - packs) - (np.cumsum(counts) - counts)
        places = np.arange(len(order)) + np.repeat(shifts, counts)
        shape = _PACK * packs.sum(), len(order)
        packing = sparse.csr_matrix((np.ones(len(order)), (places, order)), shape=shape)
        gather = sparse.kron(packing, sparse.identity(24), format="csr") @ self._gather
        return np.repeat(np.arange(len(packs)), packs), gather, gather.T

    def _stiffness(self) -> Floats:
        return self._blocks.copy()
