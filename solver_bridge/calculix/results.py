"""From the tables that a thermal deck printed to averages over the probes."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy import sparse

from solderlife_io.arrays import Floats, Ints
from solver_bridge.brick import point_volumes
from solver_bridge.calculix import cards, user_material
from solver_bridge.calculix.dat import Table, read_dat
from solver_bridge.calculix.deck import CREEPING, PROBED, PROBED_CREEPING, TRACKED, ThermalDeck
from solver_bridge.calculix.number_text import ResultFileError
from solver_bridge.control import Control
from solver_bridge.model import Mesh
from solver_bridge.solution import Averages, Fields


def read_results(
    deck: ThermalDeck, path: Path, control: Control
) -> tuple[dict[str, Averages], Floats, Fields | None]:
    """The probes' averages, the tracked displacements and, if the deck asked for them, the fields."""
    history = deck.model.history
    recorded = set(history.recorded.tolist())
    weights = {name: _averaging(deck.mesh, copies, deck.probed) for name, copies in deck.probes.items()}
    averages: dict[str, list[Floats]] = {name: [] for name in weights}
    displacements, work = [], np.zeros(len(deck.mesh.elements))
    fields = None
    for index, tables in _by_time(deck, path):
        control.raise_if_cancelled()
        if index not in recorded:
            continue
        displacements.append(deck.tracking @ _displacements(deck.mesh, tables, TRACKED, deck.printed_nodes))
        points = _probed_points(deck, tables)
        for name, matrix in weights.items():
            averages[name].append(matrix @ points)
        if deck.fields and index == history.work_from:
            work -= _element_work(deck, tables)
        if deck.fields and index == history.recorded[-1]:
            solved = _displacements(deck.mesh, tables, cards.ALL_NODES, deck.nodes)
            displacement = (deck.mesh.constraints.expansion() @ solved).reshape(-1, 3)
            fields = Fields(displacement, work + _element_work(deck, tables))
    tracked = np.reshape(displacements, (len(recorded), len(deck.model.tracked_nodes), 3))
    return {name: _split(np.array(values)) for name, values in averages.items()}, tracked, fields


def _by_time(deck: ThermalDeck, path: Path) -> Iterator[tuple[int, dict[str | None, Table]]]:
    """The tables of each time, by set. Every time that the deck names must be there, and no other."""
    if not path.exists():
        raise ResultFileError(f"It wrote no {path.name}.")
    groups = _groups(path)
    for index, time in deck.printed_times().items():
        tables = next(groups, None)
        if tables is None:
            raise ResultFileError(f"They end before the time {time:g} s.")
        if not all(abs((table.time or 0.0) - time) <= 2e-6 * time for table in tables.values()):
            raise ResultFileError(f"They are not those of the time {time:g} s.")
        yield index, tables
    if next(groups, None):
        raise ResultFileError("They go on after the last time.")


def _groups(path: Path) -> Iterator[dict[str | None, Table]]:
    """Times are printed to 7 digits, which may not tell two apart, but each begins with the tracked nodes."""
    tables: dict[str | None, Table] = {}
    for table in read_dat(path):
        if table.set_name == TRACKED and tables:
            yield tables
            tables = {}
        tables[table.set_name] = table
    if tables:
        yield tables


def _values(tables: dict[str | None, Table], name: str, members: Ints, rows_each: int) -> Floats:
    """The rows of a set in the order of `members`, without the first column."""
    values = tables[name].values if name in tables else np.zeros((0, 1))
    values = values[np.argsort(values[:, 0], kind="stable")]
    if not np.array_equal(values[:, 0], np.repeat(members + 1, rows_each)):
        raise ResultFileError(f"The table of the set {name} is missing or incomplete.")
    if not np.isfinite(values).all():
        raise ResultFileError(
            f"They are not finite at the time {tables[name].time:g} s: the solution diverged."
        )
    return values[:, 1:]


def _displacements(mesh: Mesh, tables: dict[str | None, Table], name: str, nodes: Ints) -> Floats:
    """Of all degrees of freedom; zero at the nodes that were not printed."""
    displacements = np.zeros_like(mesh.nodes, dtype=float)
    if nodes.size:
        displacements[nodes] = _values(tables, name, nodes, 1)
    return displacements.ravel()


def _probed_points(deck: ThermalDeck, tables: dict[str | None, Table]) -> Floats:
    """(points, 7 + states): the stress, its von Mises value and the state variables."""
    points = np.zeros((len(deck.probed), 8, 7 + user_material.REPORTED_STATES))
    if deck.probed.size:
        stress = _values(tables, PROBED, deck.probed, 8)[:, 1:].reshape(-1, 8, 6)
        deviator = stress[..., :3] - stress[..., :3].mean(axis=-1, keepdims=True)
        points[..., :6] = stress
        points[..., 6] = np.sqrt(1.5 * (deviator**2).sum(axis=-1) + 3.0 * (stress[..., 3:] ** 2).sum(axis=-1))
    if deck.probed_creeping.size:
        states = _states(tables, PROBED_CREEPING, deck.probed_creeping)
        points[np.searchsorted(deck.probed, deck.probed_creeping), :, 7:] = states
    return points.reshape(-1, points.shape[-1])


def _states(tables: dict[str | None, Table], name: str, elements: Ints) -> Floats:
    count = user_material.REPORTED_STATES
    return _values(tables, name, elements, 8)[:, 1 : 1 + count].reshape(-1, 8, count)


def _element_work(deck: ThermalDeck, tables: dict[str | None, Table]) -> Floats:
    work = np.zeros(len(deck.mesh.elements))
    if deck.creeping.size:
        volumes = point_volumes(deck.mesh.nodes[deck.mesh.elements[deck.creeping]])
        at_points = _states(tables, CREEPING, deck.creeping)[..., user_material.WORK]
        work[deck.creeping] = np.average(at_points, axis=1, weights=volumes)
    return work


def _averaging(mesh: Mesh, copies: list[Ints], probed: Ints) -> sparse.csr_matrix:
    """(copies, probed points): each point's share of its copy's volume."""
    volumes = [point_volumes(mesh.nodes[mesh.elements[elements]]).ravel() for elements in copies]
    shares = np.concatenate([volume / volume.sum() for volume in volumes])
    columns = (8 * np.searchsorted(probed, np.concatenate(copies))[:, None] + np.arange(8)).ravel()
    starts = np.cumsum([0, *map(len, volumes)])
    return sparse.csr_matrix((shares, columns, starts), shape=(len(copies), 8 * len(probed)))


def _split(values: Floats) -> Averages:
    states = values[..., 7:]
    return Averages(
        stress=values[..., :6],
        von_mises=values[..., 6],
        inelastic_strain=states[..., user_material.INELASTIC_STRAIN],
        work=states[..., user_material.WORK],
        creep_strain=states[..., user_material.CREEP_STRAIN],
        internal=states[..., user_material.INTERNAL],
    )
