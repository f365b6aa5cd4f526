"""What every solver must get right, against closed forms and scipy's integration of the rate equations."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import trapezoid
from scipy.optimize import brentq
from support import models
from support.laws import LAWS, MODULUS, TEMPERATURE, integrate_bar, solder, steady_rate

from materials_db.creep import Anand, PowerLaw, Sinh
from materials_db.material import Constant, ConstantExpansion, Isotropic, Material, Orthotropic
from solver_bridge.control import Control
from solver_bridge.solvers import solve

each_law = pytest.mark.parametrize("name", LAWS)


def bar(solver, law, times, strains):
    model = models.strained_bar(law, MODULUS, TEMPERATURE, times, strains)
    return solve(solver, model, Control()).probes["bar"]


def without_step_error(solver, law, times, strains):
    """Stress and work at `times`. Backward Euler's error halves with the step, so two runs remove it."""
    halves = np.arange(2 * len(times) - 1) / 2
    coarse = bar(solver, law, times, strains)
    fine = bar(
        solver, law, *(np.interp(halves, np.arange(len(times)), values) for values in (times, strains))
    )
    return 2 * fine.stress[1::2, 0, 0] - coarse.stress[:, 0, 0], 2 * fine.work[1::2, 0] - coarse.work[:, 0]


@each_law
def test_stress_saturates_where_creep_keeps_up(solver, name):
    law, rate = LAWS[name], 1e-4
    times = np.linspace(0, 3000, 61)
    warmed = TEMPERATURE + rate * times[-1] / models.STRAIN_PER_KELVIN
    if isinstance(law, Anand):
        z = rate / law.prefactor * np.exp(law.activation_temperature / warmed)
        expected = law.s_hat * z**law.n / law.xi * np.arcsinh(z**law.m)
    else:
        expected = brentq(lambda stress: steady_rate(law, stress, warmed) - rate, 0, 200)
    result = bar(solver, law, times, rate * times)
    assert result.stress[-1, 0] == pytest.approx([expected, 0, 0, 0, 0, 0], abs=1e-3 * expected)
    assert result.von_mises[-1, 0] == pytest.approx(expected, rel=1e-3)
    crept = rate * times[-1] - expected / MODULUS
    assert result.creep_strain[-1, 0] == pytest.approx(crept, rel=1e-4)
    assert result.inelastic_strain[-1, 0] == pytest.approx(
        crept * np.array([1, -0.5, -0.5, 0, 0, 0]), abs=1e-4
    )


def relaxed_norton(time):
    return (30.0**-3 + 3 * MODULUS * 2e-10 * time) ** (-1 / 3)


def relaxed_sinh(time):
    return 2 / 0.1 * np.arctanh(np.tanh(0.1 * 30.0 / 2) * np.exp(-MODULUS * 2e-6 * 0.1 * time))


@pytest.mark.parametrize(
    ("law", "closed_form"),
    [
        (PowerLaw(1e-10, 4.0, 0.0, 1e-10, 4.0, 0.0), relaxed_norton),
        (Sinh(2e-6, 0.1, 1.0, 0.0), relaxed_sinh),
        (Anand(15.0, 0.0, 2e-6, 1.5, 1.0, 0.0, 15.0, 0.0, 1.0), relaxed_sinh),  # without hardening
    ],
)
def test_relaxation_follows_the_closed_form(solver, law, closed_form):
    times = np.concatenate([[0], 1e-4 + np.linspace(0, 1, 41) ** 2 * 100])
    stress, work = without_step_error(solver, law, times, np.minimum(times / 1e-4, 1) * 30.0 / MODULUS)
    assert stress == pytest.approx(closed_form(times[1:]), rel=2e-3)
    assert work[-1] == pytest.approx((30.0**2 - closed_form(100.0) ** 2) / (2 * MODULUS), rel=2e-3)


@each_law
def test_relaxation_follows_the_rate_equations(solver, name):
    times = np.concatenate([np.linspace(0, 10, 31), 10 + np.geomspace(0.05, 1000, 50)])
    strains = np.minimum(times / 10, 1) * 0.003
    expected, _ = integrate_bar(LAWS[name], times, strains)
    assert expected[-1] < 0.6 * expected.max()
    assert without_step_error(solver, LAWS[name], times, strains)[0] == pytest.approx(expected, rel=5e-3)


@each_law
def test_loop_follows_the_rate_equations(solver, name):
    times = np.linspace(0, 500, 151)
    strains = np.interp(times, [0, 100, 300, 500], [0, 0.002, -0.002, 0.002])
    expected_stress, expected_work = integrate_bar(LAWS[name], times, strains)
    stress, work = without_step_error(solver, LAWS[name], times, strains)
    assert stress == pytest.approx(expected_stress, abs=0.02 * expected_stress.max())
    per_cycle = work[-1] - work[29]
    assert per_cycle == pytest.approx(expected_work[-1] - expected_work[29], rel=5e-3)
    inelastic = strains[1:] - stress / MODULUS
    assert per_cycle == pytest.approx(trapezoid(stress[29:], inelastic[29:]), rel=5e-3)


@each_law
def test_free_expansion_does_no_work(solver, name):
    def thermal_strain(temperature):
        return 20e-6 * temperature + 2e-8 * temperature**2

    material = replace(solder(name), expansion=(thermal_strain,) * 3)
    history = models.cycles(233.0, 398.0)
    solution = solve(solver, models.one_element(material, history, held_along_x=False), Control())
    assert np.abs(solution.probes["bar"].stress).max() < 1e-4
    assert np.abs(solution.probes["bar"].work).max() < 1e-12
    growth = thermal_strain(history.temperatures[1:]) - thermal_strain(398.0)
    assert solution.displacements[:, 7] == pytest.approx(np.outer(growth, [1, 1, 1]), abs=1e-8)


@pytest.mark.parametrize("law", [None, Sinh(1e-30, 0.01, 1.0, 0.0)], ids=["elastic", "hardly creeping"])
def test_elasticity_is_that_of_the_present_temperature(solver, law):
    elasticity = Isotropic(lambda t: 75000.0 - 150.0 * t, lambda t: 0.2 + 4e-4 * t)
    material = Material("softening", elasticity, (ConstantExpansion(2e-5),) * 3, creep=law)
    history = models.cycles(233.0, 398.0)
    solution = solve(solver, models.one_element(material, history), Control())
    temperatures = history.temperatures[1:]
    growth = 2e-5 * (temperatures - 398.0)
    expected = -elasticity.youngs_modulus(temperatures) * growth
    assert solution.probes["bar"].stress[:, 0, 0] == pytest.approx(expected, abs=1e-3)
    assert solution.displacements[:, 7, 1] == pytest.approx(
        growth * (1 + elasticity.poisson(temperatures)), abs=1e-8
    )


def test_an_isotropic_material_may_expand_unequally(solver):
    """Held along x alone, the bar's stress is -E α ΔT with the α of that axis."""
    expansion = tuple(map(ConstantExpansion, (1e-5, 2e-5, 6e-5)))
    material = Material("film", Isotropic(Constant(2e4), Constant(0.3)), expansion)
    solution = solve(solver, models.one_element(material, models.history([0, 1], [300, 400])), Control())
    assert solution.probes["bar"].stress[-1, 0, :3] == pytest.approx([-20, 0, 0], abs=1e-3)
    assert solution.displacements[-1, 7, 1:] == pytest.approx([2.3e-3, 6.3e-3], rel=1e-5)


def test_orthotropic_constants_act_along_their_axes(solver):
    constants = [
        tuple(map(Constant, three)) for three in ((2e4, 1.5e4, 8e3), (0.1, 0.4, 0.3), (5e3, 3e3, 2e3))
    ]
    material = Material(
        "laminate", Orthotropic(*constants), tuple(map(ConstantExpansion, (1e-5, 2e-5, 6e-5)))
    )
    model = models.one_element(material, models.history([0, 1], [300, 400]))
    cube = replace(model.cells[0].mesh, constraints=model.frame.constraints)
    solution = solve(solver, replace(model, frame=cube, cells=()), Control())
    assert solution.displacements[0, 7] == pytest.approx([0, 2e-3 + 0.1e-3, 6e-3 + 0.4e-3], abs=1e-8)
    if solver == "calculix":  # the built-in solver probes only isotropic solder
        stress = solve(solver, model, Control()).probes["bar"].stress[0, 0]
        assert stress == pytest.approx([-20, 0, 0, 0, 0, 0], abs=1e-4)


def test_bimetal_strip_bends_as_timoshenko_found(solver):
    """Timoshenko 1925, "Analysis of bi-metal thermostats"."""
    lower, upper = Material.simple("a", 18000.0, 0.3, 17e-6), Material.simple("b", 130000.0, 0.3, 3e-6)
    history = models.history([0, 1, 2], [400, 350, 250])
    solution = solve(solver, models.bimetal_strip(lower, upper, (1.0, 0.4), history, width=0.1), Control())
    m, n = 1.0 / 0.4, 18000.0 / 130000.0
    per_kelvin = 6 * 14e-6 * (1 + m) ** 2 / (1.4 * (3 * (1 + m) ** 2 + (1 + m * n) * (m**2 + 1 / (m * n))))
    curvatures = 2 * np.polyfit(np.arange(15.0), solution.displacements[:, :15, 2].T, 2)[0]
    assert curvatures == pytest.approx(per_kelvin * np.array([-50, -150]), rel=2e-3)
