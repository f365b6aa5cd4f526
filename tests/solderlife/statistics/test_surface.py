import itertools

import numpy as np
import pytest
from scipy import stats

from solderlife.statistics.designs import farthest, latin_hypercube
from solderlife.statistics.surface import Polynomial, fit_surface, terms_of
from solderlife.statistics.transformations import transformation
from solderlife.study.sections.sweep import TRANSFORMATIONS

NINE = np.array(list(itertools.product((-1.0, 0.0, 1.0), repeat=2)))
QUADRATIC = Polynomial(terms_of("quadratic", [True, True]), [0, 0])


def test_anova_of_a_factorial_is_montgomerys():
    """Design and Analysis of Experiments, section 6.2: a 2² design in three replicates."""
    points = np.repeat([[-1.0, -1], [1, -1], [-1, 1], [1, 1]], 3, axis=0)
    yields = np.array([28.0, 25, 27, 36, 32, 32, 18, 19, 23, 31, 30, 29])
    polynomial = Polynomial(terms_of("interactions", [False, False]), [0, 0])
    surface = fit_surface(polynomial, points, yields, transformation("none"))
    rows = surface.anova()[1:]
    assert [row["sum_of_squares"] for row in rows] == pytest.approx([208.33, 75.00, 8.33], abs=0.01)
    assert [row["f"] for row in rows] == pytest.approx([53.15, 19.13, 2.13], rel=2e-3)
    assert rows[2]["p"] == pytest.approx(0.1826, abs=1e-3)


def test_anova_of_names_is_scipys():
    groups = [[3.0, 4, 6, 5], [7.0, 9, 6], [2.0, 4, 3, 3, 5]]
    points = np.concatenate([[i] * len(group) for i, group in enumerate(groups)])[:, None] * 1.0
    row = fit_surface(
        Polynomial([(), (0,)], [3]), points, np.concatenate(groups), transformation("none")
    ).anova()[1]
    assert (row["f"], row["p"]) == pytest.approx(tuple(stats.f_oneway(*groups)))


@pytest.mark.parametrize("name", ["none", "sqrt", "log", "inverse_sqrt", "inverse", "inverse_square"])
def test_the_transformation_that_makes_a_quadratic_is_found(name):
    def response(points):
        a, b = points.T
        return transformation(name).backward(3 + a - 0.6 * b + 0.3 * a * b + 0.2 * b**2)

    surface, between = fit_surface(QUADRATIC, NINE, response(NINE)), np.array([[0.3, -0.7]])
    assert surface.transformation.name == name
    assert surface(between) == pytest.approx(response(between))


def test_wus_printed_surface_is_refitted_from_nine_of_its_values():
    """Wu 2006, Table 4.7: the root of C, over span/gap and the ratio of rigidities."""

    def printed(points):
        a, b = (np.array([7.349, 0.0238]) + points * [5.998, 0.0197]).T
        root = 1.075216292 + 0.052452684 * a - 0.671710596 * b + 2.483034054 * a * b - 0.002373847 * a**2
        return (root - 23.34399238 * b**2 - 0.043092713 * a**2 * b - 19.32806298 * a * b**2) ** 2

    surface = fit_surface(Polynomial(terms_of("cubic", [True, True]), [0, 0]), NINE, printed(NINE))
    assert surface.transformation.name == "sqrt"
    assert surface(0.6 * NINE) == pytest.approx(printed(0.6 * NINE))


@pytest.mark.parametrize("name", TRANSFORMATIONS)
def test_each_transformation_is_undone(name):
    each, values = transformation(name, 1.7), np.array([0.05, 0.5, 0.9])
    assert each.backward(each.forward(values)) == pytest.approx(values)


def test_a_negative_root_is_not_squared_into_a_plausible_number():
    assert np.isnan(transformation("inverse_sqrt").backward(np.array([-0.7]))).all()


def test_terms_that_the_runs_cannot_tell_apart_are_noticed():
    assert QUADRATIC.spare_runs(NINE) == 3
    assert QUADRATIC.spare_runs(np.tile(NINE[[0, 2, 6, 8]], (3, 1))) < 0


def test_a_latin_hypercube_has_one_run_in_each_stratum():
    points = latin_hypercube(12, 4, np.random.default_rng(1))
    assert (np.sort(np.floor(12 * points), axis=0) == np.arange(12)[:, None]).all()
    assert np.abs(np.corrcoef(points.T) - np.eye(4)).max() < 0.5


def test_confirmation_never_repeats_a_run():
    assert farthest(np.array([[0.0], [0.5], [0.9], [1.0]]), np.array([[0.0], [1.0]]), 4) == [1, 2]
