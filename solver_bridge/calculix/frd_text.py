"""The records of an ASCII .frd block, decoded with array arithmetic.

A record is a line " -1" with a node's or element's number, and any lines " -2" that continue it. Values
are found by the E of their exponent and not by column, since Windows builds write three exponent digits.
"""

import re

import numpy as np
from numpy.typing import NDArray

from solderlife_io.arrays import Floats, Ints
from solver_bridge.calculix.number_text import NOT_FINITE, parse_words

Bytes = NDArray[np.uint8]

_PIECE_BYTES = 2**18  # stays in the processor's cache
_PADDING = b" " * 16
_POWERS = np.array([float(f"1e{exponent}") for exponent in range(1005)])
# Where values touch, the last digit of an exponent is told from the next value's first by the point.
_VALUE = re.compile(NOT_FINITE + rb"|[-+]?\d*[.,]\d+(?:[ed]?[-+]\d{2,3}(?![.,]))?", re.IGNORECASE)


def value_records(text: bytes, width: int, components: int) -> tuple[Ints, Floats]:
    """Numbers (records,) and values (records, components). `width` is that of a number's field."""
    pieces, start = [(np.zeros(0, dtype=np.int64), np.zeros((0, components)))], 0
    while start < len(text):
        end = text.find(b"\n -1", start + _PIECE_BYTES) + 1 or len(text)
        piece = text[start:end]
        pieces.append(_regular(piece, width, components) or _irregular(piece, width, components))
        start = end
    return np.concatenate([numbers for numbers, _ in pieces]), np.concatenate(
        [values for _, values in pieces]
    )


def element_records(text: bytes, width: int) -> tuple[Ints, Ints, Ints, Ints]:
    """Numbers, types, materials, and the nodes of all elements in a row."""
    characters, starts, ends = _lines(text.replace(b"\r", b""))
    first = characters[starts + 2] == ord("1")
    heads, counts = starts[first] + 3, (ends - starts - 3)[~first] // width
    within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return (
        _integers(characters, heads, width),
        _integers(characters, heads + width, 5),
        _integers(characters, heads + width + 10, 5),
        _integers(characters, np.repeat(starts[~first] + 3, counts) + width * within, width),
    )


def _lines(text: bytes) -> tuple[Bytes, Ints, Ints]:
    characters = np.frombuffer(text + _PADDING, np.uint8)
    ends = np.flatnonzero(characters == ord("\n"))
    starts = np.concatenate([[0], ends + 1])[:-1]
    if (characters[starts + 1] != ord("-")).any():
        raise ValueError("a line is no record")
    return characters, starts, ends


def _fields(characters: Bytes, starts: Ints, width: int) -> Bytes:
    """(width, starts). Taken as items of 16 bytes, which numpy copies far faster than rows of a matrix."""
    windows = np.ndarray(len(characters) - 15, "V16", characters.data, strides=(1,))
    return np.ascontiguousarray(windows[starts].view(np.uint8).reshape(-1, 16).T[:width])


def _integers(characters: Bytes, starts: Ints, width: int) -> Ints:
    fields = _fields(characters, starts, width)
    if ((fields - np.uint8(ord("0")) > 9) & (fields != ord(" "))).any():
        raise ValueError("a field holds no whole number")
    return (_POWERS[:width][::-1].copy() @ (fields & 15).astype(float)).astype(
        np.int64
    )  # a space counts as 0


def _regular(text: bytes, width: int, components: int) -> tuple[Ints, Floats] | None:
    """For records in which every value is d.dddddE±dd or d.dddddE±ddd; otherwise None."""
    characters, starts, _ = _lines(text)
    heads = starts[characters[starts + 2] == ord("1")]
    marks = np.flatnonzero(characters == ord("E"))
    if len(marks) != len(heads) * components or not len(marks):
        return None
    if (marks[::components] < heads + width + 10).any() or (
        marks[components - 1 : -1 : components] > heads[1:]
    ).any():
        return None
    # Rows: 0 sign, 1 digit, 2 point, 3-7 digits, 8 E, 9 sign, 10-12 digits, 13 perhaps the next point.
    field = _fields(characters, marks - 8, 14)
    digit = field - np.uint8(ord("0"))
    is_point = (field[[2, 13]] | 2) == ord(".")  # or a comma
    is_sign = (field[9] == ord("+")) | (field[9] == ord("-"))
    if digit[[1, 3, 4, 5, 6, 7, 10, 11]].max() > 9 or not (is_point[0] & is_sign).all():
        return None
    mantissa = digit[1].astype(np.int32)
    for row in digit[3:8]:
        mantissa = mantissa * 10 + row
    exponent = digit[10].astype(np.int16) * 10 + digit[11]
    is_long, is_negative = (digit[12] <= 9) & ~is_point[1], field[0] == ord("-")
    exponent = np.where(is_long, exponent * 10 + digit[12], exponent)
    numbers = _integers(characters, heads + 3, width)
    # A character that is not accounted for would be passed over, and the value beside it misread.
    read = 2 * len(starts) + 11 * len(marks) + np.count_nonzero(is_long) + np.count_nonzero(is_negative)
    read += np.searchsorted(_POWERS[:width], numbers, side="right").sum()
    if exponent.max() > 300 or read != np.count_nonzero(characters > ord(" ")) or b"\0" in text:
        return None
    exponent = np.where(field[9] == ord("-"), -exponent, exponent) - 5
    scale = _POWERS.take(np.abs(exponent))
    signed = np.where(is_negative, -mantissa, mantissa)
    with np.errstate(over="ignore"):  # in the branch that is not taken
        values = np.where(exponent < 0, signed / scale, signed * scale)  # exact powers round as float() does
    return numbers, values.reshape(-1, components)


def _irregular(text: bytes, width: int, components: int) -> tuple[Ints, Floats]:
    numbers: list[int] = []
    words: list[bytes] = []
    for record in (b"\n" + text).split(b"\n -1")[1:]:
        numbers.append(int(record[:width]))
        rest = b" ".join(line[width:] for line in record.split(b"\n -2"))
        found = _VALUE.findall(rest)
        if len(found) != components or _VALUE.sub(b"", rest).strip():
            raise ValueError(f"the record of node {numbers[-1]} does not hold {components} numbers")
        words += found
    return np.array(numbers, dtype=np.int64), parse_words(words).reshape(len(numbers), components)
