"""The eight-node brick with three incompatible modes, exactly as CalculiX's C3D8I has it."""

import numpy as np

from solderlife_io.arrays import Floats

CORNERS = np.array([[x, y, z] for z in (-1, 1) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))], dtype=float)
# x fastest, then y, then z, as in a .dat file. Every weight is 1.
POINTS = np.array([[x, y, z] for z in (-1, 1) for y in (-1, 1) for x in (-1, 1)]) / np.sqrt(3.0)
TENSOR_AXES = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))


def _shape_derivatives(points: Floats) -> Floats:
    """(points, 3, 8): the derivative of each corner's shape function by each local axis."""
    factors = 1.0 + points[:, None, :] * CORNERS
    return np.stack([CORNERS[:, i] * np.delete(factors, i, axis=2).prod(axis=2) / 8.0 for i in range(3)], 1)


_AT_POINTS = _shape_derivatives(POINTS)
_AT_CENTRE = _shape_derivatives(np.zeros((1, 3)))


def point_volumes(corners: Floats) -> Floats:
    """(elements, 8): the volume that each integration point stands for, from corners (elements, 8, 3)."""
    return np.linalg.det(_AT_POINTS @ corners[:, None])


def shape_gradients(corners: Floats) -> Floats:
    """(elements, 8, 3, 11): at each point, the gradients of the 8 nodal and 3 incompatible shape functions.

    CalculiX differentiates the incompatible modes with the Jacobian of the centre and, unlike the
    textbook, does not rescale them by its determinant.
    """
    nodal = np.linalg.inv(_AT_POINTS @ corners[:, None]) @ _AT_POINTS
    modes = np.linalg.inv(_AT_CENTRE @ corners[:, None]) * (-2.0 * POINTS[:, None, :])
    return np.concatenate([nodal, modes], axis=3)


def strain_matrices(corners: Floats) -> Floats:
    """(elements, 8, 6, 33): engineering strain at each point from 24 nodal and 9 incompatible unknowns."""
    gradients = shape_gradients(corners)
    matrices = np.zeros((len(corners), 8, 6, 11, 3))
    for row, (i, j) in enumerate(TENSOR_AXES):
        matrices[:, :, row, :, i] = gradients[:, :, j]
        matrices[:, :, row, :, j] = gradients[:, :, i]
    return matrices.reshape(len(corners), 8, 6, 33)
