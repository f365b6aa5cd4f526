"""A board's parts, grouped where one solve serves them all, and the study of each group."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from materials_db.card.card import Card
from solderlife.board.back_to_back import back_to_back
from solderlife.board.parts import placed_parts
from solderlife.mesh.settings import STRIPS
from solderlife.study.anchor import tested_study
from solderlife.study.build import board_material
from solderlife.study.package.ball_package import BallPackage
from solderlife.study.package.package import Package
from solderlife.study.schema.errors import FieldError
from solderlife.study.schema.fields import Nested
from solderlife.study.schema.writer import write
from solderlife.study.sections.board import usual_overhang
from solderlife.study.sections.board_load import FREE, BoardLoad
from solderlife.study.sections.component import PACKAGE
from solderlife.study.sections.cycle import CYCLE, Cycle, whole_cycle
from solderlife.study.sections.power import NEVER, Heating
from solderlife.study.study import ANALYSES, DESIGN_STUDIES, Study
from solderlife.thermal.alloy import family_of
from solderlife.thermal.board.conditions import Conditions, PartLoad
from solderlife.thermal.board.part_conditions import part_conditions
from solderlife_io.errors import InputError

ONLY_PACKAGE = "package"  # the ref in a study without components
_ENDS = ("thermal.cycle.high", "thermal.cycle.points")
_BOARD_LOAD = Nested(BoardLoad)
_OF_AN_ALLOY = ("creep_law", "life_model", "constants", "interface_thickness", "interface_layers")


@dataclass(frozen=True)
class Group:
    """Equal parts under equal loads."""

    refs: list[str]
    package: Package
    conditions: Conditions
    back_to_back: bool
    rotation: float  # on the laminate, as `laminate_rotation` gives it
    board: CycledBoard

    @property
    def temperature_rise(self) -> float:
        return self.conditions.rise

    @property
    def is_own(self) -> bool:
        """Whether it is the study's own package, as the study solves that."""
        study = self.board.study
        same = self.package == study.package and self.back_to_back == bool(study.board.back_to_back)
        thermal, field = study.thermal, study.thermal.acceleration
        loads = [(thermal.profile, thermal.powered, thermal.board_load)]
        if field and field.field_profile:
            loads.append((field.field_profile, field.powered, field.board_load or thermal.board_load))
        is_alike = all(self.load(cycle, when) == (whole_cycle(cycle), board) for cycle, when, board in loads)
        return same and self.rotation == self.board.own_rotation and is_alike

    def heating(self, powered: str) -> Heating:
        return Heating.of(self.temperature_rise, powered)

    def load(self, surroundings: Cycle | str, powered: str) -> PartLoad:
        """Return the load of one of them in a cycle of their surroundings."""
        return self.load_at(whole_cycle(self.heating(powered).applied_to(surroundings)), powered)

    def load_at(self, cycle: Cycle, powered: str) -> PartLoad:
        """The same for a cycle that holds their rise. Without components, `thermal.board_load` holds."""
        if self.refs == [ONLY_PACKAGE]:
            return PartLoad(cycle, self.board.study.thermal.board_load)
        return PartLoad(cycle, self.conditions.board_load(cycle, powered))

    @cached_property
    def alone(self) -> Study:
        """A study of one of them alone, under the board's own thermal cycle and its field cycle."""
        thermal = self.board.study.thermal
        heated = self.heating(thermal.powered).applied_to(thermal.cycle)
        in_test = self.load(thermal.cycle, thermal.powered).board
        changes = self._changes(heated, in_test)
        field = thermal.acceleration
        if field and field.field_profile:
            if self.temperature_rise:
                heated = self.heating(field.powered).applied_to(field.field_profile)
                changes["thermal.acceleration.field"] = write(CYCLE, heated)
                changes["thermal.acceleration.powered"] = field.powered
            in_field = self.load(field.field_profile, field.powered).board
            if field.loops == "full" and in_field != in_test:  # One-dimensional loops keep the test's.
                changes["thermal.acceleration.board_load"] = write(_BOARD_LOAD, in_field or FREE)
        if self.temperature_rise:
            changes["thermal.powered"] = thermal.powered
        return self.board.bare.with_values(changes)

    def tested(self) -> Study:
        """The same, or in a study without a thermal section, under the test of its mission."""
        mission = self.board.study.mission
        if self.board.study.thermal or not mission:
            return self.alone
        return self.cycled(mission.test_cycle, mission.test_powered)

    def cycled(self, cycle: Cycle | str | None = None, powered: str = NEVER) -> Study:
        """Return a study of one of them alone under any cycle, on the study's board and by its method."""
        cycle = cycle or self.board.bare.thermal.cycle
        return self.under(self.heating(powered).applied_to(cycle), self.load(cycle, powered).board)

    def under(self, cycle: Cycle | str, board_load: BoardLoad | None) -> Study:
        """The same for a cycle that holds the part's rise already."""
        bare, changes = self.board.bare, self._changes(cycle, board_load)
        # In a case of a sweep the default steps are written out, and must still follow a longer dwell.
        if (steps := bare.thermal.dwell_steps_under(cycle)) != bare.thermal.dwell_steps:
            changes["thermal.dwell_steps"] = steps
        return bare.with_values(changes | {"thermal.acceleration": None})

    def with_rise_told(self, error: InputError, powered: str) -> InputError:
        """Return the error, which says so if the temperature that it refuses holds the part's own rise."""
        if not (isinstance(error, FieldError) and error.path in _ENDS and self.heating(powered).hot):
            return error
        return FieldError(
            error.path,
            f"{error.problem} That includes the rise of {self.temperature_rise:g} K of {self.refs[0]}. If it "
            "has no power in this cycle, set powered to never.",
        )

    def _changes(self, cycle: Cycle | str, board_load: BoardLoad | None) -> dict[str, Any]:
        """Return what makes the bare study that of this part. The cycle holds its rise."""
        changes = dict[str, Any]()
        if self.package != self.board.study.package:
            changes = {"package": write(PACKAGE, self.package), **self._own_method()}
        if self.back_to_back:
            changes["board.back_to_back"] = True
        if self.rotation:
            changes["board.package_rotation"] = self.rotation
        if cycle != self.board.bare.thermal.cycle:
            changes["thermal.cycle"] = write(CYCLE, cycle)
        if board_load:
            changes["thermal.board_load"] = write(_BOARD_LOAD, board_load)
        return changes

    def _own_method(self) -> dict[str, Any]:
        """What the study sets for its own package or for its test, and does not suit this one."""
        study, changes = self.board.study, dict[str, Any]()
        solder = study.cards[self.package.joint.solder]
        family = family_of(solder)
        if self.board.bare.thermal.model not in STRIPS:
            changes["thermal.model"] = None
        if study.package and family != family_of(study.solder):
            changes |= {f"thermal.{name}": None for name in _OF_AN_ALLOY}
        law = self.board.bare.thermal.creep_law
        if law and _has_law(study.cards.values(), law) and not _has_law([solder], law):
            changes["thermal.creep_law"] = None
        tested = self.board.tested
        if tested and (_kind(tested.package), family_of(tested.solder)) != (_kind(self.package), family):
            changes["thermal.anchor"] = None
        return changes


def _has_law(cards: Iterable[Card], name: str) -> bool:
    return any(law.casefold() == name.casefold() for card in cards for law in card.laws)


def _kind(package: Package) -> str:
    """Return which kind of joint the package has: balls, or its flat family.

    A test of one kind says nothing of the model's error for another.
    """
    return "balls" if isinstance(package, BallPackage) else package.template


@dataclass(frozen=True)
class CycledBoard:
    study: Study
    conditions: dict[str, Conditions] | None = None  # by ref, if they are known from a stored result

    @cached_property
    def groups(self) -> list[Group]:
        study, groups = self.study, dict[tuple[Package, Conditions, bool, float], Group]()
        parts = placed_parts(study)
        mirrored, conditions = back_to_back(parts), self.conditions or part_conditions(study)
        for part in parts:
            if part.package:
                backed = part.ref in mirrored or bool(study.board.back_to_back)
                rotation = self.laminate_rotation(part.component.rotation)
                key = part.package, conditions.get(part.ref, Conditions()), backed, rotation
                groups.setdefault(key, Group([], *key, self)).refs.append(part.ref)
        if not groups and study.thermal and study.package:
            backed = bool(study.board.back_to_back)
            return [Group([ONLY_PACKAGE], study.package, Conditions(), backed, self.own_rotation, self)]
        return list(groups.values())

    def laminate_rotation(self, degrees: float) -> float:
        """Return the angle from 0 to 90 that gives the same life, or 0 where the laminate makes none differ.

        A laminate is its own mirror image, so neither the sense of the turn nor the board's side counts.
        """
        return 0.0 if self._is_same_both_ways else round(abs((degrees + 90.0) % 180.0 - 90.0), 6)

    @property
    def own_rotation(self) -> float:
        """The same for the study's own package."""
        return self.laminate_rotation(self.study.board.package_rotation or 0.0)

    @cached_property
    def _is_same_both_ways(self) -> bool:
        return board_material(self.study.board, self.study.library).is_same_both_ways

    @cached_property
    def bare(self) -> Study:
        """Without the components, and all else that one part's life does not depend on."""
        study = self.study
        changes: dict[str, Any] = dict.fromkeys((*ANALYSES, *DESIGN_STUDIES, "imported", "requirement"))
        changes |= {
            "housing": None,
            "cooling": None,
            "report": None,
            "components": [],
            "thermal": self._bare_thermal(),
        }
        if not study.package:
            changes["package"] = write(PACKAGE, self.groups[0].package)
        board, given = study.board, study.given.get("board") or {}
        changes["board"] = {"thickness": board.thickness, "material": board.material}
        changes["board"] |= {name: given.get(name) for name in ("stack_up", "back_to_back")}
        if board.overhang is not None and not (
            study.package and board.overhang == usual_overhang(study.package)
        ):
            changes["board"]["overhang"] = board.overhang
        return study.with_values(changes)

    def _bare_thermal(self) -> dict[str, Any]:
        """Return the thermal section without what each part has of its own.

        `powered` must not tell cold parts' solves apart.
        """
        study = self.study
        thermal = study.given.get("thermal") or {}
        for section in (thermal, thermal.get("acceleration") or {}):
            section.pop("powered", None)
            section.pop("board_load", None)
        if study.mission:  # The default cycle depends on it.
            cycled = study if study.thermal else study.with_values({"thermal": {}})
            thermal["cycle"] = write(CYCLE, cycled.thermal.cycle)
        return thermal

    @cached_property
    def tested(self) -> Study | None:
        """The anchor's design."""
        return tested_study(self.study) if self.study.thermal and self.study.thermal.anchor else None
