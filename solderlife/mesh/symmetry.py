"""The mirror planes of an assembly, and the part of it that each extent models."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from solderlife.geometry.assembly import Assembly
from solderlife.geometry.flat_joint import FlatJoint
from solderlife.mesh.settings import STRIPS
from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError

TOLERANCE = 1e-7  # mm


@dataclass(frozen=True)
class Mirror:
    """A vertical plane through the package's centre. The side that its normal points to is modelled."""

    normal: tuple[int, int]

    @property
    def matrix(self) -> Floats:
        normal = np.array(self.normal, dtype=float)
        return np.eye(2) - 2.0 * np.outer(normal, normal) / (normal @ normal)

    def side(self, points: Floats) -> Floats:
        """1 on the modelled side, 0 on the plane, -1 beyond it."""
        distance = points[..., :2] @ np.array(self.normal, dtype=float)
        return np.where(np.abs(distance) < TOLERANCE, 0.0, np.sign(distance))


X, Y, DIAGONAL, ANTIDIAGONAL = Mirror((1, 0)), Mirror((0, 1)), Mirror((1, -1)), Mirror((1, 1))
_CHOICES: dict[str, tuple[tuple[Mirror, ...], ...]] = {
    "octant": ((X, Y, DIAGONAL),),
    "quarter": ((X, Y),),
    "half": ((X,), (Y,), (DIAGONAL,), (ANTIDIAGONAL,)),
    "full": ((),),
}


def exact_extent(assembly: Assembly) -> str:
    """The smallest extent that loses nothing."""
    flaw = _flaws(assembly)
    return next(name for name, sets in _CHOICES.items() if not all(map(flaw, sets)))


def mirrors_of(assembly: Assembly, extent: str) -> tuple[Mirror, ...]:
    choices, flaw = _CHOICES["quarter" if extent in STRIPS else extent], _flaws(assembly)
    for mirrors in choices:
        if not flaw(mirrors):
            return mirrors
    raise InputError(
        f"The {extent} model would mirror a package that is not symmetric: {flaw(choices[0])}. "
        f"Use the {exact_extent(assembly)} model, or leave the model out."
    )


def modelled(points: Floats, mirrors: tuple[Mirror, ...]) -> np.ndarray:
    """Which points lie in the modelled part or on its planes."""
    inside = np.ones(points.shape[:-1], dtype=bool)
    for mirror in mirrors:
        inside &= mirror.side(points) >= 0
    return inside


def ball_orbits(assembly: Assembly, mirrors: tuple[Mirror, ...]) -> list[tuple[int, ...]]:
    """For each ball: itself, then the others that the mirrors carry it to."""
    images = [_images(_outlines(assembly), mirror) for mirror in mirrors]
    orbits = []
    for ball in range(len(assembly.balls.names)):
        orbit = [ball]
        for member in orbit:
            orbit.extend({image[member] for image in images}.difference(orbit))
        orbits.append(tuple(orbit))
    return orbits


def _images(outlines: Floats, mirror: Mirror) -> list[int]:
    """The joint opposite each joint, or -1. A flat one must also have the mirrored shape."""

    def keys(points: Floats) -> list[bytes]:
        # The odd scale keeps decimal sizes clear of the points where rounding turns.
        return [key.tobytes() for key in np.rint(np.sort(points, axis=2) * 31415.926).astype(int)]

    index = {key: ball for ball, key in enumerate(keys(outlines))}
    return [index.get(key, -1) for key in keys(outlines @ mirror.matrix)]


def _outlines(assembly: Assembly) -> Floats:
    """Return (joints, rectangles, 2, 2): the corners of each joint's `_plan`, or a ball's centre."""
    corners = np.zeros((len(assembly.balls.names), 1, 2, 2))
    if not assembly.has_balls:
        plans = [_plan(joint) for joint, _ in assembly.flat_sets]
        corners = np.repeat(plans, [len(places.names) for _, places in assembly.flat_sets], axis=0)
    return corners + assembly.balls.positions[:, None, None]


def _plan(joint: FlatJoint) -> list[Floats]:
    """Return the corners, seen from above, of the whole joint, its pad, its foot and its lead's last part."""
    blocks = *joint.blocks[:2], (joint.pad, *joint.lead)[-1]
    return [joint.hull[:, :2], *(joint.bounds(block)[:, :2] for block in blocks)]


def _flaws(assembly: Assembly) -> Callable[[tuple[Mirror, ...]], str]:
    """Return a function that says what keeps the assembly from having some planes, or nothing."""
    images = cache(partial(_images, _outlines(assembly)))

    def flaw(mirrors: tuple[Mirror, ...]) -> str:
        for mirror in mirrors:
            if -1 in images(mirror):
                noun = "ball" if assembly.has_balls else "joint"
                return f"{noun} {assembly.balls.names[images(mirror).index(-1)]} has no {noun} opposite it"
        return _differs_both_ways(assembly) if {DIAGONAL, ANTIDIAGONAL} & set(mirrors) else ""

    return flaw


def _differs_both_ways(assembly: Assembly) -> str:
    sizes = [(layer.name, layer.size) for layer in assembly.layers] + [("board", assembly.board.size)]
    for name, (x, y) in sizes:
        if abs(x - y) > TOLERANCE:
            return f"the {name} is not square"
    for material in assembly.materials:
        if not material.is_same_both_ways:
            return f"{material.name} differs between x and y"
    return ""
