"""A model as one plain mesh: the frame first, then each copy of each cell in order."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from solderlife_io.arrays import Ints
from solver_bridge.model import Constraints, Mesh, Model


@dataclass(frozen=True)
class FlatModel:
    mesh: Mesh
    probes: dict[str, list[Ints]]  # for each name, the elements in each copy


def flatten(model: Model) -> FlatModel:
    """Nodes and elements keep their order, so the frame's numbers stay valid."""
    frame = model.frame
    to_frame = frame.constraints.expansion()
    nodes, elements, materials = [frame.nodes], [frame.elements], [frame.materials]
    dependent, on_frame = [frame.constraints.dependent], [frame.constraints.weights]
    on_own = [sparse.csr_matrix((len(frame.constraints.dependent), 0))]
    probes: dict[str, list[Ints]] = {}
    node_count, element_count = len(frame.nodes), len(frame.elements)
    for cells in model.cells:
        mesh, anchors = cells.mesh, node_dofs(cells.anchors)
        bound = np.concatenate([mesh.constraints.dependent, anchors])
        rows = mesh.constraints.expansion()[bound]
        own = rows @ sparse.diags(np.isin(np.arange(rows.shape[1]), anchors, invert=True).astype(float))
        for offset, frame_nodes in zip(cells.offsets, cells.frame_nodes, strict=True):
            nodes.append(mesh.nodes + offset)
            elements.append(mesh.elements + node_count)
            materials.append(mesh.materials)
            dependent.append(bound + 3 * node_count)
            on_frame.append(rows[:, anchors] @ to_frame[node_dofs(frame_nodes)])
            on_own.append(own)
            for name, members in cells.probes.items():
                probes.setdefault(name, []).append(members + element_count)
            node_count += len(mesh.nodes)
            element_count += len(mesh.elements)
    weights = sparse.hstack([sparse.vstack(on_frame), sparse.block_diag(on_own)], format="csr")
    weights.data[np.abs(weights.data) < 1e-12] = 0.0
    weights.eliminate_zeros()
    constraints = Constraints(np.concatenate(dependent), weights)
    return FlatModel(
        Mesh(np.concatenate(nodes), np.concatenate(elements), np.concatenate(materials), constraints), probes
    )


def node_dofs(nodes: Ints) -> Ints:
    """The three degrees of freedom of each node, along the last axis."""
    return (3 * nodes[..., None] + np.arange(3)).reshape(*nodes.shape[:-1], 3 * nodes.shape[-1])
