"""Whether a result still belongs to its study."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from freecad_workbench import cards, outlines, tree
from freecad_workbench.properties import update
from freecad_workbench.tree import DocumentObject
from materials_db.errors import InputError
from solderlife.study.named_files import named_files
from solderlife.study.study import Study

_SUFFIX = " (out of date)"
_UNSOLVED = ("name", "author", "requirement", "materials")  # a stored result follows the first three


def fingerprint(study: Study) -> str:
    """Of what a result depends on: values, cards and named files. Not the units written."""
    values = {key: value for key, value in study.resolved().items() if key not in _UNSOLVED}
    if study.revision == 1:  # as the fingerprints that were stored before there were revisions
        del values["revision"]
    digests = {name: card.digest for name, card in study.cards.items()}
    text = json.dumps([_without_blanks(values), digests, list(_files(study))], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()


def source(study: DocumentObject) -> str:
    """All that it takes to bring the study back to what it is now."""
    return json.dumps({"given": tree.given(study), "cards": study.Cards})


def mark(study: DocumentObject | None) -> None:
    result = study and tree.member(study, "result")
    if not result:
        return
    try:
        outlines.check(tree.member(study, "board"))
        stale = fingerprint(cards.parse(study, tree.given(study), tree.folder(study))) != result.Fingerprint
    except InputError:
        stale = True
    if stale != result.OutOfDate:
        result.OutOfDate = stale
        update(result, "Label", result.Label.partition(_SUFFIX)[0] + (_SUFFIX if stale else ""))


def _without_blanks(value: Any) -> Any:
    """So that a later version's new, optional fields do not put every result out of date."""
    if isinstance(value, dict):
        return {key: _without_blanks(item) for key, item in value.items() if item not in (None, [])}
    return [_without_blanks(item) for item in value] if isinstance(value, list) else value


def _files(study: Study) -> Iterator[str]:
    for file in named_files(study.resolved(), study.folder).values():
        with suppress(OSError), file.open("rb") as content:
            yield hashlib.file_digest(content, "sha256").hexdigest()
