"""The modes' amplitudes in time, relative to the supports, and the peaks of what follows from them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import scipy

from solderlife.shock.pulse import Pulse
from solderlife_io.arrays import Floats, Ints

# From vectors (..., components, n) to their sizes (..., n). It must be a norm, or `peaks` may miss one.
Size = Callable[[Floats], Floats]

_PER_PERIOD = 16  # instants, for the highest mode that still rings
_FEWEST_STEPS = 400  # within the pulse
_MOST_STEPS = 50_000  # that are kept
_PER_POINT = 4  # samples, since the pulse's own points may fall between them
_MOST_SAMPLES = 1_000_000
_DIED_OUT = math.log(100)  # time constants
_RINGING = 1.5  # time constants of the first mode. The beat of two close modes peaks within one
_PERIODS = (2, 50)  # the least and the most of the first mode's, after the pulse
_INSTANTS, _OUTPUTS = 128, 256  # a block, which stays in the processor's cache


@dataclass(frozen=True)
class Transient:
    """The shapes are the modes, and last the static remainder."""

    times: Floats
    amplitudes: Floats  # (shapes, times)
    rates: Floats
    unsettled: float  # mm/s²: how far the remainder's amplitude may be off, as it is not truly one mode

    def along(self, axis: int) -> "Transient":
        """Return it for a board's shapes, which end with a remainder for each axis. Two are at rest."""

        def widened(values: Floats) -> Floats:
            return np.vstack([values[:-1], np.outer(np.eye(3)[axis], values[-1])])

        return replace(self, amplitudes=widened(self.amplitudes), rates=widened(self.rates))


def respond(pulse: Pulse, frequencies: Floats, participations: Floats, damping: float) -> Transient:
    """Exact for a pulse that is straight between samples.

    The remainder follows the pulse as an oscillator at the last mode's frequency. Under a slow pulse that is
    the static correction, and at a step its rate stays finite.
    """
    omegas = 2 * np.pi * np.append(frequencies, frequencies[-1])
    drives = -np.append(participations, omegas[-1] ** 2)
    # With z' = pole z + a, the motion of q'' + 2 ζ ω q' + ω² q = a is Im z / Im pole.
    poles = omegas * complex(-damping, math.sqrt(1 - damping**2))
    step = 1 / (_PER_PERIOD * frequencies[-1])
    steps = min(max(math.ceil(pulse.duration / step), _FEWEST_STEPS), _MOST_STEPS)
    finest = max(float(np.diff(pulse.times).min()) / _PER_POINT, pulse.duration / _MOST_SAMPLES)
    between = math.ceil(pulse.duration / steps / finest)
    during = np.linspace(0, pulse.duration, steps * between + 1)
    samples = np.interp(during, pulse.times, pulse.accelerations)
    after = _ringing_times(float(frequencies[0]), step, damping)
    amplitudes, rates = np.empty((2, len(poles), steps + 1 + len(after)))
    for i, (pole, drive) in enumerate(zip(poles, drives, strict=True)):
        forced = _forced(pole, samples, during[1])[::between]
        state = np.append(forced, forced[-1] * np.exp(pole * after)) * drive / pole.imag
        amplitudes[i], rates[i] = state.imag, (pole * state).imag
    static = np.pad(-samples[::between], (0, len(after)))
    unsettled = min(np.abs(amplitudes[-1]).max(), np.abs(amplitudes[-1] - static).max())
    return Transient(
        np.append(during[::between], pulse.duration + after), amplitudes, rates, float(unsettled)
    )


def _forced(pole: complex, samples: Floats, step: float) -> Floats:
    """z at each sample, from rest."""
    growth = np.expm1(pole * step)
    of_next = (growth / (pole * step) - 1) / pole
    gains = (growth / pole - of_next) * samples[:-1] + of_next * samples[1:]
    # The recurrence is a matrix of two bands. Importing `scipy.signal` for its filter would take a second.
    bands = np.repeat([[1.0], [-1.0 - growth]], len(gains), axis=1)
    return np.append(0, scipy.linalg.lapack.ztbtrs(bands, gains[:, None], uplo="L")[0])


def _ringing_times(first: float, step: float, damping: float) -> Floats:
    """From the end of the pulse. The steps grow as the higher modes die out."""
    end = float(np.clip(_RINGING / (2 * math.pi * damping), *_PERIODS)) / first
    growth = 2 * math.pi * min(damping, 0.05) / (_PER_PERIOD * _DIED_OUT)
    step = min(step, 1 / (4 * _PER_PERIOD * first))
    even = step * np.arange(1, math.ceil(min(end / step, 1 / growth)) + 1)
    count = max(math.ceil(math.log(end / even[-1]) / growth), 0)
    return np.append(even, even[-1] * np.exp(growth * np.arange(1, count + 1)))


def peaks(outputs: Floats, size: Size, amplitudes: Floats) -> tuple[Floats, Ints]:
    """The greatest size of each of the `outputs` (outputs, components, shapes), and its instant.

    A stretch of time is passed over for each output that could not reach its peak there even if all shapes
    acted together.
    """
    greatest, instants = np.zeros(len(outputs)), np.zeros(len(outputs), dtype=int)
    starts = np.arange(0, amplitudes.shape[1], _INSTANTS)
    envelopes = np.maximum.reduceat(np.abs(amplitudes), starts, axis=1)
    for first in range(0, len(outputs), _OUTPUTS):
        own = slice(first, first + _OUTPUTS)
        some, found, when = np.ascontiguousarray(outputs[own]), greatest[own], instants[own]
        bounds = size(some) @ envelopes
        for block in np.argsort(-bounds.sum(axis=0)):
            if not (rows := np.flatnonzero(bounds[:, block] > found)).size:
                continue
            start = starts[block]
            values = some[rows].reshape(-1, len(amplitudes)) @ amplitudes[:, start : start + _INSTANTS]
            sizes = size(values.reshape(len(rows), some.shape[1], -1))
            higher = (tops := sizes.max(axis=1)) > found[rows]
            found[rows[higher]], when[rows[higher]] = tops[higher], start + sizes[higher].argmax(axis=1)
    return greatest, instants


def magnitude(values: Floats) -> Floats:
    """The `Size` of a single component."""
    return np.abs(values[..., 0, :])
