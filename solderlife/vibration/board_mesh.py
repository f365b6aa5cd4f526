"""The board's mesh, with its supports and the area under each part."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from solderlife.geometry import polygon
from solderlife.study.study import Study
from solderlife.vibration import bending
from solderlife.vibration.parts import ShakenPart
from solderlife.vibration.supports import Fixture
from solderlife.vibration.triangulate import Guide, triangulate
from solderlife_io.arrays import Floats, Ints
from solderlife_io.errors import InputError
from solver_bridge.plate import areas

_PER_WAVELENGTH = 9
_ACROSS_BOARD = 16
_ACROSS_PACKAGE = 4
_FEWEST_SAMPLES = 32  # two elements' worth: curvature is off by up to 5 % at a point, and 1 % over these
_MOST_ELEMENTS = 60_000

# The centres of 16 equal triangles within one, as weights of its corners.
_STEPS = [(i + k, j + k) for k, n in ((1 / 3, 4), (2 / 3, 3)) for i in range(n) for j in range(n - i)]
SAMPLES = np.array([[i, j, 4 - i - j] for i, j in _STEPS]) / 4


@dataclass(frozen=True)
class Patch:
    """The sample points under one part."""

    elements: Ints
    weights: Floats  # (points, 3), of the element's corners
    areas: Floats
    positions: Floats


@dataclass(frozen=True)
class BoardMesh:
    nodes: Floats
    triangles: Ints
    size: float
    usual_size: float  # what the wavelength and the board ask for
    thickness: float
    rigidity: Floats  # these three are of the bare board, with what is spread evenly over it
    shear_stiffness: Floats
    mass: float  # t/mm²
    held: polygon.Mask
    springs: Floats
    patches: list[Patch]  # one a part
    mode_count: int  # how many are expected up to the highest frequency


def mesh_board(
    study: Study, rings: Sequence[Floats], fixture: Fixture, parts: Sequence[ShakenPart], highest: float
) -> BoardMesh:
    """Fine enough for modes up to the frequency `highest`."""
    board, settings = study.board, study.vibration
    assert settings
    material = study.cards[board.material].material()
    if material.density is None:
        raise study.error("board.material", f"is {material.name}, which has no density. Add one to its card.")
    area = polygon.area(rings[0]) - sum(map(polygon.area, rings[1:]))
    rigidity = bending.rigidity(material, board.thickness, settings.temperature)
    mass = material.density * board.thickness + (board.added_mass or 0.0) / area
    loaded = mass + sum(part.mass for part in parts) / area
    wavenumber = math.sqrt(2 * math.pi * highest) * (loaded / np.diag(rigidity)[:2].min()) ** 0.25
    usual = min(2 * math.pi / wavenumber / _PER_WAVELENGTH, math.sqrt(area) / _ACROSS_BOARD)
    size = settings.element_size or usual
    if (count := area / (math.sqrt(3) / 4 * size**2)) > _MOST_ELEMENTS:
        raise study.error(
            "vibration.element_size",
            f"would be {size:.3g} mm for modes up to {highest:g} Hz, which makes {count:,.0f} "
            "elements; the limit "
            f"is {_MOST_ELEMENTS:,}. Set a larger size, or check the board's thickness and the load's band.",
        )
    stiff = [part for part in parts if part.package or part.component.rigidity]
    guides = [Guide(polygon.edges(p.corners), min(min(p.size) / _ACROSS_PACKAGE, size)) for p in stiff]
    try:
        nodes, triangles = triangulate(rings, [*fixture.guides(size), *guides], size)
    except InputError as error:
        raise study.error("board.outline", f": {error}") from None
    perimeter = np.linalg.norm(np.diff(polygon.edges(rings[0]), axis=1), axis=2).sum()
    held = min(sum(np.linalg.norm(np.diff(line.segment, axis=0)) for line in fixture.lines), perimeter)
    expected = (area * wavenumber**2 + (0.75 * perimeter - 2 * held) * wavenumber) / (
        4 * math.pi
    )  # Weyl's law
    return BoardMesh(
        *(nodes, triangles, size, usual, board.thickness, rigidity),
        *(bending.shear_stiffness(material, board.thickness, settings.temperature), mass),
        *fixture.restrain(nodes, triangles, rigidity),
        _patches(nodes[triangles[:, :3]], parts),
        math.ceil(expected) + 3,
    )


def _patches(corners: Floats, parts: Sequence[ShakenPart]) -> list[Patch]:
    points, shares = (SAMPLES @ corners).reshape(-1, 2), areas(corners) / len(SAMPLES)
    tree, patches = KDTree(points), []
    for part in parts:
        near = np.array(
            tree.query_ball_point(part.component.at, math.hypot(*part.size) / 2, return_sorted=True),
            dtype=int,
        )
        under = near[(np.abs(part.own_coordinates(points[near])) <= np.array(part.size) / 2).all(axis=1)]
        small = len(under) < _FEWEST_SAMPLES
        under = tree.query(part.component.at, min(_FEWEST_SAMPLES, len(points)))[1] if small else under
        elements, samples = np.divmod(under, len(SAMPLES))
        scale = part.area / shares[elements].sum() if small else 1.0
        patches.append(Patch(elements, SAMPLES[samples], scale * shares[elements], points[under]))
    return patches
