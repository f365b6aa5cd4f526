"""Plane geometry on polygons, each an array (corners, 2) that does not repeat its first corner."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solderlife_io.arrays import Floats

TOUCH = 1e-6  # mm. What is closer than this, touches
NEAR = 0.01  # mm. Drawings and typed numbers miss by this much where they mean to meet

Mask = NDArray[np.bool_]


def edges(polygon: Floats) -> Floats:
    """(edges, 2 ends, 2)."""
    return np.stack([polygon, np.roll(polygon, -1, axis=0)], axis=1)


def area(polygon: Floats) -> float:
    return abs(float(_cross(polygon, np.roll(polygon, -1, axis=0)).sum())) / 2


def inside(points: Floats, rings: Sequence[Floats]) -> Mask:
    """Within an odd number of the rings: on a board, if these are its outline and cut-outs."""
    odd = np.zeros(len(points), dtype=bool)
    for start, end in np.concatenate([edges(ring) for ring in rings]):
        spans = (start[1] > points[:, 1]) != (end[1] > points[:, 1])
        odd ^= spans & (_cross(end - start, points - start) * (end[1] - start[1]) > 0)
    return odd


def distances(points: Floats, segments: Floats) -> Floats:
    """From each point to the nearest of the segments (segments, 2, 2)."""
    nearest = np.full(len(points), np.inf)
    step = max(2**18 // max(len(points), 1), 1)
    for first in range(0, len(segments), step):
        start, end = np.moveaxis(segments[first : first + step, None], 2, 0)
        along, offset = end - start, points - start
        share = np.clip((offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=2), 1e-30), 0.0, 1.0)
        gaps = np.linalg.norm(offset - share[..., None] * along, axis=2)
        nearest = np.minimum(nearest, gaps.min(axis=0))
    return nearest


def cross(first: Floats, second: Floats) -> bool:
    """Whether an edge of one polygon passes through an edge of the other. Touching is not crossing."""
    others = edges(second)
    return any((_straddles(edge, others) & _straddles(others, edge)).any() for edge in edges(first))


def meetings(edge: Floats, segments: Floats) -> Floats:
    """How far along the line through `edge` the segments end on it or cross it."""
    along = (edge[1] - edge[0]) / np.linalg.norm(edge[1] - edge[0])
    places, heights = (segments - edge[0]) @ along, _cross(along, segments - edge[0])
    ends = np.abs(heights) < NEAR
    crossing = (heights.prod(axis=1) < 0) & ~ends.any(axis=1)
    (a, b), (p, q) = heights[crossing].T, places[crossing].T
    return np.concatenate([places[ends], p + (q - p) * a / (a - b)])


def gap(first: Floats, second: Floats) -> float:
    """Between the edges of two polygons that do not cross."""
    return float(min(distances(first, edges(second)).min(), distances(second, edges(first)).min()))


def overlap(first: Floats, second: Floats) -> float:
    """How far two rectangles reach into each other. Negative if they are apart."""
    axes = np.concatenate([np.diff(first[:3], axis=0), np.diff(second[:3], axis=0)])
    axes /= np.linalg.norm(axes, axis=1, keepdims=True)
    a, b = first @ axes.T, second @ axes.T
    return float(np.minimum(a.max(axis=0) - b.min(axis=0), b.max(axis=0) - a.min(axis=0)).min())


def _straddles(line: Floats, segment: Floats) -> Mask:
    along = line[..., 1, :] - line[..., 0, :]
    along = along / np.linalg.norm(along, axis=-1, keepdims=True)
    a, b = (_cross(along, segment[..., end, :] - line[..., 0, :]) for end in (0, 1))
    return (np.minimum(a, b) < -TOUCH) & (np.maximum(a, b) > TOUCH)


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
