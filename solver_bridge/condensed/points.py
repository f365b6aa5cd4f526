"""The solder's integration points: stress from strain, and what they remember from step to step.

Deviatoric tensors are five components in an orthonormal basis, so a double contraction is a dot product.
"""

import math

import numpy as np

from materials_db.creep import Relaxation, Step, relax
from materials_db.creep.return_map import SMALLEST_STRESS
from materials_db.material import Material
from solderlife_io.arrays import Floats

_A, _B = math.sqrt(0.5), math.sqrt(1 / 6)
# From xx, yy, zz and the engineering shears to the five deviatoric components and the trace.
BASIS = np.array(
    [
        [_A, -_A, 0, 0, 0, 0],
        [-_B, -_B, 2 * _B, 0, 0, 0],
        [0, 0, 0, _A, 0, 0],
        [0, 0, 0, 0, _A, 0],
        [0, 0, 0, 0, 0, _A],
        [1, 1, 1, 0, 0, 0],
    ]
)
TO_STRAIN = np.linalg.inv(BASIS)[:, :5]  # from the deviatoric components


class Points:
    state: Relaxation
    _trial: Floats

    def __init__(self, material: Material, count: int, stress_free: float) -> None:
        self._material, self._stress_free, self._law = material, stress_free, material.creep
        initial = self._law.initial_internal() if self._law else (0.0, 0.0)
        self.internal = np.repeat(np.array(initial)[:, None], count, axis=1)
        self.inelastic = np.zeros((5, count))
        self.work, self.creep_strain = np.zeros(count), np.zeros(count)
        self._since_reversal = np.zeros((5, count if self._law and self._law.restarts_on_reversal else 0))
        self._guess: Floats | None = None
        self._guessed_in: Step | None = None

    def begin(self, duration: float, temperature: float) -> None:
        modulus, _, _, poisson, _, _, self.shear, _, _ = self._material.engineering_constants(temperature)
        self.bulk = modulus / (3.0 - 6.0 * poisson)
        self._step = Step(duration, temperature, modulus, self.shear)
        thermal = BASIS[:, :3] @ self._material.thermal_strain(temperature, self._stress_free)
        self._at_rest, self.swelling = self.inelastic + thermal[:5, None], thermal[5]

    def update(self, strain: Floats) -> None:
        """Set `stress` for a strain (6, points) at the end of the step. Its last row is the mean stress."""
        self._elastic = strain[:5] - self._at_rest
        self._norm = np.sqrt(np.einsum("ip,ip->p", self._elastic, self._elastic))
        trial = np.maximum(math.sqrt(6.0) * self.shear * self._norm, SMALLEST_STRESS)
        if self._law:
            guess = self._guess
            if guess is not None and self._step is self._guessed_in:
                guess = guess + self.state.d_unknown * np.log(trial / self._trial)
            self.state = relax(self._law, trial, 3.0 * self.shear, self.internal, self._step, guess)
            self._guess, self._guessed_in = self.state.unknown, self._step
        else:
            self.state = Relaxation(trial, np.zeros_like(trial), np.ones_like(trial), trial, trial)
        self._trial = trial
        self._ratio = self.state.stress / self._trial
        self.stress = np.empty_like(strain)
        np.multiply(self._elastic, 2.0 * self.shear * self._ratio, out=self.stress[:5])
        np.multiply(strain[5] - self.swelling, self.bulk, out=self.stress[5])

    def energy(self) -> Floats:
        """The scale against which errors are judged: this step's dissipation, and some of the stored energy.

        Only some, because creep goes with a high power of the stress, which must be the more exact.
        """
        stress = self.state.stress
        return stress * (self.state.increment + stress * (0.01 / (6.0 * self.shear)))

    def softening(self) -> Floats:
        """How many times stiffer the last tangent was than the points are now."""
        return self._tangent_ratio / np.maximum(self._ratio, 1e-6)

    def tangent(self) -> tuple[Floats, Floats]:
        """The consistent deviatoric tangent is secant × identity − outer(drop, drop)."""
        # A softening point would make the matrix indefinite. The tangent only steers, so it may be bounded.
        self._tangent_ratio = ratio = np.maximum(self._ratio, 1e-6)
        along = np.clip(self.state.slope, 0.02 * ratio, ratio)
        scale = np.sqrt(2.0 * self.shear * (ratio - along)) / np.maximum(self._norm, 1e-30)
        return 2.0 * self.shear * ratio, self._elastic * scale

    def commit(self) -> None:
        if not self._law:
            return
        stress, increment = self.state.stress, self.state.increment
        flow = self._elastic * (1.0 - self._ratio)
        self.inelastic += flow
        self.work += stress * increment
        self.creep_strain += increment
        self.internal = self._law.advance(self.internal, stress, increment, self._step)
        if self._law.restarts_on_reversal:
            onward = np.einsum("ip,ip->p", flow, self._since_reversal) >= 0.0
            self._since_reversal = self._since_reversal * onward + flow
            self.internal *= onward

    def forget_guess(self) -> None:
        self._guess = None
