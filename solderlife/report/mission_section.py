"""The mission's part of the report."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from solderlife.report import mission_plots as plots
from solderlife.report.design_wording import mission_answer, number, percent, years
from solderlife.report.markup import figure, folded, table, tag, tiles, wrap
from solderlife.report.numbers import probability

_SHOWN = 10
_SCOPE = (
    "In service, by Miner's sum of all phases; the board fails with its first component. The percentages "
    "describe scatter among parts. They leave out the error of each life, which can be a factor of 2 "
    "or more, and more in vibration. If every life were half as long, the share failed in service "
    "would be {}."
)


def answer(result: Mapping[str, Any]) -> str:
    mission = result["mission"]
    halved = probability(mission["failure_probability_at_half_the_lives"])
    return tiles(mission_answer(mission)) + tag("p", _SCOPE.format(halved))


def details(result: Mapping[str, Any]) -> str:
    mission = result["mission"]
    whose = f"Of {mission['critical_component']}, over" if mission["components"][1:] else "Over"
    figures = [
        figure(plots.plot_failures, result, "Failures over the years", ""),
        figure(plots.plot_damage_shares, result, "What does the damage", f"{whose} the service life."),
    ]
    figures += [
        figure(
            partial(plots.plot_rainflow, phase=index),
            result,
            f"Rainflow count: {phase['name']}",
            "The number of cycles in the log stands on each bar.",
        )
        for index, phase in enumerate(mission["phases"])
        if "bins" in phase
    ]
    return (
        tag("h2", "Mission") + _phases(mission) + wrap("div", "".join(figures), "pair") + _components(mission)
    )


def _phases(mission: Mapping[str, Any]) -> str:
    rows = [
        [
            f"{phase['name']}{', once' * phase['once']}: {phase['text']}",
            *(number(phase[key]) for key in ("hours_in_service", "cycles_in_service")),
            f"{phase['damage']:.3g}",
            percent(phase["share"]),
        ]
        for phase in mission["phases"]
    ]
    return table(
        rows, (f"In {years(mission['service_life_years'])}", "Hours", "Cycles", "Damage", "Share"), "figures"
    )


def _components(mission: Mapping[str, Any]) -> str:
    head = (
        "Component",
        "Damage",
        "Failed in service",
        "1 % after",
        "63 % after",
        "Worst load",
        "Test cycles",
    )
    rows = []
    for row in mission["components"]:
        shares = [phase["share"] for phase in row["phases"]]
        lives = years(row["percentiles_years"]["1"]), years(row["characteristic_life_years"])
        worst = mission["phases"][shares.index(max(shares))]["name"]
        chance = probability(row["failure_probability_in_service"])
        rows.append(
            [row["ref"], f"{row['damage']:.3g}", chance, *lives, worst, number(row["equivalent_test_cycles"])]
        )
    more = (
        folded(f"{len(rows) - _SHOWN} more rows", table(rows[_SHOWN:], head, "figures"))
        if rows[_SHOWN:]
        else ""
    )
    note = "At a damage of 1, 63 % have failed."
    if mission["test_cycle"]:
        note += f" Test cycles do the same damage as the service life, at {mission['test_cycle']}."
    return tag("h3", "Components") + table(rows[:_SHOWN], head, "figures") + more + tag("p", note, "note")
