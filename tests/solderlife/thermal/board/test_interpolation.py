"""Lives from one solve of a package. The expected ones are those of a full solve for each load."""

import re

import pytest

import solderlife
from solderlife.jobs import plan
from solderlife.jobs.case import FAILED, Answer
from solderlife.report.board_wording import ranking
from solderlife.report.thermal_comparisons import acceleration_contents
from solderlife.thermal.board import families, ranks
from solderlife.thermal.board.part_result import part_result
from solver_bridge.condensed.whole import training

QUICK = {"mesh": "coarse", "ramp_steps": 6, "dwell_steps": 2}
DAY = {"low": 10, "high": 50, "ramp_up": "30 min", "period": "12 h"}
ONE_CORE = solderlife.Control(threads=1)
BGA = {"template": "pbga", "body": 11, "balls": {"rows": 12, "pitch": 0.8}}  # It has reduced cells.
QFN = {"template": "qfn", "body": 4, "leads": {"count": 20, "pitch": 0.5}}
LAST = ("R12", "R13")  # the coolest, which are far from governing


def board(refs=None, phase=DAY, folder=None, **thermal):
    """Fourteen chips, each at its own rise, on a board that its screws stretch."""
    parts = [
        {"ref": f"R{i}", "at": [10 + 3 * i, 12], "rotation": 90 * (i % 2), "temperature_rise": 39 - 3 * i}
        for i in range(14)
    ]
    package = {"template": "chip", "size": "0805"}
    data = {
        "board": {"size": [60, 24], "supports": {"points": [[4, 4], [56, 4], [4, 20], [56, 20]]}},
        "components": [part | {"package": package} for part in parts if not refs or part["ref"] in refs],
        "thermal": QUICK | {"cycle": {"low": -20, "high": 85}, "powered": "when_hot"} | thermal,
        "mission": {"phases": [{"cycle": phase, "rate": "2/day"} if "low" in phase else phase]},
    }
    return solderlife.parse_study(data, folder)


def rows(result, section):
    return {row["ref"]: row for row in result[section]["components"]}


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(scope="module")
def result(cache):
    return solderlife.run(board(), ONE_CORE, cache=cache)


@pytest.fixture
def tasks(monkeypatch):
    """The task of each case that is solved from now on. That of a plain full solve is empty."""
    solve, found = plan.solve_case, []

    def counted(case, control):
        found.append(case.task.partition(":")[2])
        return solve(case, control)

    monkeypatch.setattr(plan, "solve_case", counted)
    return found


@pytest.mark.parametrize(("section", "key"), [("thermal", "characteristic_life"), ("mission", "damage")])
def test_far_parts_are_interpolated_within_their_estimate(result, cache, section, key):
    full = rows(solderlife.run(board(interpolate=False), ONE_CORE, cache=cache), section)
    assert not any("interpolation_error" in row for row in full.values())
    found = list(rows(result, section).values())
    errors = [row.get("interpolation_error", 0) for row in found]
    assert not any(errors[:3]) and max(errors[:10]) <= 0.03 and all(errors[10:])
    for row in found:
        assert row[key] == pytest.approx(full[row["ref"]][key], rel=row.get("interpolation_error", 1e-3))


def test_the_report_marks_interpolated_lives_also_under_other_statistics(result):
    without_mission = solderlife.Result({key: value for key, value in result.items() if key != "mission"})
    for each in (result, solderlife.reevaluate(without_mission, weibull_shape=4)):
        marked = ["interpolated to ±" in parts.description for parts in ranking(each)]
        assert not any(marked[:3]) and all(marked[10:])


def test_another_phase_needs_no_new_basis(result, cache, tasks, monkeypatch):
    monkeypatch.setattr(ranks, "WEAKEST", 1)
    solderlife.run(board(phase=DAY | {"high": 55}), ONE_CORE, cache=cache)
    assert tasks == ["interpolate", ""]


def test_the_field_and_a_log_are_interpolated_too(tmp_path, monkeypatch):
    monkeypatch.setattr(ranks, "WEAKEST", 1)
    (tmp_path / "day.csv").write_text(
        "time (h),T (°C)\n" + "".join(f"{hour},{40 if 1 <= hour <= 8 else 0}\n" for hour in range(24)),
        encoding="utf-8",
    )
    loads = {"phase": {"log": "day.csv"}, "folder": tmp_path, "acceleration": {"field": DAY}}
    found = solderlife.run(board(**loads), ONE_CORE, cache=False)
    full = solderlife.run(board(LAST, interpolate=False, **loads), ONE_CORE, cache=False)
    lives = (("thermal", "years", "field_interpolation_error"), ("mission", "damage", "interpolation_error"))
    for section, key, error in lives:
        for ref in LAST:
            row = rows(found, section)[ref]
            assert row[key] == pytest.approx(rows(full, section)[ref][key], rel=row[error])
    assert list(acceleration_contents(part_result(found, "R13")))
    assert "curves" in found["thermal"]["acceleration"]


def test_a_phase_that_is_the_field_cycle_is_not_solved_again(tasks, tmp_path):
    study = board(acceleration={"field": DAY, "cycles_per_day": 2})
    solderlife.run(study.with_values({"mission": None}), ONE_CORE, cache=tmp_path)
    tasks.clear()
    found = solderlife.run(study, ONE_CORE, cache=tmp_path)
    assert not tasks
    in_field, cycles = rows(found, "thermal"), found["mission"]["phases"][0]["cycles_in_service"]
    for ref, row in rows(found, "mission").items():
        ratio = in_field[ref]["acceleration_factor"] * in_field[ref]["characteristic_life"] / cycles
        assert row["damage"] * ratio == pytest.approx(1)


@pytest.mark.parametrize(("package", "rise"), [(BGA, 45), (QFN, 0)], ids=["bga", "qfn"])
def test_the_critical_joint_of_a_large_package_is_solved_again_in_full(package, rise, tasks, monkeypatch):
    monkeypatch.setattr(families, "_DEAR", 0.0)
    parts = [{"ref": "U1", "at": [22, 12], "temperature_rise": rise, "package": package}]
    study = board(phase=DAY | {"high": 35}, acceleration={"field": DAY | {"high": 40}}).with_values(
        {"components": parts}
    )
    found = solderlife.run(study, ONE_CORE, cache=False)
    assert tasks.count("solve_and_reduce") == 1 and "" not in tasks
    full = solderlife.run(study.with_values({"thermal.interpolate": False}), ONE_CORE, cache=False)
    ours, theirs = (rows(each, "thermal")["U1"] for each in (found, full))
    assert ours["characteristic_life"] == pytest.approx(theirs["characteristic_life"], rel=1e-3)
    assert ours["years"] == pytest.approx(theirs["years"], rel=ours["field_interpolation_error"])
    assert "in the field interpolated to ±" in ranking(found)[0].description
    assert "Factor, from the interpolated model" in str(list(acceleration_contents(found)))
    curves, expected = (each["thermal"]["acceleration"]["curves"]["dwell"] for each in (found, full))
    assert curves["energy_density_mpa"] == pytest.approx(expected["energy_density_mpa"], rel=1e-2)
    ours, theirs = (rows(each, "mission")["U1"] for each in (found, full))
    assert ours["damage"] == pytest.approx(theirs["damage"], rel=ours["interpolation_error"])
    assert max(ours["interpolation_error"], rows(found, "thermal")["U1"]["field_interpolation_error"]) <= 0.03
    ours, theirs = ([re.sub(r"[\d.]+", "N", text) for text in each["warnings"]] for each in (found, full))
    assert ours == theirs


def test_only_the_three_weakest_within_the_interval_of_the_weakest_govern():
    lives = [("far", 3100, 1), ("endless", None, 5), ("near", 2900, 1), ("weakest", 1000, 1)]
    assert [(name, rank.governs) for name, rank in ranks.ranked(lives)] == [
        ("weakest", True),
        ("near", True),
        ("far", False),
    ]
    _, (_, fourth) = ranks.ranked([("three", 1000, 3), ("fourth", 1001, 1)])
    assert not fourth.needs_full_solve(0.02) and fourth.needs_full_solve(0.04, is_promoted=True)


def test_a_field_cycle_that_fails_leaves_its_parts_without_a_life(monkeypatch):
    solve = plan.solve_case

    def failing(case, control):
        cycles = [each["cycle"] for each in (case.arguments or {}).get("thermal", [case.study["thermal"]])]
        is_of_r13 = any((each["low"], each["high"]) == (10, 50) for each in cycles)
        return Answer(FAILED, "It broke.") if is_of_r13 else solve(case, control)

    monkeypatch.setattr(plan, "solve_case", failing)
    study = board(acceleration={"field": DAY}).with_values({"mission": None})
    found = solderlife.run(study, ONE_CORE, cache=False)["thermal"]
    assert found["failed_parts"] == ["R13"] and "It broke." in found["unsolved"]["R13"]
    assert len(found["components"]) == 13 and all(row["years"] for row in found["components"])


def test_a_model_that_is_too_large_for_a_basis_is_solved_in_full(result, monkeypatch):
    monkeypatch.setattr(training, "_MOST_POINTS", 0)
    found = rows(solderlife.run(board().with_values({"mission": None}), ONE_CORE, cache=False), "thermal")
    for ref, row in rows(result, "thermal").items():
        assert "interpolation_error" not in found[ref]
        assert found[ref]["characteristic_life"] == pytest.approx(row["characteristic_life"], rel=0.03)
