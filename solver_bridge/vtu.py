"""A solution's fields as a file that ParaView and FreeCAD open."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from solderlife_io.arrays import Floats, Ints
from solderlife_io.errors import InputError
from solderlife_io.files import write_atomically
from solver_bridge.brick import point_volumes
from solver_bridge.flatten import flatten
from solver_bridge.model import Model
from solver_bridge.solution import Fields


def write_fields(path: Path, model: Model, fields: Fields) -> None:
    """Write VTU. The work is given by element, and by node since FreeCAD shows only point data."""
    try:
        import meshio
    except ImportError:
        raise InputError(
            f"{path}: writing fields needs meshio. Install it with `pip install meshio`."
        ) from None
    mesh = flatten(model).mesh
    used, corners = np.unique(mesh.elements, return_inverse=True)  # loose nodes would show as stray points
    corners = corners.reshape(-1, 8)
    creeps = np.array([material.creep is not None for material in model.materials])[mesh.materials]
    # Elastic neighbours get no weight, or they would dilute the work just where it matters: at the pads.
    weights = creeps * point_volumes(mesh.nodes[mesh.elements]).sum(axis=1)
    exported = meshio.Mesh(
        mesh.nodes[used],
        [("hexahedron", corners)],
        point_data={
            "displacement_mm": fields.displacement[used],
            "work_mpa": _at_nodes(fields.work, weights, corners),
        },
        cell_data={"element_work_mpa": [fields.work], "material": [mesh.materials.astype(np.int32)]},
    )
    with TemporaryDirectory(prefix="solderlife-") as folder:
        written = Path(folder, "fields.vtu")
        exported.write(written)
        write_atomically(path, written.read_bytes())


def _at_nodes(values: Floats, weights: Floats, corners: Ints) -> Floats:
    total = np.bincount(corners.ravel(), np.repeat(weights, 8))
    return np.bincount(corners.ravel(), np.repeat(weights * values, 8)) / np.where(total > 0.0, total, 1.0)
