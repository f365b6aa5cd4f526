import os

import pytest

from materials_db.library.lookup import Library, user_folder
from solderlife_io.errors import InputError
from solderlife_io.yaml_text import parse_yaml

SHORT = {"youngs_modulus": "18 GPa", "poisson": 0.28, "cte": "16 ppm/K"}


def save(folder, file, text):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / file).write_text(text, encoding="utf-8")


def modulus(card, law=None):
    return card.material(law).engineering_constants(300)[0]


def test_search_order_and_shadowing(tmp_path, monkeypatch):
    folders = [tmp_path / "materials", tmp_path / "team", tmp_path / "variable", user_folder()]
    for rank, folder in enumerate(folders, 1):
        save(folder, "board.yaml", f"name: FR-4\nyoungs_modulus: {rank} GPa\npoisson: 0.3\ncte: 16 ppm/K")
    monkeypatch.setenv("SOLDERLIFE_MATERIALS", str(folders[2]) + os.pathsep)
    where = {"study_folder": tmp_path, "team_folders": [folders[1]]}

    library = Library.open({"FR-4": SHORT}, **where)
    assert modulus(library["FR-4"]) == 18000
    (sentence,) = library.shadowing()
    assert all(word in sentence for word in ("'FR-4' from the study", "project", "team", "user", "shipped"))
    assert library.shadowing(["BT"]) == []
    for rank, folder in enumerate(folders, 1):
        assert modulus(Library.open(**where)["FR-4"]) == 1000 * rank
        (folder / "board.yaml").unlink()
    assert Library.open(**where).origin("FR-4") == "the shipped library"


def test_case_is_forgiven_only_where_one_card_fits():
    assert Library.open()["sac305"].name == "SAC305"
    library = Library.open({"fr-4": SHORT})
    assert modulus(library["fr-4"]) == 18000 != modulus(library["FR-4"])
    assert "differs only in case" in library.shadowing(["FR-4"])[0]
    with pytest.raises(InputError, match="could be 'FR-4' or 'fr-4'"):
        library["Fr-4"]
    with pytest.raises(InputError, match="Did you mean 'FR-4'"):
        Library.open()["FR4"]


def test_a_card_extends_the_one_that_it_hides():
    shipped = Library.open()["FR-4"]
    card = Library.open({"FR-4": {"extends": "FR-4", "cte": {"in_plane": "13 ppm/K"}}})["FR-4"]
    assert card.material().thermal_strain(301, 300) == pytest.approx([13e-6, 13e-6, 84e-6])
    assert card.material().elasticity == shipped.material().elasticity
    assert card.confidence == "unstated" and card.source.startswith("No source is given for cte")
    assert Library.open({"FR-4": card.content})["FR-4"] == card != shipped


def test_an_extending_cards_modulus_holds_for_every_law():
    card = Library.open({"A": {"extends": "SAC305", "youngs_modulus": "50 GPa"}})["A"]
    assert [modulus(card, law) for law in card.laws] == [50000] * 3


def test_one_creep_constant_can_be_changed_and_a_set_removed():
    changes = {"extends": "SAC305", "creep": {"anand": {"s0": 25}, "schubert": None}}
    card = Library.open({"A": changes})["A"]
    assert (card.laws, card.default_law) == (("anand", "wiese"), "anand")
    assert (card.material().creep.s0, card.material().creep.s_hat) == (25, 30.2)
    assert card.content["creep"]["anand"]["confidence"] == "unstated"


def test_a_study_does_not_change_what_a_library_card_extends():
    assert Library.open({"Hysol FP4526": SHORT})["Underfill"] == Library.open()["Underfill"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A: {extends: B}\nB: {extends: A}", "s.yaml:2: .*A extends B extends A"),
        ("A: {extends: A}", "s.yaml:1: .*no material 'A'"),
        ("A:\n  extends: Coper", "s.yaml:2: .*Did you mean 'Copper'"),
        ("A:\n  extends: Copper\n  cte: 17", "s.yaml:3: cte of material 'A': 17 needs a unit"),
        ("FR-4: {cte: 17 ppm/K}", "add 'extends: FR-4'"),
        ("A: Copper", "s.yaml:1: material 'A' must be a mapping"),
        ("- A", "must map names to cards"),
    ],
)
def test_errors_name_the_place_in_the_study(text, message):
    document = parse_yaml(text, "s.yaml")
    with pytest.raises(InputError, match=message):
        Library.open(document.data, place=document.place)


def test_a_broken_or_doubled_file_is_never_passed_over_silently(tmp_path):
    save(tmp_path, "FR-4.yaml", "cte: [")
    save(tmp_path, "one.yaml", "name: A\nextends: BT")
    save(tmp_path, "two.YML", "name: A\nextends: Copper")
    library = Library.open(team_folders=[tmp_path])
    assert library["BT"].kind == "laminate"
    assert len(library.warnings) == 1 and "FR-4.yaml" in library.warnings[0]
    with pytest.raises(InputError, match="not valid YAML"):
        library["FR-4"]
    with pytest.raises(InputError, match=r"one\.yaml.*two\.YML"):
        library["A"]
    with pytest.raises(InputError, match="not a folder that can be reached"):
        Library.open(team_folders=[tmp_path / "unmounted"])
