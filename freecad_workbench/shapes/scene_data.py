"""What the 3D view needs beyond result.json, packed as text for a document to keep."""

import base64
import io
from typing import Any

import numpy as np

from freecad_workbench.shapes.component_blocks import bodies
from solderlife.interface.geometry import Assembly
from solderlife.interface.results import Result
from solderlife.interface.solvers import Fields, Model, flatten
from solderlife.interface.studies import Study, build_assembly

_FACES = np.array([[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]])
_PROFILE_POINTS = 9


def needs_fields(study: Study) -> bool:
    """The rapid method has none, and warns if it is asked for them."""
    return study.thermal is not None and study.thermal.method != "rapid"


def pack(study: Study, result: Result) -> str:
    arrays = _package(study, result) if "thermal" in result else {}
    if "vibration" in result:
        arrays["spans"] = [(body.bottom, body.bottom + body.height) for body in bodies(study, study.library)]
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **arrays)
    return base64.b64encode(buffer.getvalue()).decode()


def _package(study: Study, result: Result) -> dict[str, Any]:
    assembly = build_assembly(study)
    joint = assembly.joint
    heights = np.linspace(0.0, joint.height, _PROFILE_POINTS)
    arrays: dict[str, Any] = {
        "profile": np.column_stack([joint.radius(heights), joint.board_pad.thickness + heights]),
        "boxes": [[*each.size, joint.standoff + each.bottom, each.thickness] for each in assembly.layers],
    }
    if result.fields:
        arrays |= _surface(*result.fields, assembly)
    return arrays


def unpack(text: str) -> dict[str, Any]:
    """`profile` (radius, z), `boxes` (x, y, bottom, thickness), and perhaps `nodes`, `faces` and `work`.

    For vibration, `spans`: the bottom and the top of each component.
    """
    return dict(np.load(io.BytesIO(base64.b64decode(text)), allow_pickle=False)) if text else {}


def _surface(model: Model, fields: Fields, assembly: Assembly) -> dict[str, Any]:
    """The outside of the joints and of the board under them. The package would hide the joints."""
    mesh = flatten(model).mesh
    creeps = np.array([material.creep is not None for material in model.materials])[mesh.materials]
    centres = mesh.nodes[mesh.elements].mean(axis=1)
    under_body = (np.abs(centres[:, :2]) < np.divide(assembly.body, 2)).all(axis=1)
    kept = np.flatnonzero(creeps | (under_body & (centres[:, 2] < 0.0)))
    faces = mesh.elements[kept][:, _FACES].reshape(-1, 4)
    _, first, counts = np.unique(np.sort(faces, axis=1), axis=0, return_index=True, return_counts=True)
    outer = first[counts == 1]
    used, corners = np.unique(faces[outer], return_inverse=True)
    elements = kept[outer // len(_FACES)]
    return {
        "nodes": mesh.nodes[used].astype(np.float32),
        "faces": corners.reshape(-1, 4).astype(np.int32),
        "work": np.where(creeps[elements], fields.work[elements], np.nan).astype(np.float32),
    }
