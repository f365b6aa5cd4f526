"""Cells to numbers, with a decimal point or comma and marks between thousands."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from solderlife_io.arrays import Floats

BLANKS = frozenset({"", "-", "--", "---", "na", "n/a", "#n/a", "nan", "null", "none"})
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}  # as East Asian keyboards type them
_SIGNS = str.maketrans("−–\u00a0\u202f\u2009\u3000’", "--    '") | _FULL_WIDTH
_NOT_PLAIN = re.compile(r"[^-+0-9.eE \t]")
_MARKS = {"point": (".", ","), "comma": (",", ".")}  # of decimals, then of thousands
_NUMBER = {
    decimal: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+)"
        r"(?:[eEdD][-+]?[0-9]+)?"
    )
    for decimal, (mark, group) in _MARKS.items()
}
_TO_PLAIN = {
    decimal: str.maketrans(mark + "dD", ".ee", group + " '") for decimal, (mark, group) in _MARKS.items()
}
_WITH_UNIT = re.compile(r"([-+]?[.,]?[0-9](?:[0-9.,]|[eE][-+]?[0-9])*) ?([^-+0-9.,:\s].{0,20})")


def plain_signs(text: str) -> str:
    return text if text.isascii() else text.translate(_SIGNS)


def tidy(cell: str) -> str:
    return plain_signs(cell).strip()


def is_blank(cell: str) -> bool:
    return tidy(cell).lower() in BLANKS


def readings(cell: str) -> list[str]:
    """The decimal marks under which a cell is a number."""
    text = tidy(cell)
    return [decimal for decimal, pattern in _NUMBER.items() if pattern.fullmatch(text)]


def split_unit(cell: str) -> tuple[str, str]:
    """A cell such as "25 °C" as its number and what follows it."""
    found = None if readings(cell) else _WITH_UNIT.fullmatch(tidy(cell))
    return (found[1], found[2]) if found else (cell, "")


def proven_decimal(cells: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that can be read in one way only."""
    for cell in cells:
        if ("." in cell or "," in cell) and len(possible := readings(cell)) == 1:
            return possible[0]
    return None


def parse_numbers(cells: Sequence[str], decimal: str) -> Floats:
    """A blank cell gives nan, and one that is no finite number gives inf."""
    text = "\t".join(cells)
    plain = cells
    if decimal == "comma":
        text = text.replace(".", "?").replace(",", ".")
        plain = text.split("\t")
    if len(plain) == len(cells) and not _NOT_PLAIN.search(text):
        with suppress(ValueError):
            return np.fromiter(map(float, plain), float, len(plain))
    known = {cell: _parse_number(cell, decimal) for cell in set(cells)}
    return np.fromiter(map(known.__getitem__, cells), float, len(cells))


def _parse_number(cell: str, decimal: str) -> float:
    text = tidy(cell)
    if _NUMBER[decimal].fullmatch(text):
        return float(text.translate(_TO_PLAIN[decimal]))
    return np.nan if text.lower() in BLANKS else np.inf
