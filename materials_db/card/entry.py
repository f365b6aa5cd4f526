"""A value in a card, which knows its place so that every error can name it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from solderlife_io.errors import InputError, did_you_mean
from solderlife_io.units import parse_quantity

Place = Callable[[tuple[str | int, ...]], str]  # from a path to "file:line"


@dataclass(frozen=True)
class Entry:
    value: Any
    card: str
    place: Place | None = None
    path: tuple[str | int, ...] = ()

    def __contains__(self, key: str) -> bool:
        return isinstance(self.value, Mapping) and self.value.get(key) is not None

    def __getitem__(self, key: str) -> Entry:
        if key not in self:
            raise self._child(key, None).error("is missing. Add it.")
        return self._child(key, self.value[key])

    def get(self, key: str) -> Entry | None:
        return self._child(key, self.value[key]) if key in self else None

    @property
    def dotted(self) -> str:
        return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in self.path).lstrip(".")

    def error(self, problem: str) -> InputError:
        """`problem` continues a sentence whose subject is this entry, or begins with ": "."""
        place = self.place(self.path) if self.place else ""
        subject = f"{self.dotted} of material '{self.card}'" if self.path else f"material '{self.card}'"
        return InputError(
            f"{place + ': ' if place else ''}{subject}{'' if problem[0] == ':' else ' '}{problem}"
        )

    def keys(self, known: Collection[str] | None = None) -> list[str]:
        """The keys that have a value. Any key outside `known` is an error."""
        if not isinstance(self.value, Mapping):
            example = f", with keys such as {', '.join(list(known)[:4])}" if known else ""
            raise self.error(f"must be a mapping of 'key: value'{example}.")
        for key in self.value:
            if not isinstance(key, str):
                raise self.error(f"has the key {key!r}. Keys must be text.")
            if known is not None and key not in known:
                hint = did_you_mean(key, known) or f" The keys here are {', '.join(known)}."
                raise self._child(key, None).error(f"is not a known key.{hint}")
        return [key for key in self.value if key in self]

    def items(self, shape: str, length: int | None = None) -> list[Entry]:
        if not isinstance(self.value, list | tuple) or length not in (None, len(self.value)):
            raise self.error(f"must be {shape}.")
        return [self._child(index, item) for index, item in enumerate(self.value)]

    def quantity(self, kind: str) -> float:
        try:
            return parse_quantity(self.value, kind)
        except InputError as error:
            raise self.error(f": {error}") from None

    def positive(self, kind: str) -> float:
        value = self.quantity(kind)
        if value <= 0:
            raise self.error(f"is {self.value}. It must be above zero.")
        return value

    def text(self) -> str:
        if isinstance(self.value, bool) or not isinstance(self.value, str | int | float):
            raise self.error("must be text. Put it in quotes.")
        return str(self.value).strip()

    def choice(self, choices: Collection[str]) -> str:
        word = self.text()
        if word not in choices:
            raise self.error(f"is '{word}', not one of {', '.join(choices)}.{did_you_mean(word, choices)}")
        return word

    def _child(self, key: str | int, value: Any) -> Entry:
        return replace(self, value=value, path=(*self.path, key))
