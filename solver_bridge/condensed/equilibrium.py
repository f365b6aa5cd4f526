"""Equilibrium at the end of one step, by BFGS on top of a tangent that is renewed only when it pays."""

import numpy as np

from solderlife_io.arrays import Floats
from solver_bridge.condensed.system import System

TOLERANCE = 1e-3  # of each joint's energy; its square root is the error in strain
_MAX_ITERATIONS = 60
_PATIENCE = 6  # iterations on one tangent within a step. A tangent costs about as much as six
_STALE = 5  # after a step that took so many, the next begins with a new tangent
_SOFTENED = 3.0  # times: a tangent that has become so much too stiff is renewed


class NotConverged(ArithmeticError):
    pass


class Equilibrium:
    def __init__(self, system: System) -> None:
        self._system = system
        self._stale = True
        self._roundoff = 0.0
        self.iterations = self.tangents = 0

    def find(self, guess: Floats, new_tangent: bool) -> Floats:
        """Leaves the integration points in the state of equilibrium, not yet committed."""
        system, unknowns = self._system, guess
        residual = system.residual(unknowns)
        pairs: list[tuple[Floats, Floats, float]] = []
        renew, self._stale, age = new_tangent or self._stale, True, 0
        for _ in range(_MAX_ITERATIONS):
            if renew:
                system.factor()
                pairs, age, self.tangents = [], 0, self.tangents + 1
            direction = self._direction(residual, pairs)
            errors = np.abs(system.shares(direction * residual))
            if not np.isfinite(errors).all():
                break
            self._roundoff = max(self._roundoff, 1e-17 * errors.sum())
            # A tangent that has become too stiff makes the errors look smaller than they are.
            energy, softening = system.scales()
            allowed = TOLERANCE * energy / np.maximum(softening, 1.0) + self._roundoff + 1e-300
            excess = (errors / allowed).max()
            if excess <= 1.0:
                self._stale = age >= _STALE or softening[-1] > _SOFTENED
                system.residual(unknowns + direction)  # else a guess that lags would bias every step alike
                return unknowns + direction
            move, following = self._line_search(unknowns, direction, float(direction @ residual))
            change = following - residual
            if (curvature := float(move @ change)) > 0.0:
                pairs.append((move, change, curvature))
            unknowns, residual, age = unknowns + move, following, age + 1
            renew = (age >= _PATIENCE or softening[-1] > _SOFTENED) and excess > 10.0
        raise NotConverged("The iteration for equilibrium did not converge.")

    def _direction(self, residual: Floats, pairs: list[tuple[Floats, Floats, float]]) -> Floats:
        """The two-loop recursion (Nocedal 1980)."""
        loads, weights = -residual, []
        for move, change, curvature in reversed(pairs):
            weights.append(move @ loads / curvature)
            loads -= weights[-1] * change
        direction = self._system.solve(loads)
        for (move, change, curvature), weight in zip(pairs, reversed(weights), strict=True):
            direction += (weight - change @ direction / curvature) * move
        return direction

    def _line_search(self, unknowns: Floats, direction: Floats, slope: float) -> tuple[Floats, Floats]:
        """Shorten a move that overshoots, as one does when solder that was flowing unloads."""
        length = 1.0
        for _ in range(8):
            self.iterations += 1
            move = length * direction
            residual = self._system.residual(unknowns + move)
            end = float(direction @ residual)
            if not end > -0.8 * slope:
                break
            length *= max(slope / (slope - end), 0.2)
        return move, residual
