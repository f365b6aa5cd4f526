"""How far package and board bend. Both numbers are positive when the edges rise above the centre."""

import numpy as np

from solderlife_io.arrays import Floats


def bending(positions: Floats, heights: Floats, extent: str) -> tuple[Floats, Floats]:
    """Warpage in mm and curvature in 1/mm, from heights (times, nodes) at positions (nodes, 2).

    Warpage is the range of the heights once any tilt is taken out. Curvature is that of the paraboloid of
    revolution that fits best, or in plane strain that of the parabola.
    """
    x, y = positions.T
    bowl = (x * x if extent == "plane_strain" else x * x + y * y) / 2
    tilts = [axis @ positions.T for axis in _free_axes(positions, extent)]
    basis = np.column_stack([bowl, np.ones(len(x)), *tilts])
    fit = np.linalg.lstsq(basis, heights.T, rcond=None)[0]
    level = heights - (basis[:, 2:] @ fit[2:]).T
    return np.copysign(np.ptp(level, axis=1), fit[0]), fit[0]


def _free_axes(positions: Floats, extent: str) -> Floats:
    """The directions along which the model's mirror planes let it tilt."""
    if extent == "full":
        return np.eye(2)
    if extent == "half":
        across = positions.mean(axis=0)
        along = np.array([[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, -1.0]])
        return along[[np.argmin(np.abs(along @ across) / np.hypot(*along.T))]]
    return np.zeros((0, 2))
