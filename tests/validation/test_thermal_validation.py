"""The fast part of validation/run.py, and the examples that it shares."""

import importlib
from pathlib import Path

import numpy as np
import pytest
from support.thermal import tiny

from solderlife.life.accuracy import overall, record
from solderlife.life.correlations import Damage, GlobalLocal
from solderlife.life.fitted_table import CRACK_GROWTH, POPELAR_LOOP_SHARE
from solderlife.life.fitting import fit_power

SHIPPED = {row[0]: row[-2:] for row in CRACK_GROWTH}


@pytest.fixture
def script(monkeypatch):
    for folder in ("validation", "examples"):
        monkeypatch.syspath_prepend(Path(__file__).parents[2] / folder)
    return importlib.import_module


@pytest.fixture
def solve(script):
    return script("solves").Solver()


def test_the_shipped_constants_are_the_fit_to_darveauxs_data(script):
    data = script("crack_growth")
    assert SHIPPED.keys() == data.METHODS.keys()
    for constants, work in SHIPPED.values():
        fitted = *fit_power(np.array(work), data.INITIATION), *fit_power(np.array(work), data.GROWTH_RATES)
        assert constants == pytest.approx(fitted, rel=2e-3)
        assert 0.95 <= constants[3] <= 1.25  # his own range


@pytest.mark.parametrize("method", SHIPPED)
def test_each_method_still_gives_the_work_that_its_constants_were_fitted_to(script, solve, method):
    """If this fails, the models have changed: run validation/fit_constants.py and validation/run.py."""
    data = script("crack_growth")
    assert data.package_side_work(solve(data.study(8, method))) == pytest.approx(
        SHIPPED[method][1][7], rel=0.02
    )


def test_popelars_share_of_the_work_still_holds(script):
    assert script("fit_constants").loop_shares() == pytest.approx([POPELAR_LOOP_SHARE] * 2, rel=0.1)


def test_the_recorded_fit_is_to_all_measured_lives(script):
    """A row that is added or changed needs validation/fit_lives.py."""
    rows = script("measured_lives").ROWS
    huber = script("life_fit").HUBER
    assert (overall().lives, overall().packages) == (len(rows), len({row.package for row in rows}))
    for name, fit in record()["fits"].items():
        own = [row for row in rows if row.alloy == fit["method"]["alloy_family"]]
        assert len(fit["lives_fitted"]) == fit["lives"] == len(own), name
        errors = np.log(np.divide(fit["lives_fitted"], [row.characteristic_life for row in own]))
        if fit["method"]["alloy_family"] == "SAC":  # both constants are free, and so is the level
            assert errors.clip(-huber, huber).mean() == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("method", ["3d", "rapid", "slice"])
@pytest.mark.parametrize(("package", "alloy"), [("8 mm laminate", "SAC"), ("8 mm ceramic", "SnPb")])
def test_the_default_models_still_give_the_lives_of_their_fit(script, solve, method, package, alloy):
    """If this fails, the mesh, a card or a default has changed: see docs/architecture.md."""
    fitting, rows = script("fit_lives"), [row for row in script("measured_lives").ROWS if row.alloy == alloy]
    index = [row.package for row in rows].index(package)
    thermal = solve(rows[index].study(**fitting.METHODS[method]))
    assert thermal["life"]["constants"] == (name := fitting.name_of(alloy, method))
    life, (low, high) = thermal["characteristic_life"], thermal["life_interval"]
    assert life == pytest.approx(record()["fits"][name]["lives_fitted"][index], rel=0.02)
    if method == "3d":
        assert low < rows[index].characteristic_life < high
    assert thermal["critical_side"] == "package"  # where Syed found every crack


def test_a_package_that_is_left_out_takes_no_part_in_its_fit(script):
    """Lives by known constants, and one package that lasts ten times as long."""
    fitting, measured, true = script("life_fit"), script("measured_lives").Measured, GlobalLocal(1e-3, 1e-4)
    cases = []
    for name, work, times in [
        ("a", 0.02, 1),
        ("b", 0.2, 1),
        ("c", 0.8, 1),
        ("odd", 0.1, 10),
        ("odd", 0.3, 10),
    ]:
        damage = Damage(np.array([work]), np.zeros(1), np.array([0.4]), local_load=1.0)
        cases.append(fitting.Case(measured(name, {}, "SAC305", times * true.life(damage)[0]), {}, damage))
    both = fitting.Fitting(GlobalLocal(3e-3, 3e-5), ("c1", "c2"), cases)
    borrowing = fitting.Fitting(GlobalLocal(3e-3, 3e-5), ("c1",), cases, lender=both)
    assert both.ratios()[3:] == pytest.approx([0.1, 0.1], rel=1e-4)
    assert borrowing.ratios()[3:] == pytest.approx([0.1, 0.1], rel=1e-4)


def test_popelars_findings_on_the_size_of_the_die(script, monkeypatch):
    example = script("popelar_flip_chip")
    monkeypatch.setattr(example, "SWEEPS", {"Die side": ("package.body", "mil", (250, 500))})
    curves = example.curves()
    bare, filled = (curves["Die side"][kind] for kind in ("bare", "underfilled"))
    assert bare[250] > 3 * bare[500]
    assert filled[250] == pytest.approx(filled[500], rel=0.15)
    assert 18 < bare[250] < filled[250] / 5 < 5300 / 5  # his measured lives span 18 to 5300
    assert len(example.draw(curves).axes[0].lines) == 2


def test_clechs_example_draws_and_finds_a_mean_temperature_of_shortest_life(script, monkeypatch):
    example = script("clech_acceleration")
    monkeypatch.setattr(example, "PACKAGES", {"small": tiny()["package"]})
    sac, tin_lead = results = example.results()
    assert not tin_lead["thermal"]["acceleration"]["curves"]["mean_temperature"]["best_at_end"]
    assert sac["thermal"]["acceleration"]["test_life"] == 946
    assert all(axes.lines for axes in example.draw(results).axes)
