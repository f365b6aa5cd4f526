"""The outcome of a life test: failures, suspensions and failures found at an inspection."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError


@dataclass(frozen=True)
class LifeData:
    """Each row is `counts` parts that worked at `lower` and had failed by `upper`.

    The two are equal for a failure seen as it happened. `upper` is infinite for a suspension.
    """

    lower: Floats
    upper: Floats
    counts: Floats

    def __post_init__(self) -> None:
        sound = np.isfinite(self.lower) & (self.lower >= 0) & (self.upper >= self.lower) & (self.upper > 0)
        sound &= np.isfinite(self.counts) & (self.counts >= 0)
        if not sound.all():
            row = int(np.argmin(sound))
            raise InputError(
                f"Life {row + 1} is from {self.lower[row]:g} to {self.upper[row]:g}, "
                f"for {self.counts[row]:g} parts. "
                "A life is above zero, an interval rises, and a count is not negative."
            )

    @classmethod
    def of(
        cls,
        failures: Sequence[float] = (),
        suspensions: Sequence[float] = (),
        intervals: Sequence[tuple[float, float]] = (),
    ) -> LifeData:
        rows = [*((t, t) for t in failures), *((t, np.inf) for t in suspensions), *intervals]
        lower, upper = np.array(rows, dtype=float).reshape(-1, 2).T
        return cls(lower, upper, np.ones(len(rows)))

    @property
    def failed(self) -> np.ndarray:
        return np.isfinite(self.upper)

    def merged(self) -> LifeData:
        """Equal rows as one, in rising order, without those that say nothing."""
        telling = (self.counts > 0) & (self.failed | (self.lower > 0))
        rows, which = np.unique(np.c_[self.lower, self.upper][telling], axis=0, return_inverse=True)
        counts = np.bincount(which.ravel(), self.counts[telling], len(rows))
        return LifeData(rows[:, 0], rows[:, 1], counts.astype(float))

    def plotting_positions(self) -> tuple[Floats, Floats]:
        """Lives and failed fractions: Johnson's adjusted ranks, and Benard's median rank of each.

        Parts found failed at an inspection are plotted at that inspection, and a group at its last rank.
        """
        lives = np.where(self.failed, self.upper, self.lower)
        total = left = float(self.counts.sum())
        rank, points = 0.0, {}
        for row in np.lexsort((~self.failed, lives)):
            if self.failed[row]:
                rank += self.counts[row] * (total + 1 - rank) / (left + 1)
                points[lives[row]] = (rank - 0.3) / (total + 0.4)
            left -= self.counts[row]
        return np.array(list(points)), np.array(list(points.values()))
