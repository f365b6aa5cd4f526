"""The full solve of the busiest reduced joints. It gives their results, and checks the reduction."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from solderlife_io.arrays import Floats
from solver_bridge.condensed.batch import Batch
from solver_bridge.condensed.driven import solve_driven
from solver_bridge.condensed.equilibrium import EXACT
from solver_bridge.condensed.joints import Joints
from solver_bridge.condensed.reduced import ReducedJoints
from solver_bridge.control import Control, SolverError
from solver_bridge.model import History
from solver_bridge.solution import Averages

ALLOWED = 0.04  # of the greatest work: how far a reduced joint may be from its full solve
_MATTERS = 0.5  # of the busiest reduced joint's work. A probe that stays below it cannot decide the life
_NEAR, _MOST_NEAR = 0.97, 3  # of a probe's greatest work, and how many such joints are promoted
Place = tuple[ReducedJoints, int]  # a batch, and a copy in it


class Promotion:
    """It notes the reduced joints' motion, and then solves the busiest in full between the same anchors."""

    def __init__(self, batches: Sequence[Batch], history: History) -> None:
        self._batches, self._history = batches, history
        self._motions: dict[ReducedJoints, list[Floats]] = {
            batch: [] for batch in batches if isinstance(batch, ReducedJoints)
        }

    def note(self) -> None:
        for batch, motions in self._motions.items():
            motions.append(batch.coordinates)

    def finish(self, probes: Mapping[str, Averages], control: Control) -> None:
        """Puts the full solves' results into `probes`. Raises SolverError if they are far from these."""
        if not self._motions:
            return
        places = {
            name: [(b, copy) for b in self._batches if name in b.probes for copy in range(b.copies)]
            for name in probes
        }
        before = {name: self._work(probe) for name, probe in probes.items()}
        greatest = max(works.max() for works in before.values())
        ranked = [_ranked(places[name], works) for name, works in before.items()]
        least = _MATTERS * max(work for own in ranked for work, _ in own)
        busiest = [
            p for own in ranked for work, p in own[:_MOST_NEAR] if work >= max(least, _NEAR * own[0][0])
        ]
        for cell in dict.fromkeys(batch.cell for batch, _ in busiest):
            chosen = [place for place in dict.fromkeys(busiest) if place[0].cell is cell]
            joints, motions = Joints(cell, len(chosen)), self._motions_of(chosen)
            for name, found in solve_driven(joints, self._history, motions, EXACT, control).items():
                probes[name].put([places[name].index(place) for place in chosen], found)
        error = max(np.abs(self._work(probe) - before[name]).max() for name, probe in probes.items())
        control.log(f"The busiest reduced joints are within {error / greatest:.2%} of their full solves")
        # The joints that stay reduced err in proportion to their work, so a lone busy joint may differ more.
        left = max((work for own in ranked for work, place in own if place not in busiest), default=greatest)
        if not error * max(left / greatest, _MATTERS) <= ALLOWED * greatest:
            raise SolverError(f"A reduced joint was {error / greatest:.1%} off.")

    def _work(self, probe: Averages) -> Floats:
        return self._history.growth(probe.work)

    def _motions_of(self, places: Sequence[Place]) -> Iterator[tuple[Floats, Floats]]:
        first = places[0][0]
        for step in range(len(self._history.times) - 1):
            motion = np.column_stack([self._motions[batch][step][:, copy] for batch, copy in places])
            own, anchors = np.split(motion, [first.size])
            yield first.expanded(own, anchors), anchors


def _ranked(places: Sequence[tuple[Batch, int]], works: Floats) -> list[tuple[float, Place]]:
    """The reduced joints with their work, the busiest first."""
    reduced = [
        (float(work), (batch, copy))
        for work, (batch, copy) in zip(works, places, strict=True)
        if isinstance(batch, ReducedJoints)
    ]
    return sorted(reduced, key=lambda each: -each[0])
