"""The parts of a cycled board: both sides by life, the ranking, and each part's own result.

A part's result opens over the page when a link makes it the target. That needs no script.
"""

from collections import Counter
from collections.abc import Sequence
from html import escape

from solderlife.life.interval import INTERVAL
from solderlife.report import board_map as maps
from solderlife.report.board_wording import (
    INTERPOLATED,
    NOT_ASSESSED,
    EqualParts,
    ranking,
    unassessed_by_reason,
)
from solderlife.report.markup import Html, folded, table, tag, tiles, warning_box, wrap
from solderlife.report.numbers import interval_text, rounded
from solderlife.report.scorecard_html import outcome_cell
from solderlife.report.thermal_comparisons import comparison_answer
from solderlife.report.verdict_wording import demand_text
from solderlife.report.wording import accuracy_note, thermal_answer
from solderlife.results.inputs import stored_study
from solderlife.results.records.result import ResultRecord
from solderlife.results.records.thermal import SolveRecord
from solderlife.results.records.vibration import LayoutRecord
from solderlife.results.thermal import ThermalResult
from solderlife.results.verdict import cycling_check
from solderlife.study.labels import in_words, listed

_SHOWN_ROWS = 20
_CLOSE = '<a class="close" href="#closed">Close</a>'  # nothing has that id, so the page stays where it is


def parts_section(result: ResultRecord) -> str:
    groups, reasons = ranking(result), unassessed_by_reason(result)
    solves, layout = ThermalResult.of(result).solves, maps.board_layout(stored_study(result))
    cards = [_card(result, *each) for each in enumerate(zip(groups, solves, strict=True))]
    for number, (reason, refs) in enumerate(reasons.items(), len(groups)):
        said = tiles([("Life", NOT_ASSESSED)]) + tag("p", f"{reason} It may fail before any other part.")
        cards.append(_overlay(number, refs, "", said))
    left_out = list(reasons.values())
    return _maps(result, layout, groups, left_out) + _table(result, groups, left_out) + "\n".join(cards)


def _maps(
    result: ResultRecord, layout: LayoutRecord, groups: Sequence[EqualParts], left_out: Sequence[list[str]]
) -> str:
    scale, lives = maps.part_scale(result["thermal"]), [parts.row["characteristic_life"] for parts in groups]
    painted = [(parts.refs, maps.colour(scale, life)) for parts, life in zip(groups, lives, strict=True)]
    every = enumerate([*painted, *((refs, None) for refs in left_out)])
    links = {ref: (f"part-{number}", fill) for number, (refs, fill) in every for ref in refs}
    drawn = {part["ref"] for part in layout["parts"]}
    absent = sum(ref not in drawn for refs in left_out for ref in refs)
    note = "A click on a part, here or in the table, opens its own result."
    if sum(map(len, left_out)) > absent:
        note += " Hatched parts were not assessed, and may fail first."
    if absent:
        note += f" Not drawn, as the study gives them no place: {absent:,} that were not assessed."
    longest = max(life or float("inf") for life in lives)
    key = (
        maps.legend(scale, "Characteristic life of each part in this cycle, cycles", longest)
        if any(lives)
        else ""
    )
    return wrap("div", maps.both_sides(layout, links, "cycled") + key + tag("p", note, "note"), "whole")


def _table(result: ResultRecord, groups: Sequence[EqualParts], left_out: Sequence[list[str]]) -> str:
    judged, timed = any(parts.verdict for parts in groups), any(parts.row.get("years") for parts in groups)
    head = ["Parts", "Package", "Count", "Life, cycles", INTERVAL, "Joint"]
    if timed:
        head.append("Field, years")
    if judged:
        head.append("Verdict")

    def line(cells: list[object], years: float | None, outcome: str) -> list[object]:
        if timed:
            cells.append(rounded(years) if years else "–")
        if judged:
            cells.append(outcome_cell(outcome))
        return cells

    rows = []
    for number, parts in enumerate(groups):
        life, span = parts.row["characteristic_life"], parts.row["life_interval"]
        cells: list[object] = [_link(number, parts.refs), parts.description, f"{len(parts.refs):,}"]
        cells += [rounded(life) if life else "no damage", interval_text(span, "cycles") if span else "–"]
        rows.append(line([*cells, parts.row["critical_joint"]], parts.row.get("years"), parts.verdict or ""))
    unknown = [
        line([_link(number, refs), "–", f"{len(refs):,}", NOT_ASSESSED, "–", "–"], None, "unknown")
        for number, refs in enumerate(left_out, len(groups))
    ]
    note = "The shortest characteristic life first. Equal parts under equal loads share a row."
    if any(parts.row.keys() & {"interpolation_error", "field_interpolation_error"} for parts in groups):
        note += f" {INTERPOLATED}"
    if timed:
        note += f" Years are to {result['thermal']['acceleration']['failed_percent']:g} % failed."
    if judged:
        check = cycling_check(result)
        counts = Counter(check["parts"].values())
        note += f" Required: {demand_text(check)}. Each part alone: "
        note += f"{', '.join(f'{count:,} {outcome}' for outcome, count in counts.items())}."
        note += " The board fails with its first part, so it may fall short where no single part does."
    rest, css = rows[_SHOWN_ROWS:], "figures ranking"
    more = folded(f"{len(rest)} more rows, with longer lives", table(rest, head, css)) if rest else ""
    shown = table([*rows[:_SHOWN_ROWS], *unknown], head, css)
    return (
        tag("h3", "Parts by life")
        + tag("p", f"{note} parts.csv has a row for each part.", "note")
        + shown
        + more
    )


def _link(number: int, refs: Sequence[str]) -> Html:
    return Html(f'<a href="#part-{number}">{escape(listed(refs, 3))}</a>')


def _card(result: ResultRecord, number: int, solved: tuple[EqualParts, SolveRecord]) -> str:
    parts, solve = solved
    thermal = solve["thermal"]
    lines = [*thermal_answer(thermal), *comparison_answer(thermal), ("Cycle", thermal["cycle"]["text"])]
    verdict = wrap("p", f"Against the requirement: {outcome_cell(parts.verdict)}") if parts.verdict else ""
    facts = wrap("div", verdict + table(lines[1:], css="facts"))
    html = tiles(lines[:1], "lead") + wrap("div", maps.joint_map(thermal) + facts, "pair")
    html += tag("p", accuracy_note(thermal, result), "accuracy note")
    return _overlay(
        number, parts.refs, parts.description, html + warning_box([*map(in_words, solve["warnings"])])
    )


def _overlay(number: int, refs: Sequence[str], subtitle: str, html: str) -> str:
    heading = tag("h2", listed(refs, 4)) + (tag("p", subtitle, "subtitle") if subtitle else "")
    every = folded(f"All {len(refs):,} of these parts", tag("p", ", ".join(refs))) if refs[4:] else ""
    return f'<aside id="part-{number}">{_CLOSE}{heading}{html}{every}</aside>'
