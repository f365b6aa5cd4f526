"""Fit the default life constants again, and write solderlife/life/fitted_table.py.

Run it whenever the mesh, a card or a default that these models use has changed.
"""

from pathlib import Path

import crack_growth
import numpy as np
import published_cases
from solves import from_command_line

import solderlife
from solderlife.thermal.damage_job import DamageJob
from solderlife_io.files import write_atomically

ROOT = Path(__file__).parents[1]


def loop_shares() -> list[float]:
    """Popelar's area over the work, at the die's side of his baseline's last bump: bare, then underfilled."""
    shares = []
    for underfill in (None, "Underfill"):
        job = DamageJob.prepare(
            published_cases.popelar_flip_chip.BASELINE.with_values({"package.underfill": underfill})
        )
        last = job.solve(solderlife.Control())
        probe = last.solution.probes["package"]
        stress, strain, work = (
            each[last.start :, -1] for each in (probe.von_mises, probe.inelastic_strain, probe.work)
        )
        equivalent = np.sqrt(strain**2 @ [2, 2, 2, 1, 1, 1] / 3)  # his equation 3
        shares.append(float(abs((stress[1:] + stress[:-1]) / 2 @ np.diff(equivalent)) / (work[-1] - work[0])))
    return shares


def table_text(fits: dict[str, crack_growth.Fit], shares: list[float]) -> str:
    lines = [
        '"""Written by validation/fit_constants.py. Do not edit."""',
        "",
        f"POPELAR_LOOP_SHARE = {np.mean(shares):.3f}  # bare {shares[0]:.3f}, filled {shares[1]:.3f}",
        "",
        "# Name, model type, procedure, creep law; K1 to K4 for MPa and mm; ΔW of each data set, in MPa.",
        "CRACK_GROWTH = (",
    ]
    for name, found in fits.items():
        model, procedure, law = crack_growth.METHODS[name]
        constants = ", ".join(f"{value:.5g}" for value in vars(found.constants).values())
        lines.append(f'    ("{name}", "{model or "3d"}", "{procedure}", "{law}", ({constants}),')
        lines.append(f"        ({', '.join(f'{value:.4g}' for value in found.work)})),")
    return "\n".join([*lines, ")  # fmt: skip", ""])


if __name__ == "__main__":
    solve = from_command_line(__doc__)
    fits = {name: crack_growth.fit(solve, name) for name in crack_growth.METHODS}
    write_atomically(ROOT / "solderlife/life/fitted_table.py", table_text(fits, loop_shares()))
