"""The `sweep` section: a designed experiment on the study."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from solderlife.study.schema.errors import FieldError
from solderlife.study.schema.fields import ListOf, Plain, Rule, Section, choice, declare, integer, quantity
from solderlife.study.schema.kinds import Text

DESIGNS = ("grid", "two_level", "three_level", "latin_hypercube")
SURFACES = ("linear", "interactions", "quadratic", "cubic")
TRANSFORMATIONS = (
    *("none", "sqrt", "log", "log10", "inverse_sqrt", "inverse", "inverse_square"),
    *("power", "logit", "arcsine"),
)
MOST_CASES = 10_000


@dataclass(frozen=True, kw_only=True)
class Sweep(Section):
    inputs: Mapping[str, Any] = declare(
        Plain(), "By dotted path, a list of values or {low: ..., high: ..., levels: 5}."
    )
    design: str = choice(DESIGNS, "Which combinations are solved.", "grid")
    runs: int | None = integer(
        "Of a Latin hypercube. Left out: twice the terms of a quadratic.", None, least=2, most=MOST_CASES
    )
    responses: tuple[str, ...] = declare(
        ListOf(Text(), most=50), "Figures of the result, by dotted path. Left out: the lives.", []
    )
    surface: str | None = choice(
        SURFACES, "The terms that are fitted. Left out: as many as the runs fix, up to quadratic.", None
    )
    transformation: str | None = choice(
        TRANSFORMATIONS, "Of the response, before the fit. Left out: the one that fits best.", None
    )
    power: float | None = quantity(
        "number", "The exponent of `transformation: power`.", None, least=-3, most=3
    )
    confirmation_runs: int = integer(
        "Further cases, between those of the design, that test the surface.",
        Rule("4; none for a grid", lambda s: 0 if s.design == "grid" else 4),
        least=0,
        most=1000,
    )
    seed: int = integer("Of the Latin hypercube and the confirmation runs.", 1, least=0, most=2**32)

    def check(self) -> None:
        if not self.inputs:
            raise FieldError("inputs", "is empty. Name one, as in `board.thickness: [1.0, 1.6, 2.4]`.")
        if self.runs is not None and self.design != "latin_hypercube":
            raise FieldError("runs", f"is given, but a {self.design} design sets its own. Leave it out.")
        if (self.transformation == "power") != bool(self.power):
            raise FieldError("power", "and `transformation: power` go together, and the power is not 0.")
