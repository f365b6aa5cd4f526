"""Full cells on their own, whose anchors are moved from outside."""

from collections.abc import Iterable

import numpy as np

from solderlife_io.arrays import Floats
from solver_bridge.condensed.equilibrium import Accuracy
from solver_bridge.condensed.joints import Joints
from solver_bridge.condensed.predictor import intervals_of
from solver_bridge.condensed.stepper import Stepper
from solver_bridge.control import Control
from solver_bridge.model import History
from solver_bridge.solution import Averages


class Driven:
    """A system for `Equilibrium`. Its unknowns are what the cells do beyond their given motion."""

    frame_is_dear = False

    def __init__(self, joints: Joints) -> None:
        self.batches, self._joints = [joints], joints
        self.size = joints.size * joints.copies

    def move(self, own: Floats, anchors: Floats) -> None:
        self._own, self._anchors = own, anchors

    def begin(self, duration: float, temperature: float) -> None:
        self._joints.begin(duration, temperature)

    def residual(self, unknowns: Floats) -> Floats:
        return self._joints.forces(self._own + unknowns.reshape(self._own.shape), self._anchors)[0].ravel()

    def factor(self, frame_too: bool) -> None:
        self._joints.factor(None)

    def frame_change(self) -> float:
        return 1.0

    def solve(self, loads: Floats) -> Floats:
        self._joints.condense(loads.reshape(self._own.shape))
        return self._joints.recover(np.zeros_like(self._anchors)).ravel().astype(float)

    def shares(self, products: Floats) -> Floats:
        return np.append(products.reshape(self._own.shape).sum(axis=0), 0.0)


def solve_driven(
    joints: Joints,
    history: History,
    motions: Iterable[tuple[Floats, Floats]],
    accuracy: Accuracy,
    control: Control,
) -> dict[str, Averages]:
    """`motions` gives, for each step, a guess at the cells' own unknowns and the motion of their anchors."""
    driven, intervals = Driven(joints), intervals_of(history.times, history.temperatures)
    stepper = Stepper(driven, intervals, accuracy, control.log)
    records: dict[str, list[tuple[Floats, ...]]] = {name: [] for name in joints.probes}
    for index, (interval, motion) in enumerate(zip(intervals, motions, strict=True), start=1):
        control.raise_if_cancelled()
        driven.move(*motion)
        stepper.advance(interval)
        if index in history.recorded:
            for name, record in records.items():
                record.append(joints.averages(name))
    return {name: Averages(*map(np.array, zip(*rows, strict=True))) for name, rows in records.items()}
