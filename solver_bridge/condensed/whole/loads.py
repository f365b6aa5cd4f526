"""Many loads on one reduced model, side by side. Vectors are (shapes, loads)."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy

from materials_db.creep import ReturnMapError, Step
from materials_db.material import Material
from solderlife_io.arrays import Floats
from solver_bridge.condensed.points import BASIS, TO_STRAIN, Points
from solver_bridge.condensed.predictor import Predictor, intervals_of
from solver_bridge.condensed.threads import blas_threads
from solver_bridge.condensed.whole.basis import COLUMNS, ROWS, Basis, promotes
from solver_bridge.control import Control
from solver_bridge.model import History, Model
from solver_bridge.solution import Averages, Solution

_TOLERANCE = 3e-4  # of the solder's energy, as `Points.energy` gives it
_NEGLIGIBLE_STRESS = 0.001  # MPa
_MAX_ITERATIONS = 40
_KEPT = 0.8  # the share of the shapes in a truncated solution


class Load(NamedTuple):
    board: Material
    history: History


class Interpolated(NamedTuple):
    load: Load
    solution: Solution
    truncated: Solution | None  # without the last shapes, to show how much they matter. None if `promotes`
    amplitudes: Floats  # (steps, shapes)


def solve_loads(
    basis: Basis, model: Model, loads: Sequence[Load], control: Control
) -> list[Interpolated | None]:
    """Return a solution for each load, or None where it did not converge."""
    alike: dict[bytes, list[int]] = defaultdict(list)
    for number, load in enumerate(loads):
        alike[load.history.times.round(6).tobytes() + load.history.recorded.tobytes()].append(number)
    found: dict[int, Interpolated | None] = {}
    with blas_threads(1), np.errstate(over="ignore", invalid="ignore", divide="ignore"):
        for numbers in alike.values():
            with suppress(ReturnMapError, np.linalg.LinAlgError):
                solved = _Walk(basis, model, [loads[number] for number in numbers]).solve(control)
                found |= dict(zip(numbers, solved, strict=True))
    return [found.get(number) for number in range(len(loads))]


def coefficients(material: Material, temperature: float) -> Floats:
    """Return what `Basis.energies` of this material are multiplied by."""
    stiffness = material.stiffness(temperature)
    return np.eye(9)[0] * stiffness[:3, :3].mean() if material.creep else stiffness[ROWS, COLUMNS]


class _LoadedPoints(Points):
    """Points under several loads, which run fastest."""

    def begin_loads(self, duration: float, solder: Floats) -> None:
        """`solder` is (5, loads): temperature, Young's, shear and bulk modulus, and thermal swelling."""
        temperature, modulus, self.shear, self.bulk, self.swelling = np.tile(
            solder, len(self.work) // solder.shape[1]
        )
        self._step, self._at_rest = Step(duration, temperature, modulus, self.shear), self.inelastic


class _Walk:
    """Through histories that have the same times, with a column for each load."""

    def __init__(self, basis: Basis, model: Model, loads: Sequence[Load]) -> None:
        self._basis, self._model, self._history, self._columns = basis, model, loads[0].history, len(loads)
        self._loads = loads
        self._temperatures = np.array([load.history.temperatures for load in loads])
        self._properties = _properties(basis, model, loads)
        self._solder = model.materials[basis.materials[-1]]
        shares = [1.0] if promotes(model) else [1.0, _KEPT]
        probed = [basis.probe_strains * (np.arange(basis.size) < share * basis.size) for share in shares]
        self._probed = np.stack(probed, axis=1).astype(float).reshape(-1, basis.size)
        self._points, self._reported = (
            _LoadedPoints(self._solder, count * self._columns, 0.0)
            for count in (len(basis.volumes), len(self._probed) // 6)
        )
        count = len(basis.probe_weights)
        self._averaging = scipy.sparse.csr_matrix(
            (basis.probe_weights, np.arange(count), np.append(basis.probe_starts, count))
        )
        self._flat = basis.strains.reshape(-1, basis.size)
        self._by_point = np.ascontiguousarray(basis.strains.swapaxes(0, 1))
        self._squares = (self._by_point.swapaxes(1, 2) @ self._by_point).reshape(len(basis.volumes), -1)
        self._strain = np.zeros((6, len(basis.volumes) * self._columns))
        self._failed = np.zeros(self._columns, dtype=bool)
        size = basis.size
        self._unit_stiffness = basis.energies[:, :, :size, :size].reshape(-1, size * size)
        self._unit_loads = basis.energies[:, :, size:, :size].reshape(-1, size)

    def solve(self, control: Control) -> list[Interpolated | None]:
        history, amplitudes = self._history, np.zeros((self._basis.size, self._columns))
        intervals = intervals_of(history.times, history.temperatures)
        predictor = Predictor(amplitudes.size, {interval.key for interval in intervals})
        records, motions = [], []
        for index, interval in enumerate(intervals, start=1):
            control.raise_if_cancelled()
            self._begin(interval.duration, index)
            found = self._balance(amplitudes + predictor.guess(interval).reshape(amplitudes.shape))
            predictor.learn(interval, (found - amplitudes).ravel())
            amplitudes = found
            self._reported.update((self._probed @ amplitudes).reshape(6, -1))
            self._points.commit()
            self._reported.commit()
            motions.append(amplitudes)
            if index in history.recorded:
                records.append(self._averages())
        solved: list[Interpolated | None] = []
        by_column = np.transpose(records, (4, 2, 0, 3, 1)), np.transpose(motions, (2, 0, 1))
        for load, failed, averages, own in zip(self._loads, self._failed, *by_column, strict=True):
            whole, *truncated = (self._solution(each, own[history.recorded - 1]) for each in averages)
            solved.append(None if failed else Interpolated(load, whole, next(iter(truncated), None), own))
        return solved

    def _begin(self, duration: float, index: int) -> None:
        size, properties = self._basis.size, self._properties[:, index]
        factors, thermal = properties[..., :9], properties[..., 9:12]
        self._stiffness = (factors.reshape(self._columns, -1) @ self._unit_stiffness).reshape(-1, size, size)
        self._load = (
            (factors[..., None] * thermal[:, :, None]).reshape(self._columns, -1) @ self._unit_loads
        ).T
        solder = np.array(
            [
                self._temperatures[:, index],
                *properties[:, -1, 12:].T,
                factors[:, -1, 0],
                thermal[:, -1].sum(1),
            ]
        )
        for points in (self._points, self._reported):
            points.begin_loads(duration, solder)

    def _residual(self, amplitudes: Floats) -> Floats:
        self._strain[:5] = (self._flat @ amplitudes).reshape(5, -1)
        self._points.update(self._strain)
        stress = self._points.stress[:5].reshape(5, -1, self._columns) * self._basis.volumes[:, None]
        elastic = (self._stiffness @ amplitudes.T[..., None])[..., 0].T
        return self._flat.T @ stress.reshape(-1, self._columns) + elastic - self._load

    def _tangent(self) -> Floats:
        secant, drop = self._points.tangent()
        volumes = self._basis.volumes[:, None]
        tangent = ((secant.reshape(-1, self._columns) * volumes).T @ self._squares).reshape(
            self._stiffness.shape
        )
        drop = (drop.reshape(5, -1, self._columns) * np.sqrt(volumes)).transpose(1, 2, 0)
        along = (np.ascontiguousarray(drop) @ self._by_point).swapaxes(0, 1)
        return tangent + self._stiffness - along.swapaxes(1, 2) @ along

    def _balance(self, amplitudes: Floats) -> Floats:
        """Newton's method. A column rests once it has converged, so that the others do not change it."""
        residual, going = self._residual(amplitudes), ~self._failed
        for _ in range(_MAX_ITERATIONS):
            direction = -np.linalg.solve(self._tangent(), residual.T[..., None])[..., 0].T * going
            slope = (direction * residual).sum(axis=0)
            density = self._points.energy() + _NEGLIGIBLE_STRESS**2 / (6.0 * self._points.shear)
            going &= ~(-slope <= _TOLERANCE * (self._basis.volumes @ density.reshape(-1, self._columns)))
            lengths = np.ones(self._columns)
            for attempt in range(8):  # A move overshoots when solder that was flowing unloads.
                residual = self._residual(amplitudes + lengths * direction)
                end = (direction * residual).sum(axis=0)
                too_far = going & (end > -0.5 * slope)
                if attempt == 7 or not too_far.any():
                    break
                lengths = np.where(too_far, lengths * np.maximum(slope / (slope - end), 0.2), lengths)
            amplitudes = amplitudes + lengths * direction
            if not going.any():
                break
        self._failed |= going
        return amplitudes

    def _averages(self) -> Floats:
        """(16, whole and truncated, copies of probes, columns), in the order of `Averages`."""
        points, basis = self._reported, self._basis
        values = np.vstack(
            [
                points.stress,
                points.state.stress,
                points.inelastic,
                points.work,
                points.creep_strain,
                points.internal,
            ]
        )
        by_point = values.reshape(-1, len(basis.probe_weights), self._columns).swapaxes(0, 1)
        means = self._averaging @ by_point.reshape(len(by_point), -1)
        return np.moveaxis(means.reshape(len(means), len(values), -1, self._columns), 0, 2)

    def _solution(self, averages: Floats, amplitudes: Floats) -> Solution:
        """`averages` is (times, copies of probes, 16), and `amplitudes` is (times, shapes)."""
        stress, mises, inelastic, work, creep, internal = np.split(averages, [6, 7, 12, 13, 14], axis=2)
        histories = (
            stress @ BASIS,
            mises[..., 0],
            inelastic @ TO_STRAIN.T,
            work[..., 0],
            creep[..., 0],
            internal,
        )
        probes, start = {}, 0
        for name in self._model.probe_names:
            end = start + sum(len(cells.offsets) for cells in self._model.cells if name in cells.probes)
            probes[name], start = Averages(*(history[:, start:end] for history in histories)), end
        displacements = np.moveaxis(self._basis.tracked @ amplitudes.T, 2, 0)
        return Solution(
            "condensed", f"numpy {np.__version__}, scipy {scipy.__version__}", probes, displacements
        )


def _properties(basis: Basis, model: Model, loads: Sequence[Load]) -> Floats:
    """(loads, times, materials, 14): `coefficients`, the thermal strains, and Young's and shear modulus."""
    materials = {id(each): each for each in (*model.materials, *(load.board for load in loads))}

    @cache
    def at(material: int, temperature: float) -> Floats:
        own = materials[material]
        strains = [strain(temperature) for strain in own.expansion]
        moduli = own.engineering_constants(temperature)[[0, 6]]
        return np.concatenate([coefficients(own, temperature), strains, moduli])

    others = [id(model.materials[index]) for index in basis.materials[1:]]
    found = np.array(
        [
            [
                [at(each, t) for each in (id(load.board), *others)]
                for t in load.history.temperatures.round(9).tolist()
            ]
            for load in loads
        ]
    )
    found[..., 9:12] -= found[:, :1, :, 9:12]
    return found
