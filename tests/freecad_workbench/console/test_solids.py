import itertools
import math

import Import
import Part
import pytest

from freecad_workbench import member, new_study, set_values, to_study
from solderlife.study.build import build_assembly
from solderlife.study.templates import templates


@pytest.mark.parametrize("template", templates())
def test_every_template_gives_sound_solids_with_the_solders_volume(template):
    study = new_study(template)
    package, solids = to_study(study).package, member(study, "package").Shape.Solids
    assembly = build_assembly(to_study(study))
    count = len(assembly.balls.names)
    assert solids[0].Volume == pytest.approx(math.pi * package.joint.ball_diameter**3 / 6, rel=1e-3)
    for solid, (x, y) in zip(solids[:count], assembly.balls.positions, strict=True):
        assert (solid.CenterOfMass.x, solid.CenterOfMass.y) == pytest.approx((x, y), abs=1e-5)
    assert len(solids) >= 3 * count + sum(layer.material is not None for layer in assembly.layers)
    assert all(solid.isValid() for solid in (solids[0], *solids[3 * count :][:8]))


@pytest.mark.parametrize("masked", [True, False])
def test_an_underfilled_package_fills_its_box_with_no_overlap(study, masked):
    sides = {
        "package.joint.board_side.mask_defined": masked,
        "package.joint.package_side.mask_defined": masked,
    }
    set_values(
        study,
        {"package.underfill": "Underfill", "package.balls.rows": 1, "package.balls.columns": 2, **sides},
    )
    assembly, solids = build_assembly(to_study(study)), member(study, "package").Shape.Solids
    height = assembly.joint.standoff + max(layer.top for layer in assembly.layers)
    assert sum(solid.Volume for solid in solids) == pytest.approx(2.4 * 2.4 * height, rel=1e-5)
    for first, second in itertools.combinations(solids[:6:2], 2):  # a ball and its pads
        assert first.common(second).Volume < 1e-9


def test_step_export_keeps_every_solid(study, tmp_path):
    objects, path = [member(study, "package"), member(study, "board")], str(tmp_path / "package.step")
    Import.export(objects, path)
    read = Part.read(path).Solids
    assert len(read) == 4 * 3 + 4 + 1
    assert sum(solid.Volume for solid in read) == pytest.approx(
        sum(obj.Shape.Volume for obj in objects), rel=1e-5
    )
