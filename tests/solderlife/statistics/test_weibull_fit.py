import numpy as np
import pytest
from scipy import optimize, stats

from solderlife.statistics.life_data import LifeData
from solderlife.statistics.weibull_fit import fit_weibull
from solderlife_io.errors import InputError

# Lieblein and Zelen 1956: 23 ball bearings, in millions of revolutions.
BEARINGS = [17.88, 28.92, 33.00, 41.52, 42.12, 45.60, 48.40, 51.84, 51.96, 54.12, 55.56, 67.80]
BEARINGS += [68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.40]


def drawn(count, seed=1, shape=3.0, start=0.0):
    return start + 1000 * np.random.default_rng(seed).weibull(shape, count)


def test_the_bearings_give_the_published_fit():
    """Lawless, Statistical Models and Methods for Lifetime Data: scale 81.88 and shape 2.102."""
    fit = fit_weibull(LifeData.of(BEARINGS))
    assert (fit.scale, fit.shape) == pytest.approx((81.88, 2.102), rel=3e-4)


@pytest.mark.filterwarnings("ignore:divide by zero")  # in scipy's search
def test_suspensions_and_inspections_agree_with_scipy():
    lives = drawn(60)
    seen, running = lives[:20], np.full(np.sum(lives[20:] > 1000), 1000.0)
    starts = 250 * np.floor(lives[20:][lives[20:] <= 1000] / 250)
    intervals = np.c_[starts, starts + 250]
    shape, _, scale = stats.weibull_min.fit(
        stats.CensoredData(seen, right=running, interval=intervals), floc=0
    )
    fit = fit_weibull(LifeData.of(seen, running, intervals.tolist()))
    assert (fit.scale, fit.shape) == pytest.approx((scale, shape), rel=1e-4)


def test_three_parameters_agree_with_scipy():
    lives = drawn(200, shape=2.2, start=800)
    shape, start, scale = stats.weibull_min.fit(lives, 2, loc=700, scale=1000)
    fit = fit_weibull(LifeData.of(lives), 3)
    assert (fit.scale, fit.shape, fit.distribution.failure_free) == pytest.approx(
        (scale, shape, start), rel=1e-3
    )
    for bound in fit.record()["bounds"]["failure_free_life"]:
        profile = stats.weibull_min.logpdf(lives, *stats.weibull_min.fit(lives, floc=bound)).sum()
        assert fit.log_likelihood - profile == pytest.approx(stats.chi2.ppf(0.9, 1) / 2, abs=0.01)


def test_each_bound_is_where_the_profile_likelihood_falls_by_half_chi_square():
    def best(height, span):
        return -optimize.minimize_scalar(lambda x: -height(x), bounds=span, method="bounded").fun

    def height(scale, shape):
        return stats.weibull_min.logpdf(BEARINGS, shape, scale=scale).sum()

    fit = fit_weibull(LifeData.of(BEARINGS), confidence=0.95)
    level, bounds = height(fit.scale, fit.shape) - stats.chi2.ppf(0.95, 1) / 2, fit.record()["bounds"]
    for shape in bounds["shape"]:
        assert best(lambda scale, b=shape: height(scale, b), (40, 160)) == pytest.approx(level, abs=1e-3)
    for tenth in bounds["percentiles"]["10"]:
        found = best(lambda b, t=tenth: height(t / (-np.log(0.9)) ** (1 / b), b), (0.5, 6))
        assert found == pytest.approx(level, abs=1e-3)


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_the_unit_of_life_changes_only_the_scale(unit):
    lives = drawn(15, shape=25)
    plain, other = (fit_weibull(LifeData.of(lives * each)) for each in (1, unit))
    assert (other.scale / unit, other.shape) == pytest.approx((plain.scale, plain.shape), rel=1e-6)


def test_a_suspension_moves_the_later_ranks():
    """Johnson's increment after it is (4 + 1 - 1) / (1 + 2)."""
    lives, fractions = LifeData.of([10, 30, 40], [20]).plotting_positions()
    assert lives.tolist() == [10, 30, 40]
    assert fractions == pytest.approx((np.array([1, 7 / 3, 11 / 3]) - 0.3) / 4.4)


@pytest.mark.parametrize(
    ("data", "parameters", "words"),
    [
        (([], [5, 6]), 2, "No part has failed"),
        (([5, 5, 5], [9]), 2, "2 or more different lives"),
        (([], [], [(0, 10), (5, 20)]), 2, "scatter is unknown"),
        (([1, 2, 4, 30, 200, 900, 5000],), 3, "fix no failure-free life"),
        (([0, 5, 6],), 2, "A life is above zero"),
        (([4, np.nan, 6],), 2, "Life 2"),
    ],
)
def test_data_that_fix_no_distribution_are_refused(data, parameters, words):
    with pytest.raises(InputError, match=words):
        fit_weibull(LifeData.of(*data), parameters)
