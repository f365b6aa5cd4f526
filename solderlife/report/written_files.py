"""The record of what a run wrote, by which the next one removes what would pass for its own."""

import errno
import json
import os
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from solderlife_io.files import file_digest, write_atomically

RECORD_FILE = ".solderlife-files.json"


@dataclass(frozen=True)
class Written:
    paths: dict[str, Path]  # where each file went, by its usual name

    @property
    def warnings(self) -> list[str]:
        return [
            f"{path.with_name(name)} could not be replaced: it may be open in another program. It is NOT of "
            f"this result, whose file is {path.name}."
            for name, path in self.paths.items()
            if path.name != name
        ]


def write_or_rename(path: Path, write: Callable[[Path], None]) -> Path:
    """Windows refuses to replace a file that a spreadsheet holds open. Returns where the file went."""
    try:
        write(path)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EFBIG) or not path.exists():
            raise
        others = (path.with_stem(f"{path.stem}-{number}") for number in count(2))
        write(path := next(other for other in others if not os.path.lexists(other)))
    return path


def replace_record(folder: Path, names: Collection[str], held: Collection[str] = ()) -> None:
    """`names` make up the new result. Other files on the record go, unless they are edited or `held` open."""
    record = _record(folder)
    left = {name: digest for name, digest in record.items() if name in held}
    for name, digest in record.items():
        file = folder / name
        if name in names or name in held or file_digest(file) != digest:
            continue
        try:
            file.unlink()
        except OSError:  # open in a spreadsheet: the next run tries again
            left[name] = digest
        if file.parent != folder:
            with suppress(OSError):
                file.parent.rmdir()
    _write(folder, left, names)


def add_to_record(folder: Path, names: Collection[str]) -> None:
    _write(folder, _record(folder), names)


def _write(folder: Path, record: dict[str, str], names: Collection[str]) -> None:
    digests = {name: digest for name in names if (digest := file_digest(folder / name))}
    write_atomically(folder / RECORD_FILE, json.dumps(record | digests, indent=1) + "\n")


def _record(folder: Path) -> dict[str, str]:
    """A damaged record lists nothing. None can reach outside its folder, by a link or otherwise."""
    try:
        record, home = json.loads((folder / RECORD_FILE).read_bytes()), folder.resolve()
        return {
            name: digest
            for name, digest in record.items()
            if isinstance(digest, str) and (home / name).resolve().is_relative_to(home)
        }
    except (OSError, ValueError, AttributeError, RuntimeError):
        return {}
