"""What a whole vibration run costs beyond its solves, and what another PSD costs.

    python benchmarks/vibration.py

The board is 200 × 150 mm, with 50 components of 5 kinds. Times are CPU seconds on one thread, children
included. CalculiX's own time is that of the run's deck, solved again on its own.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import solderlife
from solderlife.vibration import cache, local_model, modal
from solderlife.vibration.job import prepare

KINDS = (
    {"template": "pbga", "body": 15, "balls": {"rows": 14, "pitch": 1.0, "perimeter_rows": 3}},
    {"template": "pbga", "body": 8, "balls": {"rows": 8, "pitch": 0.8}},
    {"template": "cbga", "body": 11, "balls": {"rows": 8, "pitch": 1.27}},
    {"template": "tape_csp", "body": 7, "balls": {"rows": 8, "pitch": 0.8}},
    {"template": "wlcsp", "body": 4, "balls": {"rows": 7, "pitch": 0.5}},
)


def board():
    parts = [
        {
            "ref": f"U{i}",
            "at": [14.5 + 19 * (i % 10), 19 + 28 * (i // 10)],
            "package": KINDS[i] if i < 5 else f"U{i % 5}",
        }
        for i in range(50)
    ]
    plate = {"size": [200, 150], "thickness": 1.57, "supports": {"left": "clamped", "right": "clamped"}}
    return solderlife.parse_study({"board": plate, "components": parts, "vibration": {"psd": "NAVMAT"}})


def cpu_seconds(action):
    before = sum(os.times()[:4])
    action()
    return sum(os.times()[:4]) - before


def main(folder):
    cache.folder = lambda: folder / "cache"
    ccx, study = Path(shutil.which("ccx")), board()
    control = solderlife.Control(executable=ccx, threads=1)
    keeping = solderlife.Control(executable=ccx, threads=1, keep_in=folder / "deck")
    whole = cpu_seconds(lambda: solderlife.write_result(solderlife.run(board(), keeping), folder / "out"))
    alone = {
        "cwd": folder / "deck",
        "stdout": subprocess.DEVNULL,
        "env": os.environ | {"OMP_NUM_THREADS": "1"},
    }
    modes = cpu_seconds(lambda: subprocess.run([ccx, "-i", "modes"], check=True, **alone))
    job = prepare(study, control, False)
    models = cpu_seconds(lambda: [problem.solve(control) for problem in job.problems.values()])
    print(job.description[1])
    print(f"CalculiX alone {modes:.1f} s, the local models alone {models:.1f} s")
    print(f"The whole run, with its report, {whole:.1f} s: {whole / (modes + models):.2f} times their sum")

    cache._memory.clear()
    modal.solve_modes = local_model.solve_static = None  # so that any solve would fail
    again = cpu_seconds(lambda: solderlife.run(study.with_values({"vibration.psd": "GEVS"}), control))
    print(f"Another PSD, from the cache on disk and with no solve, {again:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
