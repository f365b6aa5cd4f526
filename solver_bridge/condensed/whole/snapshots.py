"""The motions that a full solve goes through, and those of mild swings on a board that strains otherwise."""

from collections.abc import Sequence

import numpy as np

from solderlife_io.arrays import Floats
from solver_bridge.condensed.equilibrium import FAST, Equilibrium
from solver_bridge.condensed.stepping import Watcher
from solver_bridge.condensed.system import System
from solver_bridge.condensed.whole.basis import promotes
from solver_bridge.model import Model

_OF_LAST_CYCLE, _OF_PROMOTED = 20, 13  # snapshots
_EARLY_STRIDE = 5  # times that of the last cycle
_MILD_HIGH, _MILD_SWING = 335.0, 50.0  # K, as in service
_STRAIN = 2e-4  # about what a housing adds in that swing
_INSTANT, _RAMP, _REST = 1e-3, 900.0, 1e8  # s
# The duration in s of each step of a swing, and its share of it. The first is elastic, and the last a dwell.
_SWING = ((_INSTANT, 0.2), (600.0, 0.4), (600.0, 0.4), (1e4, 0.0))


class Snapshots(Watcher):
    """Each is the motion since the one before. The solder's stresses and damage are by batch of joints."""

    def __init__(self, system: System, model: Model) -> None:
        super().__init__(system)
        history, self._promotes = model.history, promotes(model)
        last, start = len(history.times) - 1, history.work_from
        stride = max((last - start) // (_OF_PROMOTED if self._promotes else _OF_LAST_CYCLE), 1)
        self._kept = {*range(last, start, -stride), *range(start, 0, -_EARLY_STRIDE * stride)}
        self._history, self._steps, self._unknowns = history, 0, np.zeros(system.size)
        self.motions: list[Floats] = []
        self.stresses: list[list[np.ndarray]] = []  # (5, points × copies), at the points that give the forces
        self.probed: list[list[np.ndarray]] = []  # (3, points × copies): work and shear stresses, as reported

    @property
    def of_cycle(self) -> int:
        """How many of them are of the history itself. They come first."""
        return len(self._kept)

    def note(self, unknowns: Floats) -> None:
        self._steps += 1
        if self._steps in self._kept:
            self._take(unknowns)

    def add_swings(self, board: Sequence[int], is_mirrored_diagonally: bool) -> None:
        """Go on from the hot end, with further strains of the board's materials.

        Creep is not linear, so each strain comes together with a change of temperature, as it does in a load.
        Where joints are promoted, the shapes need only follow their surroundings, and the strains alone do.
        """
        system, imposed = self.system, np.zeros(3)
        equilibrium = Equilibrium(system, FAST)

        def step(duration: float, temperature: float, strain: Floats, new_tangent: bool = False) -> None:
            imposed[:] += strain
            system.begin(duration, temperature)
            system.impose(board, imposed)
            self._take(equilibrium.find(self._unknowns, new_tangent))
            for batch in system.batches:
                batch.commit()

        both, x, y, z = np.array([1.0, 1.0, 0.0]), *np.eye(3)
        stretches = [both] if is_mirrored_diagonally else [1.5 * x, 1.5 * y]
        temperature = float(self._history.temperatures[-1])
        if self._promotes:
            for strain in (*stretches, 3.0 * z):
                step(_RAMP, temperature, _STRAIN * strain)
            for number, strain in enumerate((*stretches, 3.0 * z)):
                step(_INSTANT, temperature, -_STRAIN * strain, new_tangent=number == 0)
            return
        for stretch in stretches:
            step(_RAMP, temperature, _STRAIN * stretch, new_tangent=True)
        temperature = min(temperature, _MILD_HIGH)
        step(_REST, temperature, np.zeros(3))
        for number, mix in enumerate([-both, *stretches, -3.0 * z]):
            sense = 1.0 if number % 2 else -1.0
            for duration, share in _SWING:
                temperature += sense * share * _MILD_SWING
                step(duration, temperature, sense * share * _STRAIN * mix, new_tangent=share > 0.0)

    def _take(self, unknowns: Floats) -> None:
        self.motions.append(unknowns - self._unknowns)
        self._unknowns, batches = unknowns, self.system.batches
        self.stresses.append([batch.points.stress[:5].astype(np.float32) for batch in batches])
        self.probed.append(
            [
                np.array([points.state.stress * points.state.increment, *points.stress[3:5]], np.float32)
                for points in (batch.reported for batch in batches)
            ]
        )
