"""The kinds of analysis that a study can ask for, and what each must offer."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Protocol

from solver_bridge.control import Control, Estimate
from solver_bridge.model import Model
from solver_bridge.solution import Fields

if TYPE_CHECKING:
    from solderlife.cases.runner import Runner
    from solderlife.cases.workload import Cost, Workload

# By the section of study and result. Each module has `prepare(study, control, verify) -> Job`, which raises
# InputError for whatever can be known to fail, and is called if the study has that section.
ANALYSES = {"thermal": "solderlife.thermal.job", "vibration": "solderlife.vibration.job"}
# These solve variants of the study, after the analyses and in this order. Each module has
# `prepare(study) -> DesignJob`.
DESIGN_STUDIES = {
    "mission": "solderlife.mission.job",
    "sweep": "solderlife.design.sweep",
    "uncertainty": "solderlife.design.uncertainty",
}


@dataclass(frozen=True)
class Outcome:
    data: dict[str, Any]  # the result's section, as plain data
    warnings: list[str]
    assumptions: dict[str, str]  # what stood in for the section's open fields
    choices: dict[str, Any]  # the same as input, so that the stored study repeats this run
    fields: tuple[Model, Fields] | None = None


class Job(Protocol):
    @property
    def estimate(self) -> Estimate: ...

    @property
    def description(self) -> list[str]:
        """A few lines that say what will be solved."""

    @property
    def warnings(self) -> list[str]:
        """Those known before the solve."""

    def run(self, control: Control) -> Outcome: ...


class DesignJob(Protocol):
    def workload(self, own: Cost, control: Control) -> Workload:
        """What it is likely to solve. `own` is the cost of the analyses, which come before it."""

    @property
    def description(self) -> list[str]: ...

    @property
    def warnings(self) -> list[str]: ...

    def run(self, control: Control, result: dict[str, Any], runner: Runner) -> Outcome:
        """`result` has the sections that come before."""
