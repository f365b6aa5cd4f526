"""What a study of many cases offers: a mission, a sweep or an uncertainty study."""

from typing import Protocol

from solderlife.analysis.job import Outcome
from solderlife.analysis.workload import Cost, Workload
from solderlife.cases.case import CostOfCase
from solderlife.cases.runner import Runner
from solderlife.records.result import ResultRecord
from solver_bridge.control import Control


class DesignJob(Protocol):
    def workload(self, own: Cost, control: Control, cost_of: CostOfCase) -> Workload:
        """What it is likely to solve. `own` is the cost of the analyses, which come before it."""

    @property
    def description(self) -> list[str]: ...

    @property
    def warnings(self) -> list[str]: ...

    def run(self, control: Control, result: ResultRecord, runner: Runner) -> Outcome:
        """`result` has the sections that come before."""
