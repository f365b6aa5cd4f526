"""Which places of a grid hold a ball, and their JEDEC names.

Seen from above, through the package, A1 is at the top left: row A is at +y, and column 1 at −x.
"""

import re

import numpy as np
from numpy.typing import NDArray

from solderlife.geometry.assembly import Balls

ROW_LETTERS = "ABCDEFGHJKLMNPRTUVWY"  # JESD95 leaves out I, O, Q, S, X and Z

Occupied = NDArray[np.bool_]  # (rows, columns)


def row_name(row: int) -> str:
    """From 0: A to Y, then AA to AY, BA and so on."""
    before, last = divmod(row, len(ROW_LETTERS))
    return (row_name(before - 1) if before else "") + ROW_LETTERS[last]


def ball_name(row: int, column: int) -> str:
    return f"{row_name(row)}{column + 1}"


def ball_index(name: str) -> tuple[int, int] | None:
    """Row and column from 0, or None if this is not a ball's name."""
    found = re.fullmatch(f"([{ROW_LETTERS}]{{1,3}})0*([1-9][0-9]{{0,3}})", name.strip().upper())
    if not found:
        return None
    row = 0
    for letter in found[1]:
        row = row * len(ROW_LETTERS) + ROW_LETTERS.index(letter) + 1
    return row - 1, int(found[2]) - 1


def pattern(
    rows: int, columns: int, perimeter_rows: int | None = None, center: tuple[int, int] | None = None
) -> Occupied:
    """A full grid, or its outer rings with or without a block of (rows, columns) at the centre."""
    occupied = np.ones((rows, columns), dtype=bool)
    if perimeter_rows:
        occupied[perimeter_rows:-perimeter_rows, perimeter_rows:-perimeter_rows] = False
    if center:
        top, left = (rows - center[0]) // 2, (columns - center[1]) // 2
        occupied[top : top + center[0], left : left + center[1]] = True
    return occupied


def place_balls(occupied: Occupied, pitch: float) -> Balls:
    """Row by row from A1."""
    rows, columns = np.nonzero(occupied)
    x = (columns - (occupied.shape[1] - 1) / 2) * pitch
    y = ((occupied.shape[0] - 1) / 2 - rows) * pitch
    return Balls(tuple(map(ball_name, rows.tolist(), columns.tolist())), np.column_stack([x, y]), pitch)
