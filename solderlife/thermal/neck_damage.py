"""A neck that a wall holds may crack at its pad or at its mouth. The worse stands for that side."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solderlife.mesh.cell import MOUTH
from solderlife.thermal.damage import SIDES
from solderlife_io.arrays import Floats
from solver_bridge.solution import Averages, Solution


def worse_at_mouth(solution: Solution, measure: Callable[[str], Floats]) -> np.ndarray:
    """(copies, sides). `measure` gives the damage of each copy, from a probe's name."""
    sites = [(side + MOUTH if side + MOUTH in solution.probes else side, side) for side in SIDES]
    return np.column_stack([measure(mouth) > measure(pad) for mouth, pad in sites])


def by_side(solution: Solution, at_mouth: np.ndarray) -> Solution:
    """With one probe for each side."""
    probes = {}
    for side, chosen in zip(SIDES, at_mouth.T, strict=True):
        pad = solution.probes[side]
        histories = [history.copy() for history in vars(pad).values()]
        for history, mouth in zip(
            histories, vars(solution.probes.get(side + MOUTH, pad)).values(), strict=True
        ):
            history[:, chosen] = mouth[:, chosen]
        probes[side] = Averages(*histories)
    return replace(solution, probes=probes)
