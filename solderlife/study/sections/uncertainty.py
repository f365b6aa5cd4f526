"""The `uncertainty` section: how the scatter of inputs carries through to the life."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from solderlife.study.schema.errors import FieldError
from solderlife.study.schema.fields import Plain, Rule, Section, choice, declare, integer, quantity, text

DISTRIBUTIONS = ("normal", "lognormal", "uniform", "truncated_normal")
MOST_INPUTS = 20


@dataclass(frozen=True, kw_only=True)
class Scatter(Section):
    """One of `inputs`. Its values are read as text, as their unit is that of the input."""

    distribution: str = choice(DISTRIBUTIONS, "The distribution.", "normal")
    mean: str | None = text("The mean, before any truncation. Left out: the study's value.", None)
    cov: float | None = quantity("number", "Standard deviation over mean.", None, above=0, most=2)
    std: str | None = text("Standard deviation, in place of cov.", None)
    low: str | None = text("The least value.", None)
    high: str | None = text("The greatest value.", None)

    def check(self) -> None:
        spreads = sum(value is not None for value in (self.cov, self.std))
        limits = sum(value is not None for value in (self.low, self.high))
        if self.distribution == "uniform" and limits:
            if limits < 2 or spreads or self.mean is not None:
                raise FieldError("", "is uniform. Give either low and high alone, or cov or std.")
        elif spreads != 1:
            raise FieldError("", "needs one of cov and std, as in {distribution: normal, cov: 0.05}.")
        if self.distribution == "truncated_normal" and not limits:
            raise FieldError("", "is truncated, so it needs low, high or both.")


@dataclass(frozen=True, kw_only=True)
class Uncertainty(Section):
    inputs: Mapping[str, Any] = declare(
        Plain(), "By dotted path, a distribution such as {distribution: normal, cov: 0.05}."
    )
    response: str | None = text("A figure of the result, by dotted path. Left out: the life.", None)
    samples: int = integer("Monte Carlo samples.", 100_000, least=1000, most=5_000_000)
    seed: int = integer("The same seed gives the same result.", 1, least=0, most=2**32)
    tolerance: float = quantity(
        "number", "Cases are added until the leave-one-out error is under this.", 0.02, above=0, most=0.5
    )
    budget: int = integer(
        "The most solves, the study's own included.",
        Rule("12 for each input, and at least 20", lambda s: max(12 * len(s.inputs), 20)),
        least=5,
        most=500,
    )

    def check(self) -> None:
        if not 1 <= len(self.inputs) <= MOST_INPUTS:
            raise FieldError(
                "inputs",
                f"has {len(self.inputs)} inputs. Expected 1 to {MOST_INPUTS}, as in "
                "`board.thickness: {distribution: normal, cov: 0.05}`.",
            )
        if self.budget < (least := 2 * len(self.inputs) + 3):
            raise FieldError("budget", f"is {self.budget}, and these inputs need at least {least} solves.")
