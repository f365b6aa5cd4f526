import math

import numpy as np
import pytest
from scipy.integrate import quad

from materials_db.card.card import Card
from materials_db.creep import Sinh
from materials_db.library.lookup import Library
from solderlife_io.errors import InputError
from solderlife_io.yaml_text import parse_yaml

C = 273.15
SHORT = {"youngs_modulus": "18 GPa", "poisson": 0.28, "cte": "16 ppm/K", "density": "1.9 g/cm^3"}
SINH = "prefactor: 1e4 1/s, alpha: 4e-4 1/psi, n: 3, activation: 0.7 eV"
POWER = "prefactor_1: 2, n_1: 3, activation_1: 5000 K, prefactor_2: 1e-9, n_2: 7, activation_2: 6000 K"
ANAND = "s0: 12, activation: 9400 K, prefactor: 4e6, xi: 1.5, h0: 1379, s_hat: 14, n: 0.07"
LAMINATE = "youngs_modulus: {x: 20 GPa, y: 16 GPa, z: 5 GPa}, shear_modulus: {xy: 4000, xz: 3000, yz: 2000}"


def card(changes=""):
    return Card.parse("A", {**SHORT, **parse_yaml(f"{{{changes}}}").data})


def test_the_short_form():
    material = card().material()
    assert material.engineering_constants(300)[[0, 3, 6]] == pytest.approx([18000, 0.28, 18000 / 2.56])
    assert material.thermal_strain(400, 300) == pytest.approx([16e-4] * 3)
    assert material.density * 1e9 == pytest.approx(1.9)
    assert (card().laws, card().default_law, card().confidence) == ((), None, "unstated")
    assert card().check_temperatures(200, 450) == []


def test_poissons_ratio_xz_is_the_contraction_along_z_under_a_stress_along_x():
    material = card(LAMINATE + ", poisson: {xy: 0.1, xz: 0.4, yz: 0.3}").material()
    compliance = np.linalg.inv(material.stiffness(300))
    assert compliance[:3, 0] * 20000 == pytest.approx([1, -0.1, -0.4])
    assert compliance[1:3, 1] * 16000 == pytest.approx([1, -0.3])
    assert 1 / np.diag(compliance)[3:] == pytest.approx([4000, 3000, 2000])


def test_secant_and_tangent_tables_differ_as_they_should():
    rows = "[[20, 10 ppm/K], [120, 20 ppm/K]]"
    secant, tangent = card(f"cte: {{secant: {rows}, from: 20}}"), card(f"cte: {{tangent: {rows}}}")
    assert secant.material().thermal_strain(C + 120, C + 70)[0] == pytest.approx(20e-4 - 15e-6 * 50)
    assert tangent.material().thermal_strain(C + 120, C + 70)[0] == pytest.approx(17.5e-6 * 50)


def test_a_glass_transition():
    material = card(
        "glass_transition: 100, youngs_modulus: {below: 20 GPa, above: 0.2 GPa},"
        "cte: {below: 10 ppm/K, above: 40 ppm/K}"
    ).material()
    moduli = [material.engineering_constants(C + t)[0] for t in (0, 90, 100, 110, 200)]
    assert moduli == pytest.approx([20000, 20000, 2000, 200, 200])
    assert material.thermal_strain(C + 150, C)[0] == pytest.approx(100 * 10e-6 + 50 * 40e-6)
    inside = quad(lambda t: np.interp(t, [90, 110], [10e-6, 40e-6]), 0, 104, points=[90])[0]
    assert material.thermal_strain(C + 104, C)[0] == pytest.approx(inside)


def test_a_table_is_left_only_by_the_cards_leave_and_with_a_warning():
    rows = "[[0, 10 GPa], [100, 5 GPa]]"
    assert card(f"youngs_modulus: {rows}").check_temperatures(C, C + 100) == []
    with pytest.raises(InputError, match="youngs_modulus table of A covers 0 to 100 °C"):
        card(f"youngs_modulus: {rows}").check_temperatures(C, C + 125)
    for beyond, modulus in [("hold", 5000), ("extend", 2500)]:
        given = card(f"youngs_modulus: {{table: {rows}, beyond: {beyond}}}")
        assert len(given.check_temperatures(C, C + 150)) == 1
        assert given.material().engineering_constants(C + 150)[0] == pytest.approx(modulus)
    with pytest.raises(InputError, match="falls to -2500 MPa"):
        given.material().stiffness(C + 250)
    with pytest.raises(InputError, match="falls to"):
        given.check_temperatures(C, C + 250)


def test_own_creep_constants_are_converted():
    law = card(f"melting_point: 200, creep: {{mine: {{form: sinh, {SINH}}}}}").material("mine").creep
    assert type(law) is Sinh
    assert (law.alpha, law.activation_temperature) == pytest.approx((4e-4 * 145.0377, 0.7 / 8.617333e-5))
    law = card(f"melting_point: 200, creep: {{power: {{{POWER}, reference_stress: 1 ksi}}}}").material().creep
    assert law.prefactor_1 * 6.894757**3 == pytest.approx(2)
    assert not law.normalised


def test_the_digest_follows_the_values_but_not_their_order_or_the_name():
    assert Card.parse("B", dict(reversed(SHORT.items()))).digest == card().digest
    assert card("youngs_modulus: 18000").digest == card("youngs_modulus: 18000.0").digest
    assert card("poisson: 0.29").digest != card().digest
    given = card()
    given.content["poisson"] = 0.1
    assert given.content["poisson"] == 0.28


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ("young_modulus: 1", "Did you mean 'youngs_modulus'"),
        ("format: 2, novelty: 1", "reads format 1"),
        ("poisson: null", "poisson of material 'A' is missing"),
        ("poisson: 0.5", "below 0.5"),
        ("poisson: -1", "above -1"),
        ("poisson: no", "not a plain number"),
        ("youngs_modulus: 18", "'18 GPa' or '18 MPa'"),
        ("youngs_modulus: 1.8e10", "no unit"),
        ("youngs_modulus: -1 GPa", "above zero"),
        ("youngs_modulus: [[25, 2 GPa], [25, 1 GPa]]", "rising"),
        ("youngs_modulus: [[25, 2 GPa]]", "two rows"),
        ("youngs_modulus: [20 GPa, 20 GPa, 8 GPa]", "row of a table"),
        ("youngs_modulus: {below: 2 GPa, above: 1 GPa}", "needs glass_transition"),
        ("youngs_modulus: {value: 2 GPa, slope: -20}", "youngs_modulus.at .* is missing"),
        ("youngs_modulus: {value: 2 GPa, at: 0, slope: -20}, valid_range: [0, 150]", "above zero"),
        ("youngs_modulus: {in_plane: 2 GPa, z: 1 GPa}, shear_modulus: 1 GPa", "z of material"),
        ("youngs_modulus: {in_plane: 2 GPa, out_of_plane: 1 GPa}", "needs shear_modulus"),
        ("shear_modulus: 3 GPa", "same in all directions"),
        (LAMINATE + ", poisson: {in_plane: 0.1, out_of_plane: 1.5}", "no stable solid"),
        ("cte: 16", "needs a unit"),
        ("cte: 16 1/K", "more than any solid"),
        ("cte: [[0, 1 ppm/K], [9, 2 ppm/K]]", "can mean two things"),
        ("cte: {secant: 16 ppm/K}", "Add 'from'"),
        ("cte: {tangnet: 16 ppm/K}", "Did you mean 'tangent'"),
        ("density: 1900 g/cm^3", "no solid has"),
        ("valid_range: [150, -65]", "lower temperature first"),
        ("confidence: typcal", "Did you mean 'typical'"),
        (f"creep: {{sinh: {{{SINH}}}}}", "needs melting_point"),
        (f"melting_point: 200, creep: {{mine: {{{SINH}}}}}", "needs a form"),
        (f"melting_point: 200, creep: {{darveaux: {{{SINH}}}}}", "transient_strain .* missing"),
        (f"melting_point: 200, creep: {{power: {{{POWER}}}}}", "needs reference_stress"),
        (f"melting_point: 200, creep: {{anand: {{{ANAND}, m: 3.3, a: 1.3}}}}", "inverse, 0.303"),
        (f"melting_point: 200, creep: {{anand: {{{ANAND}, m: 0.3, a: 0.5}}}}", "1 or more"),
        (f"melting_point: 200, creep: {{sinh: {{{SINH}}}}}, default_law: anand", "not one of sinh"),
        (f"melting_point: 200, cte: 16, creep: {{sinh: {{{SINH}, cte: 2e-5}}}}", "needs a unit"),
    ],
)
def test_bad_cards(changes, message):
    with pytest.raises(InputError, match=message):
        card(changes)


def test_any_wrong_value_anywhere_in_a_card_is_an_input_error_or_a_card():
    def spoiled(value):
        yield from (None, True, "x", -1, 0, math.nan, [], {}, [[1]])
        if isinstance(value, dict):
            yield from ({**value, key: bad} for key in value for bad in spoiled(value[key]))
        elif isinstance(value, list):
            yield from ([bad, *value[1:]] for bad in spoiled(value[0]))

    library, refused = Library.open(), 0
    for name in ("SAC305", "Silicon", "Isola 370HR"):
        for content in spoiled({**library[name].content, "extends": name}):
            try:
                assert Library.open({"A": content})["A"].material().stiffness(300).shape == (6, 6)
            except InputError:
                refused += 1
    assert refused > 500
