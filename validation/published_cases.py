"""What Hamdani, Popelar and Clech found, beside what we find. Each function gives the rows of a table."""

import sys
from pathlib import Path

import numpy as np
from solves import Solver

from solderlife.thermal.acceleration import record_by_loops, record_curves
from solderlife.thermal.loop_model import loop_model
from solderlife.thermal.loop_steps import Steps, trapezoids

sys.path.append(str(Path(__file__).parents[1] / "examples"))
import clech_acceleration
import popelar_flip_chip

# The paper gives no layer's thickness and no cycle: the defaults stand in.
HAMDANI = {
    "name": "Hamdani's tape CSP",
    "package": {
        "template": "tape_csp",
        "body": 13,
        "balls": {"rows": 15, "pitch": 0.8},
        "joint": {"solder": "Sn63Pb37", "package_pad": 0.28},
        "die": {"size": [8.24, 9.12]},
    },
    "thermal": {"model": "slice", "constants": "darveaux-2000-slice-1mil", "derating": "none"},
}


def hamdani(solve: Solver) -> list[list[str]]:
    """Joints are counted along the diagonal, with the centre's as 1."""
    joints = [row for row in solve(HAMDANI)["joints"] if row["modelled_as"] == row["name"]]
    joints.sort(key=lambda row: abs(row["x_mm"]))
    rows = []
    for side, theirs in (("package", ("7", "0.499", "317")), ("board", ("8", "0.203", "813"))):
        work = [row[f"{side}_energy_density_mpa"] for row in joints]
        worst = int(np.argmax(work))
        ours = str(worst + 1), f"{work[worst]:.3f}", f"{joints[worst][f'{side}_life']:.0f}"
        rows.append([side, *(cell for pair in zip(theirs, ours, strict=True) for cell in pair)])
    return rows


def popelar(curves: dict) -> list[list[str]]:
    def ratio(label: str, kind: str, one: float, other: float) -> str:
        return f"{curves[label][kind][one] / curves[label][kind][other]:.2f}×"

    expansion = curves["Underfill expansion"]["underfilled"]
    bare, filled = (curves["Die side"][kind][250] for kind in ("bare", "underfilled"))
    return [
        ["Baseline, bare and underfilled", "Far longer underfilled", f"{bare:,.0f} and {filled:,.0f} cycles"],
        ["Bare, die of 250 against 500 mil", "Steep", ratio("Die side", "bare", 250, 500)],
        ["Bare, joint of 5 against 2.5 mil", "Strong", ratio("Joint height", "bare", 5, 2.5)],
        ["Bare, cap of 6 against 3 mil", "10×", ratio("Cap diameter", "bare", 6, 3)],
        ["Bare, die 15 against 30 mil thick", "About 1.2×", ratio("Die thickness", "bare", 15, 30)],
        ["Bare, die 30 against 40 mil thick", "Level", ratio("Die thickness", "bare", 30, 40)],
        ["Underfilled, die of 250 against 1000 mil", "Level", ratio("Die side", "underfilled", 250, 1000)],
        ["Underfilled, joint of 5 against 2.5 mil", "Little", ratio("Joint height", "underfilled", 5, 2.5)],
        ["Underfilled, cap of 6 against 3 mil", "1.15×", ratio("Cap diameter", "underfilled", 6, 3)],
        ["Underfill of 1 against 2 Msi", "Level", ratio("Underfill modulus", "underfilled", 1, 2)],
        ["Underfill of 20 against 40 ppm/K", "About 3×", ratio("Underfill expansion", "underfilled", 20, 40)],
        ["Best expansion of the underfill", "14 ppm/K", f"{max(expansion, key=expansion.get)} ppm/K"],
    ]


def popelar_curves(solve: Solver) -> dict:
    return popelar_flip_chip.curves(lambda study: solve(study)["characteristic_life"])


def clech(solve: Solver) -> list[list[str]]:
    """A column for each of the example's packages."""
    published = [
        ("SAC, hot dwell of 60 against 10 min: factor", "1.24 to 1.39, measured"),
        ("SAC, most efficient dwell", "10 min"),
        ("SnPb, most efficient dwell", "3 to 4 min"),
        ("SAC, exponent of ΔW in the ramp's time", "0.1"),
        ("SnPb, mean temperature of the shortest life", "35 °C, for a flip chip"),
        ("SAC, 0 to 100 °C against a daily trapezoid of 20 to 70 °C", "2.06"),
        ("SAC, the same against a daily sine", "3.74"),
    ]
    columns = [_clech_column(solve, package) for package in clech_acceleration.PACKAGES]
    return [[*labels, *ours] for labels, *ours in zip(published, *columns, strict=True)]


def _clech_column(solve: Solver, package: str) -> list[str]:
    found, models = {}, {}
    for solder in ("SAC405", "Sn63Pb37"):
        study = clech_acceleration.study(package, solder, clech_acceleration.SINE)
        thermal = solve(study)
        models[solder] = loop_model(study, thermal)
        found[solder] = record_by_loops(models[solder], study.thermal.acceleration, thermal)
    sac, tin_lead = (record_curves(model) for model in models.values())
    short, long = models["SAC405"].energy_density(trapezoids(273.15, 373.15, 600, [600, 3600], 600, 600))
    daily = clech_acceleration.study(package, "SAC405", clech_acceleration.TRAPEZOID).thermal.acceleration
    in_field = models["SAC405"].energy_density(Steps.of([daily.field_profile]))[0]
    slope = np.polyfit(*(np.log(sac["ramp_rate"][key]) for key in ("values", "energy_density_mpa")), 1)[0]
    dwells = [
        "15 s or less" if c["dwell"]["best_at_end"] else f"{c['dwell']['best']:.1f} min"
        for c in (sac, tin_lead)
    ]
    worst_mean, sine = tin_lead["mean_temperature"], found["SAC405"]
    return [
        f"{long / short:.2f}",
        *dwells,
        f"{-slope:.2f}",
        "None within the cards' range" if worst_mean["best_at_end"] else f"{worst_mean['best']:g} °C",
        f"{short / in_field:.2f}",
        f"{sine['test_energy_density_mpa'] / sine['field_energy_density_mpa']:.2f}",
    ]
