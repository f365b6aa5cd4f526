import FreeCAD
import FreeCADGui
import pytest
from support.freecad import TINY
from support.window import (
    QTest,
    answer_with_path,
    choose,
    click,
    click_row,
    press,
    said,
    screenshot,
    tool,
    type_in,
    visible,
    wait,
    widget,
)

import solderlife
from freecad_workbench import member, set_values, to_study
from freecad_workbench.qt import Qt, QtCore, QtWidgets


def test_an_edit_is_one_step_to_undo_and_defaults_stay_defaults(study):
    click(tool("Package"))
    type_in("package.body.0", "0.2 in")
    type_in("package.body.1", "")
    type_in("package.balls.rows", "4")
    assert widget("package.balls.columns").placeholderText() == "4"
    balls = widget("ball map")
    for row, column in ((0, 1), (3, 3), (3, 3)):
        click(balls, balls.centre(row, column).toPoint())
    assert widget("package.balls.missing").text() == "[A2]"
    assert to_study(study).given == TINY
    press("Ok")
    expected = {"template": "pbga", "body": "0.2 in", "balls": {"rows": 4, "pitch": 0.8, "missing": ["A2"]}}
    assert to_study(study).given["package"] == expected
    assert len(member(study, "package").Shape.Solids) == 3 * 15 + 4
    FreeCADGui.runCommand("Std_Undo")
    assert to_study(study).given == TINY
    assert len(member(study, "package").Shape.Solids) == 3 * 4 + 4


def test_edits_after_a_double_click_in_the_tree_are_undone_one_by_one(study, main_window):
    FreeCADGui.getDocument(study.Document.Name).toggleTreeItem(study, 2)
    trees, anywhere = main_window.findChildren(QtWidgets.QTreeWidget), Qt.MatchFlag.MatchRecursive
    tree = wait(
        lambda: next((t for t in trees if t.isVisible() and t.findItems("Board", anywhere)), None), 20
    )
    place = tree.visualItemRect(tree.findItems("Board", anywhere)[0]).topLeft() + QtCore.QPoint(40, 8)
    click(tree.viewport(), place)
    QTest.mouseDClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=place)
    for thickness in ("1", "2"):
        type_in("board.thickness", thickness)
        press("Apply")
    press("Ok")
    FreeCADGui.runCommand("Std_Undo")
    assert to_study(study).board.thickness == 1


def test_the_view_is_framed_on_the_package_and_follows_its_size(study):
    click(tool("Package"))
    for body in (12, 4):
        type_in("package.body.0", str(body))
        type_in("package.body.1", "")
        press("Apply")
        assert body < FreeCADGui.ActiveDocument.ActiveView.getCameraNode().height.getValue() < 2 * body


def test_bad_input_shows_at_its_field_and_blocks_ok(study):
    click(tool("Package"))
    type_in("package.balls.pitch", "3 kg")
    assert "not a length" in said("package.balls.pitch error")
    screenshot("error")
    type_in("package.balls.pitch", "0.8")
    type_in("package.joint.package_pad", "0.9")
    assert not said("package.balls.pitch error")
    assert "Pads would touch" in said("package.joint.package_pad error")
    press("Ok")
    assert "Pads would touch" in said("problem")
    press("Cancel")
    assert to_study(study).given == TINY


def test_sections_lists_and_templates_change_the_form(study, main_window):
    click(tool("Package"))
    click("package.mold include")
    click("package.lid include")
    click("package.stacked_dies add")
    assert "missing" in said("package.stacked_dies.0.size error")
    type_in("package.stacked_dies.0.size.0", "1")
    type_in("package.stacked_dies.0.thickness", "0.1")
    click("package.joint")
    assert not visible("package.joint.height")
    screenshot("layers")
    press("Apply")
    package = to_study(study).package
    assert (package.mold, package.lid is not None, package.stacked_dies[0].size) == (None, True, (1, 1))
    choose("package.template", "wafer-level")
    assert not visible("package.lid")
    press("Ok")
    assert member(study, "package").Template == "wlcsp"


def test_a_preset_replaces_the_cycle_and_its_times_can_be_changed(study):
    set_values(study, {"thermal.cycle": {"low": -10}})
    click(tool("Thermal"))
    drawn = wait(lambda: widget("profile").image)
    choose("preset", "TC1")
    type_in("thermal.cycle.ramp_up", "5 min")
    wait(lambda: widget("profile").image != drawn)
    press("Ok")
    cycle = to_study(study).thermal.profile
    assert (cycle.low, cycle.high, cycle.ramp_down, cycle.dwell_low) == pytest.approx(
        (273.15, 373.15, 300, 600)
    )


def test_a_card_is_found_and_given_to_a_part(study):
    click(tool("Materials"))
    click_row("parts", "Solder")
    type_in("search", "alumina")
    click_row("cards", "Alumina")
    click("Use for the selected part")
    assert "no creep law" in said("refusal")
    type_in("search", "snpb solder")
    assert widget("cards").findItems("SAC305", QtCore.Qt.MatchFlag.MatchExactly)[0].isHidden()
    click_row("cards", "Sn63Pb37")
    choose("curve", "Steady creep")
    click("Use for the selected part")
    screenshot("materials")
    source = said("source")
    press("Ok")
    assert to_study(study).solder.name == "Sn63Pb37"
    assert to_study(study).solder.source in source


def test_the_materials_panel_offers_a_changed_card(team_library, study):
    set_values(study, {"board.material": "FR-4"})
    (team_library / "fr-4.yaml").unlink()
    click(tool("Materials"))
    assert "'FR-4' has changed" in said("changed cards")
    click("Use the library's cards")
    assert not said("changed cards")
    press("Ok")
    assert to_study(study).cards["FR-4"] == solderlife.parse_study(TINY).library["FR-4"]


def test_a_section_with_no_panel_is_edited_by_the_generic_form(study):
    assert study.ViewObject.Proxy.doubleClicked(study.ViewObject)
    type_in("name", "Another title")
    press("Ok")
    click(tool("Board"))
    click("board.supports include")
    click("board.supports.lines add")
    for name, text in (("start.0", "0"), ("start.1", "0"), ("end.0", "30"), ("end.1", "20")):
        type_in(f"board.supports.lines.0.{name}", text)
    choose("board.supports.lines.0.hold", "clamped")
    screenshot("generic")
    press("Ok")
    assert to_study(study).name == "Another title"
    assert to_study(study).board.supports.lines[0].end == (30, 20)


def test_export_and_import_through_the_dialogs(study, tmp_path):
    answer_with_path(tmp_path / "моя плата")
    click(tool("Export"))
    FreeCAD.newDocument()
    answer_with_path(tmp_path / "моя плата.yaml")
    click(tool("Import"))
    assert FreeCAD.ActiveDocument != study.Document
    assert to_study(FreeCAD.ActiveDocument.Study).given == TINY
