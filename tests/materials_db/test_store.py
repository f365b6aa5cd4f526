from concurrent.futures import ThreadPoolExecutor

import pytest

from materials_db import store
from materials_db.library.lookup import SHIPPED_FOLDER, Library
from materials_db.store import card_file, card_text, save_card
from solderlife_io.errors import InputError

CARD = "name: FR-4\nextends: FR-4\ndescription: '{}'\ncte: 14 ppm/K\n"


@pytest.fixture
def team(tmp_path):
    (tmp_path / "team").mkdir()
    return tmp_path / "team"


def test_writers_at_once_lose_no_change(team):
    """Each adds one to a count in the card, and tries again when it is told that it was too late."""
    file, library = team / "fr-4.yaml", Library.open(team_folders=[team])
    save_card(CARD.format(0), file, library)

    def count(writer):
        for _ in range(5):
            while True:
                seen = card_text(file)
                try:
                    save_card(CARD.format(int(seen.split("'")[1]) + 1) + f"# {writer}\n", file, library, seen)
                    break
                except InputError as error:
                    assert "changed by somebody else" in str(error)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count, range(4)))
    assert Library.open(team_folders=[team])["FR-4"].content["description"] == "20"
    assert list(team.iterdir()) == [file]


def test_nothing_is_written_that_would_spoil_the_library(team):
    library = Library.open(team_folders=[team])
    save_card(CARD.format(0), team / "a.yaml", library)
    for text, file, message in [
        (CARD.format(1), team / "a.yaml", "exists"),
        (CARD.format(1), team / "b.yaml", "is already in"),
        ("extends: FR-4\ncte: 14\n", team / "c.yaml", "c.yaml:2: cte"),
        (CARD.format(1), SHIPPED_FOLDER / "fr-4.yaml", "shipped card"),
    ]:
        with pytest.raises(InputError, match=message):
            save_card(text, file, library)
    assert [(file.name, file.read_text()) for file in team.iterdir()] == [("a.yaml", CARD.format(0))]


def test_a_lock_left_by_a_crash_is_broken(team, monkeypatch):
    monkeypatch.setattr(store, "_ABANDONED_AFTER", 0.05)
    (team / ".solderlife-lock").mkdir()
    save_card(CARD.format(0), team / "a.yaml", Library.open(team_folders=[team]))
    assert [file.name for file in team.iterdir()] == ["a.yaml"]


def test_any_name_gives_a_file_in_the_library(team):
    names = [
        card_file(team, name).relative_to(team).as_posix() for name in ("../../A: b?", "NUL", "_", "Sn96.5")
    ]
    assert names == ["a-b.yaml", "card-nul.yaml", "card.yaml", "sn96.5.yaml"]


def test_subfolders_are_read_unless_set_aside(team):
    for folder in ("boards/rigid", "_retired", ".git"):
        (team / folder).mkdir(parents=True)
        (team / folder / "a.yaml").write_text(CARD.format(folder))
    (team / "boards" / "loop").symlink_to(team)
    library = Library.open(team_folders=[team])
    assert library.file("FR-4") == card_file(team, "FR-4") == team / "boards/rigid/a.yaml"
    assert library.shadowing()[0].endswith("They differ in cte.")


def test_a_broken_card_still_hides_the_shipped_one(team):
    (team / "ours.yaml").write_text(CARD.format(0) + "poisson: [\n")
    with pytest.raises(InputError, match="not valid YAML"):
        Library.open(team_folders=[team])["FR-4"]
