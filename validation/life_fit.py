"""The global-local life model, fitted to the measured lives, and tried on packages left out of the fit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from measured_lives import Measured
from scipy.optimize import least_squares

from solderlife.life.accuracy import Accuracy
from solderlife.life.correlations import Damage, GlobalLocal
from solderlife.thermal.record import solved_rows, stored_damage

HUBER = 0.2  # errors in ln(life) beyond this count in proportion, not in squares


@dataclass(frozen=True)
class Case:
    row: Measured
    thermal: dict
    damage: Damage

    @classmethod
    def of(cls, row: Measured, thermal: dict) -> "Case":
        return cls(row, thermal, stored_damage(thermal, solved_rows(thermal["joints"])))

    def life(self, correlation: GlobalLocal) -> float:
        return float(correlation.life(self.damage).min())

    def with_load(self, load: float) -> "Case":
        return replace(self, damage=replace(self.damage, local_load=load))


@dataclass(frozen=True)
class Fitting:
    """The constants named in `free` are fitted to the cases. The others stay as they are in `start`."""

    start: GlobalLocal
    free: tuple[str, ...]
    cases: Sequence[Case]
    lender: "Fitting | None" = None  # of the local term's constant

    def without(self, package: str) -> "Fitting":
        cases = [case for case in self.cases if case.row.package != package]
        return replace(self, cases=cases, lender=self.lender and self.lender.without(package))

    def fit(self) -> GlobalLocal:
        """In the logarithm of life, by Huber's loss: one package with a wrong assumed input cannot lead."""
        start = replace(self.start, c2=self.lender.fit().c2) if self.lender else self.start

        def trial(logs: np.ndarray) -> GlobalLocal:
            return replace(start, **dict(zip(self.free, np.exp(logs).tolist(), strict=True)))

        def errors(logs: np.ndarray) -> list[float]:
            return [np.log(case.life(trial(logs)) / case.row.characteristic_life) for case in self.cases]

        logs = np.log([getattr(start, name) for name in self.free])
        return trial(least_squares(errors, logs, bounds=(logs - 8, logs + 8), loss="huber", f_scale=HUBER).x)

    def left_out(self) -> list[GlobalLocal]:
        """For each case, the fit to all other packages."""
        fits = {name: self.without(name).fit() for name in {case.row.package for case in self.cases}}
        return [fits[case.row.package] for case in self.cases]

    def ratios(self) -> list[float]:
        """Predicted over measured life, with each package left out."""
        fits = zip(self.cases, self.left_out(), strict=True)
        return [case.life(fit) / case.row.characteristic_life for case, fit in fits]

    @property
    def rows(self) -> list[Measured]:
        return [case.row for case in self.cases]


def rms(ratios: Sequence[float]) -> float:
    """As a factor."""
    return float(np.exp(np.sqrt(np.mean(np.log(ratios) ** 2))))


def within(ratios: Sequence[float], factor: float) -> int:
    return sum(bool(1 / factor <= ratio <= factor) for ratio in ratios)


def pairs(rows: Sequence[Measured]) -> list[tuple[int, int]]:
    """Of tests that differ in the cycle alone."""
    kinds = [(row.package, row.solder) for row in rows]
    return [(i, j) for i, j in combinations(range(len(rows)), 2) if kinds[i] == kinds[j]]


def accuracy(rows: Sequence[Measured], ratios: Sequence[float], *, fitted: bool) -> Accuracy:
    """Constants that were `fitted` to these rows have had their bias taken out."""
    errors = np.log(ratios)
    bias = 0.0 if fitted else float(errors.mean())
    quotients = [ratios[i] / ratios[j] for i, j in pairs(rows)]
    return Accuracy(
        lives=len(rows),
        packages=len({row.package for row in rows}),
        templates=sorted({row.template for row in rows}),
        within_two=within(ratios, 2),
        least=round(float(min(ratios)), 3),
        most=round(float(max(ratios)), 3),
        bias=round(bias, 4),
        scatter=round(float(np.sqrt(np.mean((errors - bias) ** 2))), 4),
        pairs=len(quotients),
        pair_scatter=round(float(np.log(rms(quotients))), 4),
    )
