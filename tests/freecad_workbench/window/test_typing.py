"""What is typed in a box, and what the study gets."""

import pytest
from support.freecad import TINY
from support.window import add_input, choose, click, press, said, tool, type_in, widget

from freecad_workbench import set_values, to_study
from freecad_workbench.qt import QtCore
from solderlife.design import sweep


def test_a_decimal_comma_is_read_unless_it_could_mark_thousands(study):
    click(tool("Board"))
    type_in("board.thickness", "0,8")
    press("Apply")
    assert to_study(study).board.thickness == 0.8
    type_in("board.thickness", "1,200")
    assert "comma" in said("board.thickness error")
    before = QtCore.QLocale()
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    try:
        type_in("board.thickness", "1,200")
    finally:
        QtCore.QLocale.setDefault(before)
    press("Apply")
    assert to_study(study).board.thickness == 1.2


def test_a_bare_number_takes_the_unit_that_the_box_showed(study):
    set_values(study, {"thermal.cycle": {"ramp_up": "1 h"}})
    click(tool("Thermal"))
    assert widget("thermal.cycle.dwell_high").placeholderText() == "15 min"
    for name, text in (("dwell_high", "10"), ("ramp_up", "0,5"), ("dwell_low", "90 s"), ("high", "100")):
        type_in(f"thermal.cycle.{name}", text)
    assert widget("thermal.cycle.dwell_high").text() == "10 min"
    press("Ok")
    cycle = to_study(study).thermal.profile
    assert (cycle.dwell_high, cycle.ramp_up, cycle.dwell_low, cycle.high) == pytest.approx(
        (600, 1800, 90, 373.15)
    )


def test_a_sweeps_values_are_read_as_they_are_meant_and_a_square_die_stays_square(study):
    click(tool("Sweep"))
    for words, label, path, text in (
        ("board thick", "Board thickness", "board.thickness", "1,6, 2,4"),
        ("die size", "Die size", "package.die.size", "1; 1,5"),
        ("dwell_high", "Cycle hot dwell", "thermal.cycle.dwell_high", "10, 30"),
    ):
        add_input(words, label)
        type_in(f"{path} values", text)
    press("Ok")
    parsed = to_study(study)
    assert [list(each.levels) for each in sweep.prepare(parsed).factors] == [
        [1.6, 2.4],
        [1, 1.5],
        [600, 1800],
    ]
    assert parsed.with_values({"package.die.size": 1.5}).package.die.size == (1.5, 1.5)


def test_the_boards_expansion_and_modulus_change_in_the_plane_alone(study):
    before = to_study(study)
    card = f"materials.{before.board.material}"
    click(tool("Board"))
    assert widget("board.expansion").placeholderText() == f"{1e6 * before.value(f'{card}.cte'):.4g} ppm/K"
    type_in("board.expansion", "13,5")
    type_in("board.modulus", "0")
    press("Ok")
    assert said("board.modulus error").startswith("Modulus is 0")
    type_in("board.modulus", "22")
    press("Ok")
    after = to_study(study)
    assert [after.value(f"{card}.{key}") for key in ("cte", "youngs_modulus")] == pytest.approx(
        [13.5e-6, 22e3]
    )
    for key in ("cte", "youngs_modulus"):
        assert after.value(f"{card}.{key}.out_of_plane") == before.value(f"{card}.{key}.out_of_plane")

    click(tool("Package"))
    assert widget("board.modulus").text() == "22 GPa"
    type_in("board.modulus", "")
    type_in("board.expansion", "")
    press("Ok")
    assert to_study(study).given == TINY


def test_a_property_follows_the_parts_card_and_says_who_shares_it(study):
    click(tool("Board"))
    choose("board.material", to_study(study).package.substrate.material)
    type_in("board.expansion", "12")
    assert "substrate" in said("board.expansion shared")
    press("Ok")
    parsed = to_study(study)
    assert parsed.value(f"materials.{parsed.board.material}.cte") == pytest.approx(12e-6)


def test_a_refused_value_goes_with_its_box(study):
    click(tool("Package"))
    type_in("package.mold.expansion", "much")
    assert said("package.mold.expansion error")
    click("package.mold include")
    press("Ok")
    assert to_study(study).package.mold is None
