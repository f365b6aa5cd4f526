"""A table's text to its title, headings and rows."""

import re
from collections.abc import Sequence

from solderlife_io.table.body import MAX_TITLE, filled, find_body
from solderlife_io.table.column import Column
from solderlife_io.table.dates import CLOCK, DATE
from solderlife_io.table.delimiter import (
    NONE,
    SPACES,
    choose_delimiter,
    delimiter_of_text,
    split,
    tabs_only_align,
)
from solderlife_io.table.header import read_header
from solderlife_io.table.numbers import plain_signs, readings, tidy
from solderlife_io.table.source import Source

MAX_ROWS = 5_000_000
MAX_CELLS = 30_000_000
MAX_LINE = 100_000  # characters
_COMMENT = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]+[!?]|##+(?:[,;\t]\s*[-+0-9]))|//|%|!)")
_FILLER = ' \t\u00a0,;|"'
_BLANK_OR_COMMENT = re.compile(rf"\n(?:[{_FILLER}]*\n|[ \t]*[#/%!])")


def read_columns(text: str, source: Source, min_columns: int) -> tuple[Column, ...]:
    numbers, lines, comments = _lines(text, source)
    sample = lines[len(lines) // 2 :: len(lines) // 200 + 1][:: 1 + max(map(len, lines[-3:])) // 500]
    source.delimiter = choose_delimiter(sample, source)
    if source.delimiter == "\t" and tabs_only_align(lines[:50] + sample):
        source.delimiter = SPACES
    if source.delimiter == NONE and min_columns > 1 and "," in sample[0]:
        source.delimiter = ","
    start, end, width = find_body(lines, sample, source)
    above = [(n, line) for n, line in zip(numbers[:start], lines[:start], strict=True)]
    above = sorted(above + [(n, line) for n, line in comments if n < numbers[start]])
    left_out = [n for n, line in comments if n > numbers[start] and re.search(r"\d", line)] + [*numbers[end:]]
    if left_out:
        source.warn(f"{len(left_out)} line(s) of text were left out, the first of them line {min(left_out)}.")
    source.lines, lines = numbers[start:end], lines[start:end]
    joined = _joined_to_date(split(lines[0], source.delimiter))
    headings = read_header(above, width, joined, source)
    source.cells = _cells(lines, max(width, len(headings)), source)
    if source.delimiter == "," and not (headings or source.decimal) and width == 2 > min_columns:
        _refuse_decimal_commas(lines, source)
    return _columns(headings, joined, source)


def read_headed_columns(text: str, source: Source) -> tuple[Column, ...]:
    """Of a table that is known to have headings: they are the first line with two cells or more."""
    numbers, lines, _ = _lines(text, source)
    source.delimiter = delimiter_of_text(lines[:MAX_TITLE])
    rows = [split(line, source.delimiter) for line in lines[:MAX_TITLE]]
    at = max(range(len(rows)), key=lambda index: min(sum(bool(cell.strip()) for cell in rows[index]), 2))
    if at + 1 == len(lines):
        raise source.error("there are no rows under the headings.")
    headings = [" ".join(plain_signs(cell).split()) for cell in rows[at][: filled(rows[at])]]
    source.title, source.lines = tuple(lines[:at]), numbers[at + 1 :]
    source.cells = _cells(lines[at + 1 :], len(headings), source)
    return _columns(headings, set(), source)


def _lines(text: str, source: Source) -> tuple[Sequence[int], list[str], list[tuple[int, str]]]:
    """The numbers and texts of the lines that hold something, and apart from them the comments."""
    text = text.rstrip("\n")
    if text.count("\n") > MAX_ROWS:
        raise source.error(f"it has more than {MAX_ROWS:,} lines. Thin it out, or split it.")
    lines = text.split("\n")
    if max(map(len, lines)) > MAX_LINE:
        raise source.error(f"a line is longer than {MAX_LINE:,} characters. Write one row on each line.")
    numbers: Sequence[int] = range(1, len(lines) + 1)
    comments = []
    if _BLANK_OR_COMMENT.search(f"\n{text}\n"):
        numbers = [number for number, line in enumerate(lines, 1) if line.strip(_FILLER)]
        marked = {number for number in numbers if _COMMENT.match(lines[number - 1])}
        if not marked.issuperset(numbers[len(numbers) // 2 :]):  # else specimens are named #1, #2, ...
            comments = [(number, lines[number - 1].strip().lstrip("#/%! ")) for number in sorted(marked)]
            numbers = [number for number in numbers if number not in marked]
        lines = [lines[number - 1] for number in numbers]
    if not lines:
        raise source.error("the file is empty.")
    return numbers, lines, comments


def _cells(lines: list[str], width: int, source: Source) -> list[list[str]]:
    """By column."""
    delimiter = source.delimiter
    if len(lines) * width > MAX_CELLS:
        raise source.error(f"it has more than {MAX_CELLS:,} cells. Delete the columns that are not needed.")
    if delimiter != SPACES and {line.count(delimiter) for line in lines} == {width - 1}:
        text = delimiter.join(lines)
        if '"' not in text:
            flat = text.split(delimiter)
            return [flat[at::width] for at in range(width)]
    flat = []
    for number, line in zip(source.lines, lines, strict=True):
        row = split(line, delimiter)
        if len(row) != width:
            if filled(row) > width or delimiter == SPACES:
                hint = " If commas mark decimals, separate the cells with semicolons." * (delimiter == ",")
                raise source.error(
                    f"this row has {filled(row)} cells, but the table has {width}.{hint}", number
                )
            row = (row + [""] * width)[:width]
        flat += row
    return [flat[at::width] for at in range(width)]


def _refuse_decimal_commas(lines: list[str], source: Source) -> None:
    if all(map(readings, lines)):
        way_out = source.way_out(
            "decimal", "point (two cells) or comma (one)", "add a heading for each column"
        )
        raise source.error(f"'{lines[0].strip()}' may be one number or two. {way_out}", source.lines[0])


def _joined_to_date(row: Sequence[str]) -> set[int]:
    """The cells that continue the one before: a time after a date, and AM or PM after a time."""
    cells = [tidy(cell) for cell in row]
    return {
        at
        for at in range(1, len(cells))
        if (DATE.fullmatch(cells[at - 1]) and CLOCK.fullmatch(cells[at]))
        or (CLOCK.fullmatch(cells[at - 1]) and cells[at].lower() in ("am", "pm"))
    }


def _columns(headings: list[str], joined: set[int], source: Source) -> tuple[Column, ...]:
    columns: list[Column] = []
    for at, cells in enumerate(source.cells):
        heading = headings[at] if at < len(headings) else ""
        if at in joined:
            date = columns.pop()
            both = list(map(" ".join, zip(date.cells, cells, strict=True)))
            columns.append(Column(source, date.number, f"{date.heading} {heading}".strip(), both))
        elif heading or any(map(str.strip, cells)):
            columns.append(Column(source, at + 1, heading, cells))
    return tuple(columns)
