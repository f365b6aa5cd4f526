"""A streaming reader for CalculiX's .dat files: one table in memory at a time."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from solderlife_io.arrays import Floats
from solver_bridge.calculix.number_text import ResultFileError, parse_words

_CHUNK_BYTES = 2**20
_SET_AND_TIME = re.compile(r"for set\s+(\S+)\s+and time\s+(\S+)")
_BLANK_LINE = re.compile(rb"\n[ \r]*\n")
_ROW = re.compile(rb"\s*(?:[-+.\d]|NaN|Inf)")


@dataclass(frozen=True)
class Table:
    """Rows of numbers, under the text that came since the last table."""

    heading: str  # with single spaces, as "displacements (vx,vy,vz) for set TOP and time 0.1000000E+01"
    text: bytes

    @property
    def set_name(self) -> str | None:
        found = _SET_AND_TIME.search(self.heading)
        return found[1] if found else None

    @property
    def time(self) -> float | None:
        found = _SET_AND_TIME.search(self.heading)
        return float(parse_words([found[2].encode()])[0]) if found else None

    @cached_property
    def values(self) -> Floats:
        """(rows, columns), with the numbers of nodes, elements and points. Parsed only when asked for.

        Words after a row's numbers, such as the name of a local system, are left out.
        """
        columns = self.text.lstrip().partition(b"\n")[0].split()
        words = self.text.split()
        if len(words) != len(columns) * (self.text.strip().count(b"\n") + 1):
            return self._ragged()
        try:
            return parse_words(words).reshape(-1, len(columns))
        except ValueError:
            return self._ragged()

    def _ragged(self) -> Floats:
        lines = [
            [word for word in line.split() if _ROW.match(word)] for line in self.text.strip().splitlines()
        ]
        try:
            return np.array([parse_words(words) for words in lines if words])
        except ValueError:
            raise ResultFileError(f"The table '{self.heading}' is cut short or damaged.") from None


def read_dat(path: Path) -> Iterator[Table]:
    heading: list[bytes] = []
    for paragraph in _paragraphs(path):
        while paragraph.strip() and not _ROW.match(paragraph):
            line, _, paragraph = paragraph.partition(b"\n")
            heading += line.split()
        if paragraph.strip():
            yield Table(b" ".join(heading).decode(errors="replace"), paragraph)
            heading = []


def _paragraphs(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        rest = b""
        while chunk := file.read(max(_CHUNK_BYTES, len(rest))):
            *whole, rest = _BLANK_LINE.split(rest + chunk)
            yield from whole
    if rest.strip() and not rest.endswith(b"\n"):
        raise ResultFileError(f"{path.name} ends in the middle of a line.")
    yield rest
