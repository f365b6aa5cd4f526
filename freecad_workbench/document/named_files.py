"""The files that a study names, such as a PSD or a log. A document keeps their names alone."""

import os
from pathlib import Path
from typing import Any

from freecad_workbench.document.tree import DocumentObject
from solderlife.interface.studies import mentions


def rebase(data: dict[str, Any], old: Path | None, new: Path) -> None:
    """Rewrite the relative names in `data`, so that from `new` they lead to the same files."""
    if Path(old or "").resolve() == new.resolve():
        return
    for _, holder, key, file in mentions(data, old):
        if not Path(holder[key]).expanduser().is_absolute():
            try:
                holder[key] = Path(os.path.relpath(file.resolve(), new.resolve())).as_posix()
            except ValueError:  # on another drive
                holder[key] = file.resolve().as_posix()


def name_for(study: DocumentObject, file: Path) -> str:
    """Relative only within the study's `Folder`, since Save As may move the document's."""
    inside = study.Folder and file.is_relative_to(study.Folder)
    return (file.relative_to(study.Folder) if inside else file).as_posix()
