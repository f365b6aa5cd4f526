"""A mission: prepared, and run from the damage of each phase to the life of the board."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import cast

from solderlife.board.product.part_rows import powered_rises
from solderlife.jobs.case import Answer, Case, CostOfCase
from solderlife.jobs.job import Outcome
from solderlife.jobs.runner import Runner
from solderlife.jobs.workload import Cost, Workload
from solderlife.life.interval import Spread
from solderlife.life.miner import Wear
from solderlife.life.rainflow import Cycles
from solderlife.life.weibull import characteristic_ratio
from solderlife.mission.costs import log_solves, loop_costs, shaking_costs, typical_cost
from solderlife.mission.cycling import (
    CycledPart,
    chamber_cycle,
)
from solderlife.mission.loads import Load, phase_caption, phase_error, read_load
from solderlife.mission.record import YEAR, record_mission
from solderlife.mission.thermal_phases import PhaseDamage, ThermalPhases, leader
from solderlife.results.records.mission import MissionRecord, PhaseRecord
from solderlife.results.records.result import ResultRecord
from solderlife.results.records.thermal import ThermalRecord
from solderlife.results.records.vibration import VibrationRecord
from solderlife.results.warnings import in_mission
from solderlife.solves.progress import shares
from solderlife.study.labels import cycle_caption
from solderlife.study.sections.cycle import whole_cycle
from solderlife.study.sections.mission import Mission
from solderlife.study.study import Study
from solderlife.thermal.board.groups import ONLY_PACKAGE
from solderlife.thermal.board.part_solver import (
    ROUNDS,
    PartSolver,
    Request,
    costs_of,
    first_cases,
)
from solderlife.thermal.board.ranks import WEAKEST, ranked
from solderlife.vibration import vibration_job
from solderlife_io.errors import InputError
from solderlife_io.units import ZERO_CELSIUS
from solver_bridge.control import Control, Estimate

_MATTERS = 0.003  # of a part's damage: an estimated error that is worth a full solve
Damages = list[tuple[Load, PhaseDamage]]  # of one part, by each thermal phase


@dataclass
class _Wears:
    """By ref. `wears` and `logs` are then by the phase's path."""

    known: list[str]  # the warnings that the study has without its mission
    warnings: list[str]
    wears: dict[str, dict[str, Wear]] = field(default_factory=lambda: defaultdict(dict))
    logs: dict[str, dict[str, PhaseRecord]] = field(default_factory=lambda: defaultdict(dict))
    tested: dict[str, ThermalRecord] = field(default_factory=dict)  # the result under the test cycle
    errors: dict[str, float] = field(default_factory=dict)  # of the damage in service, from interpolation

    def add(self, load: Load, refs: list[str], wear: Wear, warnings: list[str]) -> None:
        for ref in refs:
            self.wears[ref][load.path] = wear
        self.warn(load.name, refs, warnings)

    def warn(self, name: str, refs: list[str], warnings: list[str]) -> None:
        parts = [ref for ref in refs if ref != ONLY_PACKAGE]
        self.warnings += [in_mission(each, [name], parts) for each in warnings if each not in self.known]


@dataclass(frozen=True)
class MissionJob:
    study: Study
    mission: Mission
    loads: Sequence[Load]
    parts: Sequence[CycledPart]  # none if nothing is cycled
    solver: PartSolver

    @property
    def solves(self) -> int:
        return len(self.parts) * sum(map(log_solves, self.loads)) + len(self._requests)

    @property
    def first_cases(self) -> list[Case]:
        return first_cases(self._requests)

    def workload(self, own: Cost, control: Control, cost_of: CostOfCase | None = None) -> Workload:
        """Its cases are single cycles, whose costs it finds itself."""
        cases, serial = [*costs_of(self._requests), *self._of_logs.cases], self._of_logs.serial
        return Workload(cases, [*serial, *shaking_costs(self.study, self.loads, own, control)])

    @cached_property
    def _requests(self) -> list[Request]:
        return [request for each in self.parts for request in each.unsolved]

    @cached_property
    def _of_logs(self) -> Workload:
        logs = [load for load in self.loads if isinstance(load.source, Cycles)]
        leaders = dict.fromkeys(leader(each, load, self.parts) for each in self.parts for load in logs)
        typical = [typical_cost(each.requests[each.test]) for each in self.parts] * sum(map(log_solves, logs))
        return Workload(typical, [cost for each in leaders for cost in loop_costs(each.tested, logs)])

    @property
    def description(self) -> list[str]:
        return [f"Mission, {load.name}: {phase_caption(self.study, load)}" for load in self.loads]

    @property
    def warnings(self) -> list[str]:
        found = [warning for load in self.loads for warning in load.warnings]
        cycling = [load for load in self.loads if load.phase.vibration is None and not load.phase.once]
        if (share := sum(load.seconds for load in cycling) / self.mission.period) > 1.001:
            found.append(
                f"The mission's thermal phases fill {share:.0%} of its period, and each counts in full. "
                "If they take turns, give each its duration."
            )
        return found

    def run(self, control: Control, result: ResultRecord, runner: Runner) -> Outcome:
        found = _Wears(result["warnings"], self.warnings)
        shaking = shaking_costs(self.study, self.loads, Cost(Estimate(0.0, 0.0)), control)
        cycles = Workload(costs_of(self._requests)).seconds(runner.workers) if self._requests else 0.0
        logs = self._of_logs.seconds(runner.workers)
        in_full = 0.1 * (cycles + logs) if any(self.solver.serves(each.part) for each in self.parts) else 0.0
        seconds = [cycles, logs, *(cost.seconds for cost in shaking), *[in_full] * ROUNDS]
        stages = shares(replace(control, fields=False, keep_in=None), seconds)
        phases = ThermalPhases(self.study, self.loads, self.solver, result, runner)
        phases.solve_cycles(self.parts, next(stages))
        phases.follow_logs(self.parts, next(stages))
        shaken = _Wears(result["warnings"], [])
        for load in self.loads:
            if isinstance(load.source, Study):
                self._shake(load, load.source, shaken, next(stages))
        damages = {each: self._damages(each, phases) for each in self.parts}
        for stage in stages:
            governing = self._governing(damages, shaken)
            phases.solve_in_full([request for own in governing.values() for request in own], stage)
            damages |= {each: self._damages(each, phases) for each in governing}
        for each, own in damages.items():
            self._cycle(each, phases.answer(each, each.test), own, found)
        for ref, of_vibration in shaken.wears.items():
            found.wears[ref] |= of_vibration
        found.warnings += shaken.warnings
        return Outcome(self._record_lives(found), found.warnings, {}, {})

    def _record_lives(self, found: _Wears) -> MissionRecord:
        wears = {ref: [own[load.path] for load in self.loads] for ref, own in found.wears.items()}
        data = record_mission(wears, self.mission.service_life / YEAR)
        for row in data["components"]:
            life = found.tested.get(row["ref"], {}).get("characteristic_life")
            row["equivalent_test_cycles"] = life and row["damage"] * life
            if (error := found.errors.get(row["ref"])) and row["damage"]:
                row["interpolation_error"] = error / row["damage"]
        critical = data["components"][0]
        data["test_cycle"] = self._test_caption() if self.parts else None
        data["equivalent_test_cycles"] = critical["equivalent_test_cycles"]
        data["phases"] = [
            self._record(load) | wear | found.logs[critical["ref"]].get(load.path, {})
            for load, wear in zip(self.loads, critical["phases"], strict=True)
        ]
        return data

    def _test_caption(self) -> str:
        chamber = whole_cycle(chamber_cycle(self.mission, self.parts[0].part))
        return cycle_caption(self.study, chamber, self.mission.test_powered, powered_rises(self.study))

    def _damages(self, each: CycledPart, phases: ThermalPhases) -> Damages:
        return [
            (load, phases.damage(each, load)) for load in self.loads if not isinstance(load.source, Study)
        ]

    def _in_service(self, load: Load, phase: PhaseDamage) -> float:
        return self._wear(load, phase.damage, *phase.scatter).damage(self.mission.service_life / YEAR)

    def _error(self, damages: Damages) -> float:
        """Return that of a part's damage in service, if all its interpolated phases err the same way."""
        return sum(
            self._in_service(load, own) * max(own.errors.values(), default=0.0) for load, own in damages
        )

    def _governing(
        self, damages: dict[CycledPart, Damages], shaken: _Wears
    ) -> dict[CycledPart, list[Request]]:
        """Return the interpolated loads that matter to the weakest parts."""
        years, lives = self.mission.service_life / YEAR, []
        for each, own in damages.items():
            by_cycles = sum(self._in_service(*pair) for pair in own)
            for ref in each.part.refs:
                total = by_cycles + sum(wear.damage(years) for wear in shaken.wears.get(ref, {}).values())
                lives.append(((each, total), total and 1.0 / total, 1))
        found: dict[CycledPart, list[Request]] = {}
        for (each, total), rank in islice(ranked(lives), WEAKEST):
            requests = [
                request
                for load, phase in damages[each]
                for request, error in phase.errors.items()
                if error * self._in_service(load, phase) > _MATTERS * total
                and rank.needs_full_solve(self._error(damages[each]) / total, request in phase.promoted)
            ]
            if requests:
                found[each] = requests
        return found

    def _cycle(self, each: CycledPart, tested: Answer, damages: Damages, found: _Wears) -> None:
        refs = each.part.refs
        found.tested |= dict.fromkeys(refs, tested.thermal or {})
        found.errors |= dict.fromkeys(refs, self._error(damages))
        found.warn("test cycle", refs, tested.warnings)
        for load, phase in damages:
            found.add(load, refs, self._wear(load, phase.damage, *phase.scatter), phase.warnings)
            for ref in refs:
                found.logs[ref][load.path] = phase.record

    def _shake(self, load: Load, shaken: Study, found: _Wears, control: Control) -> None:
        try:
            outcome = vibration_job.prepare(shaken, control, False).run(control)
        except InputError as error:
            raise phase_error(self.study, load.path, error) from None
        found.warn(load.name, [], outcome.warnings)
        shape, vibration = self.mission.vibration_shape, cast(VibrationRecord, outcome.data)
        longer = characteristic_ratio("median", shape, 0.0)  # a time to failure is a median
        for row in vibration["components"]:
            if row["package"]:
                rate, spread = row["damage"] / vibration["duration_s"], Spread.between(1, row["life_factors"])
                found.add(load, [row["ref"]], self._wear(load, rate / longer, shape, 0.0, spread), [])

    def _wear(self, load: Load, damage: float, shape: float, failure_free: float, spread: Spread) -> Wear:
        """`damage` is that of one cycle, pass or second."""
        whole = damage * load.amount
        rate, initial = (0.0, whole) if load.phase.once else (whole * YEAR / self.mission.period, 0.0)
        return Wear(rate, initial, shape, failure_free, spread)

    def _record(self, load: Load) -> PhaseRecord:
        times = 1.0 if load.phase.once else self.mission.service_life / self.mission.period
        each = float(load.source.counts.sum()) if load.phase.log and isinstance(load.source, Cycles) else 1.0
        record: PhaseRecord = {
            "name": load.name,
            "load": load.phase.load,
            "text": phase_caption(self.study, load),
            "once": load.phase.once,
            "hours_in_service": times * load.seconds / 3600,
            "cycles_in_service": None if isinstance(load.source, Study) else times * load.amount * each,
        }
        if load.phase.log and isinstance(load.source, Cycles):
            ends = load.source.low.min(), load.source.high.max()
            record["extremes_c"] = [float(end) - ZERO_CELSIUS for end in ends]
        return record


def prepare(study: Study, control: Control | None = None, verify: bool = False) -> MissionJob:
    mission = study.mission
    assert mission is not None
    loads = [read_load(study, mission, index) for index in range(len(mission.phases))]
    solver = PartSolver.of(study, control or Control(), verify)
    parts = solver.board.groups
    if not parts:
        raise study.error("mission", "has nothing to wear out. Give a component a package.")
    cycled = study.thermal or mission.test_cycle or any(phase.vibration is None for phase in mission.phases)
    cycled_parts = [CycledPart.of(solver, part, loads) for part in parts] if cycled else []
    return MissionJob(study, mission, loads, cycled_parts, solver)
