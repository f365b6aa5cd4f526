"""A small board on four stand-offs, meshed whole, against the board's plate and each part's own solve.

python validation/housing.py [calculix | condensed]

Half of the board is meshed in bricks, with its stand-offs, its screws and a rigid floor of aluminium's
expansion. Each part keeps the mesh that it has alone, and is tied into a hole in the board.
"""

import sys
from dataclasses import replace

import numpy as np
from scipy import sparse

import solderlife
from materials_db.material import Material
from solderlife.mesh import constraints
from solderlife.mesh.box import grid_points
from solderlife.mesh.grid import Grid, with_edges
from solderlife.mesh.palette import EMPTY
from solderlife.study.build import board_material
from solderlife.study.study import Study
from solderlife.thermal.board.groups import CycledBoard
from solderlife.thermal.chip_shear import in_shear
from solderlife.thermal.damage import SIDES, per_cycle
from solderlife.thermal.damage_job import DamageJob
from solver_bridge import solvers
from solver_bridge.control import Control
from solver_bridge.model import Constraints, Mesh, Model
from solver_bridge.solution import Averages

WIDTH, LENGTH, THICKNESS = 40.0, 28.0, 1.6
POST, HEIGHT = 4.0, 3.0  # The meshed stand-offs are square, and short so that the housing does much.
SCREWS = [(16.0, 4.0), (16.0, 24.0)]  # from the plane of symmetry
CERAMIC = {"template": "cbga", "body": 3, "balls": {"rows": 2, "pitch": 2}, "joint": {"ball_diameter": 0.46}}
STUDY = {
    "board": {
        "size": [WIDTH, LENGTH],
        "thickness": THICKNESS,
        "supports": {
            "points": [[WIDTH / 2 + way * x, y] for x, y in SCREWS for way in (1, -1)],
            "screw_diameter": POST * (4 / np.pi) ** 0.5,  # of the same area
        },
    },
    "housing": {"standoffs": {"height": HEIGHT, "diameter": POST * (16 / 3 / np.pi) ** 0.25}},  # as stiff
    "components": [
        {"ref": "R1", "at": [WIDTH / 2, 5], "package": {"template": "chip", "size": "1206"}},
        {"ref": "U1", "at": [WIDTH / 2, 19], "package": CERAMIC},
    ],
    "thermal": {"cycle": {"low": -40, "high": 125}, "mesh": "coarse", "ramp_steps": 4, "dwell_steps": 2},
}


def ours(study: Study) -> dict[str, float]:
    rows = solderlife.run(study, Control(threads=1))["thermal"]["components"]
    return {row["ref"]: row["energy_density_mpa"] for row in rows}


def meshed_whole(study: Study, solver: str) -> dict[str, float]:
    """Return each part's greatest ΔW."""
    free = CycledBoard(study.with_values({"housing": None})).groups
    piece = {"thermal.model": "half", "board.overhang": 2}
    jobs = [DamageJob.prepare(group.alone.with_values(piece)) for group in free]
    solution, first, found = solvers.solve(solver, whole_model(study, jobs)), 0, {}
    for part, job in zip(study.components, jobs, strict=True):
        copies = slice(first, first := first + len(job.meshed.joints))
        probes = {
            side: Averages(*(a[:, copies] for a in vars(solution.probes[side]).values())) for side in SIDES
        }
        own = replace(solution, probes=probes)
        own = in_shear(own) if job.study.package.FACTS.damage_by_shear else own
        found[part.ref] = float(per_cycle(own, "work", job.marks.start).max())
    return found


def whole_model(study: Study, jobs: list[DamageJob]) -> Model:
    places = [np.array([0.0, part.at[1], 0.0]) for part in study.components]
    halves = [np.array(job.setup.assembly.board.size) / 2 for job in jobs]
    holes = [
        np.array([[-x, -y, -THICKNESS], [x, y, 0.0]]) + at for (x, y), at in zip(halves, places, strict=True)
    ]
    grid, materials, around = _around_parts(study, holes)
    nodes, elements, kinds, cells = (
        [grid.points()],
        [grid.bricks(around != EMPTY)],
        [around[around != EMPTY]],
        [],
    )
    own_ties = [sparse.identity(nodes[0].size)]
    for job, at in zip(jobs, places, strict=True):
        model, first = job.meshed.model, sum(map(len, nodes))
        nodes.append(model.frame.nodes + at)
        elements.append(model.frame.elements + first)
        kinds.append(model.frame.materials + len(materials))
        own_ties.append(_without_supports(model.frame).expansion())
        for each in model.cells:
            mesh = replace(each.mesh, materials=each.mesh.materials + len(materials))
            probes = {side: each.probes[side] for side in SIDES}
            moved = {"frame_nodes": each.frame_nodes + first, "offsets": each.offsets + at}
            cells.append(replace(each, mesh=mesh, probes=probes, **moved))
        materials += model.materials
    points, bricks = np.concatenate(nodes), np.concatenate(elements)
    on_plane = np.flatnonzero(nodes[0][:, 0] == 0.0)
    expansion = sparse.block_diag(own_ties, format="csr") @ _tied_to_holes(grid, points, holes)
    expansion = expansion @ constraints.held(3 * on_plane, points.size)
    floor = np.intersect1d(bricks, np.flatnonzero(points[:, 2] == grid.z[0]))
    needed = np.union1d(bricks, np.concatenate([each.frame_nodes for each in cells], axis=None))
    kept, ties = constraints.compact(constraints.supported(expansion, points, floor), needed)
    frame = Mesh(points[kept], np.searchsorted(kept, bricks), np.concatenate(kinds), ties)
    cells = [replace(each, frame_nodes=np.searchsorted(kept, each.frame_nodes)) for each in cells]
    return Model(tuple(materials), frame, tuple(cells), jobs[0].meshed.model.history)


def _around_parts(study: Study, holes: list[np.ndarray]) -> tuple[Grid, list[Material], np.ndarray]:
    """Return the grid of the board, the screws, the stand-offs and the floor, and each brick's material."""
    aluminium, steel = (study.library[name].material() for name in ("Aluminium", "Steel"))
    materials = [
        board_material(study.board, study.library),
        aluminium,
        steel,
        aluminium.softened(1e3, "Floor"),
    ]
    foot = -THICKNESS - HEIGHT

    def square(x: float, y: float, side: float, low: float, high: float) -> np.ndarray:
        return np.array([[x - side / 2, y - side / 2, low], [x + side / 2, y + side / 2, high]])

    boxes = [(0, np.array([[0, 0, -THICKNESS], [WIDTH / 2, LENGTH, 0]])), *((EMPTY, hole) for hole in holes)]
    for x, y in SCREWS:
        boxes += [(1, square(x, y, POST, foot, -THICKNESS)), (2, square(x, y, POST, 0, 2))]
        boxes += [(2, square(x, y, POST / 2, -THICKNESS, 0))]
        boxes += [(3, np.array([[0, y - POST / 2, foot - 4], [x + POST / 2, y + POST / 2, foot]]))]
    boxes.append((3, np.array([[0, SCREWS[0][1], foot - 4], [2, SCREWS[1][1], foot]])))
    x, y = (
        with_edges(
            np.unique([corners[:, axis].clip(0) for _, corners in boxes]), list(np.arange(0, end, 2.0)), 0.5
        )
        for axis, end in enumerate((WIDTH / 2, LENGTH))
    )
    grid = Grid(x, y, np.array([foot - 4, *np.linspace(foot, -THICKNESS, 4), -THICKNESS / 2, 0, 2]))
    centres = grid_points(*grid.middles())
    kinds = np.full(len(centres), EMPTY)
    for kind, (low, high) in boxes:
        kinds[((centres > low) & (centres < high)).all(axis=1)] = kind
    return grid, materials, kinds.reshape(np.subtract(grid.shape, 1))


def _without_supports(frame: Mesh) -> Constraints:
    """Return a part's ties and its symmetry, without the supports that stop it from drifting."""
    ties = frame.constraints
    kept = (ties.weights.getnnz(axis=1) > 0) | (ties.dependent % 3 == 0)
    return Constraints(ties.dependent[kept], ties.weights[kept])


def _tied_to_holes(grid: Grid, points: np.ndarray, holes: list[np.ndarray]) -> sparse.csr_matrix:
    """Return the expansion by which the rim of each part's piece of board follows the wall of its hole."""
    count, on_rim = int(np.prod(grid.shape)), np.zeros(len(points), dtype=bool)
    for low, high in holes:
        inside = ((points > low - 1e-6) & (points < high + 1e-6)).all(axis=1)
        on_rim |= inside & (np.isclose(points, low) | np.isclose(points, high))[:, :2].any(axis=1)
    rim = count + np.flatnonzero(on_rim[count:])
    x, y, z = (
        np.column_stack([np.interp(points[rim, axis], lines, unit) for unit in np.eye(len(lines))]).round(6)
        for axis, lines in enumerate((grid.x, grid.y, grid.z))
    )
    weights = np.einsum("pi,pj,pk->pijk", x, y, z).reshape(len(rim), count)
    weights = np.pad(weights / weights.sum(axis=1, keepdims=True), ((0, 0), (0, len(points) - count)))
    dofs = (3 * rim[:, None] + np.arange(3)).ravel()
    return Constraints(dofs, sparse.kron(sparse.csr_matrix(weights), sparse.identity(3), "csr")).expansion()


def main(solver: str = "calculix") -> None:
    study = solderlife.parse_study(STUDY)
    whole, held, free = meshed_whole(study, solver), ours(study), ours(study.with_values({"housing": None}))
    print("| Part | ΔW meshed whole, MPa | Ours | Difference | Ours with no housing |\n|---|---|---|---|---|")
    for ref, work in whole.items():
        print(f"| {ref} | {work:.3f} | {held[ref]:.3f} | {held[ref] / work - 1:+.1%} | {free[ref]:.3f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
