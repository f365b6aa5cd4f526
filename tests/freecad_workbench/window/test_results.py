import csv
import errno
import os
from pathlib import Path

import FreeCAD
import numpy as np
import pytest
from matplotlib import colormaps
from pivy import coin
from support.freecad import PROJECT, TINY, start
from support.window import (
    answer_with_path,
    choose,
    click,
    press,
    reply,
    said,
    screen,
    screenshot,
    tool,
    type_in,
    wait,
    widget,
)

import solderlife
from freecad_workbench import get_result, member, run, set_values, views
from freecad_workbench.qt import QtCore, QtGui
from freecad_workbench.shapes.scene_data import unpack
from solderlife.report.numbers import cycles, life_text
from solderlife.report.thermal_plots import LIFE_COLOURS
from solderlife_io.yaml_text import dump_yaml


def test_life_settings_change_the_answer_with_no_solve(solved):
    before = get_result(solved)
    click(tool("Result"))
    type_in("thermal.sample_size", "500")
    wait(lambda: "First failure of 500" in said("facts"))
    choose("thermal.life_model", "Darveaux")
    assert "“Constants of another method allowed”" in wait(lambda: said("refusal"))
    choose("thermal.allow_mismatch", "yes")
    wait(lambda: "darveaux" in said("life model"))
    expected = solderlife.reevaluate(before, life_model="darveaux", allow_mismatch=True, sample_size=500)
    assert said("headline") == life_text(expected["thermal"]["characteristic_life"], "cycles")
    assert "mismatch" in said("warnings")

    choose("thermal.life_model", "default")
    choose("thermal.constants", "own values")
    for name, text in (("coefficient", "100"), ("exponent", "-1")):
        type_in(f"thermal.constants.{name}", text)
    choose("thermal.constants.units", "mpa mm")
    screenshot("life-model")
    press("Close")  # at once: what was typed is not lost
    thermal = get_result(solved)["thermal"]
    assert thermal["characteristic_life"] == pytest.approx(100 / before["thermal"]["energy_density_mpa"])
    assert not member(solved, "result").OutOfDate


def test_the_table_sorts_the_plots_draw_and_the_files_are_exported(study, tmp_path):
    set_values(study, {"package.balls.rows": 3, "package.body": 3})
    joints = run(study)["thermal"]["joints"]
    click(tool("Result"))
    table = widget("joints")
    lives = [cycles(life) for life in sorted(row["characteristic_life"] for row in joints)]
    assert [table.topLevelItem(row).text(1) for row in range(9)] == lives
    click(table.header().viewport(), QtCore.QPoint(table.header().sectionPosition(1) + 12, 8))
    assert [table.topLevelItem(row).text(1) for row in range(9)] == lives[::-1]
    for name in ("Weibull", "Ball map", "Warpage"):
        drawn = wait(lambda: widget("result plot").image)
        choose("plot", name)
        wait(lambda drawn=drawn: widget("result plot").image != drawn)
    answer_with_path(tmp_path)
    click("Export...")
    assert len(list(csv.DictReader((tmp_path / "joints.csv").read_text().splitlines()))) == 9
    assert said("headline") in (tmp_path / "report.html").read_text()
    press("Close")
    set_values(study, {"board.thickness": 1})
    click(tool("Result"))
    assert "Out of date" in said("out of date")
    assert not widget("thermal.sample_size").isEnabled()
    screenshot("out-of-date")


def test_an_export_asks_before_it_replaces_and_keeps_a_blocked_table_under_another_name(
    solved, tmp_path, monkeypatch
):
    (report := tmp_path / "report.html").write_text("signed")
    (table := tmp_path / "joints.csv").write_text("open in a spreadsheet")
    replace = os.replace

    def as_on_windows(source, target):
        if Path(target) == table:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    click(tool("Result"))
    for button in ("No", "Yes"):
        assert report.read_text() == "signed"
        answer_with_path(tmp_path)
        asked = reply(button)
        click("Export...")
        assert "report.html" in asked[0]
    assert said("headline") in report.read_text()
    assert "joints-2.csv" in said("renamed")
    assert "A1" in (tmp_path / "joints-2.csv").read_text(encoding="utf-8-sig")


def test_the_report_opens_with_no_export(solved, request):
    class Browser(QtCore.QObject):
        @QtCore.Slot(QtCore.QUrl)
        def show(self, url):
            pages.append(Path(url.toLocalFile()).read_text())

    pages, browser = [], Browser()
    QtGui.QDesktopServices.setUrlHandler("file", browser, "show")
    request.addfinalizer(lambda: QtGui.QDesktopServices.unsetUrlHandler("file"))
    click(tool("Result"))
    click("Open report")
    assert said("headline") in pages[0]


def pixels_like(colour):
    """How many on the screen have this hue, in light or shade."""
    image = screen().convertToFormat(QtGui.QImage.Format.Format_RGBA8888)
    pixels = (
        np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)[200:-100:2, 560:-160:2, :3]
        + 1.0
    )
    cosines = pixels @ colour / np.linalg.norm(pixels, axis=2) / np.linalg.norm(colour)
    return int((cosines > 0.985).sum())


def test_a_document_from_freecadcmd_opens_with_coloured_balls_and_reopens_so(tmp_path, reopen):
    (tmp_path / "tiny.yaml").write_text(dump_yaml(TINY))
    status, output = start(
        tmp_path, "freecadcmd", PROJECT / "solderlife.FCMacro", "--", "run", "tiny.yaml", "-o", "."
    )
    assert status == 0, output
    study, shortest = (
        FreeCAD.openDocument(str(tmp_path / "tiny.FCStd")).Study,
        np.array(colormaps[LIFE_COLOURS](0)[:3]),
    )
    for _ in range(2):
        wait(lambda: pixels_like(shortest + 0.1) > 1000)
        screenshot("reopened")
        assert not member(study, "result").OutOfDate
        assert len(set(member(study, "package").ViewObject.DiffuseColor)) == 6  # balls, pads and four layers
        study = reopen(study)
    views.present(study, None)
    assert pixels_like(shortest + 0.1) < 100


def test_the_work_field_is_the_solvers(study):
    work = run(study).fields[1].work
    click(tool("Result"))
    choose("view", "Work")
    search = coin.SoSearchAction()
    search.setType(coin.SoIndexedFaceSet.getClassTypeId())
    search.apply(member(study, "result").ViewObject.Proxy.modes["Work"])
    shown = unpack(member(study, "result").Drawing)["work"]
    assert search.getPath().getTail().coordIndex.getNum() == 5 * len(shown)
    assert set(shown[np.isfinite(shown)]) <= set(work.astype(np.float32))
    assert np.nanmax(shown) == pytest.approx(work.max())  # the worst element is at a pad's edge
