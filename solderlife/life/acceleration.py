"""Acceleration factors in closed form: cycles in the field for each cycle of a test."""

from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from solderlife_io.arrays import Floats

_NORRIS_LANDZBERG = (1.9, 1414.0)  # the power of the swing, and the activation in K
_PAN_TIME = 0.136


class Swing(Protocol):
    """A cycle, in K and s."""

    @property
    def low(self) -> float: ...
    @property
    def high(self) -> float: ...
    @property
    def dwell_high(self) -> float: ...
    @property
    def duration(self) -> float: ...


def local_load(low: ArrayLike, high: ArrayLike, period: ArrayLike) -> Floats:
    """The severity of a cycle, which is 1 for -40 to 125 °C in an hour.

    It is Norris and Landzberg's, with the harsher of their power of the period and Pan's.
    """
    low, high, period = (np.asarray(each, dtype=float) for each in (low, high, period))
    hours = period / 3600.0
    return _swing_and_peak(low, high, *_NORRIS_LANDZBERG) * np.maximum(np.cbrt(hours), hours**_PAN_TIME)


def norris_landzberg(test: Swing, field: Swing) -> float:
    """For SnPb; constants as in Vasudevan and Fan, ECTC 2008."""
    harsh, mild = (_swing_and_peak(cycle.low, cycle.high, *_NORRIS_LANDZBERG) for cycle in (test, field))
    return float(harsh / mild) * (test.duration / field.duration) ** (1 / 3)


def pan(test: Swing, field: Swing) -> float:
    """Pan et al. 2005, for SAC. The ratio of periods stands in for that of hot dwells if one has none."""
    both_dwell = test.dwell_high > 0.0 and field.dwell_high > 0.0
    times = test.dwell_high / field.dwell_high if both_dwell else test.duration / field.duration
    harsh, mild = (_swing_and_peak(cycle.low, cycle.high, 2.65, 2185.0) for cycle in (test, field))
    return float(harsh / mild) * times**_PAN_TIME


def _swing_and_peak(low: Floats | float, high: Floats | float, exponent: float, activation: float) -> Floats:
    return np.power((high - low) / 165.0, exponent) * np.exp(activation * (1 / 398.15 - 1 / high))
