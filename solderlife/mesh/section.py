"""The plan view of one cell: a core, then rings of quadrilaterals out to the cell's square edge."""

from dataclasses import dataclass

import numpy as np

from solderlife_io.arrays import Floats, Ints


@dataclass(frozen=True)
class Section:
    """Station 0 is the core's edge and the last is the cell's. Zone k lies just inside station k."""

    stations: Ints  # (nodes,) the station whose radius scales each node
    directions: Floats  # (nodes, 2) each node's position at unit radius
    shifts: Floats  # (nodes, 2) added to it, in units of the last station's radius
    quads: Ints  # (quads, 4), anticlockwise
    zones: Ints  # (quads,)

    def positions(self, radii: Floats) -> Floats:
        """(levels, nodes, 2) from the stations' radii, (levels, stations)."""
        return radii[:, self.stations, None] * self.directions + radii[:, -1, None, None] * self.shifts


def round_section(rings: int, split: int, round_core: bool) -> Section:
    """Eight kites meet at the centre, so that the axes and both diagonals are mesh lines."""
    around = 16 * split
    angles = 2.0 * np.pi * np.arange(around) / around
    # Enlarged so that the polygon has the circle's area.
    circle = np.column_stack([np.cos(angles), np.sin(angles)]) * np.sqrt(angles[1] / np.sin(angles[1]))
    core, core_quads, rim = _core(circle, split, round_core)
    octant = np.arange(around) / (2 * split)
    square = np.column_stack([np.abs((octant - shift) % 8 - 4) - 2 for shift in (0, 2)]).clip(-1, 1)
    loops = np.vstack([rim, len(core) + np.arange(rings * around).reshape(rings, around)])
    following = np.roll(loops, -1, axis=1)
    ring_quads = np.stack([loops[:-1], loops[1:], following[1:], following[:-1]], axis=-1).reshape(-1, 4)
    directions = np.vstack([core, *[circle] * (rings - 1), square])
    numbers = np.repeat(np.arange(1, rings + 1), around)
    return Section(
        stations=np.concatenate([np.zeros(len(core), dtype=np.int64), numbers]),
        directions=directions,
        shifts=np.zeros_like(directions),
        quads=np.vstack([core_quads, ring_quads]),
        zones=np.concatenate([np.zeros(len(core_quads), dtype=np.int64), numbers]),
    )


def _core(circle: Floats, split: int, round_core: bool) -> tuple[Floats, Ints, Ints]:
    """Nodes, quadrilaterals and rim of the kites, each a Coons patch between two spokes and the rim."""
    around = len(circle)
    # Where the rim need not be round, pulling in the spokes' ends gives the kites better angles.
    from_spoke = 1.0 - np.abs(np.arange(around) % (2 * split) / split - 1.0)
    rim = circle * (1.0 if round_core else 0.85 + 0.15 * from_spoke[:, None])
    u, v = np.meshgrid(*[np.linspace(0.0, 1.0, split + 1)] * 2, indexing="ij")
    u, v = u[..., None], v[..., None]
    kites = []
    for start in range(0, around, 2 * split):
        edge = rim[(start + np.arange(2 * split + 1)) % around]
        sides = u * edge[None, : split + 1] + v * edge[: split - 1 : -1, None]
        kites.append(sides - u * v * edge[split])
    points = np.array(kites)
    _, unique, numbers = np.unique(
        np.round(points.reshape(-1, 2), 9) + 0.0, axis=0, return_index=True, return_inverse=True
    )
    grid = numbers.reshape(points.shape[:3])
    quads = np.stack([grid[:, :-1, :-1], grid[:, 1:, :-1], grid[:, 1:, 1:], grid[:, :-1, 1:]], axis=-1)
    rim_nodes = np.concatenate([grid[:, -1, :-1], grid[:, :0:-1, -1]], axis=1)
    return points.reshape(-1, 2)[unique], quads.reshape(-1, 4), rim_nodes.ravel()


def plane_section(rings: int, split: int) -> Section:
    """One row of elements across the cell, on the side y > 0."""
    core = 4 * split
    outward = np.arange(1, rings + 1)
    stations = np.concatenate([outward[::-1], np.zeros(core + 1, dtype=np.int64), outward])
    x = np.concatenate([-np.ones(rings), np.linspace(-1.0, 1.0, core + 1), np.ones(rings)])
    count, left = len(x), np.arange(len(x) - 1)
    return Section(
        stations=np.tile(stations, 2),
        directions=np.column_stack([np.tile(x, 2), np.zeros(2 * count)]),
        shifts=np.column_stack([np.zeros(2 * count), np.repeat([0.0, 1.0], count)]),
        quads=np.column_stack([left, left + 1, left + 1 + count, left + count]),
        zones=np.maximum(stations[:-1], stations[1:]),
    )
