"""The groups of a board that share a mesh, and whether it pays to serve them from one full solve."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from solderlife.jobs.case import Case
from solderlife.mesh.settings import STRIPS
from solderlife.study.sections.power import WHEN_HOT
from solderlife.study.study import Study
from solderlife.thermal import thermal_job
from solderlife.thermal.board.groups import CycledBoard, Group
from solderlife.thermal.board.ranks import WEAKEST
from solderlife.thermal.setup import set_up
from solderlife_io.errors import InputError
from solver_bridge.control import Control, Estimate

_DEAR = 3.0  # s, of one full solve
_BASIS, _BASIS_OF_DEAR = 1.2, 0.3  # the time that it takes to find one, over that of a full solve
_MEMORY_OF_BASIS = 1.5  # likewise
_BATCH_SECONDS, _LOAD_SECONDS = 0.3, 0.03
_OF_FULL_SOLVE = 0.06  # what each load adds to that
_WITH_FIELD = 2.3  # the time of the test's solve, the field's and two linear ones, over that of the first
_TYPICAL_CYCLES = 2  # of a log


@dataclass(frozen=True)
class Family:
    """Groups that differ only in their conditions."""

    groups: Sequence[Group]
    study: Study  # of the one that is solved in full first, under the test's cycle alone
    cost: Estimate  # of that study, with any verification or anchor
    cycle_cost: Estimate  # of its own solve
    can_interpolate: bool
    has_field: bool

    @property
    def is_dear(self) -> bool:
        return self.cycle_cost.seconds >= _DEAR

    @cached_property
    def interpolates_test(self) -> bool:
        """This must not depend on the mission, as the lives in the test and the field do not."""
        solves = len(self.groups) * (_WITH_FIELD if self.has_field else 1.0) - 1.0
        return self._pays(self.cycle_cost.seconds * solves)

    @cached_property
    def is_reduced(self) -> bool:
        """Whether its full solve also finds a basis."""
        mission = self.groups[0].board.study.mission
        phases = [phase for phase in mission.phases if phase.vibration is None] if mission else []
        loads = len(self.groups) * sum(_TYPICAL_CYCLES if phase.log else 1 for phase in phases)
        return self.interpolates_test or self._pays(self.cycle_cost.seconds * loads)

    @cached_property
    def reducing_case(self) -> Case:
        """Its mesh keeps only those planes of symmetry that every group's conditions have."""
        study = self.study
        if not study.thermal.model and (uneven := [g for g in self.groups if not g.conditions.is_even]):
            with suppress(InputError):
                extent = set_up(uneven[-1].cycled(None, WHEN_HOT)).mesh.extent
                study = study.with_values({"thermal.model": extent})
        case = Case.of(study, ["thermal"], whole=True)
        return replace(case, task="solderlife.thermal.interpolation:solve_and_reduce")

    @property
    def whole_cost(self) -> Estimate:
        """That of a full solve of one group under the study's whole thermal section."""
        further = (_WITH_FIELD - 1.0) * self.cycle_cost.seconds if self.has_field else 0.0
        return replace(self.cost, seconds=self.cost.seconds + further)

    @property
    def reducing_cost(self) -> Estimate:
        cost = self.cycle_cost
        return Estimate(cost.seconds + self._basis_seconds, _MEMORY_OF_BASIS * cost.memory_bytes)

    def batch_cost(self, loads: int) -> Estimate:
        seconds = _BATCH_SECONDS + loads * (_LOAD_SECONDS + _OF_FULL_SOLVE * self.cycle_cost.seconds)
        return replace(self.cycle_cost, seconds=seconds)

    @property
    def _basis_seconds(self) -> float:
        return (_BASIS_OF_DEAR if self.is_dear else _BASIS) * self.cycle_cost.seconds

    def _pays(self, seconds: float) -> bool:
        """On a board of few parts most get a full solve anyway, and the others save little unless dear."""
        parts = sum(len(group.refs) for group in self.groups[0].board.groups)
        return self.can_interpolate and seconds >= self._basis_seconds and (self.is_dear or parts > WEAKEST)


def families_of(board: CycledBoard, control: Control, verify: bool) -> dict[str, Family]:
    """Return them by the first ref of each group. The study's own package and a refused one have none."""
    alike: dict[Hashable, list[Group]] = defaultdict(list)
    for group in board.groups:
        if not (board.study.thermal and group.is_own):
            alike[group.package, group.back_to_back, group.rotation].append(group)
    found = [
        _family(sorted(groups, key=_severity, reverse=True), control, verify) for groups in alike.values()
    ]
    return {group.refs[0]: family for family in found if family for group in family.groups}


def without_field(study: Study) -> Study:
    return study.with_values({"thermal.acceleration": None}) if study.thermal.acceleration else study


def _severity(group: Group) -> tuple[float, float]:
    """The hottest part passes the temperatures of all, and is the likeliest to need a full solve anyway."""
    return group.conditions.rise, sum(group.conditions.strain_per_kelvin[:2])


def _family(groups: list[Group], control: Control, verify: bool) -> Family | None:
    for group in groups:
        with suppress(InputError):
            study = group.tested()
            thermal_job.check(study)
            job = thermal_job.prepare(without_field(study), control, verify)
            can_interpolate = not verify and _can_interpolate(study) and job.setup.mesh.extent not in STRIPS
            has_field = _solves_field(study)
            return Family(groups, job.study, job.estimate, job.costs["own"], can_interpolate, has_field)
    return None


def _can_interpolate(study: Study) -> bool:
    """One-dimensional loops are scaled from linear solves of the part's own model, which a basis lacks."""
    thermal = study.thermal
    needs_loops = thermal.acceleration and not _solves_field(study)
    is_default = (thermal.method, thermal.solver, thermal.exact) == ("nonlinear", "condensed", False)
    return thermal.interpolate and is_default and not needs_loops


def _solves_field(study: Study) -> bool:
    field = study.thermal.acceleration
    return bool(field and field.field_profile and field.loops == "full")
