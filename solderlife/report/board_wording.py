"""A board's thermal result in words and as a table, for the report, the command line and the panels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solderlife.report.numbers import Lines, life_text, with_interval
from solderlife.report.table import csv_text
from solderlife.results.records.result import ResultRecord
from solderlife.results.records.thermal import PartRecord
from solderlife.results.thermal import ThermalResult
from solderlife.results.verdict import cycling_check
from solderlife.study.labels import listed

NOT_ASSESSED = "not assessed"
INTERPOLATED = (
    "An interpolated figure comes from the full solve of the same package under another load. Its ± is the "
    "estimated difference from a full solve of its own. Where a package has many joints, the critical one is "
    "solved again in full, unless its work hardly counts."
)
_FIGURES = (
    *("mean_life", "critical_joint", "critical_side", "energy_density_mpa", "solder", "underfilled"),
    *("back_to_back", "temperature_rise_k", "anchored", "acceleration_factor", "field_life", "years"),
    *("interpolation_error", "field_interpolation_error"),
)


@dataclass(frozen=True)
class EqualParts:
    """One line of the ranking."""

    refs: Sequence[str]
    row: PartRecord  # that of the first
    verdict: str | None  # of one of them alone, if the requirement is on a thermal life

    @property
    def description(self) -> str:
        """The package, and whatever sets it apart from others of its kind."""
        row = self.row
        in_test, in_field = row.get("interpolation_error", 0.0), row.get("field_interpolation_error", 0.0)
        marks = {
            "underfilled": row["underfilled"],
            "bonded": row["bonded"],
            "back to back": row["back_to_back"],
            f"{row['temperature_rise_k']:g} K hotter": row["temperature_rise_k"],
            "anchored": row["anchored"],
            interpolated_text(max(in_test, in_field)): in_test,
            f"in the field {interpolated_text(in_field)}": in_field and not in_test,
        }
        return ", ".join([row["package"], row["solder"], *(mark for mark, has in marks.items() if has)])


def interpolated_text(error: float) -> str:
    return f"interpolated to ±{math.ceil(100 * error - 1e-9)} %"


def ranking(result: ResultRecord) -> list[EqualParts]:
    """In the order of `thermal.solves`: the shortest life first."""
    thermal, verdicts = ThermalResult.of(result), cycling_check(result).get("parts", {})
    rows = {row["ref"]: row for row in thermal.parts}
    groups = [solve["refs"] for solve in thermal.solves]
    return [EqualParts(refs, rows[refs[0]], verdicts.get(refs[0])) for refs in groups]


def unassessed(result: ResultRecord) -> dict[str, str]:
    """By ref, why a part has no life."""
    return {row["ref"]: row["reason"] for row in result.get("coverage", {}).get("not_assessed", [])}


def unassessed_by_reason(result: ResultRecord) -> dict[str, list[str]]:
    """The refs of the parts that have no life, by the reason that they share."""
    refs: dict[str, list[str]] = {}
    for ref, reason in unassessed(result).items():
        refs.setdefault(reason, []).append(ref)
    return refs


def overlay_ids(result: ResultRecord) -> dict[str, str]:
    """Return, by ref, the id of the part's own result in the report. Only a cycled board has those."""
    if not ThermalResult.of(result).is_board:
        return {}
    groups = [*(parts.refs for parts in ranking(result)), *unassessed_by_reason(result).values()]
    return {ref: f"part-{number}" for number, refs in enumerate(groups) for ref in refs}


def board_answer(result: ResultRecord) -> Lines:
    thermal, first = ThermalResult.of(result), ranking(result)[0]
    board, row = thermal.board_life, first.row
    bound = "at most " if board["is_upper_bound"] else ""
    life = with_interval(board["characteristic_life"], board["life_interval"], "cycles")
    if "plated_holes" in result:
        life += ", by its solder joints"
    lines = [
        ("Life of the board", bound + life),
        *([("Not solved", listed(list(thermal.unsolved), 4))] if bound else []),
        ("Weakest solved part" if bound else "Weakest part", f"{listed(first.refs, 2)} ({row['package']})"),
        ("Its life", with_interval(row["characteristic_life"], row["life_interval"], "cycles")),
    ]
    field = thermal.shown_package.get("acceleration", {})
    if field.get("failed_percent") and field.get("cycles_per_day"):
        percent = field["failed_percent"]
        years = thermal.life(percent / 100, in_field=True).times(1 / (365.25 * field["cycles_per_day"]))
        alone = " cycle alone" if "mission" in result else ""
        if years.value:
            lines.append(
                (
                    f"Field{alone}, {percent:g} % failed",
                    bound + with_interval(years.value, years.interval, "years"),
                )
            )
    if own := thermal.own_package:
        text = with_interval(own["characteristic_life"], own["life_interval"], "cycles")
        lines.append(("Study's own package", text))
    return lines


def ranking_lines(result: ResultRecord, most: int) -> Lines:
    groups, lines = ranking(result), []
    for rank, parts in enumerate(groups[:most], 1):
        life = life_text(parts.row["characteristic_life"], "cycles")
        verdict = f", {parts.verdict}" if parts.verdict else ""
        lines.append((f"Rank {rank}", f"{life}{verdict}: {listed(parts.refs, 3)} ({parts.description})"))
    if most and (rest := sum(len(parts.refs) for parts in groups[most:])):
        lines.append(("Longer lives", f"{rest:,} more {'parts' if rest > 1 else 'part'}, in parts.csv"))
    return lines


def parts_csv(result: ResultRecord) -> str:
    """A row for each soldered part, also for those that have no life."""
    places = {part["ref"]: (part["side"], *part["at"]) for part in result["input"]["components"]}
    verdicts, nowhere = cycling_check(result).get("parts", {}), (None,) * 3
    head = ("ref", "side", "x_mm", "y_mm", "status", "verdict", "package", "characteristic_life")
    rows: list[Sequence[object]] = [
        [
            *(row["ref"], *places[row["ref"]], "assessed" if row["characteristic_life"] else "no damage"),
            *(verdicts.get(row["ref"]), row["package"], row["characteristic_life"]),
            *(*(row["life_interval"] or (None, None)), *map(row.get, _FIGURES), None),
        ]
        for row in ThermalResult.of(result).parts
    ]
    blanks = [None] * (5 + len(_FIGURES))
    rows += [
        [ref, *places.get(ref, nowhere), NOT_ASSESSED, *blanks, why]
        for ref, why in unassessed(result).items()
    ]
    return csv_text((*head, "life_low", "life_high", *_FIGURES, "reason"), rows)
