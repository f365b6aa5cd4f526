"""The same model on both solvers, compared joint by joint."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solderlife.records.thermal import VerificationRecord
from solderlife.thermal.damage import SIDES, per_cycle, relative_differences
from solver_bridge.solution import Solution

AGREE_WITHIN = 0.02


def compare(
    solution: Solution, other: Solution, start: int, names: Sequence[Sequence[str]]
) -> VerificationRecord:
    """Differences are relative to `other`. `names` are each modelled joint's own, and its first twin's."""
    work, reference = (per_cycle(each, "work", start) for each in (solution, other))
    differences = relative_differences(work, reference)
    copy, side = np.unravel_index(np.abs(differences).argmax(), differences.shape)
    largest = float(abs(differences[copy, side]))
    agrees = largest <= AGREE_WITHIN
    rows = []
    for (name, _), theirs, apart in zip(names, reference.tolist(), differences.tolist(), strict=True):
        row: dict[str, Any] = {"name": name}
        for index, label in enumerate(SIDES):
            row |= {f"{label}_energy_density_mpa": theirs[index], f"{label}_difference": apart[index]}
        rows.append(row)
    note = (
        f"The {solution.solver} and {other.solver} solvers differ in ΔW by at most {100 * largest:.2f} %, "
        f"at {names[int(copy)][1]} on the {SIDES[side]} side."
    )
    if not agrees:
        note += f" They should agree within {100 * AGREE_WITHIN:g} %: do not rely on this life."
    return {
        "agrees": agrees,
        "note": note,
        "solver": other.solver,
        "solver_version": other.solver_version,
        "largest_difference": largest,
        "joints": rows,
    }


def not_verified(reason: str) -> VerificationRecord:
    return {"agrees": None, "note": f"The life is not verified by a second solver. {reason}"}
