"""The load of the local term, for a study's cycle."""

import numpy as np

from solderlife.life.acceleration import local_load
from solderlife.life.rainflow import count_cycles
from solderlife.study.sections.cycle import Cycle


def cycle_load(cycle: Cycle) -> float:
    """A table may have several peaks. Each counts, with a share of the period that follows its swing."""
    if not cycle.points:
        return float(local_load(cycle.low, cycle.high, cycle.duration))
    loops = count_cycles(*np.array(cycle.points[:-1]).T)
    swings = loops.high - loops.low
    return float(local_load(loops.low, loops.high, cycle.duration * swings / swings.sum()).sum())
