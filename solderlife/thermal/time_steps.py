"""The time steps of a thermal-cycle solve. It starts free of stress at the hot end."""

from dataclasses import dataclass

import numpy as np

from solderlife.study.sections.cycle import Cycle
from solderlife.thermal.loop_steps import Steps
from solver_bridge.model import History


@dataclass(frozen=True)
class Marks:
    """Rows of a solution at which a cycle starts, and at which its heating starts. The last row ends it."""

    start: int
    heating: int
    earlier_heating: int  # of the cycle before
    earlier_start: int | None  # None if that is the first, stress-free cycle


def cycle_history(cycle: Cycle, cycles: int, ramp_steps: int, dwell_steps: int) -> tuple[History, Marks]:
    one = Steps.of([cycle], ramp_steps, dwell_steps)
    durations, ends = one.durations[:, 0], one.temperatures[:, 0]
    times = np.concatenate([[0.0], np.cumsum(np.tile(durations, cycles))])
    temperatures = np.concatenate([ends[-1:], np.tile(ends, cycles)])

    steps, cooling = len(durations), len(ends) - int(np.argmin(ends[::-1]))
    last = (cycles - 1) * steps
    earlier = [index for index in (last - steps, last - steps + cooling) if index > 0]
    recorded = np.concatenate([earlier, np.arange(last, last + steps + 1)]).astype(np.int64)
    start = len(earlier)
    marks = Marks(start, start + cooling, start - 1, 0 if cycles > 2 else None)
    return History(times, temperatures, recorded, work_from=last), marks
