"""Plate bending: a laminate's rigidity, and the seven simple deflections that load a package.

The deflections are x²/2, y²/2 and xy/2, of unit curvature, and the four cubics, whose curvature varies.
"""

import math

import numpy as np

from materials_db.material import Material
from solderlife_io.arrays import Floats

_POWERS = ((2, 0), (0, 2), (1, 1), (3, 0), (2, 1), (1, 2), (0, 3))
_SCALES = (1 / 2, 1 / 2, 1 / 2, 1 / 6, 1 / 2, 1 / 2, 1 / 6)
_IN_PLANE = np.ix_([0, 1, 3], [0, 1, 3])
_SHEAR_FACTOR = 5 / 6


def rigidity(material: Material, thickness: float, temperature: float) -> Floats:
    """3 × 3, in N mm, under plane stress."""
    compliance = np.linalg.inv(material.stiffness(temperature))
    return np.linalg.inv(compliance[_IN_PLANE]) * thickness**3 / 12


def shear_stiffness(material: Material, thickness: float, temperature: float) -> Floats:
    return _SHEAR_FACTOR * thickness * material.engineering_constants(temperature)[7:]


def curvature_map(axes: Floats) -> Floats:
    """3 × 3: curvatures along the board's axes to those along the rows of `axes`."""
    (a, b), (c, d) = axes
    return np.array([[a * a, b * b, a * b], [c * c, d * d, c * d], [2 * a * c, 2 * b * d, a * d + b * c]])


def deflections(points: Floats, by_x: int = 0, by_y: int = 0) -> Floats:
    """(7, ...): each deflection at points (..., 2), differentiated this often."""
    x, y = points[..., 0], points[..., 1]
    return np.array(
        [
            scale * math.perm(i, by_x) * math.perm(j, by_y) * x ** max(i - by_x, 0) * y ** max(j - by_y, 0)
            for (i, j), scale in zip(_POWERS, _SCALES, strict=True)
        ]
    )


def curvatures(points: Floats, by_x: int = 0, by_y: int = 0) -> Floats:
    """(7, ..., 3): those of each deflection, differentiated this often."""
    xx, yy, xy = (deflections(points, by_x + i, by_y + j) for i, j in _POWERS[:3])
    return np.stack([xx, yy, 2 * xy], axis=-1)


def principal_rms(covariance: Floats) -> Floats:
    """The RMS curvature along the direction where it is greatest, from covariances (..., 3, 3)."""
    angles = np.radians(np.arange(0, 180, 2.5))
    along = np.column_stack([np.cos(angles) ** 2, np.sin(angles) ** 2, np.cos(angles) * np.sin(angles)])
    forms = (along[:, :, None] * along[:, None, :]).reshape(-1, 9)
    return np.sqrt(np.maximum((covariance.reshape(*covariance.shape[:-2], 9) @ forms.T).max(axis=-1), 0.0))
