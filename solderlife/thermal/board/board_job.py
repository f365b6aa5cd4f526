"""The thermal cycle of a board: each distinct part is a case."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from solderlife.board.product.part_rows import powered_rises
from solderlife.jobs.case import FAILED, INVALID, SOLVED, Answer, Case, CostOfCase, refusal
from solderlife.jobs.job import Outcome
from solderlife.jobs.runner import Runner
from solderlife.jobs.workload import Cost, Workload
from solderlife.results.records.result import ResultRecord
from solderlife.results.records.thermal import SolveRecord
from solderlife.results.thermal import ThermalResult
from solderlife.results.warnings import store_warnings
from solderlife.solves.progress import shares
from solderlife.study.labels import cycle_caption, listed
from solderlife.study.study import Study
from solderlife.thermal.board.evaluated import evaluated_part
from solderlife.thermal.board.groups import Group
from solderlife.thermal.board.part_field import curves_case, with_field
from solderlife.thermal.board.part_solver import (
    ROUNDS,
    PartSolver,
    Request,
    costs_of,
    error_of,
    first_cases,
    is_promoted,
    solve_in_full,
    solve_parts,
)
from solderlife.thermal.board.ranks import Rank, ranked
from solderlife.thermal.board.record import board_warnings, with_components
from solderlife.thermal.sensitivity import assumed_inputs
from solderlife_io.errors import InputError
from solderlife_io.warning import WarningSentence
from solver_bridge.control import Control, SolverError


@dataclass(frozen=True)
class BoardJob:
    study: Study
    parts: Sequence[Request]
    refused: Sequence[tuple[Group, Answer]]
    # Those of the refused that can be solved without their rise. Heating a part must not lengthen the
    # board's life by taking the part out of it.
    unheated: Sequence[Request]
    solver: PartSolver

    @cached_property
    def _in_field(self) -> dict[Request, Request]:
        """For those of `parts` that leave the field's cycle out, the request for that."""
        return {each: request for each in self.parts if (request := self.solver.in_field(each))}

    @cached_property
    def _requests(self) -> list[Request]:
        """The study's own package is solved before them."""
        requests = (*self.parts, *self._in_field.values(), *self.unheated)
        return [each for each in requests if not each.group.is_own]

    @property
    def first_cases(self) -> list[Case]:
        return first_cases(self._requests)

    def workload(self, own: Cost, control: Control, cost_of: CostOfCase) -> Workload:
        return Workload(costs_of(self._requests))

    @property
    def description(self) -> list[str]:
        count = sum(len(each.group.refs) for each in self.parts)
        caption = cycle_caption(self.study, rises=powered_rises(self.study))
        is_told = self.study.package and caption == str(self.study.thermal.profile)
        cycle = [] if is_told else [f"Cycle{' of the parts' if self.study.package else ''}: {caption}"]
        lives = f"Thermal lives: {count:,} parts, of which {len(self.parts):,} differ and are solved"
        if served := sum(not each.is_direct for each in self.parts):
            lives += f", up to {served:,} of them by interpolation"
        return [*cycle, lives]

    @property
    def warnings(self) -> list[str]:
        return _without_life(self.refused)

    def run(self, control: Control, result: ResultRecord, runner: Runner) -> Outcome:
        own = ThermalResult.of(result).own_package
        found = {each: Answer(SOLVED, thermal=own) for each in (*self.parts, *self.unheated)}
        found |= self._solved(found, runner, control)
        answers = [(each.group, found[each]) for each in self.parts]
        unsolved = [*self.refused, *(pair for pair in answers if pair[1].status != SOLVED)]
        solves = [_record(each, found[each]) for each in self.parts if found[each].status == SOLVED]
        if not (solves or own):
            raise _nothing_solved(self.study, *unsolved[-1])
        reasons = {ref: _reason(answer) for group, answer in unsolved for ref in group.refs}
        failed = [ref for group, answer in unsolved if answer.status == FAILED for ref in group.refs]
        unheated = [_record(each, found[each]) for each in self.unheated if found[each].status == SOLVED]
        data = with_components(own, solves, reasons, failed, unheated)
        return Outcome(data, [*_without_life(unsolved), *board_warnings(solves)], {}, {})

    def _solved(self, own: dict[Request, Answer], runner: Runner, control: Control) -> dict[Request, Answer]:
        """Return the answers of the parts, each with its life in the field. `own` has those known already."""
        costs = [cost.seconds for cost in costs_of(self._requests)]
        direct = [each for each in self._requests if each.is_direct]
        seconds = [sum(costs[: len(direct)]), sum(costs[len(direct) :]), *[0.03 * sum(costs)] * (ROUNDS + 1)]
        stages = shares(control, seconds)
        found = own | solve_in_full(direct, runner, next(stages))
        if likely := self._lacks_curves([each for each in self.parts if each.is_direct], found):
            runner.start([curves_case(likely, found[likely])])
        found |= solve_parts([each for each in self._requests if not each.is_direct], runner, next(stages))
        for stage in islice(stages, ROUNDS):
            if not (governing := self._governing(found)):
                break
            found |= solve_in_full(governing, runner, stage)
        whole = {each: self._with_field(each, found) for each in self.parts}
        if weakest := self._lacks_curves(self.parts, found):
            (curves,) = runner.solve([curves_case(weakest, found[weakest])], next(stages).progress)
            if curves.data and (thermal := whole[weakest].thermal):
                thermal["acceleration"]["curves"] = curves.data
        return found | whole

    def _with_field(self, part: Request, answers: Mapping[Request, Answer]) -> Answer:
        if part not in self._in_field:
            return answers[part]
        return with_field(answers[part], answers[self._in_field[part]], part.group.alone)

    def _lacks_curves(self, parts: Sequence[Request], answers: Mapping[Request, Answer]) -> Request | None:
        """Return the weakest of these, if it is solved without the curves of its accelerated test."""
        weakest = next((each for each, _ in _ranked({each: _life(answers[each]) for each in parts})), None)
        return weakest if weakest in self._in_field else None

    def _governing(self, answers: Mapping[Request, Answer]) -> list[Request]:
        """Return the interpolated loads of the parts that are too weak for that, in the test or the field."""
        in_test = _ranked({each: _life(answers[each]) for each in self.parts})
        found = [each for each, rank in in_test if rank.needs_full_solve(error_of(answers[each]))]
        for each, rank in _ranked(
            {each: _field_life(self._with_field(each, answers)) for each in self.parts}
        ):
            load = self._in_field.get(each)
            if load and rank.needs_full_solve(error_of(answers[load]), is_promoted(answers[load])):
                found.append(load)
        return found


def prepare(study: Study, control: Control, verify: bool) -> BoardJob:
    """A part that cannot be solved is listed with its reason. The study is refused only if none can be."""
    solver = PartSolver.of(study, control, verify)
    field = study.thermal.acceleration
    if not study.package and (study.thermal.board_load or (field and field.board_load)):
        path = "thermal.board_load" if study.thermal.board_load else "thermal.acceleration.board_load"
        raise study.error(path, "has no effect, as the study has no package. Each component has its own.")
    parts, refused, unheated = [], [], []
    for group in solver.board.groups:
        try:
            parts.append(solver.in_test(group))
        except InputError as error:
            reason = refusal(group.with_rise_told(error, study.thermal.powered))
            refused.append((group, Answer(INVALID, reason)))
            if group.temperature_rise:
                with suppress(InputError):  # Then its heat is not what keeps it from being solved.
                    cold = replace(group, conditions=group.conditions.unheated())
                    unheated.append(solver.in_one_solve(cold))
    if not (parts or study.package):
        raise _nothing_solved(study, *refused[0])
    return BoardJob(study, parts, refused, unheated, solver)


def _ranked(lives: Mapping[Request, float | None]) -> Iterator[tuple[Request, Rank]]:
    return ranked((each, life, len(each.group.refs)) for each, life in lives.items())


def _life(answer: Answer) -> float | None:
    return (answer.thermal or {}).get("characteristic_life")


def _field_life(answer: Answer) -> float | None:
    return (answer.thermal or {}).get("acceleration", {}).get("field_life")


def _record(request: Request, answer: Answer) -> SolveRecord:
    group = request.group
    assert answer.thermal is not None
    solve: SolveRecord = {
        "refs": group.refs,
        "package": group.package.short_description,
        "temperature_rise_k": group.heating(group.board.study.thermal.powered).hot,
    }
    store_warnings(solve, answer.warnings)
    solve["thermal"] = answer.thermal
    return solve if group.is_own else _with_assumed_inputs(solve, group)


def _with_assumed_inputs(solve: SolveRecord, group: Group) -> SolveRecord:
    """A case spells out every field, so only the board's study knows which of them were assumed."""
    study, alone = group.board.study, group.alone
    owner = f"{study.package_path(group.refs[0])}."
    paths = {
        each.path.replace(owner, "package.", 1)
        for each in study.assumed
        if each.path.startswith((owner, "board."))
    }
    thermal = solve["thermal"].copy()
    thermal["design"] = thermal["design"] | {"assumed": assumed_inputs(alone, paths)}
    return evaluated_part(solve | {"thermal": thermal}, alone.thermal)


def _reason(answer: Answer) -> str:
    return f"It could not be solved for the thermal cycle: {answer.error}"


def _without_life(unsolved: Sequence[tuple[Group, Answer]]) -> list[str]:
    return [
        WarningSentence(f"NO THERMAL LIFE. {answer.error}", parts=group.refs, heading=listed(group.refs, 6))
        for group, answer in unsolved
    ]


def _nothing_solved(study: Study, group: Group, answer: Answer) -> Exception:
    problem = f"can be solved for no part of the board. For {group.refs[0]}: {answer.error}"
    return SolverError(f"The cycle {problem}") if answer.status == FAILED else study.error("thermal", problem)
