"""The `balls` section of a package."""

from dataclasses import dataclass

import numpy as np

from solderlife.geometry.ball_map import Occupied, ball_index, ball_name, pattern
from solderlife.study.schema.errors import FieldError, join
from solderlife.study.schema.fields import ListOf, Pair, Rule, Section, declare, integer
from solderlife.study.schema.kinds import Integer, Text, found
from solderlife.study.schema.sizes import Size, length

MOST_ROWS = 200


@dataclass(frozen=True, kw_only=True)
class Grid(Section):
    rows: int = integer("Rows of the grid, along y, lettered from A.", least=1, most=MOST_ROWS)
    columns: int = integer(
        "Columns of the grid, along x, numbered from 1.",
        Rule("as many as rows", lambda s: s.rows),
        least=1,
        most=MOST_ROWS,
    )
    pitch: float = length("Distance between the centres of neighbouring balls.", least=0.02, most=5)
    perimeter_rows: int | None = integer(
        "Keep only this many outer rings of balls.", None, "a full grid", least=1, most=MOST_ROWS
    )
    center: tuple[int, int] | None = declare(
        Pair(Integer(1, MOST_ROWS)), "Rows and columns of a block of balls inside the perimeter rows.", None
    )
    missing: tuple[str, ...] = declare(ListOf(Text(), most=MOST_ROWS**2), "Balls left out, by name.", ())

    def occupied(self) -> Occupied:
        occupied = pattern(self.rows, self.columns, self.perimeter_rows, self.center)
        for name in self.missing:
            occupied[ball_index(name)] = False
        return occupied

    def span(self) -> Size:
        """Twice the distance from the package's centre to the outermost ball's, along x and y."""
        rows, columns = np.nonzero(self.occupied())
        across = np.abs(2 * columns - (self.columns - 1)).max(), np.abs(2 * rows - (self.rows - 1)).max()
        return float(across[0] * self.pitch), float(across[1] * self.pitch)

    def check(self) -> None:
        if self.center:
            self._check_center(self.center)
        for i, name in enumerate(self.missing):
            index = ball_index(name)
            if index is None or index[0] >= self.rows or index[1] >= self.columns:
                raise FieldError(
                    join("missing", i),
                    f"is {found(name)}, which is not on this grid. Its names run from A1 to "
                    f"{ball_name(self.rows - 1, self.columns - 1)}, with no row I, O, Q, S, X or Z.",
                )
        if self.occupied().sum() < 2:
            raise FieldError(
                "missing" if self.missing else "rows", "leaves fewer than two balls. A package needs two."
            )

    def _check_center(self, center: tuple[int, int]) -> None:
        block = f"is {center[0]} × {center[1]}"
        if self.perimeter_rows is None:
            raise FieldError("center", f"{block}, but the grid is full. Give perimeter_rows as well.")
        hole = max(self.rows - 2 * self.perimeter_rows, 0), max(self.columns - 2 * self.perimeter_rows, 0)
        if center[0] > hole[0] or center[1] > hole[1]:
            raise FieldError(
                "center",
                f"{block}, but the perimeter rows leave only {hole[0]} × {hole[1]} places. Make it smaller.",
            )
        if (self.rows - center[0]) % 2 or (self.columns - center[1]) % 2:
            raise FieldError(
                "center",
                f"{block}, which cannot be centred on a {self.rows} × {self.columns} grid. Use odd counts on "
                "an odd grid and even on an even one, or a larger block with `missing`.",
            )
