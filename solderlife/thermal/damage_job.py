"""From a study to the damage of its cycle, by either method."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from solderlife.life.correlations import GlobalLocal
from solderlife.mesh import MeshedAssembly, mesh_assembly
from solderlife.results.records.thermal import DesignRecord, SettlingRecord, ThermalRecord
from solderlife.study.study import Study
from solderlife.thermal import rapid
from solderlife.thermal.chip_shear import in_shear
from solderlife.thermal.damage import SETTLED_WITHIN, LastCycle, settling
from solderlife.thermal.loop import Springs, settled_loops
from solderlife.thermal.loop_steps import Steps
from solderlife.thermal.neck_damage import by_side, worse_at_mouth
from solderlife.thermal.record import record_cycle, record_damage, record_method, solved_rows, stored_damage
from solderlife.thermal.sensitivity import assumed_inputs
from solderlife.thermal.setup import Setup, set_up
from solderlife.thermal.solving import solve_model
from solderlife.thermal.time_steps import Marks, cycle_history
from solderlife_io.errors import InputError
from solderlife_io.warning import WarningSentence
from solver_bridge import solvers
from solver_bridge.control import Control, Estimate
from solver_bridge.solution import Solution


@dataclass(frozen=True)
class DamageJob:
    study: Study
    setup: Setup
    meshed: MeshedAssembly
    marks: Marks
    solution: Solution | None = None  # if it is known already
    interpolation_error: float | None = None  # of the life, if that solution is interpolated
    is_promoted: bool = False  # whether its critical joint was then solved in full

    @classmethod
    def prepare(cls, study: Study) -> DamageJob:
        thermal, setup = study.thermal, set_up(study)
        history, marks = cycle_history(
            thermal.profile, thermal.cycles, thermal.ramp_steps, thermal.dwell_steps
        )
        try:
            meshed = mesh_assembly(setup.assembly, setup.mesh, history)
        except InputError as error:
            raise study.error("thermal.model", f": {error}") from None
        model = replace(meshed.model, title=study.name, exact=thermal.exact)
        return cls(study, setup, replace(meshed, model=model), marks)

    def under(self, study: Study) -> DamageJob:
        """Return the job of this package under another load, for an interpolated solution on this mesh."""
        thermal = study.thermal
        history, marks = cycle_history(
            thermal.profile, thermal.cycles, thermal.ramp_steps, thermal.dwell_steps
        )
        meshed = replace(self.meshed, model=replace(self.meshed.model, history=history))
        return DamageJob(study, replace(set_up(study), mesh=self.setup.mesh), meshed, marks)

    @property
    def is_rapid(self) -> bool:
        return self.study.thermal.method == "rapid"

    @property
    def warnings(self) -> list[str]:
        cycle = self.study.thermal.profile
        return [*self.setup.warnings, *(self.loop_warnings(cycle.low, cycle.high) if self.is_rapid else [])]

    def loop_warnings(self, low: float, high: float) -> list[str]:
        """For one-dimensional loops between these temperatures."""
        cycle = self.study.thermal.profile
        return rapid.bent_expansions(
            self.setup.assembly, ((cycle.low + cycle.high) / 2, cycle.high), low, high
        )

    def cost(self, solver: str | None = None, *, linear: bool = False) -> Estimate:
        """Refuses a model that is too large. `linear` asks for the cost of `springs`."""
        thermal, linear = self.study.thermal, linear or self.is_rapid
        model = rapid.linear_model(self.meshed.model) if linear else self.meshed.model
        try:
            cost = solvers.check_size(solver or thermal.solver, model)
        except InputError as error:
            raise self.study.error("thermal.mesh", f"is {thermal.mesh}. {error}") from None
        return replace(cost, seconds=2 * cost.seconds) if linear else cost

    def solve(self, control: Control, solver: str | None = None) -> LastCycle:
        solver = solver or self.study.thermal.solver
        if self.is_rapid:
            return self._solve_rapidly(solver, control)
        history, start = self.meshed.model.history, self.marks.start
        solution = self.solution or solve_model(solver, self.meshed.model, control)
        rows = history.recorded[start:]
        times = history.times[rows] - history.times[rows[0]]
        probes = solution.probes
        at_mouth = worse_at_mouth(solution, lambda name: probes[name].work[-1] - probes[name].work[start])
        solution, temperatures = by_side(solution, at_mouth), history.temperatures[rows]
        settled = settling(solution, self.marks)
        solution = in_shear(solution) if self.study.package.FACTS.damage_by_shear else solution
        return LastCycle(solution, start, times, temperatures, settled, None, at_mouth)

    def springs(self, control: Control) -> Springs:
        return self._pair(self.study.thermal.solver, control).springs()

    def record(self, last: LastCycle) -> ThermalRecord:
        setup, cycle = self.setup, self.study.thermal.profile
        data = record_damage(setup.assembly, self.meshed, setup.mesh.extent, cycle, last)
        if self.interpolation_error is not None:
            data |= {"interpolation_error": self.interpolation_error, "promoted": self.is_promoted}
        return {**self.circumstances(), **data}

    def circumstances(self) -> ThermalRecord:
        """The part of the record that needs no solve."""
        study, setup = self.study, self.setup
        design: DesignRecord = {"template": study.package.template, **setup.alloy.record()}
        design |= {"shipped_law": setup.shipped_law, "assumed": assumed_inputs(study)}
        return {
            "method": record_method(setup.method),
            "design": design,
            "cycle": record_cycle(study.thermal.profile),
        }

    def unsettled(self, data: ThermalRecord) -> list[str]:
        change, correlation = data["settling"]["change"], self.setup.constants.correlation
        if isinstance(correlation, GlobalLocal):  # a mild cycle settles slowly, but its work hardly counts
            damage = stored_damage(data, solved_rows(data["joints"]))
            busiest = np.unravel_index(damage.energy_density.argmax(), damage.energy_density.shape)
            change *= 1.0 - correlation.local_share(damage.at(*map(int, busiest)))
        if change <= SETTLED_WITHIN:
            return []
        percent = 100 * data["settling"]["change"]
        way_out = "Use the nonlinear method." if self.is_rapid else None
        text = (
            f"The hysteresis loop has not settled: the work changed by {percent:.1f} % "
            f"of ΔW between the last two cycles, and {100 * SETTLED_WITHIN:g} % is the limit. "
            + (way_out or f"Raise thermal.cycles from {self.study.thermal.cycles}.")
        )
        brief = f"ΔW still changed by {percent:.0f} %, where {100 * SETTLED_WITHIN:g} % is the limit"
        return [WarningSentence(text, topic="unsettled", brief=brief)]

    def _pair(self, solver: str, control: Control) -> rapid.LinearPair:
        pair = rapid.solve_pair(solver, self.meshed.model, self.setup.assembly.solder, control)
        if self.study.package.FACTS.damage_by_shear:
            return replace(pair, stiff=in_shear(pair.stiff), soft=in_shear(pair.soft))
        return pair

    def _solve_rapidly(self, solver: str, control: Control) -> LastCycle:
        thermal, pair = self.study.thermal, self._pair(solver, control)
        steps, springs = Steps.of([thermal.profile], thermal.ramp_steps, thermal.dwell_steps), pair.springs()
        loops = settled_loops(self.setup.assembly.solder, springs, steps, control.raise_if_cancelled)
        times = np.append(0.0, np.cumsum(steps.durations))
        temperatures = np.append(steps.temperatures[-1], steps.temperatures)
        change = float(loops.change[loops.work[-1].argmax()])
        settled: SettlingRecord = {
            "settled": change <= SETTLED_WITHIN,
            "change": change,
            "compared": "whole cycles",
        }
        solution = rapid.as_solution(pair, loops, temperatures)
        return LastCycle(solution, 0, times, temperatures, settled, springs, pair.at_mouth)
