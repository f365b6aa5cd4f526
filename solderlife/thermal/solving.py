"""One solve among several."""

from dataclasses import replace

import numpy as np

from solver_bridge import solvers
from solver_bridge.control import Control, SolverError
from solver_bridge.model import Model
from solver_bridge.solution import Solution


def part_of(control: Control, start: float, share: float) -> Control:
    """With its share of the progress bar."""
    return replace(control, progress=lambda fraction: control.progress(min(start + share * fraction, 1.0)))


def solve_model(solver: str, model: Model, control: Control) -> Solution:
    control.raise_if_cancelled()
    solution = solvers.solve(solver, model, control)
    control.raise_if_cancelled()
    arrays = [
        solution.displacements,
        *(a for probe in solution.probes.values() for a in vars(probe).values()),
    ]
    if not all(np.isfinite(array).all() for array in arrays):
        raise SolverError(f"The {solver} solver returned numbers that are not finite. There is no life.")
    return solution
