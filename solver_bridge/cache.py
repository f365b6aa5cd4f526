"""The one cache of finished solves. It holds a file for each, so that an interrupted study resumes."""

import gzip
import json
import os
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from solderlife_io.files import write_atomically

T = TypeVar("T")

CACHE_VARIABLE = "SOLDERLIFE_CACHE"
MOST_BYTES = 500e6  # on disk or in memory. Beyond that, the entries that were used longest ago go
_TRIMMED_EVERY = 0.05  # share of that, written since the folder was last measured
_ENTRY = re.compile(r"[0-9a-f]{64}\.\w+\.gz")  # nothing else is ever deleted from a folder


def cache_folder() -> Path:
    if named := os.environ.get(CACHE_VARIABLE):
        return Path(named).expanduser().absolute()
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local"
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Caches"
    else:
        base = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(base, "solderlife")


def user_folder() -> Path:
    """Return where solves are kept unless a run names another folder."""
    return cache_folder() / "solves"


class Cache:
    """Entries by name. One that is damaged in any way counts as missing.

    `where` is a folder, True for the user's own, or False for none. Without a folder that can be written,
    entries stay in this object alone, so that one run still solves nothing twice.
    """

    def __init__(self, where: bool | str | os.PathLike[str] = True) -> None:
        self._where = where if isinstance(where, bool) else Path(where).absolute()
        self._memory: dict[str, bytes] = {}  # the latest used comes last
        self._untrimmed = MOST_BYTES  # bytes written since the last trim, so that the first write makes one
        self.warnings: list[str] = []

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process gets the place, and none of what is in memory."""
        return Cache, (self._where,)

    @property
    def folder(self) -> Path | None:
        if isinstance(self._where, Path):
            return self._where
        return user_folder() if self._where else None

    def get(self, key: str, parse: Callable[[Any], Any] = lambda content: content) -> Any:
        """Return what `parse` makes of the plain data that was `put` under this key, or None."""
        return self.read(f"{key}.json", lambda content: parse(json.loads(content)[key]))

    def put(self, key: str, content: Any) -> None:
        self.write(f"{key}.json", json.dumps({key: content}).encode(), compressed=True)

    def holds(self, name: str) -> bool:
        """Whether there is such an entry, which may yet turn out to be damaged."""
        with suppress(OSError):
            return name in self._memory or (
                self.folder is not None and (self.folder / f"{name}.gz").is_file()
            )
        return False

    def read(self, name: str, decode: Callable[[bytes], T]) -> T | None:
        try:
            return decode(gzip.decompress(self._load(name)))  # gzip's checksum covers the whole content
        except Exception:  # whatever is wrong with an entry, solving again mends it
            return None

    def write(self, name: str, content: bytes, *, compressed: bool = False) -> None:
        packed, folder = gzip.compress(content, 1 if compressed else 0), self.folder
        if folder is None:
            self._remember(name, packed)
            return
        try:
            write_atomically(folder / f"{name}.gz", packed)
        except OSError as error:
            self._remember(name, packed)
            self.warnings = [
                f"Finished solves could not be kept in {folder} ({error.strerror}), so another run would "
                "repeat them. Name another folder for the cache."
            ]
            return
        self._untrimmed += len(packed)
        if self._untrimmed > _TRIMMED_EVERY * MOST_BYTES:
            self._untrimmed = 0
            _trim(folder, spared=f"{name}.gz")

    def _load(self, name: str) -> bytes:
        if name in self._memory or self.folder is None:
            self._memory[name] = self._memory.pop(name)
            return self._memory[name]
        file = self.folder / f"{name}.gz"
        packed = file.read_bytes()
        with suppress(OSError):  # a cache that others have filled may be read-only
            os.utime(file)
        return packed

    def _remember(self, name: str, packed: bytes) -> None:
        self._memory.pop(name, None)
        while self._memory and sum(map(len, self._memory.values())) + len(packed) > MOST_BYTES:
            del self._memory[next(iter(self._memory))]
        self._memory[name] = packed


def _trim(folder: Path, spared: str) -> None:
    """Delete the oldest entries beyond the limit. Another process may be deleting them too."""
    entries = []
    for file in folder.glob("*.gz"):
        if _ENTRY.fullmatch(file.name):
            with suppress(OSError):
                entries.append((file.stat(), file))
    total = 0
    for status, file in sorted(entries, key=lambda entry: -entry[0].st_mtime):
        total += status.st_size
        if total > MOST_BYTES and file.name != spared:
            with suppress(OSError):
                file.unlink()
