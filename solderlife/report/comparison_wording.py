"""A comparison as rows of text, for the command line, the page and the panels.

Each row has a label, then a cell for each result.
"""

from solderlife.records.result import ResultRecord
from solderlife.report.numbers import INTERVAL, JUDGED, Lines, interval_text, life_text, rounded
from solderlife.report.verdict_wording import coverage_lines, verdict_lines
from solderlife.results.comparison import Comparison

Rows = list[list[str]]

ABSENT = "–"
NO_DIFFERENCE = "The inputs are the same."


def input_rows(comparison: Comparison) -> Rows:
    """What was changed comes first, and then the defaults that followed it."""
    return [
        [row.label + " (default)" * row.assumed, *(value or ABSENT for value in row.values)]
        for row in comparison.inputs
    ]


def life_rows(comparison: Comparison) -> Rows:
    rows = []
    for life in comparison.lives:
        rows.append([life.label, *(ABSENT if v is None else life_text(v, life.unit) for v in life.values)])
        if any(life.intervals) and ".components." not in life.path:
            spans = (interval_text(span, life.unit) if span else ABSENT for span in life.intervals)
            rows.append([f"  {JUDGED if life.unit == 's' else INTERVAL}", *spans])
        if any(life.ratios[1:]):
            rows.append(["  ratio", *(ABSENT if r is None else f"× {rounded(r, 3)}" for r in life.ratios)])
    facts = [dict([*_critical(r), *coverage_lines(r), *verdict_lines(r)[:2]]) for r in comparison.results]
    for name in dict.fromkeys(name for own in facts for name in own):
        rows.append([name, *(own.get(name, ABSENT).partition(" (")[0] for own in facts)])
    return rows


def _critical(result: ResultRecord) -> Lines:
    thermal = result.get("thermal")
    return (
        [("Critical joint", f"{thermal['critical_joint']}, {thermal['critical_side']} side")]
        if thermal
        else []
    )
