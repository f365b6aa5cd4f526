"""A thermal-cycle analysis: prepared, estimated and run."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from solderlife.jobs.job import Outcome
from solderlife.mesh import MeshedAssembly
from solderlife.results.records.thermal import AccelerationRecord, ThermalRecord, VerificationRecord
from solderlife.solves.verification import SOLVER_WORDS, Verification
from solderlife.study.labels import word
from solderlife.study.study import Study
from solderlife.thermal.acceleration import record_by_loops, record_by_solve, record_curves
from solderlife.thermal.anchor import record_anchor, tested_job
from solderlife.thermal.constants_choice import check_method
from solderlife.thermal.damage import LastCycle
from solderlife.thermal.damage_job import DamageJob
from solderlife.thermal.evaluation import evaluate
from solderlife.thermal.loop_model import loop_model_of
from solderlife.thermal.setup import Setup, check_cycle, life_assumptions, set_up
from solderlife.thermal.solving import part_of
from solderlife.thermal.verification import compare
from solderlife_io.errors import InputError
from solver_bridge.calculix import find_ccx
from solver_bridge.control import Control, Estimate, SolverError


@dataclass(frozen=True)
class ThermalJob:
    own: DamageJob
    # In the order of their solves: "own", then any of "verification", "tested", "springs" and "field".
    costs: dict[str, Estimate]
    tested: DamageJob | None = None  # the anchor's design
    field: DamageJob | None = None  # the full model under the field's cycle
    unverified: str = ""  # why a verification that was asked for cannot be made

    @property
    def study(self) -> Study:
        return self.own.study

    @property
    def setup(self) -> Setup:
        return self.own.setup

    @property
    def meshed(self) -> MeshedAssembly:
        return self.own.meshed

    @property
    def estimate(self) -> Estimate:
        costs = self.costs.values()
        return Estimate(sum(cost.seconds for cost in costs), max(cost.memory_bytes for cost in costs))

    @property
    def description(self) -> list[str]:
        setup, model, thermal = self.setup, self.meshed.model, self.study.thermal
        joints = f"{len(self.meshed.joints)} of {len(setup.assembly.balls.names)} joints"
        steps = "two linear solves" if self.own.is_rapid else f"{len(model.history.times) - 1} steps"
        size = f"{model.element_count:,} elements, {steps}"
        solver = " and ".join(SOLVER_WORDS[name] for name in self._solvers)
        alloy = setup.alloy
        solder = f"{alloy.name} solved as {alloy.solved_as}" if alloy.solved_as else alloy.name
        field = thermal.acceleration and thermal.acceleration.field_profile
        return [
            f"Cycle: {thermal.profile}",
            f"Model: {word(setup.mesh.extent)}, {joints}, {size}, solved by {solver}",
            f"Life model: {setup.constants.name}; {solder}, {setup.method.creep_law} law",
            *([f"Anchored to: {self.tested.study.name}"] if self.tested else []),
            *([f"Field: {field}"] if field else []),
        ]

    @property
    def warnings(self) -> list[str]:
        setup = self.setup
        mismatch = check_method(self.study.thermal, setup.constants, setup.method, setup.alloy)
        unverified = [_verification(self.study).not_made(self.unverified)] if self.unverified else []
        return [*mismatch, *self._cautions(), *unverified]

    def run(self, control: Control) -> Outcome:
        thermal, constants = self.study.thermal, self.setup.constants
        last = self.own.solve(self._share(control, "own"))
        data = self.own.record(last)
        warnings = [*self._cautions(), *self.own.unsettled(data)]
        if "verification" in self.costs or self.unverified:
            warnings += _verification(self.study).run(data, partial(self._compared, last, control))
        if self.tested:
            data["anchor"] = record_anchor(self.own, data, self.tested, self._share(control, "tested"))
            warnings += [f"Tested design: {w}" for w in self.tested.unsettled(data["anchor"]["tested"])]
        data = evaluate(data, thermal, constants)
        if thermal.acceleration:
            data["acceleration"] = self._accelerate(data, control, warnings)
            data = evaluate(data, thermal, constants)
        if control.fields and self.own.is_rapid:
            warnings.append(
                "The rapid method gives no fields on the mesh. Use the nonlinear method for them."
            )
        control.progress(1.0)
        fields = None if last.solution.fields is None else (self.meshed.model, last.solution.fields)
        warnings = list(dict.fromkeys([*data["life"]["warnings"], *warnings]))
        return Outcome(data, warnings, self._assumptions(), self._choices(), fields)

    @property
    def _solvers(self) -> list[str]:
        own = self.study.thermal.solver
        return [own, _verification(self.study).solver] if "verification" in self.costs else [own]

    def _cautions(self) -> list[str]:
        """Return the warnings about the materials, under the test's cycle and the field's."""
        warnings, acceleration = self.own.warnings, self.study.thermal.acceleration
        if acceleration and (field := acceleration.field_profile):
            warnings += check_cycle(
                self.study, self.setup.method.creep_law, field, "thermal.acceleration.field"
            )
            warnings += self.field.warnings if self.field else self.own.loop_warnings(field.low, field.high)
        return list(dict.fromkeys(warnings))

    def _share(self, control: Control, part: str) -> Control:
        """Fields and the kept deck are those of the study's own model."""
        seconds, index = [max(c.seconds, 1e-3) for c in self.costs.values()], list(self.costs).index(part)
        if part != "own":
            control = replace(
                control, fields=False, keep_in=control.keep_in if part == "verification" else None
            )
        return part_of(control, sum(seconds[:index]) / sum(seconds), seconds[index] / sum(seconds))

    def _compared(self, last: LastCycle, control: Control, solver: str) -> VerificationRecord:
        if self.unverified:
            raise SolverError(self.unverified)
        other = self.own.solve(self._share(control, "verification"), solver)
        names = [
            [self.setup.assembly.balls.names[i] for i in (balls[0], min(balls))]
            for balls in self.meshed.joints
        ]
        exact = self.study.thermal.exact or self.own.is_rapid
        return compare(last.solution, other.solution, last.start, names, exact)

    def _accelerate(self, data: ThermalRecord, control: Control, warnings: list[str]) -> AccelerationRecord:
        thermal = self.study.thermal
        assert thermal.acceleration is not None
        model = loop_model_of(self.own, data, self._share(control, "springs"))
        if self.field:
            solved = self.field.record(self.field.solve(self._share(control, "field")))
            warnings += map(of_field_cycle, self.field.unsettled(solved))
            in_field = evaluate(solved, thermal, self.setup.constants)
            record = record_by_solve(thermal.profile, thermal.acceleration, data, in_field)
        else:
            record = record_by_loops(model, thermal.acceleration, data)
        return record | {"curves": record_curves(model)}

    def _choices(self) -> dict[str, Any]:
        constants, anchor = self.setup.constants, self.study.thermal.anchor
        choices = self.setup.choices()
        if constants.name != "own":
            choices |= {"life_model": constants.life_model, "constants": constants.name}
        if anchor and self.tested:
            choices["anchor"] = {**vars(anchor), "study": self.tested.study.resolved()}
        return choices

    def _assumptions(self) -> dict[str, str]:
        thermal = self.study.thermal
        assumed = {name: str(v) for name, v in self.setup.choices().items() if getattr(thermal, name) is None}
        if "interface_thickness" in assumed:
            assumed["interface_thickness"] = f"{self.setup.mesh.interface_thickness:g} mm"
        if isinstance(thermal.cycle, str):
            assumed["cycle"] = f"{thermal.profile}; times that {thermal.cycle} leaves open are typical"
        if thermal.acceleration and thermal.acceleration.field and not thermal.acceleration.cycles_per_day:
            assumed["acceleration.cycles_per_day"] = "one cycle follows another without a pause"
        return assumed | life_assumptions(thermal, self.setup.constants)


def prepare(study: Study, control: Control, verify: bool) -> ThermalJob:
    own, acceleration = DamageJob.prepare(study), study.thermal.acceleration
    costs, unverified, tested, field = {"own": own.cost()}, "", None, None
    if verify:
        try:
            costs["verification"] = _cost_of_verifying(own, control)
        except (InputError, SolverError) as error:
            unverified = str(error)
    if study.thermal.anchor:
        tested = tested_job(own)
        costs["tested"] = tested.cost()
    if acceleration:
        costs["springs"] = Estimate(1.0, 0.0) if own.is_rapid else own.cost(linear=True)
    if in_field := _field_study(study, own.setup):
        field = DamageJob.prepare(in_field)
        costs["field"] = field.cost()
    return ThermalJob(own, costs, tested, field, unverified)


def check(study: Study) -> None:
    """Raise the errors of `prepare` that come from the load, and need no mesh."""
    if in_field := _field_study(study, set_up(study)):
        set_up(in_field)


def of_field_cycle(unsettled: str) -> str:
    return f"Field cycle: {unsettled}"


def _field_study(study: Study, setup: Setup) -> Study | None:
    """Check the field's cycle, and return the study under it if the full model is to be solved for it."""
    thermal, acceleration = study.thermal, study.thermal.acceleration
    if not (acceleration and (cycle := acceleration.field_profile)):
        return None
    check_cycle(study, setup.method.creep_law, cycle, "thermal.acceleration.field")
    board_load = acceleration.board_load or thermal.board_load
    if acceleration.loops != "full":
        if board_load != thermal.board_load:
            raise study.error(
                "thermal.acceleration.board_load",
                "differs from the test's, which a one-dimensional loop cannot follow. Use `loops: full`.",
            )
        return None
    if thermal.method == "rapid":
        raise study.error("thermal.acceleration.loops", "is full, which needs `method: nonlinear`.")
    steps = thermal.dwell_steps_under(cycle)
    return replace(study, thermal=replace(thermal, cycle=cycle, dwell_steps=steps, board_load=board_load))


def _verification(study: Study) -> Verification:
    return Verification(study.thermal.solver, "The life is")


def _cost_of_verifying(own: DamageJob, control: Control) -> Estimate:
    other = _verification(own.study).solver
    if other == "calculix":
        find_ccx(control.executable, creep=not own.is_rapid)
    return own.cost(other)
