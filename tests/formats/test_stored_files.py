"""What users stored with each released format still opens. The workbench's tests open the document."""

import shutil
from pathlib import Path

import pytest

import solderlife

FORMATS = sorted(folder for folder in Path(__file__).parent.iterdir() if folder.name.isdigit())
each_format = pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)


@each_format
def test_the_study_and_its_cards_mean_what_they_say(folder):
    study = solderlife.load_study(folder / "study.yaml")
    assert study.value("package.joint.board_pad") == pytest.approx(14 * 0.0254)
    assert study.value("thermal.cycle.low") == pytest.approx(233.15)
    assert study.value("vibration.duration") == 3600
    assert study.value("materials.Our mould.cte") == pytest.approx(12e-6)
    assert study.value("materials.Board A.youngs_modulus") == pytest.approx(18000)
    assert solderlife.check(study).estimate.seconds > 0


@each_format
def test_the_result_opens_whole_and_gives_its_report(folder, tmp_path):
    result = solderlife.read_result(folder)
    solderlife.write_result(result, tmp_path)
    assert solderlife.read_result(tmp_path) == result
    assert {"thermal", "vibration", "sweep"} <= result.keys()
    life = f"{result['thermal']['characteristic_life']:,.0f} cycles"
    assert life in (tmp_path / "report.html").read_text(encoding="utf-8")


@each_format
def test_the_result_gives_back_its_study_without_the_library(folder, tmp_path):
    study = solderlife.study_from_result(shutil.copy(folder / "result.json", tmp_path))
    recorded = solderlife.read_result(folder)["materials"]
    assert {name: card.digest for name, card in study.cards.items()} == {
        name: card["digest"] for name, card in recorded.items()
    }


@pytest.mark.parametrize("name", ["result", "tape", "wlcsp"])
def test_a_result_of_format_1_gives_its_own_life_again(name):
    """Written by 974a6f8. Their cards, constants, necks and meshes are no longer the defaults."""
    path = FORMATS[0] / f"{name}.json"
    stored, study = solderlife.read_result(path), solderlife.study_from_result(path)
    again = solderlife.run(study.with_values({"sweep": None, "vibration": None, "components": None}))
    stored.pop("sweep", None)  # which cannot be evaluated again
    for result in (again, solderlife.reevaluate(stored)):
        before, after = stored["thermal"], result["thermal"]
        assert after["life"]["constants"] == before["life"]["constants"]
        for key in ("characteristic_life", "energy_density_mpa"):
            assert after[key] == pytest.approx(before[key], rel=1e-3)
        if "acceleration" in before:
            assert after["acceleration"]["years"] == pytest.approx(before["acceleration"]["years"], rel=1e-3)
    assert any("revision 1" in warning for warning in again["warnings"])
