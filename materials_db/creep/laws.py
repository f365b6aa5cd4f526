"""The four creep laws, as relations between von Mises stress and the inelastic strain of one step.

Each law writes that relation as a curve in one logarithmic unknown, on which Newton's method is nearly
linear. `solver_bridge/calculix` holds the same equations in C. Units: MPa, s, K.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from solderlife_io.arrays import Floats, Ints


class Step(NamedTuple):
    """One time step, with the values at its end: each is one number, or one for each point."""

    duration: Floats | float
    temperature: Floats | float
    youngs_modulus: Floats | float
    shear_modulus: Floats | float

    def take(self, points: Ints) -> Step:
        return Step(*(value[points] if isinstance(value, np.ndarray) else value for value in self))


class Flow(NamedTuple):
    """A point of a law's curve, with the derivatives by the law's unknown."""

    stress: Floats
    increment: Floats
    d_stress: Floats
    d_increment: Floats


class CreepLaw(ABC):
    """A law with two internal variables a point, stored as an array of shape (2, points)."""

    name: ClassVar[str]
    restarts_on_reversal: ClassVar[bool] = False

    def initial_internal(self) -> tuple[float, float]:
        return 0.0, 0.0

    def upper_bound(self, trial: Floats, stiffness: Floats | float) -> Floats:
        """The largest value that the unknown can take. Unless a law says otherwise, it is ln(stress)."""
        return np.log(trial)

    @abstractmethod
    def flow(self, unknown: Floats, internal: Floats, step: Step) -> Flow: ...

    def advance(self, internal: Floats, stress: Floats, increment: Floats, step: Step) -> Floats:
        """The internal variables at the end of a converged step."""
        return internal


@dataclass(frozen=True)
class Anand(CreepLaw):
    """Anand's viscoplasticity (Darveaux 2000, eq. 6 to 9). Internal: the deformation resistance s."""

    name: ClassVar[str] = "anand"

    s0: float
    activation_temperature: float  # Q/R
    prefactor: float  # A
    xi: float
    m: float
    h0: float
    s_hat: float
    n: float
    a: float

    def initial_internal(self) -> tuple[float, float]:
        return self.s0, 0.0

    def upper_bound(self, trial: Floats, stiffness: Floats | float) -> Floats:
        return np.log(trial / stiffness)  # the unknown is ln(increment)

    def flow(self, unknown: Floats, internal: Floats, step: Step) -> Flow:
        increment = np.exp(unknown)
        log_rate = unknown - self._log_reference_increment(step)
        resistance, d_resistance = self._resistance(internal[0], increment, log_rate)
        z = np.exp(self.m * log_rate)
        arc = np.arcsinh(z)
        d_arc = self.m * z / np.sqrt(1.0 + z * z)
        d_stress = (d_resistance * arc + resistance * d_arc) / self.xi
        return Flow(resistance * arc / self.xi, increment, d_stress, increment)

    def advance(self, internal: Floats, stress: Floats, increment: Floats, step: Step) -> Floats:
        log_rate = np.log(np.maximum(increment, 1e-300)) - self._log_reference_increment(step)
        return np.stack([self._resistance(internal[0], increment, log_rate)[0], internal[1]])

    def _log_reference_increment(self, step: Step) -> Floats:
        return np.log(self.prefactor * step.duration) - self.activation_temperature / step.temperature

    def _resistance(self, start: Floats, increment: Floats, log_rate: Floats) -> tuple[Floats, Floats]:
        """Equation 7, integrated exactly at a constant rate, and its derivative by ln(increment)."""
        saturation = self.s_hat * np.exp(self.n * log_rate)
        gap = saturation - start
        # The gap decays as (1 + (a - 1) y)^(-1 / (a - 1)), which is exp(-y) for a = 1.
        power = self.a - 1.0
        y = self.h0 * increment / saturation * (np.abs(gap) / saturation) ** power
        damping = 1.0 + power * y
        decay = np.exp(np.log1p(power * y) / -power if power else -y)
        gap_dy = y * ((1.0 - self.n) * gap + power * self.n * start)
        return saturation - gap * decay, self.n * saturation * (1.0 - decay) + decay * gap_dy / damping


@dataclass(frozen=True)
class Sinh(CreepLaw):
    """Garofalo's steady state: rate = prefactor sinh(alpha σ)^n exp(-activation_temperature / T)."""

    name: ClassVar[str] = "sinh"

    prefactor: float
    alpha: float
    n: float
    activation_temperature: float

    def flow(self, unknown: Floats, internal: Floats, step: Step) -> Flow:
        stress = np.exp(unknown)
        increment, d_increment = self._steady(stress, step)
        return Flow(stress, increment, stress, d_increment)

    def _steady(self, stress: Floats, step: Step) -> tuple[Floats, Floats]:
        z = self.alpha * stress
        tail = -np.expm1(-2.0 * z)  # sinh z = exp(z) tail / 2, which cannot overflow in logarithms
        scale = np.log(self.prefactor * step.duration) - self.activation_temperature / step.temperature
        increment = _bounded_exp(scale + self.n * (z + np.log(0.5 * tail)))
        return increment, increment * self.n * z * (2.0 - tail) / tail


@dataclass(frozen=True)
class Darveaux(Sinh):
    """Steady state, transient creep and plastic flow (Darveaux 2000, eq. 1 to 5).

    Internal: the steady-state strain and the plastic strain since the flow last reversed. The paper gives
    the law for a steady load only. Without the restart, both added terms would die out in the first cycle.
    """

    name: ClassVar[str] = "darveaux"
    restarts_on_reversal: ClassVar[bool] = True

    transient_strain: float
    transient_coefficient: float  # B
    plastic_prefactor: float
    plastic_exponent: float

    def flow(self, unknown: Floats, internal: Floats, step: Step) -> Flow:
        stress = np.exp(unknown)
        steady, d_steady = self._steady(stress, step)
        remaining = self.transient_strain * np.exp(-self.transient_coefficient * internal[0])
        used = -np.expm1(-self.transient_coefficient * steady)
        plastic = self._plastic(stress, step)
        increment = steady + remaining * used + np.maximum(plastic - internal[1], 0.0)
        d_creep = d_steady * (1.0 + remaining * self.transient_coefficient * (1.0 - used))
        d_plastic = np.where(plastic > internal[1], self.plastic_exponent * plastic, 0.0)
        return Flow(stress, increment, stress, d_creep + d_plastic)

    def advance(self, internal: Floats, stress: Floats, increment: Floats, step: Step) -> Floats:
        plastic = np.maximum(internal[1], self._plastic(stress, step))
        return np.stack([internal[0] + self._steady(stress, step)[0], plastic])

    def _plastic(self, stress: Floats, step: Step) -> Floats:
        return self.plastic_prefactor * (stress / step.shear_modulus) ** self.plastic_exponent


@dataclass(frozen=True)
class PowerLaw(CreepLaw):
    """Two terms, each prefactor (σ / reference)^n exp(-activation_temperature / T).

    The reference is Young's modulus at T where `normalised`, else 1 MPa. Internal: each term's strain.
    """

    name: ClassVar[str] = "power"

    prefactor_1: float
    n_1: float
    activation_temperature_1: float
    prefactor_2: float
    n_2: float
    activation_temperature_2: float
    normalised: bool = False

    def flow(self, unknown: Floats, internal: Floats, step: Step) -> Flow:
        stress = np.exp(unknown)
        first, second = self._terms(unknown, step)
        return Flow(stress, first + second, stress, self.n_1 * first + self.n_2 * second)

    def advance(self, internal: Floats, stress: Floats, increment: Floats, step: Step) -> Floats:
        return internal + np.stack(self._terms(np.log(stress), step))

    def _terms(self, log_stress: Floats, step: Step) -> tuple[Floats, Floats]:
        log_ratio = log_stress - np.log(step.youngs_modulus) if self.normalised else log_stress
        first = np.log(self.prefactor_1 * step.duration) - self.activation_temperature_1 / step.temperature
        second = np.log(self.prefactor_2 * step.duration) - self.activation_temperature_2 / step.temperature
        return _bounded_exp(first + self.n_1 * log_ratio), _bounded_exp(second + self.n_2 * log_ratio)


def _bounded_exp(exponent: Floats) -> Floats:
    """A wild trial stress must not overflow; no solution lies anywhere near the bound."""
    return np.exp(np.minimum(exponent, 300.0))


LAWS: dict[str, type[CreepLaw]] = {law.name: law for law in (Anand, Sinh, PowerLaw, Darveaux)}
