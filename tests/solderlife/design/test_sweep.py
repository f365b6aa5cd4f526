import csv
from functools import cache

import pytest
from support.design import cheap, life, ran

import solderlife
from solderlife.design.response_surface import surface_value

LIFE = "thermal.characteristic_life"
INPUTS = {"board.thickness": ["40 mil", 2.4], "materials.FR-4.cte": {"low": "14 ppm/K", "high": "18 ppm/K"}}


@cache
def factorial():
    return ran(cheap(sweep={"design": "three_level", "inputs": INPUTS, "confirmation_runs": 2}))


def test_a_case_is_the_study_with_those_values():
    case = factorial()["sweep"]["cases"][2]
    assert case["inputs"] == {"board.thickness": 1.016, "materials.FR-4.cte": 18}
    expected = life(cheap(), {"board.thickness": "40 mil", "materials.FR-4.cte": "18 ppm/K"})
    assert case["responses"][LIFE] == pytest.approx(expected, rel=1e-9)


def test_the_stated_error_is_that_of_the_stored_surface_at_runs_that_it_never_saw():
    result = factorial()
    surface, cases = result["sweep"]["surfaces"][LIFE], result["sweep"]["cases"]
    assert [case["role"] for case in cases] == ["design"] * 9 + ["confirmation"] * 2
    errors = [abs(surface_value(result, case["inputs"]) / case["responses"][LIFE] - 1) for case in cases[9:]]
    assert (surface["runs"], surface["form"]) == (9, "quadratic")
    assert surface["confirmation_error"]["greatest"] == pytest.approx(max(errors))
    assert max(errors) < 0.05


def test_a_surface_is_not_extrapolated():
    with pytest.raises(solderlife.InputError, match="outside the sweep"):
        surface_value(factorial(), {"board.thickness": 3, "materials.FR-4.cte": 16})


def test_the_files(tmp_path):
    solderlife.write_result(factorial(), tmp_path)
    rows = list(csv.DictReader((tmp_path / "sweep.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row[LIFE]) for row in rows] == pytest.approx(
        [c["responses"][LIFE] for c in factorial()["sweep"]["cases"]], rel=1e-6
    )
    assert rows[0]["board.thickness (mm)"] == "1.016"
    terms = [row["term"] for row in csv.DictReader((tmp_path / "sweep-anova.csv").read_text().splitlines())]
    assert terms == ["constant", "A", "B", "AB", "A^2", "B^2", "residual"]
    assert 'alt="Response surface"' in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_case_that_cannot_be_solved_is_reported_and_left_empty(tmp_path):
    inputs = {"thermal.cycle.high": [100, 125, 300], "board.material": ["FR-4", "BT"]}
    result = ran(cheap(sweep={"inputs": inputs}))
    cases = result["sweep"]["cases"]
    assert [case["status"] for case in cases] == ["solved"] * 4 + ["invalid"] * 2
    assert (cases[4]["responses"][LIFE], result["sweep"]["surfaces"][LIFE]["predicted"][4]) == (None, None)
    assert any("2 of 6 cases (5, 6)" in warning and "300 °C" in warning for warning in result["warnings"])
    solderlife.write_result(result, tmp_path)
    assert "2 NOT SOLVED" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_standards_cycle_and_a_studys_own_card_can_be_varied():
    card = {"youngs_modulus": "18 GPa", "poisson": 0.28, "cte": "16 ppm/K"}
    inputs = {"thermal.cycle.high": [100, 110], "materials.Board A.cte": ["16 ppm/K", "18 ppm/K"]}
    study = cheap(materials={"Board A": card}, board={"material": "Board A"}).with_values(
        {"thermal.cycle": "TC1"}
    )
    result = ran(study.with_values({"sweep": {"inputs": inputs}}))
    same, *others = (case["responses"][LIFE] for case in result["sweep"]["cases"])
    assert max(others) < same == pytest.approx(result["thermal"]["characteristic_life"])


def test_an_input_without_effect_gets_no_surface():
    result = ran(cheap(sweep={"inputs": {"thermal.sample_size": [32, 64]}}))
    assert result["sweep"]["surfaces"] == {}
    assert "these inputs do not change it" in result["warnings"][-1]


def test_the_designs():
    def runs(**sweep):
        return solderlife.check(cheap(sweep={"inputs": INPUTS, **sweep})).designs["sweep"].design

    assert runs(design="two_level") == [(1.016, 14), (1.016, 18), (2.4, 14), (2.4, 18)]
    assert len(runs(design="grid")) == 2 * 5
    cube = runs(design="latin_hypercube", runs=4)
    assert sorted(cte for _, cte in cube) == [14.5, 15.5, 16.5, 17.5]
    assert (
        runs(design="latin_hypercube")
        == runs(design="latin_hypercube")
        != runs(design="latin_hypercube", seed=2)
    )


@pytest.mark.parametrize(
    ("sweep", "words"),
    [
        ({"inputs": {"board.thicknes": [1, 2]}}, "Did you mean 'thickness'"),
        ({"inputs": {"board.thickness": [1, "2 MPa"]}}, "board.thickness: .*not a length"),
        ({"inputs": {"board.thickness": [1, "1 mm"]}}, "each once"),
        ({"inputs": {"board.thickness": 1}}, "Give a list"),
        ({"inputs": {"board.thickness": {"low": 2, "high": 1}}}, "not below its high"),
        ({"inputs": {"board.material": {"low": 1, "high": 2}}}, "has no range"),
        ({"inputs": {"materials.SAC405.cte": ["1 ppm/K", "2 ppm/K"]}}, "does not use"),
        ({"inputs": {"package.body": [4, 5], "package.body.0": [4, 5]}}, "sets what package.body sets"),
        ({"inputs": INPUTS, "design": "two_level", "surface": "quadratic"}, "three levels"),
        ({"inputs": INPUTS, "responses": ["vibration.time_to_failure_s"]}, "does not give"),
        (
            {
                "inputs": {
                    path: {"low": 1, "high": 2, "levels": 200}
                    for path in ("board.thickness", "board.overhang")
                }
            },
            "40,000 cases",
        ),
    ],
)
def test_a_sweep_that_makes_no_sense_is_refused_before_any_solve(sweep, words):
    with pytest.raises(solderlife.InputError, match=words):
        solderlife.check(cheap(sweep=sweep))


def test_a_misspelt_response_is_refused_before_the_cases():
    with pytest.raises(solderlife.InputError, match=r"Did you mean 'thermal\.mean_life'"):
        ran(cheap(sweep={"inputs": INPUTS, "responses": ["thermal.mean_live"]}))
