"""The damage that a mission's cycles and logs do to each group of parts."""

import math
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field

from solderlife.jobs.case import FAILED, SOLVED, Answer
from solderlife.jobs.runner import Runner
from solderlife.life.interval import Spread
from solderlife.life.rainflow import Cycles
from solderlife.mission.costs import TYPICAL_RAMP_STEPS
from solderlife.mission.cycling import CycledPart, against_closed_forms, heated_log, phase_load, scatter
from solderlife.mission.loads import Load, phase_error
from solderlife.mission.log_damage import LogLoops, log_damage, typical_tables
from solderlife.results.records.mission import PhaseRecord
from solderlife.results.records.result import ResultRecord
from solderlife.results.thermal import ThermalResult
from solderlife.solves.progress import shares
from solderlife.study.sections.cycle import Cycle
from solderlife.study.study import Study
from solderlife.thermal.board.conditions import PartLoad
from solderlife.thermal.board.part_solver import (
    PartSolver,
    Request,
    error_of,
    is_promoted,
    solve_in_full,
    solve_parts,
)
from solderlife.thermal.life_interval import beyond_tests
from solderlife.thermal.loop_model import LoopModel, loop_model
from solderlife.thermal.record import record_cycle
from solderlife_io.errors import InputError
from solver_bridge.control import Control, SolverError


@dataclass(frozen=True)
class PhaseDamage:
    """What one cycle of a phase, or one pass through its log, does to a part."""

    damage: float
    scatter: tuple[float, float, Spread]
    warnings: list[str]
    errors: dict[Request, float]  # the estimated one of each interpolated life that it rests on
    promoted: Set[Request]  # those of them whose critical joint is solved in full
    record: PhaseRecord = field(default_factory=PhaseRecord)


class ThermalPhases:
    """It keeps the answers, of which `solve_in_full` replaces the interpolated ones that matter."""

    def __init__(
        self, study: Study, loads: Sequence[Load], solver: PartSolver, result: ResultRecord, runner: Runner
    ) -> None:
        self._study, self._loads, self._solver, self._runner = study, loads, solver, runner
        self._thermal = ThermalResult.of(result)
        self._answers: dict[Request, Answer] = {}
        self._logs: dict[tuple[CycledPart, str], tuple[LogLoops, list[Request]]] = {}

    def solve_cycles(self, parts: Sequence[CycledPart], control: Control) -> None:
        requests = [request for each in parts for request in each.unsolved]
        self._keep(solve_parts(requests, self._runner, control))

    def follow_logs(self, parts: Sequence[CycledPart], control: Control) -> None:
        logs = [load for load in self._loads if isinstance(load.source, Cycles)]
        pairs = [(each, load) for each in parts for load in logs]
        leading = list(dict.fromkeys((leader(each, load, parts), load.path) for each, load in pairs))
        stages, by_path = (
            shares(control, [*[1.0] * len(leading), len(pairs)]),
            {load.path: load for load in logs},
        )
        models: dict[CycledPart, LoopModel] = {}
        loops = {}
        for each, path in leading:
            stage = next(stages)
            try:
                if each not in models:
                    models[each] = loop_model(each.tested, self.answer(each, each.test).thermal or {}, stage)
                loops[each, path] = LogLoops.of(models[each], heated_log(each.part, by_path[path]))
            except InputError as error:
                raise phase_error(self._study, path, error) from None
        for each, load in pairs:
            own = loops[leader(each, load, parts), load.path]
            self._logs[each, load.path] = own, list(self._typical_requests(each, load, own))
        requests = [request for _, own in self._logs.values() for request in own]
        self._keep(solve_parts(requests, self._runner, next(stages)))

    def solve_in_full(self, requests: Sequence[Request], control: Control) -> None:
        self._keep(solve_in_full(requests, self._runner, control))

    def answer(self, each: CycledPart, load: PartLoad) -> Answer:
        """Return that of the mission's own solve, or else of the study's thermal section."""
        if (request := each.requests[load]) in self._answers:
            return self._answers[request]
        ref = each.part.refs[0]
        if reason := self._thermal.unsolved.get(ref):
            raise self._study.error("mission", f"has no life, as {ref} has none. {reason}")
        solve = self._thermal.solve_of(ref)
        return Answer(SOLVED, thermal=solve["thermal"] if solve else self._thermal.own_package)

    def damage(self, each: CycledPart, load: Load) -> PhaseDamage:
        return self._of_cycle(each, load) if isinstance(load.source, Cycle) else self._of_log(each, load)

    def _of_cycle(self, each: CycledPart, load: Load) -> PhaseDamage:
        own = phase_load(each.part, load)
        answer, tested = self.answer(each, own), self.answer(each, each.test).thermal or {}
        thermal, error = answer.thermal or {}, error_of(answer)
        errors = {each.requests[own]: error} if error else {}
        life = thermal["characteristic_life"]
        shorter = against_closed_forms(each, tested, own.cycle, life)
        warnings = [*answer.warnings, *shorter]
        return PhaseDamage(1 / (life or math.inf), scatter(thermal), warnings, errors, self._promoted(errors))

    def _of_log(self, each: CycledPart, load: Load) -> PhaseDamage:
        loops, requests = self._logs[each, load.path]
        tested = self.answer(each, each.test).thermal or {}
        log = log_damage(loops, heated_log(each.part, load), [self._answers[request] for request in requests])
        typical = each.tested.with_values({"thermal.cycle": log.record["typical_cycle"]}).thermal.profile
        shape, free, spread = scatter(log.typical_solve or tested)
        if not log.typical_solve:
            spread = beyond_tests(spread, record_cycle(typical), tested["cycle"])
        warnings = [*log.warnings, *against_closed_forms(each, tested, typical, log.typical_life)]
        errors = {request: error for request in requests if (error := error_of(self._answers[request]))}
        return PhaseDamage(
            log.damage, (shape, free, spread), warnings, errors, self._promoted(errors), log.record
        )

    def _promoted(self, requests: Iterable[Request]) -> set[Request]:
        return {request for request in requests if is_promoted(self._answers[request])}

    def _typical_requests(self, each: CycledPart, load: Load, loops: LogLoops) -> Iterator[Request]:
        """These cycles hold the part's rise already. They only stand for others, so fewer steps will do."""
        fewer = {"thermal.ramp_steps": min(each.tested.thermal.ramp_steps, TYPICAL_RAMP_STEPS)}
        tables = typical_tables(loops, heated_log(each.part, load)) if load.solves_typical else {}
        for index, cycle in tables.items():
            study = each.part.under(*each.part.load_at(cycle, load.phase.powered)).with_values(fewer)
            yield self._solver.in_service(each.part, study, (load.path, index))

    def _keep(self, answers: dict[Request, Answer]) -> None:
        """There is no life without all of them."""
        for request, answer in answers.items():
            if answer.status != SOLVED:
                ref, cycle = request.group.refs[0], request.study.thermal.profile
                problem = f"has no life, as {ref} was not solved for {cycle}. {answer.error}"
                if answer.status == FAILED:
                    raise SolverError(f"The mission {problem}")
                raise self._study.error("mission", problem)
        self._answers |= answers


def leader(each: CycledPart, load: Load, parts: Sequence[CycledPart]) -> CycledPart:
    """Return the part whose loops weigh the log's cycles for this one. Its own solves then correct them."""
    if not (load.solves_typical and each.loops_key):
        return each
    return next(other for other in parts if other.loops_key == each.loops_key)
