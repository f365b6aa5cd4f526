"""The tests' data come from published constants, through the laws' own equations written out here."""

from itertools import product

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from materials_db.card.card import Card
from materials_db.fit import fit_creep
from materials_db.library.lookup import Library
from materials_db.plots import fit_figure
from solderlife_io.errors import InputError

MOTALAB = (21.0, 9320, 3501, 4, 0.25, 180000, 30.2, 0.01, 1.78)
CHENG = (56.33, 10830, 1.49e7, 11, 0.303, 2640.75, 80.42, 0.0231, 1.34)
GRID = list(product((25, 75, 125), (8, 15, 25, 40)))


def schubert(celsius, stress):
    return 277984 * np.sinh(0.02447 * stress) ** 6.41 * np.exp(-6500 / (celsius + 273.15))


def tensile_test(constants, modulus, kelvin, rate, strains):
    s0, activation, prefactor, xi, m, h0, s_hat, n, a = constants

    def slopes(_, state):
        z = np.sinh(min(xi * max(state[0], 1e-9) / state[1], 30)) ** (1 / m)
        flow, gap = prefactor * np.exp(-activation / kelvin) * z / rate, 1 - state[1] / (s_hat * z**n)
        return modulus * (1 - flow), h0 * abs(gap) ** a * np.sign(gap) * flow

    return solve_ivp(slopes, (0, strains[-1]), (0, s0), "LSODA", strains, rtol=1e-6, first_step=1e-7).y[0]


@pytest.fixture
def fit(tmp_path):
    def run(header, rows, form="sinh", base="SAC305"):
        (tmp_path / "tests.csv").write_text(
            "\n".join([header, *(",".join(map(str, row)) for row in rows)]), "utf-8"
        )
        found = fit_creep(tmp_path / "tests.csv", form, Library.open()[base])
        return found, Card.parse("Fitted", found.content).material().creep

    return run


def test_sinh_from_steady_rates_in_other_units(fit):
    rows = [(1.8 * t + 32, s / 6.894757e-3, 3600 * schubert(t, s)) for t, s in GRID]
    found, law = fit("Temp (°F),Stress (psi),Creep rate (1/h)", rows)
    assert (law.prefactor, law.alpha, law.n, law.activation_temperature) == pytest.approx(
        (277984, 0.02447, 6.41, 6500), rel=1e-3
    )
    assert found.content["measured_range"] == ["25 °C", "125 °C"]
    assert len(fit_figure(found).axes[0].lines) == 6


def test_sinh_from_creep_curves_in_shear(fit):
    shares, root = np.linspace(0, 1, 41), np.sqrt(3)
    rows = [
        (t, s / root, 0.1 * x / schubert(t, s), 100 * root * (0.1 * x + 0.01 * (1 - np.exp(-20 * x))))
        for t, s in GRID
        for x in shares
    ]
    found, law = fit("T (°C),Shear stress (MPa),Time (s),Shear strain (%)", rows)
    assert (law.alpha, law.n, law.activation_temperature) == pytest.approx((0.02447, 6.41, 6500), rel=1e-3)
    assert "converted to tension" in found.warnings[0]


@pytest.mark.parametrize(("constants", "base", "end"), [(MOTALAB, "SAC305", 0.02), (CHENG, "Sn60Pb40", 0.1)])
def test_anand_from_noisy_curves_predicts_another_test(fit, constants, base, end):
    material, strains = Library.open()[base].material(), np.linspace(0, end, 201)[1:]

    def curve(law, kelvin, rate):
        return tensile_test(law, material.engineering_constants(kelvin)[0], kelvin, rate, strains)

    noise = np.random.default_rng(1).normal
    rows = [
        (kelvin, rate, strain, stress * noise(1, 0.005))
        for kelvin, rate in product((298, 348, 398), (1e-5, 1e-4, 1e-3))
        for strain, stress in zip(strains, curve(constants, kelvin, rate), strict=True)
    ]
    found, law = fit("T (K),Strain rate (1/s),Strain,Stress (MPa)", rows, "anand", base)
    assert found.error < 0.01
    assert law.activation_temperature == pytest.approx(constants[1], rel=0.03)
    assert curve(tuple(vars(law).values()), 323, 3e-5) == pytest.approx(curve(constants, 323, 3e-5), rel=0.02)


def test_anand_from_steady_rates_says_what_it_borrowed(fit):
    found, law = fit("T (°C),Stress (MPa),Rate (1/s)", [(t, s, schubert(t, s)) for t, s in GRID], "anand")
    assert (1 / law.m, law.xi / law.s_hat) == pytest.approx((6.41, 0.02447), rel=0.01)
    assert "scaled from" in found.warnings[0]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([(25, s, schubert(25, s)) for s in range(10, 40, 4)], "over 0 K"),
        ([(t, s, 1 / schubert(t, s)) for t, s in GRID], "does not rise with the rate"),
        ([(t + 273, s, schubert(t, s)) for t, s in GRID], "melts at"),
        ([(t, s - 8, schubert(t, s)) for t, s in GRID], "tests.csv:2: .* not above zero"),
    ],
)
def test_data_that_cannot_fix_the_constants_are_refused(fit, rows, message):
    with pytest.raises(InputError, match=message):
        fit("T,Stress (MPa),Rate (1/s)", rows)
