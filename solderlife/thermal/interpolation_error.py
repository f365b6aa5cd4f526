"""How far an interpolated life may be off, and the full solve of its critical joint where that is too far."""

import math
from dataclasses import replace

import numpy as np

from solderlife.results.records.thermal import ThermalRecord
from solderlife.thermal.damage_job import DamageJob
from solderlife.thermal.evaluation import evaluate
from solderlife.thermal.record import critical_row, stored_damage
from solver_bridge.condensed.whole import Basis, Interpolated, promote
from solver_bridge.control import Control
from solver_bridge.solution import Solution

# Of ΔW: what the basis may miss however many of its shapes are used.
_WORK_ERROR_OF_ONE, _WORK_ERROR_OF_TWO, _WORK_ERROR_OF_MORE = 0.025, 0.05, 0.25  # modelled joints
_WORK_ERROR_OF_PROMOTED = 0.03
LIMIT_OF_WEAKEST = 0.03  # of a life's estimated error. Beyond it, the critical joint is promoted
_LEAST_ERROR = 0.01  # of a life: about what the tolerance leaves open in a full solve
_STILL_TO_COME = 1.5  # the rest of the error, over what the last fifth of the shapes change
_LEFT_OF_CHANGE = 0.15  # the error after a promotion, over the change in life that it made
_MOST_PROMOTED = 4  # joints
_MUCH = 0.05  # a change of ΔW by a promotion, after which other joints may be the critical one
_CLOSE, _AS_BAD = 0.85, 0.98  # of its damage: those other joints, and joints that can stand for it


def with_error(job: DamageJob, basis: Basis, found: Interpolated, control: Control) -> DamageJob:
    """Return the job with its solution and the estimated error of its life. Raises SolverError."""
    if found.truncated:
        return _compared(job, found.solution, found.truncated)
    return _promoted(job, basis, found, control)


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
            error = math.hypot(_WORK_ERROR_OF_PROMOTED * _by_work(record), _LEFT_OF_CHANGE * change)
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
