"""Distributions of inputs, each given by its quantiles."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from solderlife_io.arrays import Floats


@dataclass(frozen=True)
class Uniform:
    low: float
    high: float

    def quantile(self, fraction: Floats) -> Floats:
        return self.low + (self.high - self.low) * fraction


@dataclass(frozen=True)
class Normal:
    """`mean` and `deviation` are those before the limits cut it off."""

    mean: float
    deviation: float
    low: float = -math.inf
    high: float = math.inf

    @property
    def kept(self) -> float:
        """The probability between the limits."""
        return float(np.diff(self._ends())[0])

    def quantile(self, fraction: Floats) -> Floats:
        start, end = self._ends()
        scores = ndtri(np.clip(start + (end - start) * fraction, 1e-15, 1 - 1e-15))
        return np.clip(self.mean + self.deviation * scores, self.low, self.high)

    def _ends(self) -> Floats:
        return ndtr((np.array([self.low, self.high]) - self.mean) / self.deviation)


@dataclass(frozen=True)
class Lognormal:
    logarithm: Normal

    @classmethod
    def of(cls, mean: float, deviation: float, low: float = -math.inf, high: float = math.inf) -> Lognormal:
        """From the mean and deviation of the value itself."""
        variance = math.log1p((deviation / mean) ** 2)
        ends = (math.log(end) if end > 0 else -math.inf for end in (low, high))
        return cls(Normal(math.log(mean) - variance / 2, math.sqrt(variance), *ends))

    @property
    def kept(self) -> float:
        return self.logarithm.kept

    def quantile(self, fraction: Floats) -> Floats:
        return np.exp(self.logarithm.quantile(fraction))


Distribution = Uniform | Normal | Lognormal
