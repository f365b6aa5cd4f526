"""Numbers as people type them: with a decimal comma, or without the unit that the box was showing."""

import re
from contextlib import suppress

from solderlife.interface.files import KINDS, InputError, parse_quantity

_NUMBER = re.compile(r"\s*[-+−]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?\s*")
_COMMA_IN_NUMBER = re.compile(r"(?<=\d),(?=\d)")
_MAYBE_THOUSANDS = re.compile(r"\s*[-+−]?[1-9]\d{0,2},\d{3}(?!\d)")


def with_point(text: str, comma_is_custom: bool) -> str:
    """1,200 could be either, and is left for the reader to refuse unless the user's language decides it."""
    doubtful = _MAYBE_THOUSANDS.match(text) and not comma_is_custom
    return text if doubtful or len(_COMMA_IN_NUMBER.findall(text)) != 1 else _COMMA_IN_NUMBER.sub(".", text)


def items(text: str) -> list[str]:
    """Where semicolons, tabs or commas with a space part the values, a bare comma is inside a number."""
    separator = next((each for each in (r"[;\t]", r",\s") if re.search(each, text.strip())), ",")
    return [item.strip().removesuffix(",") for item in re.split(separator, text.strip()) if item.strip()]


def is_bare(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def unit_in(text: str, kind: str) -> str:
    """The one that follows the number, if it suits that kind of quantity."""
    if (number := _NUMBER.match(text)) and (unit := text[number.end() :].strip()):
        with suppress(InputError):
            parse_quantity(f"1 {unit}", kind)
            return unit
    return ""


def with_unit(text: str, unit: str, kind: str) -> str:
    """A number stays bare where a study file would read it in that same unit."""
    needless = not unit or (KINDS[kind].bare and unit == KINDS[kind].unit)
    return text if needless or not is_bare(text) else f"{text.strip()} {unit}"
