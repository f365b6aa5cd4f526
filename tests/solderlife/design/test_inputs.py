import pytest
from support.design import cheap
from support.thermal import tiny

import solderlife
from solderlife.design.inputs import find_input

COLD, HOT = 233.0, 398.0


def test_an_input_is_in_the_unit_that_people_read():
    study = cheap()
    paths = ("board.thickness", "thermal.cycle.high", "materials.FR-4.cte", "materials.FR-4.cte.out_of_plane")
    found = [find_input(study, path) for path in paths]
    assert [(each.nominal, each.unit) for each in found] == [
        (1.6, "mm"),
        (125, "°C"),
        (17, "ppm/K"),  # the card of Multilayer FR-4
        (60, "ppm/K"),
    ]
    assert (found[0].read("63 mil"), found[1].read("373.15 K"), found[1].read_spread("9 °F")) == (
        1.6002,
        100,
        5,
    )


def test_a_modulus_keeps_its_curve_and_its_other_direction():
    study = cheap()
    modulus = find_input(study, "materials.FR-4.youngs_modulus")
    before, after = (
        s.cards[s.board.material].material()
        for s in (study, study.with_values(modulus.changes(1.1 * modulus.nominal)))
    )
    for temperature in (COLD, HOT):
        ratios = after.engineering_constants(temperature) / before.engineering_constants(temperature)
        assert ratios[:3] == pytest.approx([1.1, 1.1, 1.0])


def test_a_table_of_expansion_is_scaled_whole():
    study = solderlife.parse_study(tiny(package={"template": "pbga", "body": 5}))
    cte = find_input(study, "materials.Silicon.cte")
    before, after = (
        s.cards["Silicon"].material() for s in (study, study.with_values(cte.changes(0.9 * cte.nominal)))
    )
    assert after.thermal_strain(HOT, COLD) == pytest.approx(0.9 * before.thermal_strain(HOT, COLD))


def test_a_creep_laws_own_modulus_is_the_one_that_scatters():
    study = solderlife.parse_study(tiny("SAC305", creep_law="anand", allow_mismatch=True))
    modulus = find_input(study, "materials.SAC305.youngs_modulus")
    assert modulus.nominal == pytest.approx(45000)  # the first row of that law's table
    changed = study.with_values(modulus.changes(49500)).solder.material("anand")
    assert changed.engineering_constants(398.15)[0] == pytest.approx(1.1 * 30500)


def test_creep_constants_take_their_units():
    study = solderlife.parse_study(tiny("SAC305"))
    energy, rate = (
        find_input(study, f"materials.SAC305.creep.schubert.{key}") for key in ("activation", "prefactor")
    )
    assert energy.read("0.5 eV") == pytest.approx(5802.26)
    law = study.with_values(energy.changes(6000.0) | rate.changes(2e5)).solder.material("schubert").creep
    assert (law.activation_temperature, law.prefactor) == (6000, 2e5)
