"""The full solve of a few joints, whose surroundings move as they do in an interpolated solution."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver_bridge.condensed.cell import CellType
from solver_bridge.condensed.driven import solve_driven
from solver_bridge.condensed.equilibrium import FAST
from solver_bridge.condensed.joints import Joints
from solver_bridge.condensed.threads import blas_threads
from solver_bridge.condensed.whole.basis import Basis
from solver_bridge.condensed.whole.loads import Interpolated
from solver_bridge.control import Control
from solver_bridge.model import Model
from solver_bridge.solution import Averages, Solution


def promote(
    basis: Basis, model: Model, found: Interpolated, copies: Sequence[int], control: Control
) -> Solution:
    """Return the solution with these copies, counted through all the model's cells, solved in full.

    The other joints err much as these do, so their damage is scaled alike. Raises SolverError.
    """
    board, history = found.load.board, found.load.history
    materials = tuple(
        board.softened(share, own.name) if share else own
        for own, share in zip(model.materials, basis.board_shares.tolist(), strict=True)
    )
    loaded = replace(model, materials=materials, history=history)
    solved: dict[str, list[tuple[list[int], Averages]]] = {name: [] for name in model.probe_names}
    first_copy = first_anchor = 0
    first_of_probe = dict.fromkeys(solved, 0)
    for cells in model.cells:
        count, size = len(cells.offsets), 3 * len(cells.anchors)
        if own := [copy - first_copy for copy in copies if 0 <= copy - first_copy < count]:
            shapes = basis.anchors[first_anchor : first_anchor + count * size].reshape(count, size, -1)[own]
            with blas_threads(1), np.errstate(over="ignore", invalid="ignore", divide="ignore"):
                joints = Joints(CellType(cells, loaded), len(own))
                at_rest = np.zeros((joints.size, len(own)))
                motions = ((at_rest, (shapes @ amplitudes).T) for amplitudes in found.amplitudes)
                for name, averages in solve_driven(joints, history, motions, FAST, control).items():
                    solved[name].append(([first_of_probe[name] + copy for copy in own], averages))
        first_copy, first_anchor = first_copy + count, first_anchor + count * size
        first_of_probe |= {name: first_of_probe[name] + count for name in cells.probes}

    probes = {}
    for name, probe in found.solution.probes.items():
        before = history.growth(probe.work) + 1e-300
        ratios = [(history.growth(full.work) / before[own]).max() for own, full in solved[name]]
        probes[name] = _scaled(probe, max(ratios, default=1.0))
        for own, full in solved[name]:
            probes[name].put(own, full)
    return replace(found.solution, probes=probes)


def _scaled(probe: Averages, ratio: float) -> Averages:
    flows = (probe.inelastic_strain, probe.work, probe.creep_strain, probe.internal)
    return Averages(probe.stress.copy(), probe.von_mises.copy(), *(ratio * each for each in flows))
