"""From a full solve to the basis of its model: the shapes, and the points that stand for the solder."""

from typing import NamedTuple

import numpy as np
import scipy

from materials_db.material import Material
from solderlife_io.arrays import Floats, Ints
from solver_bridge.condensed.batch import Batch
from solver_bridge.condensed.cubature import cubature, principal_components
from solver_bridge.condensed.reduced import ReducedJoints
from solver_bridge.condensed.stepping import solve_watched
from solver_bridge.condensed.threads import blas_threads
from solver_bridge.condensed.whole.basis import Basis, promotes
from solver_bridge.condensed.whole.energies import add_elastic, add_solder
from solver_bridge.condensed.whole.loads import coefficients
from solver_bridge.condensed.whole.snapshots import Snapshots
from solver_bridge.control import Control
from solver_bridge.model import Model
from solver_bridge.solution import Solution

_SHAPES_OF_ONE, _SHAPES = 28, 44  # for a single joint, and for more
_POINTS_A_SHAPE = (6, 8)  # for a single joint, and for four or more
_PROBE_POINTS = 40
_OF_SWINGS = 2.0  # the weight of their snapshots, which are fewer than those of the cycle
_OF_PROBED = np.array(
    [1.0, 0.3, 0.3, 0.3, 0.3]
)  # the weights of the work, and of the shears' stress and strain
_STRESSES = 24
_CANDIDATES = 2000  # points, among which those of the cubature are sought
_MOST_POINTS = 100_000  # of solder in all joints. Each takes 20 kB while the basis is found
_SOFT = 0.02  # of the solder's shear modulus, in the energy that ranks the shapes
_LEAST_ENERGY = 1e-13  # of a shape, against the first


class _Strains(NamedTuple):
    """Of one batch, as (components, points, copies, motions)."""

    sampled: np.ndarray
    reported: np.ndarray


def solve_with_basis(
    model: Model, board: Material, is_mirrored_diagonally: bool, control: Control
) -> tuple[Solution, Basis | None]:
    """Return the full solution, and the basis unless that could not be found.

    Later loads may have another `board`. No other material may share its expansion, except softened copies.
    """
    solution, snapshots = solve_watched(model, control, lambda system: Snapshots(system, model))
    if sum(len(batch.volumes) * batch.copies for batch in snapshots.system.batches) > _MOST_POINTS:
        return solution, None
    shares = _board_shares(model, board)
    try:
        with blas_threads(1), np.errstate(over="ignore", invalid="ignore", divide="ignore"):
            snapshots.add_swings(np.flatnonzero(shares).tolist(), is_mirrored_diagonally)
            return solution, _basis(model, board, shares, snapshots)
    except (ArithmeticError, RuntimeError, ValueError) as error:  # ours, and scipy's in the cubature
        control.log(f"Its other loads will be solved in full. {error}")
        return solution, None


def _board_shares(model: Model, board: Material) -> Floats:
    def modulus(material: Material) -> float:
        return material.engineering_constants(model.history.temperatures[0])[0]

    return np.array(
        [
            modulus(own) / modulus(board) if own.expansion is board.expansion else 0.0
            for own in model.materials
        ]
    )


def _basis(model: Model, board: Material, shares: Floats, snapshots: Snapshots) -> Basis:
    system, motions = snapshots.system, np.array(snapshots.motions).T
    temperature = float(model.history.temperatures.mean())
    materials, energies, strains = _energies(model, board, shares, snapshots, motions, temperature)
    count = motions.shape[1]
    sampled = np.concatenate([each.sampled.reshape(5, -1, count) for each in strains], axis=1)
    volumes = np.concatenate([np.repeat(batch.volumes, batch.copies) for batch in system.batches])
    own = [model.materials[index] for index in materials]
    stiffness = np.tensordot([coefficients(each, temperature) for each in own], energies, 2)[:count, :count]
    importance = np.where(np.arange(count) < snapshots.of_cycle, 1.0, _OF_SWINGS)
    mixing = _principal(
        stiffness, sampled, volumes, own[-1].engineering_constants(temperature)[6], importance
    )
    copies = sum(batch.copies for batch in system.batches)
    mixing = mixing[:, : _SHAPES if copies > 1 else _SHAPES_OF_ONE]
    with_thermal = scipy.linalg.block_diag(mixing, np.eye(3))
    sampled = sampled @ mixing
    stresses = np.stack([np.hstack(step) for step in snapshots.stresses], axis=2)
    points, weights = _force_points(volumes, stresses, sampled, copies)
    probe_strains, probe_weights, starts = _probe_points(model, snapshots, strains)
    frame = system.frame.expansion @ (motions[: system.frame.size] @ mixing)
    return Basis(
        materials,
        with_thermal.T @ energies @ with_thermal,
        sampled[:, points],
        weights,
        (probe_strains @ mixing).astype(np.float32),
        probe_weights,
        starts,
        frame.reshape(-1, 3, mixing.shape[1])[model.tracked_nodes].astype(np.float32),
        frame[np.concatenate(system.frame.anchors, axis=None)] if promotes(model) else frame[:0],
        shares,
    )


def _energies(
    model: Model, board: Material, shares: Floats, snapshots: Snapshots, motions: Floats, mean: float
) -> tuple[Ints, Floats, list[_Strains]]:
    """Return `Basis.materials` and `Basis.energies` for the snapshots, and the solder's strains."""
    system, count = snapshots.system, motions.shape[1]
    energies = np.zeros((len(model.materials), 9, count + 3, count + 3))
    (solder,) = {model.materials.index(cell.material) for cell in system.types}
    add_elastic(energies, system.frame.elastic, motions[: system.frame.size, None], mean)
    strains = []
    for batch, *each in zip(system.batches, *map(system.motions, motions.T), strict=True):
        cell, own, anchors = batch.cell, *(np.stack([one[part] for one in each], axis=2) for part in (1, 2))
        nodal = np.vstack([own[: cell.inner_count], anchors])
        add_elastic(energies, cell.elastic, nodal, mean)
        modes = own[cell.inner_count :].reshape(-1, batch.copies * count)
        at_points = cell.strains_of(nodal.reshape(len(nodal), -1), modes).reshape(6, -1, batch.copies, count)
        add_solder(energies[solder], cell, at_points[5])
        sampled, reported = _followed_points(batch)
        strains.append(_Strains(at_points[:5, sampled], at_points[:, reported]))
    whole = model.materials.index(board)
    energies[whole] = np.tensordot(shares, energies, 1)
    others = [i for i in range(len(energies)) if i != solder and not shares[i] and energies[i].any()]
    materials = np.array([whole, *others, solder])
    return materials, energies[materials], strains


def _followed_points(batch: Batch) -> tuple[Ints | slice, Ints | slice]:
    """Return which of the cell's points give the batch's forces, and which its results."""
    return batch.followed if isinstance(batch, ReducedJoints) else (slice(None), slice(None))


def _principal(
    stiffness: Floats, strains: Floats, volumes: Floats, shear: float, importance: Floats
) -> Floats:
    """Return the shapes as mixtures of the snapshots, each of which counts by how it distorts the solder."""
    rooted = (strains * np.sqrt(volumes)[:, None]).reshape(-1, strains.shape[2])
    distortion = 2.0 * shear * rooted.T @ rooted
    scales = importance * np.maximum(np.diag(distortion), 1e-2 * np.median(np.diag(distortion))) ** -0.5
    energies, vectors = scipy.linalg.eigh((stiffness + _SOFT * distortion) * np.outer(scales, scales))
    kept = np.flatnonzero(energies > _LEAST_ENERGY * energies[-1])[::-1]
    return scales[:, None] * vectors[:, kept] / np.sqrt(energies[kept])


def _force_points(volumes: Floats, stresses: np.ndarray, shapes: Floats, copies: int) -> tuple[Ints, Floats]:
    """Return the points that integrate the work of the stresses (5, points, ·) in the shapes."""

    def sizes(fields: Floats) -> Floats:
        return np.sqrt(volumes @ np.einsum("ipf,ipf->pf", fields, fields)) + 1e-300

    stresses = principal_components(stresses / sizes(stresses), volumes, _STRESSES)
    shapes = shapes / (sizes(shapes) * np.sqrt(1.0 + np.arange(shapes.shape[2])))
    count = round(np.interp(copies, (1, 4), _POINTS_A_SHAPE) * shapes.shape[2])
    greatest = np.argsort(-np.outer(sizes(stresses), sizes(shapes)), axis=None)[: 2 * count]
    products = (stresses.transpose(1, 2, 0) @ shapes.transpose(1, 0, 2)).reshape(len(volumes), -1)
    return cubature(volumes, products[:, greatest], count, _CANDIDATES)


def _probe_points(model: Model, snapshots: Snapshots, strains: list[_Strains]) -> tuple[Floats, Floats, Ints]:
    """Return the strains and weights of a few points for each copy of each probe, and where each starts."""
    found, weights = [], []
    for name in model.probe_names:
        for number, batch in enumerate(snapshots.system.batches):
            if name not in batch.probes:
                continue
            inside = np.flatnonzero(batch.probes[name])
            steps = [step[number].reshape(3, -1, batch.copies)[:, inside] for step in snapshots.probed]
            for copy, seen in enumerate(np.transpose(steps, (3, 2, 1, 0))):
                slip = strains[number].reported[3:5, inside, copy].swapaxes(0, 1)
                fields = np.concatenate([seen, slip], axis=1)  # (points, quantities, snapshots)
                sizes = np.sqrt(np.square(fields).mean(axis=0))
                fields *= _OF_PROBED[:, None] / (sizes + 0.05 * sizes.max(axis=1, keepdims=True) + 1e-300)
                flat = fields.reshape(len(inside), -1)
                points, own = cubature(batch.probes[name][inside], flat, _PROBE_POINTS)
                found.append(strains[number].reported[:, inside[points], copy])
                weights.append(own)
    starts = np.cumsum([0, *map(len, weights[:-1])])
    return np.concatenate(found, axis=1), np.concatenate(weights), starts
