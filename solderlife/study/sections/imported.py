"""The `imported` section: what a board's file could not tell, kept so that it reaches the report."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from solderlife.study.schema.fields import ListOf, Nested, Plain, Section, declare, text
from solderlife.study.schema.kinds import Text


@dataclass(frozen=True, kw_only=True)
class Note(Section):
    note: str = text("What was assumed.")
    until_changed: Mapping[str, Any] = declare(
        Plain(), "Values by dotted path. Once one of them is changed, the report leaves the note out.", {}
    )


@dataclass(frozen=True, kw_only=True)
class NotAssessed(Section):
    reason: str = text("Why these parts get no life.")
    refs: tuple[str, ...] = declare(ListOf(Text(), least=1), "Their references.")


@dataclass(frozen=True, kw_only=True)
class Imported(Section):
    source: str = text("The name of the file that was read.")
    warnings: tuple[str, ...] = declare(
        ListOf(Text()), "Doubts about the reading. Every result repeats them until they are deleted.", ()
    )
    assumed: tuple[Note, ...] = declare(ListOf(Nested(Note)), "What the file could not tell.", ())
    not_assessed: tuple[NotAssessed, ...] = declare(
        ListOf(Nested(NotAssessed)),
        "The soldered parts that get no life. One that is given a package counts as assessed.",
        (),
    )
