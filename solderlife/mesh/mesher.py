"""Put cells and frame together."""

from dataclasses import dataclass, replace

import numpy as np

from solderlife.geometry.assembly import Assembly
from solderlife.mesh.box import box_around_joint
from solderlife.mesh.cell import mesh_cell
from solderlife.mesh.frame import Layout, mesh_frame
from solderlife.mesh.grid import frame_grid
from solderlife.mesh.palette import Palette
from solderlife.mesh.settings import STRIPS, MeshSettings
from solderlife.mesh.strip import cut_strip
from solderlife.mesh.symmetry import TOLERANCE, Mirror, ball_orbits, exact_extent, mirrors_of, modelled
from solderlife_io.arrays import Floats, Ints
from solver_bridge.model import Cells, History, Model
from solver_bridge.solvers import check_element_count


@dataclass(frozen=True)
class Surface:
    """Tracked nodes on the board's top or the package's underside, within the body's outline."""

    columns: Ints  # into the solution's tracked nodes
    positions: Floats  # (nodes, 2)


@dataclass(frozen=True)
class MeshedAssembly:
    model: Model  # with the probes "package" and "board"
    joints: tuple[tuple[int, ...], ...]  # for each copy of a cell, the balls it stands for, its own first
    surfaces: dict[str, Surface]


def mesh_assembly(assembly: Assembly, settings: MeshSettings, history: History) -> MeshedAssembly:
    mirrors = mirrors_of(assembly, settings.extent)
    if settings.extent in STRIPS:
        orbits = ball_orbits(assembly.balls, mirrors_of(assembly, exact_extent(assembly)))
        assembly, held = cut_strip(assembly)
        orbits = [orbits[ball] for ball in held]
    else:
        orbits = ball_orbits(assembly.balls, mirrors)
    split, plane = settings.density.split, settings.extent == "plane_strain"
    box = box_around_joint(assembly, settings.density, plane)
    grid = frame_grid(assembly, box, split)
    if plane:
        grid = replace(grid, y=box.y)
    offsets = np.column_stack([assembly.balls.positions, np.zeros(len(orbits))])
    groups = _by_cuts(offsets, mirrors)
    balls = [ball for members in groups.values() for ball in members]

    palette = Palette()
    parts = [(mesh_cell(assembly, settings, box, cuts, palette), offsets[m]) for cuts, m in groups.items()]
    check_element_count(sum(len(cell.mesh.elements) * len(at) for cell, at in parts))
    anchors = [grid.nodes_at(at[:, None] + cell.mesh.nodes[cell.anchors]) for cell, at in parts]
    layout = Layout(settings.extent, mirrors, grid, box, offsets[balls])
    frame, numbers = mesh_frame(assembly, layout, np.concatenate(anchors, axis=None), palette)
    cells = tuple(
        Cells(cell.mesh, cell.anchors, np.searchsorted(numbers, nodes), at, cell.probes)
        for (cell, at), nodes in zip(parts, anchors, strict=True)
    )
    tracked, surfaces = _surfaces(assembly, frame.nodes, mirrors)
    model = Model(tuple(palette.materials), frame, cells, history, tracked)
    return MeshedAssembly(model, tuple(orbits[ball] for ball in balls), surfaces)


def _by_cuts(offsets: Floats, mirrors: tuple[Mirror, ...]) -> dict[tuple[Mirror, ...], list[int]]:
    """The modelled balls, by the planes that pass through them."""
    groups: dict[tuple[Mirror, ...], list[int]] = {}
    for ball in np.flatnonzero(modelled(offsets, mirrors)).tolist():
        groups.setdefault(tuple(m for m in mirrors if m.side(offsets[ball]) == 0), []).append(ball)
    return groups


def _surfaces(
    assembly: Assembly, nodes: Floats, mirrors: tuple[Mirror, ...]
) -> tuple[Ints, dict[str, Surface]]:
    reach = np.array(assembly.body) / 2 + 0.01 * assembly.balls.pitch
    under_body = modelled(nodes, mirrors) & (np.abs(nodes[:, :2]) < reach).all(axis=1)
    heights = {"package": assembly.joint.standoff, "board": 0.0}
    members = {
        s: np.flatnonzero(under_body & (np.abs(nodes[:, 2] - z) < TOLERANCE)) for s, z in heights.items()
    }
    tracked = np.union1d(*members.values())
    return tracked, {s: Surface(np.searchsorted(tracked, m), nodes[m, :2]) for s, m in members.items()}
