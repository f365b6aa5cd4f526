"""Reading text as people save it, and writing so that a reader never sees half a file."""

import codecs
import hashlib
import os
import stat
from contextlib import suppress
from pathlib import Path

from solderlife_io.errors import InputError

MAX_BYTES = 256 * 2**20
FALLBACK_ENCODING = "cp1252"
_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's, so it goes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def read_text(path: str | os.PathLike[str], max_bytes: int = MAX_BYTES) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or else Windows-1252, with every line ending as "\\n"."""
    return read_text_and_encoding(path, max_bytes)[0]


def read_text_and_encoding(path: str | os.PathLike[str], max_bytes: int = MAX_BYTES) -> tuple[str, str]:
    """As `read_text`. The encoding is `FALLBACK_ENCODING` where it had to be assumed."""
    raw = _read_bytes(Path(path), max_bytes)
    marked = _marked_encoding(raw)
    for encoding in [marked] if marked else ["utf-8", FALLBACK_ENCODING]:
        with suppress(UnicodeDecodeError):
            text = raw.decode(encoding).lstrip("\ufeff").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
            if "\0" not in text:
                return text.replace("\r\n", "\n").replace("\r", "\n"), encoding
    raise InputError(f"{path}: this is not text in an encoding that can be read. Save it as UTF-8 text.")


def write_atomically(path: str | os.PathLike[str], text_or_bytes: str | bytes) -> None:
    """Replace a file in one step, making its folder if need be. Text is written as UTF-8."""
    content = text_or_bytes.encode() if isinstance(text_or_bytes, str) else text_or_bytes
    target = Path(path).resolve()  # write through a link, not over it
    target.parent.mkdir(parents=True, exist_ok=True)
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # a new file, or a share that has no permissions
            temporary.chmod(stat.S_IMODE(target.stat().st_mode) | stat.S_IWUSR)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def write_new_file(file: Path, text: str, force: bool = False) -> None:
    """For a command's output, which replaces a file only under --force."""
    if file.exists() and not force:
        raise InputError(f"{file} exists. Choose another name, or replace it with --force.")
    try:
        write_atomically(file, text)
    except OSError as error:
        raise InputError(f"{file} cannot be written ({error.strerror}). Choose another place.") from None


def _read_bytes(path: Path, max_bytes: int) -> bytes:
    too_large = InputError(f"{path}: the file is over the limit of {max_bytes / 2**20:g} MB for its kind.")
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Name a file in it.")
        if path.stat().st_size > max_bytes:
            raise too_large
        with path.open("rb") as file:
            raw = file.read(max_bytes + 1)  # a pipe has no size
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror}).") from None
    if len(raw) > max_bytes:
        raise too_large
    return raw


def _marked_encoding(raw: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # UTF-16 without a mark: in mostly Latin text, every second byte is zero.
    even, odd = raw[0:4096:2].count(0), raw[1:4096:2].count(0)
    if max(even, odd) > min(len(raw), 4096) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def file_digest(file: Path) -> str | None:
    """Its SHA-256, or None if it cannot be read."""
    try:
        with file.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None
