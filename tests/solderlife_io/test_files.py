from pathlib import Path

import pytest

from solderlife_io.errors import InputError
from solderlife_io.files import read_text, write_atomically


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_reads_text_as_people_save_it(tmp_path, encoding, ending):
    text = "low: -40 °C\nlayer: 25 µm\n"
    (tmp_path / "f").write_bytes(text.replace("\n", ending).encode(encoding))
    assert read_text(tmp_path / "f") == text


def test_refuses_what_is_not_a_text_file(tmp_path):
    (tmp_path / "zip").write_bytes(b"PK\x03\x04\x14\x00\x00\x00" + bytes(range(1, 200)))
    for name, message in [("zip", "not text"), ("absent", "no such file"), (".", "folder")]:
        with pytest.raises(InputError, match=message):
            read_text(tmp_path / name)
    with pytest.raises(InputError, match="over the limit"):
        read_text(tmp_path / "zip", max_bytes=100)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    target = tmp_path / "new folder" / "result.json"
    write_atomically(target, "25 °C")

    def full_disk(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(Path, "replace", full_disk)
    with pytest.raises(OSError, match="No space"):
        write_atomically(target, b"half")
    assert target.read_bytes() == "25 °C".encode()
    assert list(target.parent.iterdir()) == [target]
