"""The one reader of a result's `thermal` section, and the lives that follow from it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from solderlife.life.weibull import Weibull, first_to_fail
from solderlife.results.records.result import ResultRecord
from solderlife.results.records.thermal import BoardLifeRecord, PartRecord, SolveRecord, ThermalRecord
from solderlife.results.required_life import CHARACTERISTIC, ENDLESS, Hazard, Life

_OF_THE_BOARD = (
    "components",
    "solves",
    "board",
    "critical_component",
    "of_component",
    "unsolved",
    "failed_parts",
    "unheated_solves",
)


@dataclass(frozen=True)
class ThermalResult:
    """A `thermal` section, which is stored in one of three forms.

    It holds the study's own package, or that and a board's parts, or the parts alone. In the last form the
    keys of a single package repeat those of the weakest part. Read it through this class, which tells them
    apart.
    """

    section: ThermalRecord

    @classmethod
    def of(cls, result: ResultRecord) -> ThermalResult:
        """A result without a thermal cycle gives one that has no package and no parts."""
        return cls(result.get("thermal", {}))

    @property
    def has_parts(self) -> bool:
        """Whether the study's components were cycled, even if none of them could be solved."""
        return "solves" in self.section

    @property
    def is_board(self) -> bool:
        """Whether it is shown as a board: if it has parts that say more than the study's own package."""
        if not self.parts:
            return False
        lives = [row["characteristic_life"] for row in self.parts]
        return self.own_package is None or lives != [self.own_package["characteristic_life"]]

    @property
    def shown_package(self) -> ThermalRecord:
        """The one package that plots and tables show: the study's own, or else the weakest part."""
        return cast(ThermalRecord, {k: value for k, value in self.section.items() if k not in _OF_THE_BOARD})

    @property
    def shown_part(self) -> str | None:
        """The ref of that package, or None if it is the study's own."""
        return self.section.get("of_component")

    @property
    def own_package(self) -> ThermalRecord | None:
        """The result of the study's `package`, if it has one."""
        return self.shown_package if self.section and not self.shown_part else None

    @property
    def parts(self) -> list[PartRecord]:
        """A row for each part that has a life, the shortest first."""
        return self.section.get("components", [])

    @property
    def solves(self) -> list[SolveRecord]:
        """The whole result of each distinct part, the shortest life first."""
        return self.section.get("solves", [])

    @property
    def unsolved(self) -> dict[str, str]:
        """By ref, why a part that has a package got no life."""
        return self.section.get("unsolved", {})

    @property
    def failed_parts(self) -> list[str]:
        """The refs of those unsolved parts whose solver failed, or whose worker died."""
        return self.section.get("failed_parts", [])

    @property
    def unheated_solves(self) -> list[SolveRecord]:
        """The solves without their rise of the parts that are too hot. Each bounds its part's life."""
        return self.section.get("unheated_solves", [])

    @property
    def weakest_part(self) -> str | None:
        return self.section.get("critical_component")

    @property
    def board_life(self) -> BoardLifeRecord:
        """The stored life until the first of the parts fails."""
        return self.section["board"]

    @property
    def packages(self) -> list[ThermalRecord]:
        """The result of every package that was solved."""
        own = [self.own_package] if self.own_package else []
        return [*own, *(solve["thermal"] for solve in self.solves)]

    def solve_of(self, ref: str | None) -> SolveRecord | None:
        """Return the solve that stands for this part, or None if it has none."""
        return next((solve for solve in self.solves if ref in solve["refs"]), None)

    def life(self, failed: float, in_field: bool = False) -> Life:
        """Return the cycles by which this share has failed: of boards if it has parts, else of packages."""
        if self.solves:
            return first_failure([*self.solves, *self.unheated_solves], failed, in_field)
        return package_life(self.section, failed, in_field)

    def hazards(self, cycles: float, in_field: bool = False) -> dict[str, Hazard]:
        """Return, by ref, each part's hazard after so many cycles. Without parts, the only ref is ""."""
        if not self.solves:
            return {"": _hazard(self.section, cycles, in_field)}
        hazards: dict[str, Hazard] = {}
        for solve in (*self.solves, *self.unheated_solves):
            hazards |= dict.fromkeys(solve["refs"], _hazard(solve["thermal"], cycles, in_field))
        return hazards


def _hazard(package: ThermalRecord, cycles: float, in_field: bool) -> Hazard:
    life = package_life(package, CHARACTERISTIC, in_field)
    if life == ENDLESS or not (life.value and life.interval):
        return Hazard(0.0, 0.0, 0.0)
    (short, long), scatter = life.interval, Weibull.of(package)
    return Hazard(*(scatter.scaled_to(each).hazard(cycles) for each in (life.value, long, short)))


def package_life(package: ThermalRecord, failed: float, in_field: bool = False) -> Life:
    """Return the cycles of the test, or of the field, by which this share of such packages has failed."""
    characteristic = package["characteristic_life"]
    if in_field:
        field = package["acceleration"]
        if not field["field_life"] or characteristic is None:
            return Life(None)
        scatter = Weibull.of(package)
        stated = Life(field["field_life"], field.get("field_life_interval"))
        return stated.times(scatter.life_at(failed) / scatter.life_at(field["failed_percent"] / 100))
    if characteristic is None:
        return ENDLESS
    stated = Life(characteristic, package["life_interval"])
    return stated.times(Weibull.of(package).life_at(failed) / characteristic)


def first_failure(solves: Sequence[SolveRecord], failed: float, in_field: bool = False) -> Life:
    """Return the cycles by which this share of boards has lost a part.

    At each end of the interval, every part is at the same end of its own.
    """
    worn = [solve for solve in solves if solve["thermal"]["characteristic_life"]]
    if not worn:
        return ENDLESS
    values, lows, highs = [], [], []
    for solve in worn:
        life = package_life(solve["thermal"], CHARACTERISTIC, in_field)
        if not (life.value and life.interval):
            return Life(None)
        values.append(life.value)
        lows.append(life.interval[0])
        highs.append(life.interval[1])

    def board_life(part_lives: Sequence[float]) -> float:
        parts = [
            (Weibull.of(solve["thermal"]).scaled_to(life), len(solve["refs"]))
            for solve, life in zip(worn, part_lives, strict=True)
        ]
        return first_to_fail(parts, failed)

    return Life(board_life(values), (board_life(lows), board_life(highs)))


def by_life(solves: Sequence[SolveRecord]) -> list[SolveRecord]:
    """Return them with the shortest life first, and those without damage last."""
    return sorted(solves, key=lambda solve: solve["thermal"]["characteristic_life"] or math.inf)
