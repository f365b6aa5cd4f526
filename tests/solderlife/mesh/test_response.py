"""What the solved mesh must do, whatever the exact answer is."""

from dataclasses import replace

import numpy as np
import pytest
from support.meshes import assembly, meshed, work, work_by_ball
from support.thermal import solved

from materials_db.material import ConstantExpansion
from solderlife.geometry.assembly import JointSet


@pytest.mark.parametrize("rows", [3, 4])
def test_octant_equals_quarter(rows):
    parts = assembly(rows)
    assert work_by_ball(meshed(parts, "octant")) == pytest.approx(
        work_by_ball(meshed(parts, "quarter")), rel=0.01, abs=1e-5
    )


@pytest.mark.parametrize("missing", ["A1", "A2"], ids=["diagonal mirror", "axial mirror"])
def test_half_equals_full(missing):
    parts = assembly(balls={"missing": [missing]})
    assert work_by_ball(meshed(parts, "half")) == pytest.approx(
        work_by_ball(meshed(parts, "full")), rel=0.01, abs=1e-5
    )


@pytest.mark.parametrize("extent", ["octant", "slice"])
def test_ties_and_supports_let_the_assembly_expand_freely(extent):
    def alike(part, field="material"):
        return replace(
            part, **{field: replace(getattr(part, field), expansion=(ConstantExpansion(2e-5),) * 3)}
        )

    parts = assembly(die={"size": 1.9})
    joint = parts.joint
    joint = replace(
        alike(joint, "solder"), board_pad=alike(joint.board_pad), package_pad=alike(joint.package_pad)
    )
    uniform = replace(
        parts,
        layers=tuple(map(alike, parts.layers)),
        board=alike(parts.board),
        joint_sets=(JointSet(joint, parts.balls),),
    )
    assert work(meshed(uniform, extent)).max() < 1e-12


@pytest.mark.parametrize(
    "package",
    [
        lambda size: {"die": {"size": 1.6 + size}, "die_attach": None},
        lambda size: {"die": {"size": 2.0}, "body": 3.2 + size},
    ],
    ids=["die", "body"],
)
def test_work_does_not_jump_as_an_edge_crosses_a_mesh_line(package):
    """At 0 the edge lies on a line of the grid, and just beside it there is a line more."""
    sizes = np.array([-0.04, -0.01, 0.0, 0.01, 0.04])
    energies = np.array([work(meshed(assembly(**package(size)))).max() for size in sizes])
    assert energies == pytest.approx(np.polyval(np.polyfit(sizes, energies, 1), sizes), rel=0.01)
    assert energies[0] != energies[-1]


def test_life_hardly_moves_as_the_edge_of_a_die_attach_crosses_a_mesh_line():
    """Its shear gathers at its edge, so the line more does change the work: see docs/mesh.md."""
    package = {"template": "pbga", "body": 3.6, "balls": {"rows": 3, "pitch": 0.8}}
    thermal = {"ramp_steps": 4, "dwell_steps": 2}
    studies = [{"package": package | {"die": {"size": size}}, "thermal": thermal} for size in (1.59, 1.6)]
    beside, on = (solved(study)["thermal"]["characteristic_life"] for study in studies)
    assert on == pytest.approx(beside, rel=0.03)


def test_the_normal_mesh_is_within_15_percent_of_one_twice_as_fine():
    """validation/mesh_convergence.md has larger packages."""
    parts = assembly(2, "cbga", "Sn63Pb37")
    coarse, normal, fine = (work(meshed(parts, mesh=mesh)).max() for mesh in ("coarse", "normal", "fine"))
    assert normal == pytest.approx(fine, rel=0.15)
    assert abs(normal - fine) < abs(coarse - fine)
