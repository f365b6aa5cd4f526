"""Walk through the temperature history and collect the results."""

from collections import Counter

import numpy as np
import scipy

from solderlife_io.arrays import Floats
from solver_bridge.condensed.equilibrium import Equilibrium
from solver_bridge.condensed.predictor import Interval, Predictor
from solver_bridge.condensed.system import System
from solver_bridge.condensed.threads import blas_threads
from solver_bridge.control import Control, SolverError
from solver_bridge.model import Model
from solver_bridge.solution import Averages, Fields, Solution

_MAX_CUTBACKS = 6


def solve(model: Model, control: Control | None = None) -> Solution:
    control = control or Control()
    with blas_threads(1), np.errstate(over="ignore", invalid="ignore", divide="ignore"):
        return _solve(model, control)


def _solve(model: Model, control: Control) -> Solution:
    history = model.history
    temperatures = history.temperatures.tolist()
    intervals = list(map(Interval, np.diff(history.times).tolist(), temperatures, temperatures[1:]))
    system = System(model, control.raise_if_cancelled)
    stepper = _Stepper(system, intervals, control)
    names = dict.fromkeys(name for cells in model.cells for name in cells.probes)
    records: dict[str, list[list[Floats]]] = {name: [] for name in names}
    tracked, earlier_work = [], _element_work(model, system) if control.fields else 0.0
    for index, interval in enumerate(intervals, start=1):
        stepper.advance(interval)
        control.log(f"Step {index} of {len(intervals)}: {stepper.effort} so far")
        control.progress(index / len(intervals))
        if index in history.recorded:
            tracked.append(system.frame_displacements(stepper.unknowns)[model.tracked_nodes])
            for name, record in records.items():
                parts = [batch.averages(name) for batch in system.batches if name in batch.cell.probes]
                record.append([np.concatenate(quantity) for quantity in zip(*parts, strict=True)])
        if control.fields and index == history.work_from:
            earlier_work = _element_work(model, system)
    probes = {name: Averages(*map(np.array, zip(*record, strict=True))) for name, record in records.items()}
    fields = None
    if control.fields:
        fields = Fields(system.displacements(stepper.unknowns), _element_work(model, system) - earlier_work)
    version = f"numpy {np.__version__}, scipy {scipy.__version__}"
    return Solution("condensed", version, probes, np.array(tracked), fields)


class _Stepper:
    def __init__(self, system: System, intervals: list[Interval], control: Control) -> None:
        self._system, self._log = system, control.log
        self._equilibrium = Equilibrium(system)
        passes = Counter(interval.key for interval in intervals)
        self._predictor = Predictor(system.size, {key for key, count in passes.items() if count > 1})
        self.unknowns = np.zeros(system.size)

    @property
    def effort(self) -> str:
        return f"{self._equilibrium.iterations} iterations and {self._equilibrium.tangents} tangents"

    def advance(self, interval: Interval, cutbacks: int = 0) -> None:
        self._system.begin(interval.duration, interval.end)
        guess = self.unknowns if cutbacks else self.unknowns + self._predictor.guess(interval)
        try:
            unknowns = self._equilibrium.find(guess, new_tangent=not self._predictor.continues(interval))
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            where = f"the step from {interval.start:.2f} to {interval.end:.2f} K"
            if cutbacks == _MAX_CUTBACKS:
                raise SolverError(
                    f"No solution in {where}, even cut back {cutbacks} times. {error}"
                ) from error
            self._log(f"Cutting back {where}. {error}")
            for half in interval.halves():
                for batch in self._system.batches:
                    batch.points.forget_guess()
                self.advance(half, cutbacks + 1)
            return
        for batch in self._system.batches:
            batch.points.commit()
        self._predictor.learn(interval, unknowns - self.unknowns)
        self.unknowns = unknowns


def _element_work(model: Model, system: System) -> Floats:
    cells = (batch.element_work() for batch in system.batches)
    return np.concatenate([np.zeros(len(model.frame.elements)), *cells], axis=None)
