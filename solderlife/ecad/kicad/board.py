"""A board's outline, thickness, mounting holes and footprints."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solderlife.ecad.kicad.footprint import Footprint, read_footprint
from solderlife.ecad.kicad.sexpr import Node
from solderlife.ecad.kicad.shapes import Shape, shapes
from solderlife.geometry import polygon
from solderlife_io.arrays import Floats

_GAP = 0.025  # mm between the ends of lines that meet
_SCREW_HOLES = (1.9, 6.7)  # mm: clearance for M1.6 to M6
_MOST_EDGES = 10_000

Ring = list[complex]


@dataclass(frozen=True)
class Board:
    outline: Ring
    cutouts: list[Ring]
    holes: list[tuple[complex, float]]  # centre and diameter
    footprints: list[Footprint]  # other than mounting holes


def as_array(points: Sequence[complex]) -> Floats:
    return np.array([(each.real, each.imag) for each in points]).reshape(-1, 2)


def read_thickness(tree: Node) -> float | None:
    return general.number("thickness") if (general := tree.first("general")) else None


def read_footprints(tree: Node) -> list[Footprint]:
    margin = setup.number("pad_to_mask_clearance") if (setup := tree.first("setup")) else None
    return [read_footprint(node, margin or 0.0) for node in tree.all("footprint", "module")]


def read_board(tree: Node) -> Board:
    footprints, edges = read_footprints(tree), list(shapes(tree, "Edge.Cuts"))
    for part in footprints:
        for points, circle in part.edges:
            edges.append(
                Shape([*map(part.on_board, points)], circle and (part.on_board(circle[0]), circle[1]))
            )
    holes = [edge.circle for edge in edges if edge.circle and _takes_a_screw(edge.circle[1])]
    paths = [edge.points for edge in edges if edge.circle not in holes]
    if not paths or len(paths) > _MOST_EDGES:
        raise tree.error(
            f"the outline on Edge.Cuts has {len(paths)} pieces. Draw it with 1 to {_MOST_EDGES:,}."
        )
    outline, *cutouts = sorted(_rings(paths, tree), key=lambda ring: -polygon.area(as_array(ring))) or [[]]
    if not outline:
        raise tree.error("the outline on Edge.Cuts encloses no area. Draw it in KiCad.")
    for ring in cutouts:
        if not polygon.inside(as_array(ring), [as_array(outline)]).all():
            raise tree.error(
                f"Edge.Cuts has a second outline at {_place(ring[0])}, outside the first. Keep one board."
            )
    mounts = [part for part in footprints if _is_mounting_hole(part)]
    for part in mounts:
        pad = max(part.pads, key=lambda each: each.drill)
        holes.append((part.on_board(pad.at), pad.drill))
    holes = list({(round(at.real, 1), round(at.imag, 1)): (at, size) for at, size in holes}.values())
    on_board = polygon.inside(
        as_array([at for at, _ in holes]), [as_array(ring) for ring in (outline, *cutouts)]
    )
    holes = [hole for hole, inside in zip(holes, on_board, strict=True) if inside]
    return Board(outline, cutouts, holes, [part for part in footprints if not _is_mounting_hole(part)])


def _takes_a_screw(diameter: float) -> bool:
    return _SCREW_HOLES[0] <= diameter <= _SCREW_HOLES[1]


def _is_mounting_hole(part: Footprint) -> bool:
    """One hole for a screw, perhaps ringed by vias. A lone plated hole may be for a wire or a plug."""
    large = [pad for pad in part.pads if pad.drill >= _SCREW_HOLES[0]]
    if len(large) != 1 or re.search(r"tooling", part.name, re.IGNORECASE):
        return False
    named = re.search(r"mount\w*hole|stand-?off|spacer", part.name, re.IGNORECASE) or re.fullmatch(
        r"M?H\d+", part.ref
    )
    return bool(named) or (
        len(part.pads) == 1 and not large[0].is_soldered and _takes_a_screw(large[0].drill)
    )


def _rings(paths: list[list[complex]], tree: Node) -> list[Ring]:
    """Joins paths end to end, in whatever order and direction they were drawn."""
    distinct = {frozenset((round(p.real, 3), round(p.imag, 3)) for p in path): path for path in paths}
    paths = [path for path in distinct.values() if sum(abs(b - a) for a, b in pairwise(path)) > _GAP / 5]
    closed = [len(path) > 3 and abs(path[0] - path[-1]) < _GAP for path in paths]
    rings = [path[:-1] for path, is_closed in zip(paths, closed, strict=True) if is_closed]
    paths = [path for path, is_closed in zip(paths, closed, strict=True) if not is_closed]
    ends = np.array([(path[0], path[-1]) for path in paths]).reshape(-1, 2)
    for first in range(len(paths)):
        if np.isinf(ends[first, 0]):
            continue
        ring, ends[first] = list(paths[first]), np.inf
        while True:
            gaps = np.abs(ends - ring[-1])
            if len(ring) > 3 and abs(ring[-1] - ring[0]) <= min(gaps.min(), _GAP):
                break
            if gaps.min() > _GAP:
                raise tree.error(
                    f"the outline on Edge.Cuts is open at {_place(ring[-1])}. Close it in KiCad."
                )
            following, backwards = divmod(int(gaps.argmin()), 2)
            ring += paths[following][:: -1 if backwards else 1][1:]
            ends[following] = np.inf
        rings.append(ring[:-1])
    return rings


def _place(point: complex) -> str:
    return f"({point.real:.3f}, {-point.imag + 0.0:.3f}) mm"
