"""Saving cards in a library that several people write to.

A file is replaced in one step, so a reader sees the old card or the new. Writers take turns, and a writer
who has not seen the file's present text is refused, so that nobody's change is lost.
"""

import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from materials_db.card.card import Card
from materials_db.library.lookup import Library
from materials_db.library.source import CARD_SUFFIXES, SHIPPED_FOLDER, folder_source
from solderlife_io.errors import InputError
from solderlife_io.files import read_text, write_atomically
from solderlife_io.yaml_text import MAX_BYTES, parse_yaml

_LOCK = ".solderlife-lock"
_ABANDONED_AFTER = 20.0  # s that a waiter has seen the same lock. A share's clock cannot be trusted
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)")  # names of devices on Windows


def card_text(file: Path) -> str:
    """For an editor, which passes it back to `save_card` as `replaces`."""
    return read_text(file, MAX_BYTES)


def card_file(folder: Path, name: str) -> Path:
    """The file in a library that holds the card of this name, or else a free one that is valid anywhere."""
    folder = folder.resolve()
    if (found := folder_source(folder, "library").cards.get(name)) and found.file:
        return found.file
    stem = re.sub(r"[^\w.+-]+", "-", name.lower()).strip("-._")[:80] or "card"
    stem = f"card-{stem}" if _RESERVED.match(stem) else stem
    file, number = folder / f"{stem}.yaml", 1
    while file.exists():
        number += 1
        file = folder / f"{stem}-{number}.yaml"
    return file


def save_card(text: str, file: Path, library: Library, replaces: str | None = None) -> Card:
    """Check a card and write it. `replaces` is the file's text as last read, or None for a new file."""
    file = file.resolve()
    if SHIPPED_FOLDER.resolve() in file.parents:
        raise InputError(f"{file} is a shipped card, which an update would replace. Save it in a library.")
    if file.suffix.lower() not in CARD_SUFFIXES:
        raise InputError(f"{file}: a library reads only files that end in .yaml. Change the name.")
    card = library.card_in(parse_yaml(text, str(file)), file)
    home = next((folder for folder in library.own_folders() if folder in file.parents), None)
    try:
        with _turn(home or file.parent):
            present = card_text(file) if file.exists() else None
            if present != replaces and present != text:
                raise InputError(_conflict(file, present, replaces))
            other = folder_source(home, "library").cards.get(card.name) if home else None
            if other and other.file != file:
                raise InputError(f"Material '{card.name}' is already in {other.file}. Use another name.")
            write_atomically(file, text)
    except OSError as error:
        raise InputError(f"{file} cannot be written ({error.strerror}). Choose another place.") from None
    return card


def _conflict(file: Path, present: str | None, replaces: str | None) -> str:
    if replaces is None:
        return f"{file} exists, and nothing was written. Choose another name, or ask to replace it."
    what = "removed" if present is None else "changed"
    return f"{file} was {what} by somebody else since it was read, and nothing was written. Open it again."


@contextmanager
def _turn(folder: Path) -> Iterator[None]:
    """Making a folder is the one step that is exclusive on local disks, SMB and NFS alike."""
    folder.mkdir(parents=True, exist_ok=True)
    lock, seen, since = folder / _LOCK, None, time.monotonic()
    while True:
        with suppress(FileExistsError):
            lock.mkdir()
            break
        with suppress(FileNotFoundError):
            if (made := lock.stat().st_mtime_ns) != seen:
                seen, since = made, time.monotonic()
            elif time.monotonic() - since > _ABANDONED_AFTER:
                lock.rmdir()
        time.sleep(0.01 + os.urandom(1)[0] / 10_000)
    try:
        yield
    finally:
        with suppress(OSError):
            lock.rmdir()
