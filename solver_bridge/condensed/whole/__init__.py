"""A whole model reduced to the few shapes that one full solve shows, which then serve other loads."""

from solver_bridge.condensed.whole.basis import Basis, promotes
from solver_bridge.condensed.whole.loads import Interpolated, Load, solve_loads
from solver_bridge.condensed.whole.promotion import promote
from solver_bridge.condensed.whole.training import solve_with_basis

__all__ = ["Basis", "Interpolated", "Load", "promote", "promotes", "solve_loads", "solve_with_basis"]
