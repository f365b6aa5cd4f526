"""Hysteresis loops of solder in series with a spring, for many joints and cycles at once.

Stress and strain are von Mises equivalents with a sign, so the solder's elastic modulus is 3G.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from materials_db.creep import CreepLaw, ReturnMapError, Step, relax
from materials_db.material import Material
from solderlife.thermal.loop_steps import Steps
from solderlife_io.arrays import Floats
from solver_bridge.control import SolverError

PARTS = 4  # of each step
SETTLED = 0.002  # the drift of strain, and the change of work, over one pass
_MOST_PASSES = 40
_INSTANT = 1e-12  # s; the laws take the logarithm of a step's duration
_IDLE = 1e-15  # strain per cycle that no life depends on


@dataclass(frozen=True)
class Springs:
    """What the assembly does to the solder of each interface (Darveaux 2000, eq. 11 and 12)."""

    compliance: Floats  # 1 / assembly stiffness, 1/MPa
    strain_per_kelvin: Floats  # imposed: that of a solder which offers no resistance


@dataclass(frozen=True)
class Loops:
    """One settled cycle. Histories are (steps + 1, loops), and count from its start."""

    stress: Floats
    inelastic_strain: Floats
    work: Floats
    creep_strain: Floats
    internal: Floats  # (2, loops): the change of the law's internal variables
    change: Floats  # (loops,): how far the last pass was from repeating itself


def settled_loops(
    solder: Material, springs: Springs, steps: Steps, check: Callable[[], None] = lambda: None
) -> Loops:
    """Springs and cycles broadcast against each other. `check` is called often, and may raise to stop.

    A mild cycle takes thousands of repeats to relax its mean stress, and until then its work is far too
    high. So Newton's method finds the strain at which a cycle ends where it began.
    """
    law = solder.creep
    assert law is not None
    count = int(np.broadcast(springs.compliance, springs.strain_per_kelvin, steps.durations[0]).size)
    drive = _drive(solder, springs, steps.split(PARTS), count)
    rows = len(steps.durations) + 1
    found = Loops(*np.zeros((4, rows, count)), np.zeros((2, count)), np.zeros(count))  # type: ignore[call-arg]
    left = np.arange(count)
    strain, earlier = (drive[0].max(axis=0) + drive[0].min(axis=0)) / 2, np.zeros(count)
    internal = np.repeat(np.array(law.initial_internal())[:, None], count, axis=1)
    for _ in range(_MOST_PASSES):
        check()
        histories, after, closure = _one_pass(law, drive, strain, internal)
        _, inelastic, work, path = histories[:, -1]
        change = np.maximum(np.abs(inelastic) / (path + _IDLE), np.abs(work - earlier) / (work + _IDLE))
        for target, values in zip(vars(found).values(), (*histories, after - internal, change), strict=True):
            target[..., left] = values
        going = np.flatnonzero(~(change < SETTLED))
        if going.size == 0:
            break
        reach = np.ptp(drive[0], axis=0) / 4 + np.abs(inelastic)
        strain = strain + np.clip(inelastic / np.maximum(closure, 1e-14), -reach, reach)
        left, drive, internal = left[going], drive[..., going], after[:, going]
        strain, earlier = strain[going], work[going]
    if not np.isfinite(found.work).all():
        raise SolverError("The one-dimensional loop gave numbers that are not finite. There is no life.")
    return found


def _drive(solder: Material, springs: Springs, steps: Steps, count: int) -> Floats:
    """(6, steps, loops): imposed strain, stiffness in series, and the four values of a creep `Step`."""
    temperatures = steps.temperatures
    low, high = temperatures.min(), temperatures.max()
    grid = np.unique(np.clip(np.arange(np.floor(low), high + 1.0), low, high))
    constants = np.array([solder.engineering_constants(temperature) for temperature in grid.tolist()])
    youngs, shear = (np.interp(temperatures, grid, constants[:, column]) for column in (0, 6))
    imposed = springs.strain_per_kelvin * (temperatures[-1] - temperatures)
    stiffness = 1.0 / (springs.compliance + 1.0 / (3.0 * shear))
    parts = imposed, stiffness, np.maximum(steps.durations, _INSTANT), temperatures, youngs, shear
    return np.array([np.broadcast_to(part, (len(temperatures), count)) for part in parts])


def _one_pass(law: CreepLaw, drive: Floats, start: Floats, internal: Floats) -> tuple[Floats, Floats, Floats]:
    """The four histories of `Loops`, the internal variables, and the share of a false start that is lost."""
    strain, stress = start, drive[1, -1] * (drive[0, -1] - start)
    work, path, kept = np.zeros_like(start), np.zeros_like(start), np.ones_like(start)
    heading, guess = np.sign(stress), None
    rows = [(stress, np.zeros_like(start), work, path)]
    for index in range(drive.shape[1]):
        imposed, stiffness, *values = drive[:, index]
        step, trial = Step(*values), stiffness * (imposed - strain)
        sign = np.sign(trial)
        if law.restarts_on_reversal:
            internal, heading = internal * (sign == heading), sign
        try:
            with np.errstate(over="ignore", invalid="ignore", divide="ignore"):
                state = relax(law, np.abs(trial), stiffness, internal, step, guess)
        except ReturnMapError as error:
            raise SolverError(f"The one-dimensional loop failed. {error}") from error
        # The stress of the step before counts as far as it acts the same way: the area of the polygon.
        work = work + (np.maximum(sign * stress, 0.0) + state.stress) / 2 * state.increment
        internal = law.advance(internal, state.stress, state.increment, step)
        strain, stress, guess = strain + sign * state.increment, sign * state.stress, state.unknown
        path, kept = path + state.increment, kept * np.minimum(state.slope, 1.0)
        if (index + 1) % PARTS == 0:
            rows.append((stress, strain - start, work, path))
    return np.moveaxis(np.array(rows), 1, 0), internal, 1.0 - kept
