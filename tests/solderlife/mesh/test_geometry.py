"""The mesh fills the assembly's solids, whose volumes have closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from support.meshes import HISTORY, assembly, meshed

from solderlife.mesh import exact_extent, mesh_assembly
from solderlife.mesh.settings import MeshSettings
from solderlife_io.errors import InputError
from solver_bridge.brick import point_volumes
from solver_bridge.flatten import flatten

PACKAGES = {
    "pbga": {},
    "cbga": {"template": "cbga"},
    "tape": {"template": "tape_csp"},
    "wafer level": {"template": "wlcsp"},
    "fcbga": {"template": "fcbga"},
    "underfilled": {"underfill": "Underfill"},
    "odd die, missing ball": {"die": {"size": [1.234, 2.171]}, "balls": {"missing": ["A2"]}},
    "stacked dies": {
        "die": {"size": 2.2, "thickness": 0.15},
        "stacked_dies": [{"size": 1.1, "thickness": 0.15}],
    },
}


def volumes(model):
    flat = flatten(model)
    return flat, point_volumes(flat.mesh.nodes[flat.mesh.elements])


@pytest.mark.parametrize("mesh", ["coarse", "normal", "fine"])
@pytest.mark.parametrize("name", PACKAGES)
def test_no_brick_is_inverted(name, mesh):
    assert volumes(meshed(assembly(**PACKAGES[name]), mesh=mesh).model)[1].min() > 0.0


@pytest.mark.parametrize("name", PACKAGES)
def test_each_material_has_its_volume(name):
    parts = assembly(**PACKAGES[name])
    model = meshed(parts, "full", "normal").model
    flat, at_points = volumes(model)

    def volume_of(material):
        return at_points[flat.mesh.materials == model.materials.index(material)].sum()

    joint, board, count = parts.joint, parts.board, len(parts.balls.names)
    pads = sum(math.pi * pad.metal_radius**2 * pad.thickness for pad in (joint.board_pad, joint.package_pad))
    silicon = [layer for layer in parts.layers if layer.material and layer.material.name == "Silicon"]
    # Chords cut off the sum of their cubed lengths, 9 %, of the bulge, which is under half the volume.
    assert 0.955 < volume_of(joint.solder) / (count * joint.volume) <= 1.0
    assert volume_of(joint.board_pad.material) == pytest.approx(count * pads, rel=1e-6)
    assert volume_of(board.material) == pytest.approx(math.prod(board.size) * board.thickness)
    if silicon:
        dies = sum(math.prod(die.size) * die.thickness for die in silicon)
        assert volume_of(silicon[0].material) == pytest.approx(dies)


@pytest.mark.parametrize(("thickness", "layers"), [(0.0127, 1), (0.0254, 2), (0.0381, 3)])
def test_interface_layers_have_the_thickness_asked_for(thickness, layers):
    parts = assembly()
    settings = MeshSettings("quarter", interface_thickness=thickness, interface_layers=layers)
    flat = flatten(mesh_assembly(parts, settings, HISTORY).model)
    foot = parts.joint.board_pad.thickness
    for side, start in {"board": foot, "package": foot + parts.joint.height - thickness}.items():
        for members in flat.probes[side]:
            levels = np.unique(flat.mesh.nodes[flat.mesh.elements[members], 2].round(12))
            assert levels == pytest.approx(np.linspace(start, start + thickness, layers + 1))


def test_a_joint_too_low_for_its_interfaces_is_refused():
    with pytest.raises(InputError, match="too low for two interface layers"):
        mesh_assembly(assembly(), MeshSettings("octant", interface_thickness=0.15), HISTORY)


@pytest.mark.parametrize(
    ("changes", "extent"),
    [
        ({}, "octant"),
        ({"die": {"size": [1.5, 2.0]}}, "quarter"),
        ({"balls": {"missing": ["A1"]}}, "half"),
        ({"balls": {"missing": ["A1", "A2"]}}, "full"),
    ],
)
def test_the_smallest_exact_extent_stands_for_every_ball_once(changes, extent):
    parts = assembly(**changes)
    assert exact_extent(parts) == extent
    assert sorted(sum(meshed(parts).joints, ())) == list(range(len(parts.balls.names)))


@pytest.mark.parametrize("extent", ["quarter", "octant", "slice", "plane_strain"])
def test_an_unsymmetric_ball_map_is_never_mirrored(extent):
    with pytest.raises(InputError, match=r"not symmetric: ball \w+ has no ball opposite it. Use the half"):
        meshed(assembly(balls={"missing": ["A1"]}), extent)


def test_a_board_that_differs_between_x_and_y_has_no_octant():
    parts = assembly()
    laminate = parts.board.material
    uneven = replace(laminate, expansion=(laminate.expansion[0], *[laminate.expansion[2]] * 2))
    with pytest.raises(InputError, match="differs between x and y"):
        meshed(replace(parts, board=replace(parts.board, material=uneven)), "octant")
