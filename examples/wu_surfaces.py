"""Wu's response surfaces C and S (dissertation, 2006, chapters 4 and 5), refitted to SolderLife's own models.

    python examples/wu_surfaces.py

Each is a three-level factorial design over her ranges, fitted with her eight terms and her transformation,
and then tested on confirmation runs. She reports errors of up to 3.0 % for C and 5.3 % for S.
"""

import numpy as np

import solderlife
from solderlife.statistics.surface import Polynomial, fit_surface, terms_of
from solderlife.statistics.transformations import transformation
from solderlife.study.build import build_assembly
from solderlife.vibration import bending
from solderlife.vibration.wu_surfaces import rigidity_ratio

PITCH, ROOM = 1.27, 298.15
RATIOS, SPANS_OVER_GAP, DIAMETERS = np.linspace(0.0041, 0.0435, 3), np.linspace(1.35, 13.35, 3), [0.35, 0.9]
U1, MIDDLE = "vibration.components.U1.", 50


def board(rows):
    """A plastic BGA in the middle of a board, and a second beside it. They only stiffen, and have no mass."""
    package = {
        "template": "pbga",
        "body": rows * PITCH,
        "balls": {"rows": rows, "pitch": PITCH},
        "joint": {"solder": "Sn63Pb37", "ball_diameter": 0.65},
        "die": {"thickness": 0.25},
        "mold": {"thickness": 0.55},
    }
    return solderlife.parse_study(
        {
            "package": package,
            "board": {"size": [2 * MIDDLE, 30], "supports": {"left": "simple", "right": "simple"}},
            "components": [{"ref": f"U{i + 1}", "at": [MIDDLE + 25 * i, 15], "mass": 0} for i in (0, 1)],
            "vibration": {"psd": [[20, 0.04], [2000, 0.04]], "response": "miles", "mesh": "coarse"},
        }
    )


def swept(study, path, levels, response, confirmations):
    """For each case: its value of `path`, its ratio of rigidities, its thickness, and the response."""
    unit_ratio = rigidity_ratio(build_assembly(study.with_values({"board.thickness": 1})), ROOM)
    inputs = {path: list(levels), "board.thickness": list((unit_ratio / RATIOS) ** (1 / 3))}
    sweep = {
        "design": "three_level",
        "inputs": inputs,
        "responses": [U1 + response],
        "confirmation_runs": confirmations,
    }
    cases = solderlife.run(study.with_values({"sweep": sweep}))["sweep"]["cases"]
    assert all(case["status"] == "solved" for case in cases), [case["error"] for case in cases]
    values, thicknesses, found = np.array(
        [[*c["inputs"].values(), *c["responses"].values()] for c in cases]
    ).T
    return values, unit_ratio / thicknesses**3, thicknesses, found


def errors(points, values, name):
    """The first nine cases are the design, and the rest confirm it."""
    points = 2 * (points - points.min(axis=0)) / np.ptp(points, axis=0) - 1
    hers = Polynomial(terms_of("cubic", [True, True]), [0, 0])
    surface = fit_surface(hers, points[:9], values[:9], transformation(name))
    return np.abs(surface(points[9:]) / values[9:] - 1)


def refit(factor, ratios, values, name):
    """The values, and the errors of her form and of the same terms in logarithms throughout."""
    points = np.c_[factor, ratios]
    return values, {
        "her form": errors(points, values, name),
        "logarithms": errors(np.log(points), values, "log"),
    }


def correction_factor(rows=6, confirmations=8):
    """C: the bending moment under a package, over that in the bare board at the same place."""
    study, span, body = board(rows), (rows - 1) * PITCH, rows * PITCH
    places = MIDDLE + body + span / SPANS_OVER_GAP
    places, ratios, thicknesses, moments = swept(
        study, "components.U2.at.0", places, "moment_rms_n", confirmations
    )
    bare = study.with_values({"components": [{"ref": "U1", "at": [MIDDLE, 15], "size": body, "mass": 0}]})
    bare_moments = {}
    for thickness in set(thicknesses):
        (row,) = solderlife.run(bare.with_values({"board.thickness": thickness}))["vibration"]["components"]
        rigidity = bending.rigidity(study.cards[study.board.material].material(), thickness, ROOM)[0, 0]
        bare_moments[thickness] = rigidity * row["curvature_rms_per_mm"]
    factors = moments / [bare_moments[thickness] for thickness in thicknesses]
    return refit(span / (places - MIDDLE - body), ratios, factors, "sqrt")


def stress_factor(rows=6, confirmations=8):
    """S: the critical joint's stress for a unit moment, in 1/mm²."""
    path, response = "package.joint.ball_diameter", "stress_per_moment_per_mm2"
    diameters, ratios, _, factors = swept(board(rows), path, DIAMETERS, response, confirmations)
    return refit(diameters / ((rows - 1) * PITCH), ratios, factors, "inverse_sqrt")


if __name__ == "__main__":
    for name, (values, forms) in (("C", correction_factor()), ("S", stress_factor())):
        print(f"{name} is from {values.min():.3g} to {values.max():.3g}. At the confirmation runs:")
        for form, found in forms.items():
            print(f"  in {form}, it is off by {found.mean():.1%} on average and {found.max():.1%} at most")
