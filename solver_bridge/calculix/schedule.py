"""A history cut into CalculiX's steps, within which each step of the history is one increment."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver_bridge.model import History

MAX_GROWTH = 1e4  # of a step's length over its shortest increment. CalculiX merges times within a millionth


@dataclass(frozen=True)
class Span:
    """One *STEP, as indices into the history."""

    start: int
    end: int
    prints: bool  # the probes, which CalculiX does at all of a step's time points or at none

    @property
    def points(self) -> range:
        return range(self.start + 1, self.end + 1)


def creep_spans(history: History) -> list[Span]:
    """As few steps as will do: within one, CalculiX starts each increment from the motion of the last.

    That guess is poor where a ramp meets a dwell, so a step ends there. The increments at whose ends the
    fields may be wanted have a step each, so that nothing large is printed at other times.
    """
    durations = np.diff(history.times)
    rates = np.diff(history.temperatures) / durations
    last = len(durations)
    forced = {last - 1, history.work_from - 1, history.work_from}
    starts = [0]
    for index in range(1, last):
        so_far = durations[starts[-1] : index + 1]
        kink = abs(rates[index] - rates[index - 1]) > 0.5 * max(abs(rates[index - 1 : index + 1]))
        grows_at_once = len(so_far) == 2 and so_far[1] > so_far[0] * (1.0 + 1e-7)  # which CalculiX never does
        if index in forced or kink or grows_at_once or so_far.sum() > MAX_GROWTH * so_far.min():
            starts.append(index)
    recorded = set(history.recorded.tolist())
    return [Span(a, b, not recorded.isdisjoint(range(a + 1, b + 1))) for a, b in pairwise([*starts, last])]


def elastic_spans(history: History) -> list[Span]:
    """Without creep the path does not matter, and one linear solve for each recorded time is enough."""
    return [Span(index - 1, index, True) for index in history.recorded.tolist()]
