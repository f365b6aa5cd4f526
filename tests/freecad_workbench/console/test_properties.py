import FreeCAD
import pytest

from freecad_workbench import DEFAULT, member, set_values, to_study
from solderlife_io.errors import InputError

Quantity = FreeCAD.Units.Quantity


def test_properties_carry_units_also_after_reopening(study, reopen):
    thermal = member(reopen(study), "thermal")
    assert thermal.CycleLow.getValueAs("K").Value == pytest.approx(233.15)
    assert thermal.CycleRampUp.getValueAs("min").Value == pytest.approx(15)
    assert not any("Touched" in obj.State for obj in thermal.Document.Objects)
    thermal.CycleLow, thermal.CycleDwellHigh = Quantity("218.15 K"), Quantity("10 min")
    thermal.Document.Package.BallsPitch = "30 thou"
    given = to_study(thermal.Document.Study).given
    assert given["thermal"]["cycle"] == {"low": -55, "dwell_high": 600}
    assert given["package"]["balls"]["pitch"] == 0.762


def test_a_default_follows_its_rule_until_it_is_set_even_to_the_same_value(study):
    package, board = member(study, "package"), member(study, "board")
    package.BodyX = package.BodyY = 4
    study.Document.recompute()
    assert package.DieSizeX.Value == pytest.approx(0.6 * 4)
    assert board.Overhang.Value == pytest.approx(4)
    assert "DieSizeX" in package.Assumed
    assert "package.die.size" in {each.path for each in to_study(study).assumed}

    package.DieSizeX = package.DieSizeX.Value
    package.BodyX = package.BodyY = 5
    study.Document.recompute()
    assert package.DieSizeX.Value == pytest.approx(2.4)
    assert "DieSizeX" not in package.Assumed

    set_values(study, {"package.die.size": DEFAULT})
    assert package.DieSizeX.Value == pytest.approx(3)


def test_a_spreadsheet_drives_the_package_and_reads_a_default(study, reopen):
    document = study.Document
    inputs, outputs = (document.addObject("Spreadsheet::Sheet", name) for name in ("Inputs", "Outputs"))
    inputs.set("A1", "=3 mm")
    document.Package.setExpression("BodyX", "Inputs.A1")
    document.Board.setExpression("Thickness", "1.6 mm")  # which is the default too
    outputs.set("A1", "=Package.DieSizeX")
    document.recompute()
    document = reopen(study).Document
    document.Inputs.set("A1", "=5 mm")
    document.recompute()
    assert document.Package.Shape.BoundBox.XLength == pytest.approx(5)
    assert document.Outputs.A1.Value == pytest.approx(3)
    assert to_study(document.Study).given["board"] == {"thickness": 1.6}
    with pytest.raises(InputError, match="expression"):
        set_values(document.Study, {"package.body.0": 7})


def test_undo_and_redo_restore_values_defaults_properties_and_solids(study):
    document, package = study.Document, member(study, "package")

    def state():
        return (
            to_study(study).given,
            sorted(package.PropertiesList),
            len(package.Shape.Solids),
            package.Template,
        )

    states = [state()]
    for name, value in (("HasMold", False), ("Template", "wlcsp"), ("BallsColumns", 3)):
        document.openTransaction(name)
        setattr(package, name, value)
        document.recompute()
        document.commitTransaction()
        states.append(state())
    assert "MoldThickness" in states[0][1]
    assert "MoldThickness" not in states[-1][1]
    for earlier in states[-2::-1]:
        document.undo()
        assert state() == earlier
    for later in states[1:]:
        document.redo()
        assert state() == later


def test_bad_input_is_named_and_leaves_no_solids_and_no_study(study):
    package = member(study, "package")
    package.JointPackagePad = 0.9
    study.Document.recompute()
    assert "Pads would touch" in package.Problem
    assert not package.Shape.Solids
    with pytest.raises(InputError, match="package_pad"):
        to_study(study)
    package.JointPackagePad = 0.4
    study.Document.recompute()
    assert (package.Problem, study.Problem) == ("", "")
    assert package.Shape.Solids


def test_a_refused_change_changes_nothing(study):
    before = to_study(study)
    with pytest.raises(InputError, match="pitch"):
        set_values(study, {"board.thickness": 1, "package.balls.pitch": "1 kg"})
    assert to_study(study).given == before.given


def test_optional_numbers_lists_and_sections(study):
    package, thermal = member(study, "package"), member(study, "thermal")
    package.BallsMissing, package.HasMold, thermal.InterfaceThickness = "[A1]", False, "20 um"
    parsed = to_study(study)
    assert (parsed.package.balls.missing, parsed.package.mold) == (("A1",), None)
    assert parsed.thermal.interface_thickness == pytest.approx(0.02)
    thermal.InterfaceThickness = 0
    assert to_study(study).thermal.interface_thickness is None


def test_a_later_format_is_refused(study):
    study.SolderLifeFormat = 99
    with pytest.raises(InputError, match="Update SolderLife"):
        to_study(study)
