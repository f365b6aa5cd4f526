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
from solderlife.results.records.thermal import ThermalRecord
from solderlife.study.sections.board_load import FREE
from solderlife.study.study import Study
from solderlife.thermal import thermal_job
from solderlife.thermal.damage_job import DamageJob
from solderlife.thermal.evaluation import evaluate
from solderlife.thermal.record import critical_row, stored_damage
from solderlife.thermal.thermal_job import ThermalJob
from solver_bridge.condensed.whole import (
    Basis,
    Interpolated,
    Load,
    promote,
    solve_loads,
    solve_with_basis,
)
from solver_bridge.control import Control, SolverError
from solver_bridge.solution import Solution

# Of ΔW: what the basis may miss however many of its shapes are used.
_WORK_ERROR_OF_ONE, _WORK_ERROR_OF_TWO, _WORK_ERROR_OF_MORE = 0.025, 0.05, 0.25  # modelled joints
LIMIT_OF_WEAKEST = 0.03  # of a life's estimated error. Beyond it, the critical joint is promoted
_LEAST_ERROR = 0.01  # of a life: about what the tolerance leaves open in a full solve
_STILL_TO_COME = 1.5  # the rest of the error, over what the last fifth of the shapes change
_LEFT_OF_CHANGE = 0.15  # the error after a promotion, over the change in life that it made
_MOST_PROMOTED = 4  # joints
_MUCH = 0.05  # a change of ΔW by a promotion, after which other joints may be the critical one
_CLOSE, _AS_BAD = 0.85, 0.98  # of its damage: those other joints, and joints that can stand for it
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
        if own and own.truncated:
            found[number] = _compared(jobs[number], own.solution, own.truncated)
        elif own:
            with suppress(SolverError):
                found[number] = _promoted(jobs[number], basis, own, control)
    return found


def _compared(job: DamageJob, whole: Solution, truncated: Solution) -> DamageJob:
    """Return the job with the solution of all the shapes, whose error the last of them show."""
    record = _evaluated(job, whole)
    of_work = _WORK_ERROR_OF_TWO if len(job.meshed.joints) > 1 else _WORK_ERROR_OF_ONE
    to_come = _STILL_TO_COME * _difference(record, _evaluated(job, truncated))
    return _with_solution(job, whole, math.hypot(of_work * _by_work(record), to_come))


def _promoted(job: DamageJob, basis: Basis, found: Interpolated, control: Control) -> DamageJob:
    """Return the job with its critical joint solved in full, unless the work hardly counts in its life."""
    rough = _evaluated(job, found.solution)
    rough_error = _WORK_ERROR_OF_MORE * _by_work(rough)
    rivals = _rivals(job, rough, _CLOSE)
    copies = rivals[:1] if math.hypot(rough_error, _LEAST_ERROR) > LIMIT_OF_WEAKEST else []
    while 0 < len(copies) <= _MOST_PROMOTED:
        solution = promote(basis, job.meshed.model, found, copies, control)
        record = _evaluated(job, solution)
        change, worst = _difference(rough, record), _rivals(job, record, _AS_BAD)
        wanted = [] if set(worst) & set(copies) else worst[:1]
        wanted += rivals[: _MOST_PROMOTED - 1] if change > _MUCH * _by_work(record) else []
        if set(wanted) <= set(copies):
            error = math.hypot(_WORK_ERROR_OF_ONE * _by_work(record), _LEFT_OF_CHANGE * change)
            return replace(_with_solution(job, solution, error), is_promoted=True)
        copies = list(dict.fromkeys(copies + wanted))
    return _with_solution(job, found.solution, rough_error)


def _rivals(job: DamageJob, record: ThermalRecord, share: float) -> list[int]:
    """Return the critical one of the modelled joints, and then those with this share of its damage."""
    rows = [record["joints"][balls[0]] for balls in job.meshed.joints]
    damage = stored_damage(record, rows)
    rates = (damage.energy_density / damage.diameter).max(axis=1)
    critical = [row["name"] for row in rows].index(str(critical_row(record)["modelled_as"]))
    close = [copy for copy in np.argsort(-rates).tolist() if rates[copy] >= share * rates[critical]]
    return list(dict.fromkeys([critical, *close]))


def _with_solution(job: DamageJob, solution: Solution, error: float) -> DamageJob:
    return replace(job, solution=solution, interpolation_error=math.hypot(error, _LEAST_ERROR))


def _by_work(record: ThermalRecord) -> float:
    """Return the share of the damage that goes with ΔW."""
    return 1.0 - record["life"].get("local_share", 0.0)


def _evaluated(job: DamageJob, solution: Solution) -> ThermalRecord:
    damage = job.record(replace(job, solution=solution).solve(Control()))
    return evaluate(damage, job.study.thermal, job.setup.constants)


def _difference(one: ThermalRecord, other: ThermalRecord) -> float:
    first, second = one["characteristic_life"], other["characteristic_life"]
    return abs(second / first - 1.0) if first and second else float(first != second)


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
