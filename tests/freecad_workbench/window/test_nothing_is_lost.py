"""Undo, and the questions before work is thrown away."""

import FreeCAD
import FreeCADGui
import pytest
from support.window import answer, click, press, processes, reply, said, tool, type_in, visible, wait, widget

from freecad_workbench import get_result, member, set_values, to_study
from freecad_workbench.qt import QtWidgets


def change(panel, path, text):
    click(tool(panel))
    type_in(path, text)
    press("Ok")


def test_each_ok_from_the_toolbar_is_one_step_in_its_own_document():
    click(tool("New"))
    type_in("package.balls.rows", "5")
    press("Ok")
    first = FreeCAD.ActiveDocument
    change("Board", "board.thickness", "1")
    change("Thermal", "thermal.cycle.high", "100")
    assert first.UndoCount == 4

    answer(lambda dialog: dialog.accept())
    click(tool("Example"))
    second = FreeCAD.ActiveDocument
    change("Board", "board.thickness", "2")
    FreeCADGui.runCommand("Std_Undo")
    assert (first.UndoCount, second.UndoCount, to_study(second.Study).board.thickness) == (4, 1, 1.6)

    states = []
    for _ in range(3):
        first.undo()
        study = to_study(first.Study)
        states.append((round(study.thermal.profile.high), study.board.thickness, study.package.balls.rows))
    assert states == [(398, 1, 5), (398, 1.6, 5), (398, 1.6, 6)]


def test_ok_is_a_step_of_the_studys_document_while_another_is_active_and_half_changed(study):
    other = FreeCAD.newDocument()
    FreeCAD.setActiveDocument(study.Document.Name)
    undos = study.Document.UndoCount
    click(tool("Board"))
    FreeCAD.setActiveDocument(other.Name)
    FreeCAD.setActiveTransaction("Left open by another workbench")
    other.addObject("Part::Box")
    type_in("board.thickness", "1")
    press("Ok")
    assert (study.Document.UndoCount, other.UndoCount, FreeCAD.ActiveDocument) == (undos + 1, 1, other)
    other.undo()
    assert (other.Objects, to_study(study).board.thickness) == ([], 1)


def test_looking_at_a_panel_is_no_step_and_keeps_what_can_be_redone(strip):
    set_values(strip, {"board.thickness": 2})
    strip.Document.undo()
    member(strip, "components").ViewObject.Visibility = False
    click(tool("Components"))
    press("Cancel")
    assert (strip.Document.UndoCount, strip.Document.RedoCount) == (1, 1)


@pytest.mark.parametrize("closed", ["panel", "view", "window"])
def test_a_run_is_not_ended_without_a_question(study, closed, main_window):
    set_values(study, {"thermal.cycles": 50, "thermal.ramp_steps": 500})
    click(tool("Run"))
    click("Run")
    running = wait(lambda: processes("job.FCMacro"))
    close = {
        "panel": lambda: press("Close"),
        "view": lambda: main_window.findChild(QtWidgets.QMdiArea).closeActiveSubWindow(),
        "window": main_window.close,
    }[closed]
    asked = reply("No")
    close()
    assert "End it?" in wait(lambda: asked, 10)[0]
    study.Document.undo()
    wait(lambda: widget("progress").text().split()[2] >= "0:02", 30)
    assert widget("Stop").isEnabled()
    assert processes("job.FCMacro") == running
    reply("Yes")
    press("Close")
    wait(lambda: not processes(), 30)
    assert not visible("Stop")
    assert get_result(study) is None


def test_run_stays_under_the_pointer_when_the_estimate_arrives(study, main_window):
    click(tool("Run"))
    wait()
    place = widget("Run").mapTo(main_window, widget("Run").rect().center())
    wait(lambda: "Estimate" in said("estimate"))
    wait()
    assert widget("Run").mapTo(main_window, widget("Run").rect().center()) == place
    press("Close")  # with no question, as nothing runs


def test_a_second_study_is_not_drawn_through_the_first(study):
    def shown():
        parts = study.Document.findObjects("Part::Feature")
        return {obj.getParentGroup().Name for obj in parts if obj.ViewObject.Visibility}

    click(tool("NewVibration"))
    press("Ok")
    assert shown() == {"Study001"}
    FreeCADGui.Selection.addSelection(study)
    click(tool("Package"))
    assert shown() == {"Study"}
