"""Declared values back to plain data and to text."""

import copy
from collections.abc import Iterator
from typing import Any

from solderlife.study.schema.errors import join
from solderlife.study.schema.fields import (
    Either,
    Field,
    Kind,
    ListOf,
    Nested,
    Pair,
    Plain,
    Row,
    Section,
    Variant,
)
from solderlife.study.schema.kinds import Scalar


def narrow(kind: Kind, value: Any) -> Kind:
    """The one kind that `value` has, where the declaration allows several."""
    if isinstance(kind, Variant) and value is not None:
        return Nested(type(value))
    if isinstance(kind, Either):
        shape: Any = Scalar
        if isinstance(value, Section | dict):
            shape = Nested | Variant | Plain
        elif isinstance(value, tuple):
            shape = Pair | Row | ListOf
        return narrow(next((k for k in kind.options if isinstance(k, shape)), kind.options[0]), value)
    return kind


def parts(kind: Kind, value: Any) -> list[tuple[str | int, Kind, Any]]:
    """Key, kind and value of what is directly inside `value`."""
    match narrow(kind, value):
        case Nested() as nested if value is not None:
            return [(name, field.kind, getattr(value, name)) for name, field in nested.fields().items()]
        case Pair(item) | ListOf(item) if value is not None:
            return [(i, item, part) for i, part in enumerate(value)]
        case Row(items) if value is not None:
            return [(i, items[i], part) for i, part in enumerate(value)]
    return []


def walk(kind: Kind, value: Any, path: str = "") -> Iterator[tuple[str, Field, Any]]:
    """Dotted path, declaration and value of every field in `value`, each section before its own fields."""
    kind = narrow(kind, value)
    fields = kind.fields() if isinstance(kind, Nested) else {}
    for key, inner, part in parts(kind, value):
        if isinstance(key, str):
            yield join(path, key), fields[key], part
        yield from walk(inner, part, join(path, key))


def write(kind: Kind, value: Any) -> Any:
    """Plain data that reads back as exactly `value`."""
    kind = narrow(kind, value)
    if value is None or isinstance(kind, Plain):
        return copy.deepcopy(value)
    if isinstance(kind, Scalar):
        return kind.write(value)
    written = {key: write(inner, part) for key, inner, part in parts(kind, value)}
    return written if isinstance(kind, Nested) else list(written.values())


def show(kind: Kind, value: Any) -> str:
    """For people, with units."""
    kind = narrow(kind, value)
    if value is None:
        return "none"
    if isinstance(kind, Scalar):
        return kind.show(value)
    if isinstance(kind, Nested):
        return ", ".join(f"{key} {show(inner, part)}" for key, inner, part in parts(kind, value))
    return (" × " if isinstance(kind, Pair) else ", ").join(show(k, v) for _, k, v in parts(kind, value))
