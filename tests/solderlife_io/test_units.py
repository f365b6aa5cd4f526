"""Expected factors are the definitions: the inch, the pound, standard gravity and the SI's constants."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solderlife_io.errors import InputError
from solderlife_io.units import KINDS, format_quantity, parse_quantity, to_unit

PSI = 6894.757293168e-6


@pytest.mark.parametrize(
    ("value", "kind", "expected"),
    [
        (0.8, "length", 0.8),
        ("0.8", "length", 0.8),
        ("25 mil", "length", 0.635),
        ("0.56in", "length", 14.224),
        ("25 µm", "length", 0.025),
        ("25\xa0μm", "length", 0.025),
        ("25 um", "length", 0.025),
        (-40, "temperature", 233.15),
        ("−40 °F", "temperature", 233.15),
        ("212 deg F", "temperature", 373.15),
        ("25℃", "temperature", 298.15),
        ("233 K", "temperature", 233),
        ("18 °F", "temperature_difference", 10),
        (10, "temperature_difference", 10),
        ("10 °C/min", "temperature_rate", 1 / 6),
        ("15 min", "time", 900),
        ("2 g", "acceleration", 19613.3),
        ("0.04 G²/Hz", "psd", 0.04 * 9806.65**2),
        ("500 µε", "strain", 5e-4),
        ("2 days", "time", 172800),
        ("1 year", "time", 31557600),
        ("2 kHz", "frequency", 2000),
        ("18 Gpa", "stress", 18000),
        ("1800 psi", "stress", 1800 * PSI),
        ("2 ksi", "stress", 2000 * PSI),
        ("12.5 Msi", "stress", 12.5e6 * PSI),
        ("1.8e+07 kg/(mm*s^2)", "stress", 18000),
        ("5 N/mm²", "stress", 5),
        ("4.62e-4 1/psi", "per_stress", 4.62e-4 / PSI),
        ("4e6 s^-1", "rate", 4e6),
        ("4e6 s⁻¹", "rate", 4e6),
        ("16 ppm/K", "expansion", 16e-6),
        ("16 µm/m/K", "expansion", 16e-6),
        ("10 ppm/°F", "expansion", 18e-6),
        ("16e-6/°C", "expansion", 16e-6),
        (16e-6, "expansion", 16e-6),
        ("1.9 g/cm^3", "density", 1.9e-9),
        ("1900 kg/m3", "density", 1.9e-9),
        ("2.5 g", "mass", 2.5e-6),
        ("1 eV", "activation", 1.602176634e-19 / 1.380649e-23),
        ("60 kJ/mol", "activation", 60000 / 8.314462618),
        ("2 %", "number", 0.02),
    ],
)
def test_reads(value, kind, expected):
    assert parse_quantity(value, kind) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("value", "kind", "message"),
    [
        ("18 GPa", "length", "not a length"),
        ("16 ppm", "expansion", "16 ppm/K"),
        ("5 mm", "number", "not a plain number"),
        ("25 K*m/m", "temperature", "not a temperature"),
        ("9400 °C", "activation", "not an activation"),
        ("60 kJ", "activation", "not an activation"),
        ("3 inchs", "length", "Did you mean 'inch"),
        ("5 mPa", "stress", "Did you mean 'MPa'"),
        ("16 µm/m K", "expansion", "two ways"),
        ("25 ¡ãC", "temperature", "save it as UTF-8"),
        ("0,8 mm", "length", "comma"),
        ("18,000", "stress", "comma"),
        ("18 000 MPa", "stress", "cannot be read"),
        ("1/16 in", "length", "cannot be read"),
        ("1.2.3", "length", "cannot be read"),
        ("1:30", "time", "cannot be read"),
        ("1 h 30 min", "time", "cannot be read"),
        ("1 mm 1/", "length", "cannot be read"),
        ("10² mm", "length", "cannot be read"),
        (16, "expansion", "needs a unit"),
        (1.9, "density", "needs a unit"),
        (2, "mass", "needs a unit"),
        (9400, "activation", "needs a unit"),
        (-300, "temperature", "absolute zero"),
        (math.nan, "length", "finite"),
        (math.inf, "density", "finite"),
        ("1e999 mm", "length", "finite"),
        ("nan", "length", "not a length"),
        (True, "number", "'true' is not"),
        (None, "time", "empty"),
        ([1], "time", "A list"),
    ],
)
def test_refuses(value, kind, message):
    with pytest.raises(InputError, match=message):
        parse_quantity(value, kind)


UNITS = {
    "length": ["mm", "mil", "in", "µm", "m"],
    "temperature": ["K", "°C", "°F"],
    "time": ["s", "min", "h", "years"],
    "stress": ["MPa", "psi", "Msi", "kg/(mm*s^2)"],
    "expansion": ["ppm/K", "in/in/°F"],
    "density": ["g/cm^3", "lb/in^3"],
    "mass": ["kg", "oz"],
    "acceleration": ["m/s²", "in/s^2"],
    "psd": ["(m/s²)²/Hz", "m^2/s^3"],
}
kinds_and_units = st.sampled_from([(kind, unit) for kind, units in UNITS.items() for unit in units])


@given(kinds_and_units, st.floats(1e-2, 1e9))
def test_a_value_survives_any_unit_of_its_kind(pair, value):
    kind, unit = pair
    assert parse_quantity(f"{to_unit(value, unit)!r} {unit}", kind) == pytest.approx(value, rel=1e-9)


@given(kinds_and_units, st.sampled_from(list(UNITS)))
def test_no_unit_passes_for_another_kind(pair, other):
    if other != pair[0]:
        with pytest.raises(InputError):
            parse_quantity(f"3 {pair[1]}", other)


@given(st.sampled_from(list(KINDS)), st.floats(100, 1e6))
def test_what_is_shown_reads_back(kind, value):
    assert parse_quantity(format_quantity(value, kind), kind) == pytest.approx(value, rel=1e-5)


@given(st.sampled_from(list(KINDS)), st.text("0129.,e-+ /*^()mKsg°C²%", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_finite_number_or_an_input_error(kind, text):
    try:
        value = parse_quantity("1" + text, kind)
    except InputError:
        return
    assert math.isfinite(value) and "," not in text
