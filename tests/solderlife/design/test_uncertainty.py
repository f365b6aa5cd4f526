from functools import cache

import numpy as np
import pytest
from scipy import stats
from support.design import cheap, life, ran

import solderlife

INPUTS = {
    "board.thickness": {"distribution": "normal", "cov": 0.08},
    "materials.FR-4.cte": {"distribution": "uniform", "low": "16 ppm/K", "high": "18 ppm/K"},
}


@cache
def two_inputs():
    return ran(cheap(uncertainty={"inputs": INPUTS, "samples": 100_000, "seed": 1}))


def test_the_whole_against_direct_sampling():
    """Each of 32 evenly spread draws is solved by itself."""
    fractions = stats.qmc.Sobol(2, scramble=False).random(32) + 1 / 64
    draws = zip(stats.norm(1.6, 0.128).ppf(fractions[:, 0]), 16 + 2 * fractions[:, 1], strict=True)
    lives = [life(cheap(), {"board.thickness": t, "materials.FR-4.cte": f"{cte} ppm/K"}) for t, cte in draws]
    found = two_inputs()["uncertainty"]
    assert list(found["percentiles"]) == ["1", "5", "50", "95", "99"]
    assert found["mean"] == pytest.approx(np.mean(lives), rel=0.005)
    assert found["std"] == pytest.approx(np.std(lives), rel=0.05)
    assert found["percentiles"]["50"] == pytest.approx(np.median(lives), rel=0.02)
    assert found["converged"]
    assert found["solves"] == len(found["cases"]) <= 24


def test_with_one_input_each_percentile_is_the_life_at_that_inputs_percentile():
    study = cheap(uncertainty={"inputs": {"thermal.cycle.high": {"mean": 100, "std": "6 K"}}})
    result = ran(study)
    for key in ("1", "50", "99"):
        high = stats.norm(100, 6).isf(int(key) / 100)
        assert result["uncertainty"]["percentiles"][key] == pytest.approx(
            life(study, {"thermal.cycle.high": high}), rel=0.005
        )
    assert all(
        case["role"] != "nominal" for case in result["uncertainty"]["cases"]
    )  # 125 °C is out of its range


def test_the_seed_decides_the_result(tmp_path):
    def found(seed):
        study = cheap(uncertainty={"inputs": {"board.thickness": {"cov": 0.05}}, "seed": seed, "budget": 5})
        return solderlife.run(study, solderlife.Control(threads=1), cache=tmp_path)["uncertainty"]

    first = found(1)
    assert found(1) == first
    assert found(2)["percentiles"] != first["percentiles"]


def test_a_budget_that_ends_too_soon_is_told():
    result = ran(
        cheap(uncertainty={"inputs": {"thermal.cycle.low": {"std": 6}}, "budget": 5, "tolerance": 1e-7})
    )
    assert (result["uncertainty"]["converged"], result["uncertainty"]["solves"]) == (False, 5)
    assert any("Raise uncertainty.budget" in warning for warning in result["warnings"])


def test_the_files(tmp_path):
    solderlife.write_result(two_inputs(), tmp_path)
    median = two_inputs()["uncertainty"]["percentiles"]["50"]
    assert (
        f"percentile 50,thermal.characteristic_life,{median:.7g}"
        in (tmp_path / "uncertainty.csv").read_text()
    )
    assert 'alt="Sobol indices"' in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("path", "scatter", "words"),
    [
        ("board.thickness", {"cov": 0.5}, "reaches -0.8 mm.*cut it off"),
        ("board.thickness", {"cov": 5}, r"board\.thickness\.cov is 5"),
        ("board.thickness", {"cov": 0.1, "std": 0.1}, "one of cov and std"),
        ("board.thickness", {"distribution": "gauss", "cov": 0.1}, "one of normal"),
        ("board.thickness", {"cov": 0.01, "low": 5, "high": 6}, "cut off nearly all"),
        ("board.thickness", {"distribution": "uniform", "low": 1}, "low and high"),
        ("board.thickness", 0.05, "Expected a mapping"),
        ("board.material", {"cov": 0.1}, "not a quantity"),
        ("thermal.cycle.high", {"cov": 0.02}, "is a temperature"),
        ("materials.FR-4.cte", {"std": 1}, "needs a unit"),
    ],
)
def test_a_distribution_that_makes_no_sense_is_refused_before_any_solve(path, scatter, words):
    with pytest.raises(solderlife.InputError, match=words):
        solderlife.check(cheap(uncertainty={"inputs": {path: scatter}}))
