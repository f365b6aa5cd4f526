"""Tables for spreadsheets."""

import csv
import io
from collections.abc import Iterable

from solderlife.records import by_key
from solderlife.records.result import ResultRecord

_COLUMNS = (
    "name",
    "x_mm",
    "y_mm",
    "side",
    "characteristic_life",
    "energy_density_mpa",
    "package_life",
    "board_life",
    "package_energy_density_mpa",
    "board_energy_density_mpa",
    "package_creep_strain",
    "board_creep_strain",
    "modelled_as",
)


def joints_csv(result: ResultRecord) -> str:
    return csv_text(
        _COLUMNS, ([by_key(row, column) for column in _COLUMNS] for row in result["thermal"]["joints"])
    )


def csv_text(head: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """With a byte-order mark, without which Excel reads UTF-8 as the system's code page."""
    text = io.StringIO()
    csv.writer(text).writerows(map(cell, row) for row in (head, *rows))
    return "\ufeff" + text.getvalue()


def cell(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    if isinstance(value, str) and (
        value.lstrip().startswith(tuple("=+-@")) or value.startswith(("\t", "\r"))
    ):
        return f"'{value}"
    return f"{value:.7g}" if isinstance(value, float) else value
