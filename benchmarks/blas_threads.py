"""CPU time of one solve with only what FreeCAD bundles, against the same with threadpoolctl.

    python benchmarks/blas_threads.py [WAY ...] [--repeats N] [--uncontrolled]

Each figure is the least of N whole processes, with their children. Needs Linux and FreeCAD.
SOLDERLIFE_FREECAD names the folder of another freecadcmd.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import threadpoolctl

from solver_bridge.machine import ONE_BLAS_THREAD

PROJECT = Path(__file__).resolve().parents[1]
FREECAD_FOLDER = os.environ.get("SOLDERLIFE_FREECAD", "/usr/bin")
STUDY = "format: 1\npackage: {template: pbga, body: 5, balls: {rows: 5, pitch: 0.8}}\nthermal: {}\n"
SWEEP = "sweep: {inputs: {board.thickness: [1.0, 1.6]}}\n"
JOB = """
import numpy, solderlife
def solve(control):
    solderlife.run(solderlife.load_study(%r), control)
"""
SCRIPTS = {
    "script": "import job; job.solve(None)",
    "worker": "import job, freecad_workbench.worker.process as w; w.run_apart(job.solve, (), w.Control())",
}
RUN = ["run", "-o", "out", "--quiet", "--no-cache"]
MACRO = ["freecadcmd", PROJECT / "solderlife.FCMacro", "--", *RUN]
WAYS = {
    "command": [sys.executable, "-m", "solderlife", *RUN, "study.yaml"],
    "macro": [*MACRO, "study.yaml"],
    "cases": [*MACRO, "sweep.yaml"],
    **{name: ["freecadcmd", f"{name}.FCMacro"] for name in SCRIPTS},
}
# What each process finds as threadpoolctl.py
MODULES = {
    "with": Path(threadpoolctl.__file__).read_text(encoding="utf-8"),
    "without": "raise ImportError",
    "uncontrolled": "from contextlib import nullcontext\nthreadpool_limits = lambda *a, **k: nullcontext()",
}


def cpu_seconds(way, module):
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        first = home / "FreeCAD/Mod/First"  # FreeCAD puts its add-ons at the front of the path
        first.mkdir(parents=True)
        first.with_name("SolderLife").symlink_to(PROJECT)
        (first / "threadpoolctl.py").write_text(module, encoding="utf-8")
        (first / "job.py").write_text(JOB % str(home / "study.yaml"))
        (home / "study.yaml").write_text(STUDY)
        (home / "sweep.yaml").write_text(STUDY + SWEEP)
        for script, text in SCRIPTS.items():
            (home / f"{script}.FCMacro").write_text(f"{text}; open('out', 'w')")
        variables = {key: value for key, value in os.environ.items() if key not in ONE_BLAS_THREAD}
        variables |= {
            "XDG_DATA_HOME": name,
            "PYTHONPATH": str(first),
            "PATH": f"{FREECAD_FOLDER}:{os.environ['PATH']}",  # first, or FreeCAD adopts a venv
        }
        with (home / "log").open("w") as log:
            process = subprocess.Popen(WAYS[way], cwd=home, env=variables, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        if status or not (home / "out").exists():
            sys.exit(f"The {way} failed:\n{(home / 'log').read_text()}")
    return usage.ru_utime + usage.ru_stime


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ways", nargs="*", default=list(WAYS))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--uncontrolled", action="store_true", help="also leave BLAS's threads running")
    arguments = parser.parse_args()
    names = list(MODULES)[: 3 if arguments.uncontrolled else 2]
    print(f"{'way':9}{'with, s':>9}" + "".join(f"{name:>14}" for name in names[1:]) + "  (bar: at most 1.10)")
    for way in arguments.ways:
        rounds = [[cpu_seconds(way, MODULES[name]) for name in names] for _ in range(arguments.repeats)]
        base, *others = map(min, zip(*rounds, strict=True))
        print(f"{way:9}{base:9.1f}" + "".join(f"{other / base:14.2f}" for other in others), flush=True)


if __name__ == "__main__":
    main()
