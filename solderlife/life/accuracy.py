"""What the fit to measured lives has recorded, in measured_fit.json. validation/fit_lives.py writes that."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

RECORD = Path(__file__).with_name("measured_fit.json")


@dataclass(frozen=True)
class Accuracy:
    """Of predicted over measured characteristic life. Bias and scatter are of its logarithm."""

    lives: int
    packages: int
    templates: list[str]
    within_two: int
    least: float
    most: float
    bias: float  # 0 for constants that were fitted to these lives: their scatter is the RMS error
    scatter: float
    pairs: int  # of tests that differ in the cycle alone
    pair_scatter: float  # the RMS error of their quotients


@cache
def record() -> dict[str, Any]:
    return json.loads(RECORD.read_text(encoding="utf-8"))


def accuracy_of(constants: str) -> Accuracy | None:
    found = record()["accuracy"].get(constants)
    return found and Accuracy(**found)


def overall() -> Accuracy:
    """Of the default constants for both alloys."""
    return Accuracy(**record()["overall"])
