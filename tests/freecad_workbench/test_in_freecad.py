"""Starts the real FreeCAD, with and without a window."""

import json
import re
import zipfile
from xml.etree import ElementTree

import pytest
from support.freecad import PROJECT, STRIP, TINY, run_suite, start

import solderlife
from solderlife_io.yaml_text import dump_yaml

MACRO = PROJECT / "solderlife.FCMacro"


@pytest.mark.parametrize("suite", ["console", "window"])
def test_suite(suite, tmp_path, ccx):
    status, output = run_suite(tmp_path / "дом 1", suite, "--tb=short")
    assert status == 0, output
    summary = re.search(r"(\d+) passed.* in ", output)
    assert summary, output
    print(f"{suite}: {summary[1]} passed")


def test_the_macro_gives_the_librarys_life_and_saves_a_document(tmp_path, ccx):
    study, out = tmp_path / "плата 1.yaml", tmp_path / "итог 2"
    study.write_text(dump_yaml(TINY))
    status, output = start(tmp_path, "freecadcmd", MACRO, "--", "run", study, "-o", out, "--verify")
    assert status == 0, output
    assert "Characteristic life" in output
    thermal = json.loads((out / "result.json").read_text())["thermal"]
    expected = solderlife.run(solderlife.load_study(study))["thermal"]["characteristic_life"]
    assert thermal["characteristic_life"] == pytest.approx(expected, rel=1e-4)
    assert thermal["verification"]["agrees"]
    with zipfile.ZipFile(out / "плата 1.FCStd") as document:
        assert any(b"So\n" in document.read(name) for name in document.namelist() if name.endswith(".brp"))
        assert b"CharacteristicLife" in document.read("Document.xml")


def test_the_macro_saves_a_vibrating_board_with_its_solids(tmp_path, ccx):
    (tmp_path / "strip.yaml").write_text(dump_yaml(STRIP))
    status, output = start(tmp_path, "freecadcmd", MACRO, "--", "run", "strip.yaml", "-o", "out")
    assert status == 0, output
    life = json.loads((tmp_path / "out" / "result.json").read_text())["vibration"]["time_to_failure_s"]
    with zipfile.ZipFile(tmp_path / "out" / "strip.FCStd") as document:
        shapes = [document.read(name) for name in document.namelist() if name.endswith(".brp")]
        objects = ElementTree.fromstring(document.read("Document.xml"))
    assert sorted(shape.count(b"\nSo\n") for shape in shapes) == [1, 2]
    assert float(objects.find(".//Property[@name='TimeToFailure']/Float").get("value")) == pytest.approx(life)


@pytest.mark.parametrize(
    ("words", "expected", "message"),
    [
        (["run", "bad.yaml", "-o", "out"], 2, "bad.yaml:1: packge"),
        ([], 2, "usage"),
        (["--version"], 0, "solderlife"),
    ],
)
def test_the_macro_gives_a_true_exit_status(tmp_path, words, expected, message):
    (tmp_path / "bad.yaml").write_text("packge: {}")
    status, output = start(tmp_path, "freecadcmd", MACRO, "--", *words)
    assert status == expected
    assert message in output
    assert not (tmp_path / "out").exists()


def test_the_add_on_declares_this_version_and_an_icon_that_exists():
    package = ElementTree.parse(PROJECT / "package.xml").getroot()
    assert package.findtext("{*}version") == solderlife.__version__
    assert (PROJECT / package.findtext("{*}icon")).is_file()
