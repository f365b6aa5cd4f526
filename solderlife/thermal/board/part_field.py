"""A part's life in the field, where the test's cycle and the field's are solved apart."""

from dataclasses import replace
from typing import Any

from solderlife.jobs.case import SOLVED, Answer, Case
from solderlife.study.study import Study
from solderlife.thermal.acceleration import record_by_solve, record_curves
from solderlife.thermal.board.evaluated import evaluated
from solderlife.thermal.board.part_solver import Request
from solderlife.thermal.loop_model import loop_model
from solderlife.thermal.thermal_job import of_field_cycle
from solderlife_io.warning import WarningSentence
from solver_bridge.control import Control


def with_field(tested: Answer, in_field: Answer, alone: Study) -> Answer:
    """Return the answer that one solve of `alone`, the part's study with its field cycle, would give."""
    if not (tested.thermal and in_field.thermal):
        return in_field if tested.thermal else tested
    settings = alone.thermal
    assert settings.acceleration is not None
    field = record_by_solve(settings.profile, settings.acceleration, tested.thermal, in_field.thermal)
    thermal, _ = evaluated(tested.thermal | {"acceleration": field}, settings)
    of_solves = [
        of_field_cycle(warning) if answer is in_field and _is_unsettled(warning) else warning
        for answer, life in ((tested, tested.thermal["life"]), (in_field, in_field.thermal["life"]))
        for warning in answer.warnings
        if warning not in life["warnings"]
    ]
    return replace(
        tested, thermal=thermal, warnings=[*dict.fromkeys(thermal["life"]["warnings"] + of_solves)]
    )


def curves_case(request: Request, tested: Answer) -> Case:
    """Return the case whose answer has, as its `data`, the curves of that part's accelerated test."""
    case = Case.of(request.study, ["thermal"])
    return replace(case, task="solderlife.thermal.board.part_field:find_curves", arguments=tested.thermal)


def find_curves(study: Study, tested: Any, control: Control) -> Answer:
    return Answer(SOLVED, data=record_curves(loop_model(study, tested, control)))


def _is_unsettled(warning: str) -> bool:
    return WarningSentence.of(warning).topic == "unsettled"
