import numpy as np
import pytest
from support.laws import LAWS, MODULUS, POISSON, TEMPERATURE, integrate_bar, solder

from materials_db.creep import PowerLaw
from materials_db.library.lookup import Library
from materials_db.material import Material
from solderlife.thermal.loop import Springs, settled_loops
from solderlife.thermal.loop_steps import sines, trapezoids
from solderlife.thermal.rapid import SOFTENING, springs_between

THREE_G = 1.5 * MODULUS / (1 + POISSON)
# With this spring the solder is the uniaxial bar of the reference, and so small a swing keeps it isothermal.
AS_BAR, SWING = np.array([1 / MODULUS - 1 / THREE_G]), 1e-3


@pytest.mark.parametrize("name", LAWS)
def test_loop_area_against_scipy(name):
    steps = trapezoids(TEMPERATURE - SWING, TEMPERATURE, 300, 600, 300, 600)
    loops = settled_loops(solder(name), Springs(AS_BAR, np.array([0.01 / SWING])), steps)
    times = np.append(0, np.cumsum([300, 600] * 10))
    work = integrate_bar(LAWS[name], times, np.append(0, [0.01, 0.01, 0, 0] * 5))[1]
    assert loops.work[-1, 0] == pytest.approx(work[-1] - work[-5], rel=0.025)
    assert np.sum((loops.stress[1:] + loops.stress[:-1]) / 2 * np.diff(loops.inelastic_strain, axis=0)) == (
        pytest.approx(loops.work[-1, 0], rel=0.03)
    )


def test_a_mild_cycle_is_taken_after_its_mean_stress_has_relaxed():
    """Nearly elastic, the stress is σ sin(ωt), and the work A σ⁶ × period × the mean of sin⁶, 5/16."""
    law, amplitude = PowerLaw(1e-16, 5.0, 0.0, 1e-300, 1.0, 0.0), 5.0
    springs = Springs(AS_BAR, np.array([2 * amplitude / MODULUS / SWING]))
    material = Material.simple("solder", MODULUS, POISSON, 24e-6, law)
    loops = settled_loops(material, springs, sines(TEMPERATURE - SWING, TEMPERATURE, 1000.0))
    assert loops.work[-1, 0] == pytest.approx(1e-16 * amplitude**6 * 1000 * 5 / 16, rel=0.02)


@pytest.mark.parametrize(
    ("card", "law"), [("SAC305", "schubert"), ("Sn63Pb37", "anand"), ("Sn63Pb37", "darveaux")]
)
def test_thousands_of_cycles_give_what_each_gives_alone(card, law):
    random, material = np.random.default_rng(1), Library.open()[card].material(law)
    low = random.uniform(220, 340, 1200)
    times = 10 ** random.uniform(1, 5, (4, 1200))
    times[1::2, ::3] = 0.0
    steps = trapezoids(low, low + 10 ** random.uniform(-1, 1.9, 1200), *times)
    springs = Springs(np.array([3e-4]), np.array([1e-4]))
    together = settled_loops(material, springs, steps)
    assert together.change.max() < 0.05
    for index in (0, 7):
        alone = settled_loops(material, springs, steps.take([index]))
        assert together.work[-1, index] == pytest.approx(alone.work[-1, 0], rel=1e-4)


def test_equations_11_and_12_find_a_spring_in_series():
    stiffness, imposed = 2500.0, 0.008
    stiff, soft = (np.array([imposed / (1 / stiffness + 1 / (f * THREE_G))]) for f in (1, SOFTENING))
    springs = springs_between(stiff, soft, THREE_G, 80.0)
    assert (1 / springs.compliance[0], springs.strain_per_kelvin[0]) == pytest.approx(
        (stiffness, imposed / 80)
    )


def test_an_interface_that_strains_less_when_soft_or_not_at_all_gets_a_rigid_assembly():
    springs = springs_between(np.array([30.0, 0.0]), np.array([0.2, 0.0]), THREE_G, 1.0)
    assert springs.compliance.tolist() == [0, 0]
    assert springs.strain_per_kelvin == pytest.approx([30 / THREE_G, 0])
