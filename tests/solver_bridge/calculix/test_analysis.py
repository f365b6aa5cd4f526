from dataclasses import replace

import numpy as np
import pytest
from support import models
from support.laws import LAWS, MODULUS, POISSON, solder

from materials_db.creep import Step, relax
from materials_db.material import Material
from solderlife_io.errors import InputError
from solver_bridge import condensed
from solver_bridge.brick import point_volumes
from solver_bridge.calculix import solve
from solver_bridge.calculix.cards import number
from solver_bridge.calculix.frd import read_frd
from solver_bridge.control import Control
from solver_bridge.flatten import flatten

pytestmark = pytest.mark.usefixtures("ccx")
CYCLE = models.cycles(233.0, 398.0)


def increments(folder):
    """Iterations and end time of each attempt at an increment."""
    rows = [line.split() for line in (folder / "model.sta").read_text().splitlines()[2:]]
    return np.array([[int(row[3]), float(row[4])] for row in rows]).T


@pytest.mark.parametrize("name", LAWS)
def test_c_material_equals_the_python_laws_step_by_step(name):
    """In uniaxial stress, the return map is one-dimensional with Young's modulus as its stiffness."""
    law, history = LAWS[name], models.cycles(233.0, 398.0, 2)
    result = solve(models.one_element(solder(name), history)).probes["bar"]
    internal, inelastic, memory, work, expected = np.array(law.initial_internal())[:, None], 0.0, 0.0, 0.0, []
    for duration, temperature in zip(np.diff(history.times), history.temperatures[1:], strict=True):
        trial = MODULUS * (24e-6 * (398.0 - temperature) - inelastic)
        step = Step(duration, temperature, MODULUS, MODULUS / (2 + 2 * POISSON))
        stress, increment, *_ = relax(law, np.array([abs(trial)]), MODULUS, internal, step)
        change = np.sign(trial) * increment[0]
        if law.restarts_on_reversal and change * memory < 0:
            memory, internal = change, 0 * internal
        else:
            memory, internal = memory + change, law.advance(internal, stress, increment, step)
        inelastic, work = inelastic + change, work + stress[0] * increment[0]
        expected.append([np.sign(trial) * stress[0], work, *internal[:, 0]])
    found = np.column_stack([result.stress[:, 0, 0], result.work, result.internal[:, 0]])
    assert (np.abs(found - expected) <= 1e-3 * np.abs(expected).max(axis=0)).all()


@pytest.mark.parametrize("name", LAWS)
def test_tangent_gives_few_iterations_and_one_increment_a_step(name, tmp_path):
    history = models.cycles(233.0, 398.0, ramp_steps=16, dwell_steps=4)  # a study's default steps
    solve(models.joints_between_plates(solder(name), history), Control(keep_in=tmp_path))
    iterations, times = increments(tmp_path)
    assert times == pytest.approx(history.times[1:])
    assert iterations.mean() < 5


def test_uneven_steps_are_kept_and_only_recorded_times_returned(tmp_path):
    times = 50 + np.cumsum([0, 5, 1, 30, 2, 400, 1e-3, 7e4, 1, 1, 2, 3])
    temperatures = 398 - 2e-3 * (times - 50)
    whole = solve(models.one_element(solder(), models.history(times, temperatures)))
    some = models.history(times, temperatures, recorded=[2, 6, 11])
    part = solve(models.one_element(solder(), some), Control(keep_in=tmp_path))
    assert increments(tmp_path)[1] == pytest.approx(times[1:] - 50, rel=1e-5)
    np.testing.assert_array_equal(part.probes["bar"].work, whole.probes["bar"].work[[1, 5, 10]])
    np.testing.assert_array_equal(part.displacements, whole.displacements[[1, 5, 10]])


def test_a_step_that_is_cut_back_still_ends_at_its_time(tmp_path):
    model = models.joints_between_plates(solder("power"), CYCLE)
    work = solve(model, Control(keep_in=tmp_path)).probes["board"].work
    assert len(increments(tmp_path)[1]) > 12, "these long steps are meant to force a cutback"
    assert work == pytest.approx(condensed.solve(model, Control()).probes["board"].work, rel=0.02)


def test_equation_solvers_and_threads_agree():
    model = models.joints_between_plates(solder(), CYCLE)
    expected = solve(model, equation_solver="cholmod").probes["board"].work
    for name, threads in (("spooles", 1), ("cholmod", 2)):
        lines = []
        found = solve(model, Control(threads=threads, log=lines.append), equation_solver=name)
        assert found.probes["board"].work == pytest.approx(expected, rel=1e-5)
        assert ("spooles solver" in "".join(lines)) == (name == "spooles")
        assert f"Using up to {threads} cpu(s) for the stress" in "".join(lines)
    with pytest.raises(InputError, match="cholmod or spooles"):
        solve(model, equation_solver="pardiso")


def test_without_creep_a_stock_ccx_gives_the_same(stock_ccx):
    model = models.joints_between_plates(
        replace(solder(), creep=None), replace(CYCLE, recorded=np.array([2, 4, 11, 12]))
    )
    stock, ours = solve(model, Control(executable=stock_ccx, fields=True)), solve(model)
    assert stock.probes["board"].von_mises[1].min() > 50
    assert stock.probes["board"].stress == pytest.approx(ours.probes["board"].stress, abs=1e-3)
    assert stock.displacements == pytest.approx(ours.displacements, abs=1e-8)
    assert not stock.fields.work.any()


def test_fields_match_the_probes_and_change_no_result():
    model = models.joints_between_plates(solder(), models.cycles(233.0, 398.0, 2))
    solution, flat = solve(model, Control(fields=True)), flatten(model)
    work = solution.probes["board"].work
    np.testing.assert_array_equal(work, solve(model).probes["board"].work)
    volumes = point_volumes(flat.mesh.nodes[flat.mesh.elements]).sum(axis=1)
    averages = [np.average(solution.fields.work[e], weights=volumes[e]) for e in flat.probes["board"]]
    assert averages == pytest.approx(work[-1] - work[11], rel=1e-5)
    assert solution.fields.displacement[model.tracked_nodes] == pytest.approx(solution.displacements[-1])
    anchors = len(model.frame.nodes) + model.cells[0].anchors  # loose nodes, which the deck leaves out
    assert solution.fields.displacement[anchors] == pytest.approx(
        solution.displacements[-1, model.cells[0].frame_nodes[0]]
    )


def test_average_from_frd_is_near_but_smeared(tmp_path):
    """The .frd holds values extrapolated to nodes and averaged with the neighbours outside the layer."""
    model = models.joints_between_plates(solder(), CYCLE, divisions=3)
    exact = solve(model, Control(fields=True, keep_in=tmp_path)).probes["board"].work[-1]
    *_, states = read_frd(tmp_path / "model.frd", {"SDV"})
    flat = flatten(model)
    at_nodes = np.zeros(len(flat.mesh.nodes))
    at_nodes[states.nodes - 1] = states.values[:, 6]
    layers = [flat.mesh.elements[elements] for elements in flat.probes["board"]]
    smeared = [
        np.average(at_nodes[e].mean(axis=1), weights=point_volumes(flat.mesh.nodes[e]).sum(axis=1))
        for e in layers
    ]
    assert smeared == pytest.approx(exact, rel=0.2)
    assert smeared != pytest.approx(exact, rel=0.01)


def test_users_text_stays_a_comment_and_any_path_works(tmp_path):
    text = "Припой\n*BOUNDARY\r\nNALL, 1, 3\u2028*END STEP" + "é" * 2000
    plain = models.one_element(solder(), CYCLE)
    model = replace(plain, title=text, materials=(replace(solder(), name=text),))
    folder = tmp_path / "плата 1, 基板"
    solution = solve(model, Control(work_folder=folder / "work here", keep_in=folder))
    np.testing.assert_array_equal(solution.probes["bar"].work, solve(plain).probes["bar"].work)
    deck = (folder / "model.inp").read_text(encoding="ascii")
    assert "Units: mm, N, MPa" in deck
    assert max(map(len, deck.splitlines())) <= 132
    assert not any((folder / "work here").iterdir())


def test_numbers_fit_the_twenty_characters_that_calculix_reads():
    assert len(number(-np.pi * 1e-100)) <= 20
    assert float(number(-np.pi * 1e-100)) == pytest.approx(-np.pi * 1e-100, rel=1e-12, abs=0)
    with pytest.raises(InputError, match="nan"):
        solve(models.one_element(Material.simple("void", np.nan, 0.3, 1e-5), CYCLE))
