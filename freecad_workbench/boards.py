"""What a macro does to a vibrating board."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from freecad_workbench import cards, outlines, placing, studies, tree
from freecad_workbench.tree import DocumentObject
from freecad_workbench.words import in_our_words
from solderlife.study.changes import plain

if TYPE_CHECKING:
    from solderlife.kicad.study import KicadStudy


def add_component(study: DocumentObject, ref: str, at: Sequence[float | str], **fields: Any) -> None:
    """`fields` are those of a component in a study file."""
    studies.set_values(study, {"components": [*_items(study), plain({"ref": ref, "at": at, **fields})]})


def remove_component(study: DocumentObject, ref: str) -> None:
    items = _items(study)
    studies.set_values(study, {"components": placing.without(items, placing.index_of(items, ref))})


def follow_outline(
    study: DocumentObject, source: DocumentObject | None, face: str = "", *, screws: bool = False
) -> None:
    """The board follows a sketch, or a face such as "Face6". With None it keeps its outline as it is."""
    followed, data = source and outlines.Source(source, face, screws), tree.given(study)
    if followed:
        data["board"] = followed.board(data.get("board"))
        cards.parse(study, data, tree.folder(study))  # bad input changes nothing, even with undo off
    with relinking(study, followed):
        studies.set_given(study, data)


@contextmanager
def relinking(study: DocumentObject, source: outlines.Source | None) -> Iterator[None]:
    """One step to undo, within which the board follows nothing."""
    with tree.transaction(study.Document, "Set outline"):
        outlines.link(tree.member(study, "board"), None)
        yield
        outlines.link(tree.member(study, "board"), source)


def import_kicad(path: str | os.PathLike[str], document: Any = None, **options: Any) -> DocumentObject:
    """With the options of `solderlife.study_from_kicad`. The study's `ImportNotes` say what was assumed."""
    from solderlife.kicad.study import study_from_kicad

    return add_kicad(study_from_kicad(path, **options), document)


def add_kicad(made: KicadStudy, document: Any) -> DocumentObject:
    notes = [f"From {made.source}.", *made.warnings, *made.assumed]
    return studies.add_study(document, plain(made.data), notes=[*map(in_our_words, notes)])


def _items(study: DocumentObject) -> placing.Items:
    return tree.given(study).get("components") or []
