"""Board and package as bricks on a rectangular grid, with a hole for each cell."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from solderlife.geometry.assembly import Assembly
from solderlife.mesh import constraints
from solderlife.mesh.box import Box, grid_points
from solderlife.mesh.grid import Grid
from solderlife.mesh.palette import EMPTY, Palette
from solderlife.mesh.symmetry import TOLERANCE, Mirror, modelled
from solderlife_io.arrays import Floats, Ints
from solver_bridge.brick import CORNERS
from solver_bridge.flatten import node_dofs
from solver_bridge.model import Constraints, Mesh


@dataclass(frozen=True)
class Layout:
    """Where the cells sit in the grid, and which part of both is modelled."""

    extent: str
    mirrors: tuple[Mirror, ...]
    grid: Grid
    box: Box
    offsets: Floats  # (modelled joints, 3)

    def spans(self) -> tuple[Ints, Ints]:
        """(joints, 3) each: the first and the last grid line of each cell."""
        corners = self.box.anchors[[0, -1]]
        first, last = (np.column_stack(self.grid.indices(self.offsets + corner)) for corner in corners)
        return first, last


def mesh_frame(assembly: Assembly, layout: Layout, anchors: Ints, palette: Palette) -> tuple[Mesh, Ints]:
    """The frame, and the grid's number of each of its nodes. `anchors` are those that cells use."""
    elements, materials = _bricks(assembly, layout, palette)
    points, in_bricks = layout.grid.points(), np.unique(elements)
    symmetry = _symmetry(layout, points)
    expansion = symmetry @ _hanging(layout, points, in_bricks) @ symmetry
    needed = np.union1d(in_bricks, anchors)
    if layout.extent == "slice":
        # Darveaux's slice: the far face stays flat and parallel, and is free to move.
        face = 3 * needed[points[needed, 1] > layout.grid.y[-1] - TOLERANCE] + 1
        face = np.setdiff1d(face, constraints.dependent_dofs(expansion))
        expansion = expansion @ constraints.copied(
            face[:-1], np.full(len(face) - 1, face[-1]), 1.0, points.size
        )
    elif layout.extent == "plane_strain":
        expansion = expansion @ constraints.held(np.arange(1, points.size, 3), points.size)
    underside = needed[points[needed, 2] == layout.grid.z[0]]
    nodes, ties = constraints.compact(constraints.supported(expansion, points, underside), needed)
    return Mesh(points[nodes], np.searchsorted(nodes, elements), materials, ties), nodes


def _bricks(assembly: Assembly, layout: Layout, palette: Palette) -> tuple[Ints, Ints]:
    grid, standoff = layout.grid, assembly.joint.standoff
    middles = [(lines[:-1] + lines[1:]) / 2 for lines in (grid.x, grid.y, grid.z)]
    x, y, z = np.ix_(*middles)
    materials = np.full([len(m) for m in middles], EMPTY)
    boxes = [
        (assembly.board.material, assembly.board.size, -assembly.board.thickness, 0.0),
        (assembly.underfill, assembly.body, 0.0, standoff),
        *((a.material, a.size, standoff + a.bottom, standoff + a.top) for a in assembly.layers),
    ]
    for material, size, bottom, top in boxes:
        inside = (np.abs(x) < size[0] / 2) & (np.abs(y) < size[1] / 2) & (bottom < z) & (z < top)
        materials[inside] = palette.index(material)
    for first, last in zip(*layout.spans(), strict=True):
        materials[tuple(map(slice, first, last))] = EMPTY
    centres = grid_points(*middles).reshape(*materials.shape, 3)
    materials[~modelled(centres, layout.mirrors)] = EMPTY
    for mirror in layout.mirrors:
        cut = (mirror.side(centres) == 0) & (materials != EMPTY)
        materials[cut] = [palette.halved(index) for index in materials[cut]]
    present = np.argwhere(materials != EMPTY)
    corners = present[:, None, :] + (CORNERS > 0)
    return np.ravel_multi_index(tuple(np.moveaxis(corners, 2, 0)), grid.shape), materials[tuple(present.T)]


def _symmetry(layout: Layout, points: Floats) -> sparse.csr_matrix:
    expansion = sparse.identity(points.size, format="csr")
    for mirror in layout.mirrors:
        side = mirror.side(points)
        beyond = np.flatnonzero(side < 0)
        images = layout.grid.nodes_at(
            np.column_stack([points[beyond, :2] @ mirror.matrix, points[beyond, 2]])
        )
        expansion = expansion @ constraints.reflected(beyond, images, mirror, points.size)
        expansion = expansion @ constraints.sliding(np.flatnonzero(side == 0), mirror, points.size)
    return expansion @ expansion


def _hanging(layout: Layout, points: Floats, in_bricks: Ints) -> sparse.csr_matrix:
    """Where the edge of a die crosses a cell, the extra nodes on its box follow the anchors."""
    numbers = np.arange(len(points)).reshape(layout.grid.shape)
    loose = np.zeros(len(points), dtype=bool)
    loose[in_bricks] = True
    box_anchors = layout.box.anchors
    dependent, weights = [np.zeros(0, dtype=np.int64)], [sparse.csr_matrix((0, points.size))]
    for offset, first, last in zip(layout.offsets, *layout.spans(), strict=True):
        on_box = numbers[tuple(map(slice, first, last + 1))].ravel()
        if len(on_box) == len(box_anchors):
            continue
        anchors = layout.grid.nodes_at(offset + box_anchors)
        extra = np.setdiff1d(on_box[loose[on_box]], anchors)
        loose[extra] = False
        local = layout.box.follow(points[extra] - offset)
        dependent.append(node_dofs(extra))
        entries = (local.data, node_dofs(anchors)[local.indices], local.indptr)
        weights.append(sparse.csr_matrix(entries, shape=(3 * len(extra), points.size)))
    return Constraints(np.concatenate(dependent), sparse.vstack(weights, format="csr")).expansion()
