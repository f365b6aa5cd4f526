"""The local model: one package on a piece of the board, for its stiffening and the stress in its joints."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from materials_db.material import Material
from solderlife.geometry.assembly import Assembly, JointSet
from solderlife.mesh import MeshedAssembly, mesh_assembly
from solderlife.mesh.settings import PRESETS, MeshSettings
from solderlife.vibration import bending, cache
from solderlife.vibration.local_loads import Loading
from solderlife_io.arrays import Floats, Ints
from solver_bridge.condensed.static import solve_static
from solver_bridge.control import Control, Estimate
from solver_bridge.model import History

SIDES = ("board", "package")
AVERAGED_SHARE = 0.25  # of the joint's height, next to each pad, as Wu has it

# Von Mises' stress is the length of this matrix times the stress.
_MISES = np.zeros((5, 6))
_MISES[0, :3], _MISES[1, :2] = [0.5, 0.5, -1.0], [np.sqrt(0.75), -np.sqrt(0.75)]
_MISES[2:, 3:] = np.sqrt(3.0) * np.eye(3)
_COST = {"coarse": 1, "normal": 2}  # of a joint
_TRIAL_LOADS = 4000
_NEARLY_WORST = 0.98


@dataclass(frozen=True)
class LocalModel:
    """A site is one end of one joint. Only those that some load makes the worst, or nearly, are kept.

    A load is the eight measures of `Loading.measures`.
    """

    rigidity: Floats  # 3 × 3, of board and package together, smeared over the body
    concentration: Floats  # (2,): moment under the lone package over that far from it, along x and y
    balls: Ints  # (sites,)
    sides: Ints  # (sites,), into SIDES
    stresses: Floats  # (sites, points, 5, 8): vectors whose length is von Mises' stress, per unit load
    weights: Floats  # (sites, points): shares of a site's volume

    @cached_property
    def forms(self) -> Floats:
        """(sites, 8, 8): the quadratic forms that give the mean over each site of the squared stress."""
        return _forms(self.stresses, self.weights)

    def stress_rms(self, covariance: Floats) -> Floats:
        """(sites,): the volume's mean of the RMS of von Mises' stress, for loads with this covariance."""
        squares = (
            (self.stresses.reshape(-1, 8) @ covariance).reshape(self.stresses.shape) * self.stresses
        ).sum(axis=(2, 3))
        return (np.sqrt(np.maximum(squares, 0.0)) * self.weights).sum(axis=1)

    @cached_property
    def stress_per_moment(self) -> float:
        """Wu's S, in 1/mm²: the worst stress for a moment under the body that bends it to a cylinder."""
        loads = np.pad(self.rigidity / np.diag(self.rigidity)[:, None], ((0, 0), (0, 5)))[:2]
        return max(float(self.stress_rms(np.outer(load, load)).max()) for load in loads)


@dataclass(frozen=True)
class LocalProblem:
    assembly: Assembly
    temperature: float
    mesh: str

    @classmethod
    def around(cls, assembly: Assembly, temperature: float, mesh: str) -> LocalProblem:
        """With enough board for the loads on its edge to have evened out at the package."""
        margin = max(max(assembly.body) / 2, 3 * assembly.board.thickness)
        size = assembly.body[0] + 2 * margin, assembly.body[1] + 2 * margin
        # Wu's constant is carried over with free necks, so the stress is found with them too.
        pads = {
            name: replace(getattr(assembly.joint, name), wall=None) for name in ("board_pad", "package_pad")
        }
        joint, board = replace(assembly.joint, **pads), replace(assembly.board, size=size)
        return cls(
            replace(assembly, joint_sets=(JointSet(joint, assembly.balls),), board=board), temperature, mesh
        )

    @cached_property
    def key(self) -> str:
        return cache.digest("local", self.mesh, self.assembly.balls.positions, self._numbers(self.assembly))

    @property
    def bare_rigidity(self) -> Floats:
        return bending.rigidity(self.assembly.board.material, self.assembly.board.thickness, self.temperature)

    @property
    def estimate(self) -> Estimate:
        size = len(self.assembly.balls.names) * _COST[self.mesh]
        return Estimate(1.5 + 0.043 * size, 2e8 + 3.3e6 * size)

    def solution(self, control: Control) -> LocalModel:
        return cache.cached(LocalModel, self.key, lambda: self.solve(control))

    def meshed(self) -> MeshedAssembly:
        settings = MeshSettings("full", PRESETS[self.mesh], AVERAGED_SHARE * self.assembly.joint.height)
        history = History(np.array([0.0, 1.0]), np.full(2, self.temperature), np.array([1]))
        return mesh_assembly(self.assembly, settings, history)

    def solve(self, control: Control) -> LocalModel:
        meshed = self.meshed()
        loading = Loading(self.assembly, meshed.model.frame, self.temperature)
        solution = solve_static(meshed.model, loading.forces(), control)
        measures = loading.measures(solution.displacements)
        moments = measures[:3, :3]
        rigidity = moments @ np.linalg.inv(loading.mean_curvatures(solution.displacements[:3]))
        probes = [probe for side in SIDES for probe in solution.probes[side]]
        stresses = _MISES @ np.array([np.moveaxis(probe.stress, 0, -1) for probe in probes])
        stresses, weights = stresses @ np.linalg.inv(measures), np.array([probe.weights for probe in probes])
        kept = _candidates(_forms(stresses, weights))
        sides, copies = np.divmod(kept, len(meshed.joints))
        return LocalModel(
            rigidity=(rigidity + rigidity.T) / 2,
            concentration=np.diag(moments)[:2] / np.diag(self.bare_rigidity)[:2],
            balls=np.array([meshed.joints[copy][0] for copy in copies]),
            sides=sides,
            stresses=stresses[kept],
            weights=weights[kept],
        )

    def _numbers(self, part: Any) -> Any:
        """All that the solution depends on, and so no name or density."""
        if isinstance(part, Material):
            return part.engineering_constants(self.temperature).tolist()
        if isinstance(part, tuple):
            return [self._numbers(each) for each in part]
        if hasattr(part, "__dataclass_fields__"):
            return [self._numbers(v) for name, v in vars(part).items() if name not in ("names", "positions")]
        return part


def _forms(stresses: Floats, weights: Floats) -> Floats:
    weighted = (stresses * np.sqrt(weights)[:, :, None, None]).reshape(len(stresses), -1, 8)
    return weighted.swapaxes(1, 2) @ weighted


def _candidates(forms: Floats) -> Ints:
    """Trial loads are each measure alone, and mixtures in which each can matter."""
    scales = np.sqrt(np.einsum("sii->si", forms).max(axis=0))
    random = np.random.default_rng(0)
    mixtures = random.normal(size=(_TRIAL_LOADS, 8)) * random.random((_TRIAL_LOADS, 8)) ** 2
    trials = np.vstack([np.eye(8), mixtures]) / scales
    squares = forms.reshape(-1, 64) @ (trials[:, :, None] * trials[:, None, :]).reshape(-1, 64).T
    return np.flatnonzero((squares >= _NEARLY_WORST**2 * squares.max(axis=0)).any(axis=1))
