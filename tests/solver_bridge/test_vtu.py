import sys

import meshio
import numpy as np
import pytest
from support import models
from support.laws import solder

from solderlife_io.errors import InputError
from solver_bridge.flatten import flatten
from solver_bridge.solution import Fields
from solver_bridge.vtu import write_fields

MODEL = models.joints_between_plates(solder(), models.cycles(233.0, 398.0))
MESH = flatten(MODEL).mesh
FIELDS = Fields(0.01 * MESH.nodes, np.where(MESH.materials == 0, 0.3, 0.0))


def test_fields_come_back_on_their_nodes_and_elements(tmp_path):
    path = tmp_path / "поля 1" / "fields.vtu"
    write_fields(path, MODEL, FIELDS)
    read = meshio.read(path)
    bricks = read.cells_dict["hexahedron"]
    np.testing.assert_array_equal(read.points[bricks], MESH.nodes[MESH.elements])
    assert len(read.points) == len(np.unique(bricks))
    np.testing.assert_array_equal(read.point_data["displacement_mm"], 0.01 * read.points)
    np.testing.assert_array_equal(read.cell_data["element_work_mpa"][0], FIELDS.work)
    assert read.point_data["work_mpa"][bricks] == pytest.approx(np.repeat(FIELDS.work[:, None], 8, axis=1))


def test_without_meshio_the_way_out_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "meshio", None)
    with pytest.raises(InputError, match="pip install meshio"):
        write_fields(tmp_path / "fields.vtu", MODEL, FIELDS)
