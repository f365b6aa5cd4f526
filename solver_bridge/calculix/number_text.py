"""Numbers as the builds of CalculiX write them."""

import re

import numpy as np

from solderlife_io.arrays import Floats

# NaN, -nan(ind), NAN(IND), -1.#IND0E+000, 1.#QNAN, Infinity, 1.#INF0E+000, and Fortran's stars on overflow.
NOT_FINITE = rb"[-+]?(?:1[.,]#[a-df-z]+0*(?:e\+0{2,3}(?![.,]))?|nan(?:\([a-z]*\))?|inf(?:inity)?|\*+)"
_NOT_FINITE = re.compile(NOT_FINITE, re.IGNORECASE)
_BARE_EXPONENT = re.compile(rb"(?<=\d)(?=[-+]\d{3}\b)")  # Fortran writes 1.0E-100 as 1.0-100


class ResultFileError(ValueError):
    """A result file is cut short, or is not what CalculiX writes."""


def parse_words(words: list[bytes]) -> Floats:
    """Whatever is not finite becomes NaN or infinity. Raises ValueError for a word that is no number."""
    try:
        return np.fromiter(map(float, words), float, len(words))
    except ValueError:
        return np.fromiter(map(_parse_odd, words), float, len(words))


def _parse_odd(word: bytes) -> float:
    if _NOT_FINITE.fullmatch(word):
        return float("nan") if b"inf" not in word.lower() else float("-inf" if word[:1] == b"-" else "inf")
    return float(_BARE_EXPONENT.sub(b"E", word.replace(b",", b".")))
