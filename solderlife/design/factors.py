"""The inputs of a sweep with their levels, and the runs that a design makes of them."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from solderlife.design.inputs import Input
from solderlife.statistics.designs import farthest, latin_hypercube
from solderlife.statistics.surface import terms_of
from solderlife.study.schema.errors import FieldError
from solderlife.study.schema.kinds import Integer, found
from solderlife.study.sections.sweep import MOST_CASES, Sweep
from solderlife_io.arrays import Floats
from solderlife_io.yaml_text import dump_yaml

_LEVELS = {"two_level": 2, "three_level": 3}
_GRID_LEVELS, _CANDIDATES = 5, 500

Run = tuple[Any, ...]  # for each factor a number, or one of its levels


@dataclass(frozen=True)
class Factor:
    input: Input
    levels: Sequence[Any]  # numbers that rise, or else whatever the study wrote
    numeric: bool

    def at(self, fraction: float) -> Any:
        """From 0 to 1 through its range."""
        if not self.numeric:
            return self.levels[min(int(fraction * len(self.levels)), len(self.levels) - 1)]
        low, high = self.levels[0], self.levels[-1]
        digits = 3 - math.floor(math.log10(high - low))  # a designer's number, to 0.1 % of the range
        return self.input.nearest(min(max(round(float(low + (high - low) * fraction), digits), low), high))

    def coded(self, value: Any) -> float:
        if not self.numeric:
            return self.levels.index(value)
        return 2 * (value - self.levels[0]) / (self.levels[-1] - self.levels[0]) - 1

    def shown(self, value: Any) -> Any:
        if self.numeric or isinstance(value, str):
            return value
        return " ".join(dump_yaml([value]).split()).removeprefix("- ").removeprefix("[").removesuffix("]")

    def written(self, value: Any) -> Any:
        return self.input.written(value) if self.numeric else value


def read_factor(varied: Input, raw: Any, design: str) -> Factor:
    """Raises FieldError with an empty path."""
    wanted = _LEVELS.get(design)
    if isinstance(raw, Mapping):
        return Factor(varied, _range(varied, raw, design), True)
    if not isinstance(raw, list):
        raise FieldError("", f"is {found(raw)}. Give a list of values, or {{low: ..., high: ...}}.")
    numeric = varied.kind is not None and not any(isinstance(each, list | dict | None) for each in raw)
    levels = sorted(varied.nearest(varied.read(each)) for each in raw) if numeric else raw
    if len(levels) < 2 or any(each in levels[:i] for i, each in enumerate(levels)):
        raise FieldError("", "needs two or more values, each once.")
    if numeric and wanted == 3 and len(levels) == 2:
        levels = _spaced(varied, levels[0], levels[1], 3)
    elif numeric and wanted and len(levels) != wanted:
        raise FieldError("", f"has {len(levels)} values in a {design} design. Give {wanted}, or use a grid.")
    return Factor(varied, levels, numeric)


def design_runs(sweep: Sweep, factors: Sequence[Factor], random: np.random.Generator) -> list[Run]:
    if sweep.design == "latin_hypercube":
        terms = terms_of("quadratic", [factor.numeric for factor in factors])
        widths = [1 if factor.numeric else len(factor.levels) - 1 for factor in factors]
        runs = sweep.runs or 2 * sum(math.prod(widths[factor] for factor in term) for term in terms)
        return _runs_at(factors, latin_hypercube(min(runs, MOST_CASES), len(factors), random))
    if (count := math.prod(len(factor.levels) for factor in factors)) > MOST_CASES:
        raise FieldError(
            "sweep.inputs",
            f"make {count:,} cases, and the most is {MOST_CASES:,}. Use fewer levels, or a latin_hypercube.",
        )
    return list(itertools.product(*(factor.levels for factor in factors)))


def confirmation_runs(
    count: int, factors: Sequence[Factor], design: Sequence[Run], random: np.random.Generator
) -> list[Run]:
    """Where the surface is least held: furthest from the design's runs."""
    if not count:
        return []
    candidates = _runs_at(factors, random.random((_CANDIDATES + 4 * count, len(factors))))
    return [candidates[i] for i in farthest(coded(factors, candidates), coded(factors, design), count)]


def coded(factors: Sequence[Factor], runs: Sequence[Run]) -> Floats:
    points = [[factor.coded(value) for factor, value in zip(factors, run, strict=True)] for run in runs]
    return np.array(points, dtype=float).reshape(len(runs), len(factors))


def _runs_at(factors: Sequence[Factor], fractions: Floats) -> list[Run]:
    return [tuple(factor.at(each) for factor, each in zip(factors, row, strict=True)) for row in fractions]


def _range(varied: Input, raw: Mapping[str, Any], design: str) -> list[float]:
    if varied.kind is None:
        raise FieldError("", "does not take a number, so it has no range. List its values in [brackets].")
    keys = ("low", "high", "levels") if design == "grid" else ("low", "high")
    if not {"low", "high"} <= raw.keys() <= set(keys):
        raise FieldError(
            "", f"has {', '.join(map(str, raw)) or 'nothing'}. A {design} range has {', '.join(keys)}."
        )
    low, high = varied.read(raw["low"]), varied.read(raw["high"])
    if low >= high:
        raise FieldError("", f"has a low of {low:g}, which is not below its high of {high:g}.")
    try:
        count = _LEVELS.get(design) or Integer(2, 1000).read(raw.get("levels", _GRID_LEVELS))
    except FieldError as error:
        raise error.within("levels") from None
    return _spaced(varied, low, high, count)


def _spaced(varied: Input, low: float, high: float, count: int) -> list[float]:
    return sorted({varied.nearest(value) for value in np.linspace(low, high, count).tolist()})
