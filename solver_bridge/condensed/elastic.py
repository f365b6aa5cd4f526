"""The linear elements of a mesh: their stiffness and thermal load at any temperature."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from materials_db.material import Material
from solderlife_io.arrays import Floats
from solver_bridge.brick import point_volumes, strain_matrices
from solver_bridge.condensed.scatter import Scatter
from solver_bridge.flatten import node_dofs
from solver_bridge.model import Mesh

_CACHE_BYTES = 400e6  # a cycle passes each temperature again, so matrices are kept while they are small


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
        roots = np.sqrt(point_volumes(corners[first]))[:, :, None, None]
        self._strain = strain_matrices(corners[first]) * roots
        self._mean_strain = (self._strain * roots).sum(axis=1)
        self._blocks, self._loads = np.zeros((len(first), 24, 24)), np.zeros((len(first), 24, 6))
        self._constants: dict[int, Floats] = {}
        self._gather = expansion[node_dofs(elements).ravel()]
        self.pattern = Scatter(self._gather, 24, kinds)
        self._diagonal = self.pattern.rows == self.pattern.columns
        self._indptr = np.searchsorted(self.pattern.rows, np.arange(expansion.shape[1] + 1))
        self._cache: dict[float, tuple[Floats, Floats]] = {}
        self._temperature: float | None = None

    def set_temperature(self, temperature: float) -> None:
        if temperature == self._temperature:
            return
        self._temperature, key = temperature, round(temperature, 9)
        self.values, self._load = self._cache.get(key) or self._assemble(temperature)
        if (len(self._cache) + 1) * self.values.nbytes < _CACHE_BYTES:
            self._cache[key] = self.values, self._load
        halved = np.where(self._diagonal, 0.5 * self.values, self.values)
        self._upper = sparse.csr_matrix(
            (halved, self.pattern.columns, self._indptr), shape=(len(self._load),) * 2
        )
        self._lower = self._upper.T

    def forces(self, displacements: Floats) -> Floats:
        """Internal less thermal, for (unknowns, copies)."""
        return self._upper @ displacements + self._lower @ displacements - self._load[:, None]

    def _assemble(self, temperature: float) -> tuple[Floats, Floats]:
        thermal = np.zeros((len(self._blocks), 24))
        for index in np.unique(self._material_of).tolist():
            material, members = self._materials[index], self._material_of == index
            constants = material.engineering_constants(temperature)
            if not np.array_equal(constants, self._constants.get(index, ())):
                self._constants[index] = constants
                self._blocks[members], self._loads[members] = self._condense(
                    members, material.stiffness(temperature)
                )
            thermal[members] = self._loads[members, :, :3] @ material.thermal_strain(
                temperature, self._stress_free
            )
        return self.pattern(self._blocks), self._gather.T @ thermal[self._kinds].ravel()

    def _condense(self, members: np.ndarray, stiffness: Floats) -> tuple[Floats, Floats]:
        """Stiffness, and load per unit thermal strain, with the incompatible modes eliminated."""
        rooted = (np.linalg.cholesky(stiffness).T @ self._strain[members]).reshape(-1, 48, 33)
        load = self._mean_strain[members].transpose(0, 2, 1) @ stiffness
        full = np.concatenate([rooted.transpose(0, 2, 1) @ rooted, load], axis=2)
        modes = np.linalg.inv(full[:, 24:, 24:33]) @ full[:, 24:]
        condensed = full[:, :24] - full[:, :24, 24:33] @ modes
        return condensed[:, :, :24], condensed[:, :, 33:]
