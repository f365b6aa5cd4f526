"""From an empty window to a life, and every panel on the way."""

import FreeCAD
import pytest
from support.window import answer, choose, click, fits, press, said, screenshot, tool, visible, wait, widget

from freecad_workbench import get_result, member
from solderlife.report.numbers import life_text


def test_four_clicks_lead_from_nothing_to_a_life():
    click(tool("New"))
    screenshot("package")
    press("Ok")
    click(tool("Run"))
    click("Run")
    wait(lambda: visible("headline") or said("problem"))
    study = FreeCAD.ActiveDocument.Study
    life = get_result(study)["thermal"]["characteristic_life"]
    assert said("headline") == life_text(life, "cycles")
    assert member(study, "result").CharacteristicLife == life
    assert member(study, "result").ViewObject.Visibility
    assert not member(study, "package").ViewObject.Visibility
    screenshot("result")
    choose("view", "Work")
    choose("plot", "Weibull")
    assert member(study, "result").ViewObject.DisplayMode == "Work"
    screenshot("work")
    press("Close")
    screenshot("tree")


@pytest.mark.parametrize("name", ["Package", "Board", "Materials", "Thermal", "Study", "Run"])
def test_a_panel_fits_its_dock_and_looking_changes_nothing(name):
    answer(lambda dialog: dialog.accept())
    click(tool("Example"))
    document = FreeCAD.ActiveDocument
    assert len(document.Package.Shape.Solids) == 3 * 64 + 4
    undos = document.UndoCount
    click(tool(name))
    if name == "Run":
        wait(lambda: "Estimate" in said("estimate"))
        assert "64 joints" in widget("estimate").text()
    assert fits()
    screenshot(f"example-{name.lower()}")
    press("Close" if name == "Run" else "Ok")
    assert document.UndoCount == undos
