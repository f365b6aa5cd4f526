"""A model through CalculiX: write the deck, run it, read what it printed."""

from dataclasses import replace

from solderlife_io.errors import InputError
from solver_bridge.calculix.deck import ThermalDeck
from solver_bridge.calculix.locate import find_ccx
from solver_bridge.calculix.results import read_results
from solver_bridge.calculix.runner import job, run_deck
from solver_bridge.control import Control, Estimate, SolverError
from solver_bridge.model import Model
from solver_bridge.solution import Solution

EQUATION_SOLVERS = ("cholmod", "spooles")
_ELEMENTS_FOR_THREADS = 1000  # in a smaller model, starting them takes longer than their work


def solve(model: Model, control: Control | None = None, *, equation_solver: str | None = None) -> Solution:
    """Without `equation_solver`, the program uses the fastest that it has. Creep needs our own build."""
    control = control or Control()
    if equation_solver not in (None, *EQUATION_SOLVERS):
        raise InputError(
            f"There is no equation solver '{equation_solver}'. Use {' or '.join(EQUATION_SOLVERS)}."
        )
    control.raise_if_cancelled()
    deck = ThermalDeck(model, fields=control.fields, spooles=equation_solver == "spooles")
    ccx = find_ccx(control.executable, creep=bool(deck.creeping.size))
    if equation_solver == "cholmod" and not ccx.has_cholmod:
        raise SolverError(
            f"{ccx.path} was built without CHOLMOD. Install libsuitesparse-dev and build it again."
        )
    if control.threads is None and model.element_count < _ELEMENTS_FOR_THREADS:
        control = replace(control, threads=1)
    with job(control) as path:
        deck.write(path)
        run_deck(ccx, path, control, list(deck.printed_times().values()))
        probes, displacements, fields = read_results(deck, path.with_suffix(".dat"), control)
    control.progress(1.0)
    return Solution("calculix", ccx.version, probes, displacements, fields)


def estimate(model: Model) -> Estimate:
    """For one thread with CHOLMOD. docs/calculix.md has the runs behind the figures."""
    elements = model.element_count
    creeps = any(model.materials[index].creep for cells in model.cells for index in set(cells.mesh.materials))
    iterations = 2.3 * (len(model.history.times) - 1) if creeps else 2.0 * len(model.history.recorded)
    seconds = 0.1 + iterations * (8e-5 * elements + 4e-8 * elements**1.7)
    return Estimate(seconds, 1.8e8 + 4e3 * elements**1.25)
