"""The whole model as one vector of unknowns: the frame's, then those of each batch of joints."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from solderlife_io.arrays import Floats
from solver_bridge.condensed.cell import CellType
from solver_bridge.condensed.elastic import ElasticPart
from solver_bridge.condensed.elimination import Elimination, Factors
from solver_bridge.condensed.joints import Joints
from solver_bridge.condensed.ordering import dissect, numbering
from solver_bridge.condensed.scatter import Scatter
from solver_bridge.control import SolverError
from solver_bridge.flatten import node_dofs
from solver_bridge.model import Model

_BATCH_POINTS = 24_000  # enough to hide numpy's overhead, few enough to stay in the processor's cache


class System:
    """`checkpoint` is called often, and may raise to stop the work."""

    def __init__(self, model: Model, checkpoint: Callable[[], None]) -> None:
        frame, self._checkpoint = model.frame, checkpoint
        if any(model.materials[index].creep for index in np.unique(frame.materials)):
            raise SolverError("Only cells may hold creeping material.")
        self._types = [CellType(cells, model) for cells in model.cells]
        expansion = frame.constraints.expansion()
        anchors = [
            node_dofs(c.frame_nodes[:, t.anchor_order]) for c, t in zip(model.cells, self._types, strict=True)
        ]
        blocks = [node_dofs(frame.elements), *anchors]
        free = np.unique(expansion[np.unique(np.concatenate(blocks, axis=None))].indices)
        expansion = expansion[:, free]
        groups = dissect(frame.nodes[free // 3], [(expansion[b.ravel()], b.shape[1]) for b in blocks])
        order, bounds = numbering(groups)
        self.expansion, self._frame_size = expansion[:, order], len(free)
        everything, stress_free = (
            np.ones(len(frame.elements), dtype=bool),
            float(model.history.temperatures[0]),
        )
        self._elastic = ElasticPart(frame, everything, self.expansion, model.materials, stress_free)
        checkpoint()
        self._patterns = [Scatter(self.expansion[dofs.ravel()], dofs.shape[1]) for dofs in anchors]
        plan = Elimination(bounds, len(free), [self._elastic.pattern, *self._patterns])
        self._factors = Factors(plan, 1)

        self.batches: list[Joints] = []
        anchor_rows = [np.zeros(0, dtype=np.int64)]
        for cell, dofs in zip(self._types, anchors, strict=True):
            count = min(math.ceil(len(dofs) * cell.volumes.size / _BATCH_POINTS), len(dofs))
            for part in np.array_split(dofs, count):
                self.batches.append(Joints(cell, len(part)))
                anchor_rows.append(part.T.ravel())
        self._to_anchors = self.expansion[np.concatenate(anchor_rows)]
        self._from_anchors = self._to_anchors.T.tocsr()
        self._anchor_bounds = np.cumsum([len(rows) for rows in anchor_rows])
        self._bounds = np.cumsum([len(free)] + [batch.size * batch.copies for batch in self.batches])
        self.size = int(self._bounds[-1])

    def begin(self, duration: float, temperature: float) -> None:
        for part in (self._elastic, *(cell.elastic for cell in self._types)):
            part.set_temperature(temperature)
        for batch in self.batches:
            batch.points.begin(duration, temperature)

    def residual(self, unknowns: Floats) -> Floats:
        """The forces out of balance. Leaves the integration points in the state that goes with them."""
        frame, result = unknowns[: self._frame_size], np.empty(self.size)
        anchors = self._to_anchors @ frame
        for batch, own, out, at_anchors in self._parts(anchors, unknowns, result):
            out[:], at_anchors[:] = batch.forces(own, at_anchors)
        result[: self._frame_size] = self._elastic.forces(frame[:, None])[:, 0] + self._from_anchors @ anchors
        return result

    def factor(self) -> None:
        """Take the tangent at the last residual."""
        values = [self._elastic.values]
        for cell, pattern in zip(self._types, self._patterns, strict=True):
            batches, condensed = [batch for batch in self.batches if batch.cell is cell], []
            for batch in batches:
                self._checkpoint()
                condensed.append(batch.factor(None if batch is batches[0] else batches[0]))
            values.append(pattern(np.concatenate(condensed)))
        self._factors.factor_shared(values, self._checkpoint)

    def solve(self, loads: Floats) -> Floats:
        """With the last tangent."""
        result, anchors = np.empty(self.size), np.empty(self._anchor_bounds[-1])
        for batch, own, at_anchors in self._parts(anchors, loads):
            at_anchors[:] = batch.condense(own)
        frame = (loads[: self._frame_size] + self._from_anchors @ anchors).astype(np.float32)[None]
        self._factors.forward(frame)
        self._factors.backward(frame)
        result[: self._frame_size] = frame[0]
        for batch, out, at_anchors in self._parts(self._to_anchors @ result[: self._frame_size], result):
            out[:] = batch.recover(at_anchors)
        return result

    def shares(self, products: Floats) -> Floats:
        """A vector summed over each joint, and last over the frame."""
        joints = [own.sum(axis=0) for _, own, _ in self._parts(np.empty(self._anchor_bounds[-1]), products)]
        return np.concatenate([*joints, [products[: self._frame_size].sum()]])

    def scales(self) -> tuple[Floats, Floats]:
        """`Joints.scales` for each of `shares`. The frame's errors spread over all joints."""
        energy, softening = np.hstack([np.zeros((2, 0)), *(batch.scales() for batch in self.batches)])
        return np.append(energy, energy.sum()), np.append(softening, softening.max(initial=1.0))

    def frame_loads(self, forces: Floats) -> Floats:
        """From forces on the frame's nodes."""
        return np.concatenate([self.expansion.T @ forces.ravel(), np.zeros(self.size - self._frame_size)])

    def frame_displacements(self, unknowns: Floats) -> Floats:
        return (self.expansion @ unknowns[: self._frame_size]).reshape(-1, 3)

    def displacements(self, unknowns: Floats) -> Floats:
        """Of the flattened mesh."""
        nodal = [self.frame_displacements(unknowns)]
        for batch, own, at_anchors in self._parts(self._to_anchors @ unknowns[: self._frame_size], unknowns):
            nodal.append((batch.cell.expansion @ np.vstack([own[: batch.cell.inner_count], at_anchors])).T)
        return np.concatenate(nodal, axis=None).reshape(-1, 3)

    def _parts(self, anchors: Floats, *vectors: Floats) -> Iterator[tuple]:
        """Each batch, with its views of the vectors and then of the anchors' values."""
        for number, batch in enumerate(self.batches):
            self._checkpoint()
            own, shared = (
                slice(*bounds[number : number + 2]) for bounds in (self._bounds, self._anchor_bounds)
            )
            views = [vector[own] for vector in vectors] + [anchors[shared]]
            yield batch, *(view.reshape(-1, batch.copies) for view in views)
