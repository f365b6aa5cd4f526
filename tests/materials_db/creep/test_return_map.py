"""The return map against the published rate equations, written out afresh and integrated by scipy."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from materials_db.creep import Anand, Darveaux, PowerLaw, Step, relax
from materials_db.library.lookup import Library

SETS = [
    ("Sn63Pb37", "anand"),
    ("SAC305", "anand"),
    ("SAC305", "schubert"),
    ("SAC405", "wiese"),
    ("Sn63Pb37", "wong"),
    ("Sn63Pb37", "popelar"),
    ("Sn62Pb36Ag2", "darveaux"),
]
TEMPERATURE = 330.0


def law_and_moduli(name, law):
    material = Library.open()[name].material(law)
    return material.creep, *material.engineering_constants(TEMPERATURE)[[0, 6]]


def rates(law, stress, state, modulus):
    """Of creep strain, and of the state: Anand's resistance, or Darveaux's steady-state strain."""
    if isinstance(law, PowerLaw):
        ratio = stress / modulus if law.normalised else stress
        first = law.prefactor_1 * ratio**law.n_1 * np.exp(-law.activation_temperature_1 / TEMPERATURE)
        second = law.prefactor_2 * ratio**law.n_2 * np.exp(-law.activation_temperature_2 / TEMPERATURE)
        return first + second, 0.0
    thermal = law.prefactor * np.exp(-law.activation_temperature / TEMPERATURE)
    if isinstance(law, Anand):
        rate = thermal * np.sinh(law.xi * stress / state) ** (1 / law.m)
        gap = 1 - state / (law.s_hat * (rate / thermal) ** law.n)
        return rate, law.h0 * abs(gap) ** law.a * np.sign(gap) * rate
    steady = thermal * np.sinh(law.alpha * stress) ** law.n
    if isinstance(law, Darveaux):
        b = law.transient_coefficient
        return steady * (1 + law.transient_strain * b * np.exp(-b * state)), steady
    return steady, 0.0


@pytest.mark.parametrize(("name", "key"), SETS)
def test_a_pull_and_a_hold_follow_scipy(name, key):
    law, modulus, shear = law_and_moduli(name, key)
    stages = [(1e-4, np.linspace(0, 100, 401)), (0.0, 900 * np.linspace(0, 1, 301) ** 3)]

    def derivatives(_, y, strain_rate):
        stress = max(y[0], 1e-6)
        creep, state_rate = rates(law, stress, y[1], modulus)
        compliance = 1 / modulus
        if isinstance(law, Darveaux) and strain_rate:  # plastic flow, while the stress rises
            power = law.plastic_exponent
            compliance += law.plastic_prefactor * power * (stress / shear) ** power / stress
        return (strain_rate - creep) / compliance, state_rate

    exact = [0.0, law.initial_internal()[0]]
    stress, internal = np.zeros(1), np.array(law.initial_internal())[:, None]
    for strain_rate, times in stages:
        solution = solve_ivp(
            derivatives, (0, times[-1]), exact, "LSODA", times, args=(strain_rate,), rtol=1e-8, atol=1e-10
        )
        exact, history = solution.y[:, -1], []
        for duration in np.diff(times):
            step = Step(duration, TEMPERATURE, modulus, shear)
            trial = stress + modulus * strain_rate * duration
            stress, increment, *_ = relax(law, trial, modulus, internal, step)
            internal = law.advance(internal, stress, increment, step)
            history.append(stress[0])
        assert history == pytest.approx(solution.y[0, 1:], rel=0.015)  # backward Euler is of first order


@pytest.mark.parametrize("duration", [0.01, 60.0, 1e5])
@pytest.mark.parametrize(("name", "key"), SETS)
def test_balance_and_slope_from_tiny_to_wild_trial_stresses(name, key, duration):
    law, modulus, shear = law_and_moduli(name, key)
    trial = np.geomspace(1e-2, 1e4, 25)
    internal = np.outer(law.initial_internal(), np.ones(trial.size))
    step = Step(duration, TEMPERATURE, modulus, shear)

    def polished(trial):  # a second pass from the first one's answer is exact to rounding
        guess = relax(law, trial, 3 * shear, internal, step).unknown
        return relax(law, trial, 3 * shear, internal, step, guess)

    result = relax(law, trial, 3 * shear, internal, step)
    assert result.stress + 3 * shear * result.increment == pytest.approx(trial, rel=1e-4)
    difference = (polished(trial * 1.0001).stress - polished(trial * 0.9999).stress) / (2e-4 * trial)
    assert polished(trial).slope == pytest.approx(difference, rel=1e-4)
    assert result.slope == pytest.approx(difference, rel=1e-2)
