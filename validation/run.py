"""Run the thermal validation, and write its tables and plots into docs/validation.md.

The exit status is 1 if a target is missed.
"""

import sys
from pathlib import Path

import crack_growth
import life_tables
import numpy as np
import published_cases
from blocks import fill, marked, table
from life_fit import within
from life_tables import LeftOut, Target
from matplotlib.figure import Figure
from solves import Solver, from_command_line

from solderlife.life.fitted_table import CRACK_GROWTH

ROOT = Path(__file__).parents[1]


def constants_table(fits: dict[str, crack_growth.Fit]) -> str:
    rows = [
        [
            f"`{name}`",
            *(f"{k:.4g}" for k in vars(fit.constants).values()),
            ", ".join(map(marked, fit.left_out)),
        ]
        for name, fit in fits.items()
    ]
    return table(["`darveaux-refit-`", "K1", "K2", "K3", "K4", "Data sets 1 to 8, each left out"], rows)


def crack_targets(fits: dict[str, crack_growth.Fit]) -> list[Target]:
    main, shipped = fits["3d"], {row[0]: row[-1] for row in CRACK_GROWTH}
    drift = max(np.abs(fit.work / shipped[name] - 1).max() for name, fit in fits.items())
    growth = within(main.left_out, 2)
    return [
        ("All 8 growth rates within 2×, each left out of the 3D fit", f"{growth} of 8", growth == 8),
        ("K4 of that fit from 0.95 to 1.25", f"{main.constants.k4:.2f}", 0.95 <= main.constants.k4 <= 1.25),
        ("ΔW behind the crack-growth constants reproduced within 2 %", f"{100 * drift:.1f} %", drift <= 0.02),
    ]


def draw(fit: crack_growth.Fit, left_out: list[LeftOut]) -> Figure:
    figure = Figure(figsize=(9, 4.3), layout="constrained")
    lives, rates = figure.subplots(1, 2)
    for alloy, marker in (("SAC", "o"), ("SnPb", "s")):
        own = [(e.case.row.characteristic_life, e.life) for e in left_out if e.case.row.alloy == alloy]
        lives.loglog(*np.transpose(own), marker, label=f"{alloy}, each by the other packages")
    microns = 1000 * crack_growth.GROWTH_RATES
    rates.loglog(microns, microns * fit.left_out, "s", color="C1", label="Each by the other seven")
    for axes, span, what in (
        (lives, (100, 30000), "characteristic life"),
        (rates, (0.05, 5), "growth, µm a cycle"),
    ):
        ends = np.array(span)
        axes.fill_between(ends, ends / 2, ends * 2, color="0.92", label="Within 2×", zorder=0)
        axes.plot(ends, ends, color="0.5", lw=0.8, zorder=1)
        axes.set(xlim=span, ylim=span, xlabel=f"Measured {what}", ylabel=f"Predicted {what}")
        axes.legend(loc="lower right", frameon=False)
    return figure


def main(solve: Solver) -> int:
    fits = {name: crack_growth.fit(solve, name) for name in crack_growth.METHODS}
    lives, curves = life_tables.left_out(solve), published_cases.popelar_curves(solve)
    quotients = life_tables.quotients(solve, lives)
    verdicts = life_tables.life_targets(lives, quotients) + crack_targets(fits)
    pairs = [f"{what}, {whose}" for what in ("Joint", "ΔW in MPa", "Life") for whose in ("theirs", "ours")]
    blocks = {
        "targets": table(
            ["Target", "Result", ""], [(a, b, "Met" if met else "**Missed**") for a, b, met in verdicts]
        ),
        "lives": life_tables.lives_table(lives),
        "quotients": life_tables.quotients_table(quotients),
        "local loads": life_tables.local_loads_table(solve),
        "sets": life_tables.sets_table(),
        "constants": constants_table(fits),
        "hamdani": table(["Side", *pairs], published_cases.hamdani(solve)),
        "popelar": table(["Life", "Popelar", "Ours"], published_cases.popelar(curves)),
        "clech": table(
            ["Finding", "Clech", *published_cases.clech_acceleration.PACKAGES], published_cases.clech(solve)
        ),
    }
    fill(ROOT / "docs/validation.md", blocks)
    fill(ROOT / "README.md", {"accuracy": life_tables.headline(lives)})
    draw(fits["3d"], lives).savefig(ROOT / "docs/images/validation.png", dpi=90)
    published_cases.popelar_flip_chip.draw(curves).savefig(ROOT / "docs/images/popelar.png", dpi=80)
    print(blocks["targets"])
    return 0 if all(met for _, _, met in verdicts) else 1


if __name__ == "__main__":
    sys.exit(main(from_command_line(__doc__)))
