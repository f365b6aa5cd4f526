"""Backward Euler for a creep law: how far a trial stress relaxes in one step."""

from typing import NamedTuple

import numpy as np

from materials_db.creep.laws import CreepLaw, Step
from solderlife_io.arrays import Floats

SMALLEST_STRESS = 1e-9  # MPa; keeps the logarithm of an unloaded point finite
_TOLERANCE = 1e-3  # relative. The last correction is applied, so the error is about its square
_MAX_ITERATIONS = 200
_FREE_ITERATIONS = 8  # after these, every second iteration halves the bracket


class ReturnMapError(ArithmeticError):
    """The law could not be integrated over this step."""


class Relaxation(NamedTuple):
    stress: Floats
    increment: Floats  # of equivalent inelastic strain
    slope: Floats  # d(stress) / d(trial stress), for the consistent tangent
    unknown: Floats  # a good guess for a nearby trial stress
    d_unknown: Floats  # by the logarithm of the trial stress, for a better guess within the same step


def relax(
    law: CreepLaw,
    trial: Floats,
    stiffness: Floats | float,
    internal: Floats,
    step: Step,
    guess: Floats | None = None,
) -> Relaxation:
    """Solve stress + stiffness × increment = trial at each point of a flat array.

    `stiffness` is 3G in a solid, and the assembly's stiffness in a one-dimensional model.
    """
    trial = np.maximum(trial, SMALLEST_STRESS)
    high = law.upper_bound(trial, stiffness)
    low = high - 600.0
    unknown = high.copy() if guess is None else np.minimum(guess, high)
    result: Relaxation | None = None
    points = np.arange(trial.size)
    for iteration in range(_MAX_ITERATIONS):
        flow = law.flow(unknown, internal, step)
        total = flow.stress + stiffness * flow.increment
        d_total = np.maximum(flow.d_stress + stiffness * flow.d_increment, 1e-3 * total)
        misfit = np.log(trial / total)
        d_unknown = total / d_total
        change = misfit * d_unknown
        update = Relaxation(
            flow.stress + flow.d_stress * change,
            flow.increment + flow.d_increment * change,
            flow.d_stress / d_total,
            unknown + change,
            d_unknown,
        )
        if result is None:
            result = update
        else:
            for target, values in zip(result, update, strict=True):
                target[points] = values
        left = np.flatnonzero(~(np.maximum(np.abs(change), np.abs(misfit)) < _TOLERANCE))
        if left.size == 0:
            return result
        points, trial, internal, step = points[left], trial[left], internal[:, left], step.take(left)
        stiffness = stiffness[left] if isinstance(stiffness, np.ndarray) else stiffness
        unknown, change = unknown[left], change[left]
        low, high = np.where(change > 0, unknown, low[left]), np.where(change < 0, unknown, high[left])
        unknown = np.minimum(unknown + change, high)
        bisect = ~(unknown > low) | (iteration >= _FREE_ITERATIONS and iteration % 2 == 0)
        unknown = np.where(bisect, 0.5 * (low + high), unknown)
    raise ReturnMapError(f"The {law.name} law did not converge at {points.size} points.")
