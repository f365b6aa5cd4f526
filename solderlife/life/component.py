"""From the life of joints to that of the component, which fails with its first joint.

Equations are those of Darveaux 2000. `free` is the failure-free life over the characteristic life.
"""

import numpy as np
import scipy

from solderlife.life.weibull import Weibull
from solderlife_io.arrays import Floats


def series_derating(worst_joints: float, shape: float, free: float = 0.5) -> float:
    """Component over joint life, for equal joints in series (eq. 22)."""
    return free + (1.0 - free) * worst_joints ** (-1.0 / shape)


def rank_derating(worst_joints: float, shape: float, free: float = 0.5) -> float:
    """Component over joint life, taking the worst joints as a sample that fails with its first (eq. 23)."""
    return Weibull(1.0, shape, free).first_failure(worst_joints)


def count_worst_joints(lives: Floats, shape: float, free: float = 0.5) -> float:
    """How many joints, each as bad as the worst, would fail as soon as all of these do in series (eq. 20).

    A count of the joints within some margin of the worst would jump as a dimension is swept. This one is
    continuous, and gives a life that never falls when a joint improves.
    """
    relative = lives[np.isfinite(lives)] / lives.min()

    def excess_hazard(cycles: float) -> float:
        return float(np.sum((np.maximum(cycles / relative - free, 0.0) / (1.0 - free)) ** shape)) - 1.0

    if excess_hazard(1.0) <= 0.0:
        return 1.0
    life = scipy.optimize.brentq(excess_hazard, free, 1.0, xtol=1e-14)
    return float(((1.0 - free) / (life - free)) ** shape)
