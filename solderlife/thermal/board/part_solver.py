"""Answers for parts under their loads: interpolated where that pays, and in full where it matters."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakValueDictionary

from solderlife.jobs.case import SOLVED, Answer, Case
from solderlife.jobs.runner import Runner
from solderlife.solves.progress import shares
from solderlife.study.study import Study
from solderlife.thermal import thermal_job
from solderlife.thermal.board.families import Family, families_of, without_field
from solderlife.thermal.board.groups import CycledBoard, Group
from solderlife.thermal.board.ranks import GOVERNING
from solderlife.thermal.damage_job import DamageJob
from solver_bridge.control import Control, Estimate

LIMIT = 0.08  # of a life's estimated error
ROUNDS = 3  # of full solves for the weakest, whose order each may change
_BATCH = 24  # loads


@dataclass(frozen=True, eq=False)
class Request:
    """One group under one load."""

    group: Group
    study: Study  # of one of its parts alone
    cost: Estimate  # of a full solve
    family: Family | None = None  # whose basis may serve it
    batch: Hashable = None  # equal for loads that have the same times
    verify: bool = False

    @cached_property
    def case(self) -> Case:
        """That of its full solve."""
        if self.family and self.is_reducing:
            return self.family.reducing_case
        return Case.of(self.study, ["thermal"], whole=True, verify=self.verify)

    @cached_property
    def is_reducing(self) -> bool:
        return self.family is not None and self.study == self.family.study

    @property
    def is_direct(self) -> bool:
        return self.family is None or self.is_reducing


@dataclass(frozen=True)
class PartSolver:
    board: CycledBoard
    control: Control
    verify: bool

    @classmethod
    def of(cls, study: Study, control: Control, verify: bool) -> PartSolver:
        """The board's job and the mission of one plan get the same, so that each package is meshed once."""
        return _IN_USE.setdefault((id(study), id(control), verify), cls(CycledBoard(study), control, verify))

    @cached_property
    def _families(self) -> dict[str, Family]:
        return families_of(self.board, self.control, self.verify)

    def in_test(self, group: Group) -> Request:
        """Return the request under the study's own thermal section. Raises InputError if it is refused.

        Where a basis serves the group, the field's cycle is left to a request of its own.
        """
        study, family = group.alone, self._families.get(group.refs[0])
        if family is None or not (family.interpolates_test or (family.is_reduced and study == family.study)):
            return self.in_one_solve(group)
        thermal_job.check(study)
        return Request(group, without_field(study), family.cycle_cost, family)

    def in_one_solve(self, group: Group) -> Request:
        """Return the request for a full solve of the whole thermal section, with its field cycle."""
        study, family = group.alone, self._families.get(group.refs[0])
        if family:
            thermal_job.check(study)
        cost = family.whole_cost if family else thermal_job.prepare(study, self.control, self.verify).estimate
        return Request(group, study, cost, verify=self.verify)

    def in_field(self, tested: Request) -> Request | None:
        """Return the request for the field's cycle, if `tested` leaves that out. A phase may be the same."""
        field = self.board.study.thermal.acceleration
        if not (field and tested.family):
            return None
        return self.in_service(tested.group, tested.group.cycled(field.field_profile, field.powered), "field")

    def in_service(self, group: Group, study: Study, batch: Hashable) -> Request:
        """Return the request for a study of the group under any cycle, which has been checked."""
        family = self._families.get(group.refs[0])
        cost = family.cycle_cost if family else DamageJob.prepare(study).cost()
        return Request(group, study, cost, family if self.serves(group) else None, batch)

    def serves(self, group: Group) -> bool:
        """Whether a basis serves the group in a mission."""
        family = self._families.get(group.refs[0])
        return bool(family and family.is_reduced)


_IN_USE: WeakValueDictionary[Hashable, PartSolver] = WeakValueDictionary()


def first_cases(requests: Sequence[Request]) -> list[Case]:
    """Return the full solves that are sure to be needed, the dearest first, so that workers end together."""
    return [request.case for request in sorted(_direct(requests), key=lambda each: -_cost(each).seconds)]


def costs_of(requests: Sequence[Request]) -> list[Estimate]:
    """Return those of the cases that `solve_parts` is likely to need, and of the weakest parts after it."""
    batches = [family.batch_cost(len(batch)) for family, batch in _batches(requests)]
    cheap = [each.cost for each in requests if not (each.is_direct or (each.family and each.family.is_dear))]
    loads = len({each.batch for each in requests})
    direct = sorted(map(_cost, _direct(requests)), key=lambda cost: -cost.seconds)
    return [*direct, *batches, *cheap[: loads * GOVERNING]]


def solve_parts(requests: Sequence[Request], runner: Runner, control: Control) -> dict[Request, Answer]:
    """An interpolated answer has an error within `LIMIT`. Any other load gets a full solve."""
    batches = list(_batches(requests))
    families = list({id(family): family for family, _ in batches}.values())
    of_batches = sum(family.batch_cost(len(batch)).seconds for family, batch in batches)
    stages = shares(control, [sum(_cost(each).seconds for each in _direct(requests)), of_batches, 0.0])
    reducing = [family.reducing_case for family in families]
    first = runner.solve([*reducing, *first_cases(requests)], next(stages).progress)
    bases = {case.key: answer.data for case, answer in zip(reducing, first, strict=False)}
    served = [(family, batch) for family, batch in batches if bases[family.reducing_case.key]]
    cases = [_batch_case(family, bases[family.reducing_case.key], batch) for family, batch in served]
    answers = {}
    for (_, batch), found in zip(served, runner.solve(cases, next(stages).progress), strict=True):
        for request, stored in zip(batch, found.data or (), strict=found.status == SOLVED):
            if stored and (error_of(answer := Answer.from_stored(stored)) or 0.0) <= LIMIT:
                answers[request] = answer
    return answers | solve_in_full([each for each in requests if each not in answers], runner, next(stages))


def solve_in_full(requests: Sequence[Request], runner: Runner, control: Control) -> dict[Request, Answer]:
    ordered = sorted(requests, key=lambda each: -each.cost.seconds)
    return dict(zip(ordered, runner.solve([each.case for each in ordered], control.progress), strict=True))


def error_of(answer: Answer) -> float | None:
    """Return the estimated error of an interpolated life, or None for a full solve."""
    return (answer.thermal or {}).get("interpolation_error")


def is_promoted(answer: Answer) -> bool:
    """Return whether it is interpolated, but with its critical joint solved in full."""
    return (answer.thermal or {}).get("promoted", False)


def _direct(requests: Sequence[Request]) -> list[Request]:
    return [request for request in requests if request.is_direct]


def _cost(request: Request) -> Estimate:
    return request.family.reducing_cost if request.family else request.cost


def _batches(requests: Sequence[Request]) -> Iterator[tuple[Family, list[Request]]]:
    """Each is in the order of its family, so that its ends are its extremes."""
    alike: dict[Hashable, list[Request]] = defaultdict(list)
    for request in requests:
        if not request.is_direct:
            alike[id(request.family), request.batch].append(request)
    for own in sorted(alike.values(), key=lambda own: -own[0].cost.seconds * len(own)):
        family = own[0].family
        assert family is not None
        places = {group.refs[0]: place for place, group in enumerate(family.groups)}
        own.sort(key=lambda request: places[request.group.refs[0]])
        yield from ((family, own[start : start + _BATCH]) for start in range(0, len(own), _BATCH))


def _batch_case(family: Family, basis: str, batch: Sequence[Request]) -> Case:
    arguments = {"basis": basis, "thermal": [request.case.study["thermal"] for request in batch]}
    task = "solderlife.thermal.interpolation:interpolate"
    return replace(family.reducing_case, task=task, arguments=arguments)
