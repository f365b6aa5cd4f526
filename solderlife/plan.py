"""Checking a study, and running it."""

from __future__ import annotations

import importlib
import os
import platform
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy
import scipy

from materials_db.doubts import doubts
from solderlife.analysis import ANALYSES, DESIGN_STUDIES, DesignJob, Job, Outcome
from solderlife.cases.workload import Cost, Workload, shares
from solderlife.coverage import coverage, import_record
from solderlife.repeated_warnings import once
from solderlife.result import FORMAT, Result
from solderlife.study.errors import FieldError
from solderlife.study.named_files import file_digests
from solderlife.study.slips import slips
from solderlife.study.study import Study
from solderlife.verdict import judge, judged_life
from solderlife.version import VERSION
from solver_bridge.control import Control, Estimate
from solver_bridge.machine import core_count, memory_bytes
from solver_bridge.solvers import MEMORY_SHARE

if TYPE_CHECKING:
    from solderlife.cases.cache import Cache

CacheChoice = bool | str | os.PathLike[str]


@dataclass(frozen=True)
class Plan:
    """A study that has passed every check that needs no solve."""

    study: Study
    jobs: dict[str, Job]
    designs: dict[str, DesignJob] = field(default_factory=dict)
    verify: bool = False
    control: Control = field(default_factory=Control)  # that it was checked with

    @property
    def estimate(self) -> Estimate:
        """With every case solved on this machine, and none found in the cache."""
        workers, own = self._workers(self.control.threads), self._own.estimate
        memories = [min(workers, len(each.cases) or 1) * each.memory_bytes for each in self._workloads]
        return Estimate(sum(self._seconds(workers)), max([own.memory_bytes, *memories]))

    @property
    def cost(self) -> Cost:
        return Cost(self.estimate, self._own.reused)

    @property
    def description(self) -> list[str]:
        return [line for job in self._all for line in job.description]

    @property
    def warnings(self) -> list[str]:
        return [*_doubts(self.study), *(warning for job in self._all for warning in job.warnings)]

    def run(
        self, control: Control | None = None, *, scheduler: str | None = None, cache: CacheChoice = True
    ) -> Result:
        """Raises SolverError or Cancelled rather than return an unfinished result."""
        study, control = self.study, control or Control()
        result = Result(format=FORMAT, name=study.name, date=date.today().isoformat(), warnings=[])
        resolved, assumed = study.resolved(), {each.path: each.text for each in study.assumed}
        files = file_digests(resolved, study.folder)
        for name, outcome in self._outcomes(result, control, scheduler, cache):
            result[name] = outcome.data
            result["warnings"] += outcome.warnings
            result.fields = outcome.fields or result.fields
            resolved[name] |= outcome.choices
            assumed |= {f"{name}.{field}": text for field, text in outcome.assumptions.items()}
        result["warnings"] = once([*_doubts(study), *result["warnings"]])
        result["assumptions"], result["input"], result["files"] = assumed, resolved, files
        for key, record in (("coverage", coverage(study)), ("imported", import_record(study))):
            result |= {key: record} if record else {}
        if study.requirement:
            result["verdict"] = judge(study.requirement, result)
        return _signed(result, study)

    def _outcomes(
        self, result: Result, control: Control, scheduler: str | None, cache: CacheChoice
    ) -> Iterator[tuple[str, Outcome]]:
        workers = self._workers(control.threads)
        stages = shares(control, self._seconds(workers))
        if not self.designs:
            yield from ((name, job.run(next(stages))) for name, job in self.jobs.items())
            return
        from solderlife.cases.cache import Cache
        from solderlife.cases.runner import Runner

        kept = Cache(cache)
        with closing(Runner(control, kept, workers, scheduler)) as runner:
            for name in self.jobs:
                yield name, self._kept_outcome(name, next(stages), kept)
            for name, design in self.designs.items():
                yield name, design.run(next(stages), result, runner)
            result["warnings"] += [*runner.warnings, *kept.warnings]
        control.progress(1.0)

    def _kept_outcome(self, name: str, control: Control, cache: Cache) -> Outcome:
        """A design study that resumes need not solve the study itself again either."""
        from solderlife.cases.case import Case, digest

        if self.verify or control.fields or control.keep_in:
            return self.jobs[name].run(control)
        key = digest(["outcome", Case.of(self.study, [name]).key])
        if stored := cache.get(key):
            return Outcome(**stored)
        outcome = self.jobs[name].run(control)
        cache.put(key, vars(replace(outcome, fields=None)))
        return outcome

    @property
    def _all(self) -> list[Job | DesignJob]:
        return [*self.jobs.values(), *self.designs.values()]

    @cached_property
    def _own(self) -> Cost:
        costs = [job.estimate for job in self.jobs.values()]
        whole = Estimate(sum(cost.seconds for cost in costs), max(cost.memory_bytes for cost in costs))
        return Cost(whole, getattr(self.jobs.get("vibration"), "reused", {}))

    @cached_property
    def _workloads(self) -> list[Workload]:
        return [job.workload(self._own, self.control) for job in self.designs.values()]

    def _seconds(self, workers: int) -> list[float]:
        """Of each analysis, and then of each design study."""
        analyses = [job.estimate.seconds for job in self.jobs.values()]
        return [*analyses, *(each.seconds(workers) for each in self._workloads)]

    def _workers(self, threads: int | None) -> int:
        """One for each core, as far as the memory goes."""
        largest = max([1.0, *(each.memory_bytes for each in self._workloads)])
        return max(min(threads or core_count(), int(MEMORY_SHARE * memory_bytes() / largest)), 1)


def check(study: Study, control: Control | None = None, *, verify: bool = False) -> Plan:
    """Mesh and estimate without solving. Raises InputError for a study that cannot give a sound life."""
    control = control or Control()
    if study.requirement:
        try:
            judged_life(study.requirement, study.resolved())
        except FieldError as error:
            raise study.error(error.path, error.problem) from None
    jobs = {name: module.prepare(study, control, verify) for name, module in _asked_for(study, ANALYSES)}
    designs = {name: module.prepare(study) for name, module in _asked_for(study, DESIGN_STUDIES)}
    return Plan(study, jobs, designs, verify, control)


def run(
    study: Study,
    control: Control | None = None,
    *,
    verify: bool = False,
    scheduler: str | None = None,
    cache: CacheChoice = True,
) -> Result:
    """Check, then solve. With `verify` the other solver runs too, and the result holds their difference.

    The cases of a sweep, an uncertainty or a mission go to the Dask `scheduler`, or else to local workers.
    They are kept in `cache`: a folder, True for the user's own, or False for none.
    """
    return check(study, control, verify=verify).run(control, scheduler=scheduler, cache=cache)


def likely_slips(study: Study) -> list[str]:
    """In the study, and in the tested one that it is anchored to."""
    if not (study.thermal and study.thermal.anchor):
        return slips(study)
    from solderlife.thermal.anchor import tested_study

    return [*slips(study), *(f"The anchor's study: {slip}" for slip in slips(tested_study(study)))]


def _asked_for(study: Study, modules: dict[str, str]) -> Iterator[tuple[str, Any]]:
    return (
        (name, importlib.import_module(module)) for name, module in modules.items() if getattr(study, name)
    )


def _signed(result: Result, study: Study) -> Result:
    result["materials"] = {
        name: {
            "source": card.source,
            "confidence": card.confidence,
            "digest": card.digest,
            "content": card.content,
        }
        for name, card in study.cards.items()
    }
    result["versions"] = {
        "solderlife": VERSION,
        "python": platform.python_version(),
        "numpy": numpy.__version__,
        "scipy": scipy.__version__,
    }
    return result


def _doubts(study: Study) -> list[str]:
    of_cards = [doubt for card in study.cards.values() for doubt in doubts(card)]
    of_files = [*study.warnings, *(study.imported.warnings if study.imported else ())]
    return [*likely_slips(study), *of_files, *study.library.shadowing(study.cards), *of_cards]
