"""The two tasks of a worker by which a package is paid for once: a full solve, and the loads that follow it.

Both give the answers that `solve_case` would, from the same evaluation of the damage.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from solderlife.jobs.case import SOLVED, Answer
from solderlife.jobs.input_warnings import case_warnings
from solderlife.mesh.symmetry import X, Y, mirrors_of
from solderlife.study.sections.board_load import FREE
from solderlife.study.study import Study
from solderlife.thermal import thermal_job
from solderlife.thermal.damage_job import DamageJob
from solderlife.thermal.interpolation_error import with_error
from solderlife.thermal.thermal_job import ThermalJob
from solver_bridge.condensed.whole import Basis, Load, solve_loads, solve_with_basis
from solver_bridge.control import Control, SolverError

_SOFTER = 1.3  # how far a modulus may lie beyond those of the full solve, as it does past a glass transition


def solve_and_reduce(study: Study, arguments: None, control: Control) -> Answer:
    """Return the full solve's answer. Its `data` is the packed basis, or None if none was found."""
    job = _prepared(study, control)
    board = job.setup.assembly.board.material
    solution, basis = solve_with_basis(job.meshed.model, board, _is_mirrored_diagonally(job.own), control)
    answer = _answer(replace(job, own=replace(job.own, solution=solution)), case_warnings(study), control)
    return replace(answer, data=basis and basis.packed())


def interpolate(study: Study, arguments: dict[str, Any], control: Control) -> Answer:
    """Answer the study under each of the `thermal` sections in `arguments`, from the `basis` there.

    `data` has the stored answers, and None for each load that the basis does not reach.
    """
    solved, basis = _prepared(study, control), Basis.unpacked(arguments["basis"])
    jobs = [solved.own.under(study.with_values({"thermal": thermal})) for thermal in arguments["thermal"]]
    warnings = case_warnings(study)
    answers = [
        job and _answer(replace(solved, own=job), warnings, control).stored()
        for job in _interpolated(solved.own, basis, jobs, control)
    ]
    return Answer(SOLVED, data=answers)


def _prepared(study: Study, control: Control) -> ThermalJob:
    """A board load, even of nothing, tells the board's material from an equal one in the package."""
    thermal = replace(study.thermal, board_load=study.thermal.board_load or FREE)
    return thermal_job.prepare(replace(study, thermal=thermal), control, False)


def _answer(job: ThermalJob, warnings: list[str], control: Control) -> Answer:
    outcome = job.run(replace(control, progress=lambda done: None))
    thermal: Any = outcome.data
    return Answer(SOLVED, warnings=list(dict.fromkeys([*warnings, *outcome.warnings])), thermal=thermal)


def _interpolated(
    solved: DamageJob, basis: Basis, jobs: Sequence[DamageJob], control: Control
) -> list[DamageJob | None]:
    """Return each job with its solution and the error of its life, or None."""
    reached = [number for number, job in enumerate(jobs) if _is_reached(solved, job)]
    loads = [Load(jobs[n].setup.assembly.board.material, jobs[n].meshed.model.history) for n in reached]
    found: list[DamageJob | None] = [None] * len(jobs)
    for number, own in zip(reached, solve_loads(basis, solved.meshed.model, loads, control), strict=True):
        if own:
            with suppress(SolverError):
                found[number] = with_error(jobs[number], basis, own, control)
    return found


def _is_reached(solved: DamageJob, job: DamageJob) -> bool:
    """Whether the load has the solved one's symmetry, and finds the materials as that one did."""
    if _is_mirrored_diagonally(solved) and not job.setup.assembly.board.material.is_same_both_ways:
        return False
    seen, cycle = solved.study.thermal.profile, job.study.thermal.profile
    ends = (min(cycle.low, seen.low), seen.low), (max(cycle.high, seen.high), seen.high)
    ratios = [
        material.engineering_constants(beyond)[:3] / material.engineering_constants(within)[:3]
        for beyond, within in ends
        if beyond != within
        for material in solved.meshed.model.materials
        if not material.creep
    ]
    return bool(np.abs(np.log(ratios)).max(initial=0.0) <= math.log(_SOFTER))


def _is_mirrored_diagonally(job: DamageJob) -> bool:
    return bool(set(mirrors_of(job.setup.assembly, job.setup.mesh.extent)) - {X, Y})
