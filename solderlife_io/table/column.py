"""One column of a table, as text, numbers or quantities."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

import numpy as np

from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError
from solderlife_io.table import heading as headings
from solderlife_io.table.numbers import is_blank, parse_numbers, proven_decimal, readings, split_unit, tidy
from solderlife_io.table.source import Source
from solderlife_io.units import KINDS, conversion

_SAMPLE = 2000  # rows of the other columns that are searched for a decimal mark


@dataclass(frozen=True, eq=False)
class Column:
    source: Source = field(repr=False)
    number: int  # from 1, as a spreadsheet counts
    heading: str
    cells: Sequence[str] = field(repr=False)

    @property
    def label(self) -> str:
        return f"column {self.number}" + (f" ({self.heading[:60]})" if self.heading else "")

    @property
    def is_numeric(self) -> bool:
        """Whether most cells that are filled hold numbers."""
        filled = [cell for cell in self.cells[:: len(self.cells) // 200 + 1] if not is_blank(cell)]
        return 2 * sum(bool(readings(cell)) for cell in filled) > len(filled)

    def error(self, row: int | None, cause: str) -> InputError:
        """`cause` follows the cell's text, or the column's name where `row` is None. Rows count from 0."""
        if row is None:
            return self.source.error(f"{self.label}: {cause}")
        cell = self.cells[row].strip()
        shown = f"'{cell[:60]}'" if cell else "the empty cell"
        return self.source.error(f"{self.label}: {shown} {cause}", self.source.lines[row])

    def texts(self) -> list[str]:
        return [cell.strip() for cell in self.cells]

    def numbers(self, blanks: bool = False) -> Floats:
        """As written, whatever the unit. With `blanks`, an empty cell gives nan and not an error."""
        decimal = self._decimal()
        values = parse_numbers(self.cells, decimal)
        bad = np.isinf(values) if blanks else ~np.isfinite(values)
        if bad.any():
            row = int(bad.argmax())
            if readings(self.cells[row]) and decimal not in readings(self.cells[row]):
                raise self.error(row, f"does not have the decimal {decimal} of this file. Use one mark.")
            raise self.error(row, "is not a number. Correct it, or delete the row.")
        return values

    def stated_unit(self, kind: str) -> str | None:
        """The unit of this kind that the heading states."""
        return headings.stated_unit(self.heading, kind)

    def quantity(
        self, kind: str, unit: str | None = None, default: str | None = None, blanks: bool = False
    ) -> Floats:
        """In internal units. `unit` is the user's word; `default` is assumed where nobody states one."""
        plain, in_cells = self._without_unit(kind)
        values = plain.numbers(blanks)
        stated = [each for each in (unit, self.stated_unit(kind), in_cells) if each]
        for each in stated:
            if not headings.fits(each, kind):
                raise self.error(None, f"'{each}' is not a unit of {KINDS[kind].noun}.")
            if not _same_unit(each, stated[0], kind):
                raise self.error(None, f"its unit is given both as {stated[0]} and as {each}. Correct one.")
        if not self.stated_unit(kind) and (other := headings.other_unit(self.heading)) and KINDS[kind].unit:
            raise self.error(None, f"{other} is not a unit of {KINDS[kind].noun}. Is this the right column?")
        used = stated[0] if stated else self._assumed_unit(kind, default)
        factor, offset = conversion(used, kind) if used else (1.0, 0.0)
        values = values * factor + offset
        if kind == "temperature" and (values < 0).any():
            raise self.error(
                int((values < 0).argmax()), "is below absolute zero. Correct it, or delete the row."
            )
        return values

    def _without_unit(self, kind: str) -> tuple["Column", str]:
        """The column less a unit that its cells repeat, and that unit."""
        unit = split_unit(next((cell for cell in self.cells if not is_blank(cell)), ""))[1]
        if not headings.fits(headings.spelled(unit), kind):
            return self, ""
        for row, cell in enumerate(self.cells):
            if not is_blank(cell) and split_unit(cell)[1] != unit:
                raise self.error(row, f"is not in {unit}, as the first row is. Use one unit in a column.")
        return replace(self, cells=[split_unit(cell)[0] for cell in self.cells]), headings.spelled(unit)

    def _assumed_unit(self, kind: str, default: str | None) -> str:
        if not KINDS[kind].unit and not default:
            return ""
        example = f"put the unit in the heading, as in ({default or KINDS[kind].unit})"
        way_out = self.source.way_out("time_unit" if kind == "time" else "unit", "the unit", example)
        if not default:
            raise self.error(None, f"no unit is stated. {way_out}")
        if unknown := headings.brackets(self.heading) or re.findall(r"\S*[/^²°º]\S*", self.heading):
            raise self.error(
                None, f"'{unknown[0][:40]}' is not known as a unit of {KINDS[kind].noun}. {way_out}"
            )
        for text in (self.heading, *self.source.title):
            for unit in headings.mentioned_units(text, kind):
                if not _same_unit(unit, default, kind) and (text is self.heading or len(unit) > 1):
                    raise self.error(None, f"'{text[:60]}' may mean that it is in {unit}. {way_out}")
        self.source.warn(f"{self.label} states no unit, so {default} was assumed.")
        return default

    def _decimal(self) -> str:
        source = self.source
        if source.decimal:
            return source.decimal
        text = "".join(self.cells)
        if "," not in text and ("." not in text or source.delimiter == ","):
            return "point"
        others = chain.from_iterable(cells[:_SAMPLE] for cells in source.cells)
        if proven := proven_decimal(chain(self.cells[:_SAMPLE], set(self.cells[_SAMPLE:]))):
            return proven
        # Every mark has three digits after it, so it may stand between thousands.
        marked = next((row for row, c in enumerate(self.cells) if re.search("[.,]", c) and readings(c)), None)
        if marked is None:
            return "point"
        proven = proven_decimal(others)
        if proven and ("," in text) == (proven == "comma"):
            return proven
        if proven == "point" and source.delimiter == ",":
            return proven
        whole = any(tidy(cell).lstrip("+-").isdigit() and tidy(cell) != "0" for cell in self.cells)
        if "," not in text and not proven and source.delimiter != ";" and not whole:
            source.warn(f"'{self.cells[marked].strip()}' in {self.label} was read as having a decimal point.")
            return "point"
        way_out = source.way_out("decimal", "point or comma", "write a decimal point and no thousands mark")
        raise self.error(marked, f"has a mark that may stand before decimals or between thousands. {way_out}")


def _same_unit(one: str, other: str, kind: str) -> bool:
    return all(map(math.isclose, conversion(one, kind), conversion(other, kind)))
