"""The built-in solver against CalculiX and against itself on larger packages.

    python benchmarks/thermal_solvers.py [CASE ...]

Each figure is one whole `solderlife run`, from the study file to the report. All cases take the same time
steps. It needs a Unix system and two idle cores.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import yaml

ROOT = Path(__file__).resolve().parents[1]
COMMAND = "import sys; from solderlife.cli import main; sys.exit(main())"
WITH_SPOOLES = (
    "import functools, solver_bridge.calculix as c; "
    "c.solve = functools.partial(c.solve, equation_solver='spooles'); "
)
LARGER = {676: (26, 27.0), 2025: (45, 47.5)}  # rows and body, at 1 mm pitch


class Case(NamedTuple):
    balls: int
    thermal: dict
    repeats: int = 1
    threads: int = 1


CASES = {
    "64": Case(64, {}, 5),
    "64-exact": Case(64, {"exact": True}, 3),
    "676": Case(676, {}, 3),
    "676-two-cores": Case(676, {}, 3, 2),
    "676-exact": Case(676, {"exact": True}),
    "2025": Case(2025, {}),
    "calculix": Case(64, {"solver": "calculix"}),
    "spooles": Case(64, {"solver": "calculix"}),
}
BARS = (  # one case's time over another's: the least and the most
    ("spooles", "64", 100, None),
    ("calculix", "64", 35, None),
    ("676", "64", None, 4),
    ("2025", "64", None, 12),
    ("676", "676-two-cores", 1.5, None),
)
GIGABYTES = 2  # the most for 2,025 balls


class Cost(NamedTuple):
    wall: float
    cpu: float
    gigabytes: float
    energy_density: float


def study_for(case):
    study = yaml.safe_load((ROOT / "examples" / "laminate_bga.yaml").read_text("utf-8"))
    if case.balls in LARGER:
        rows, body = LARGER[case.balls]
        study["package"] = {"template": "pbga", "body": body, "balls": {"rows": rows, "pitch": 1.0}}
        study["board"] = {"thickness": 1.6}
    return study | {"thermal": study["thermal"] | case.thermal}


def run(name):
    case = CASES[name]
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "study.yaml")).write_text(yaml.safe_dump(study_for(case)))
        code, output = WITH_SPOOLES * (name == "spooles") + COMMAND, Path(folder, "result")
        words = ["run", file, "-o", output, "--threads", str(case.threads), "--quiet"]
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, "-c", code, *words], stderr=subprocess.DEVNULL, cwd=ROOT)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        if status:
            sys.exit(f"The case {name} failed.")
        result = json.loads((output / "result.json").read_bytes())["thermal"]
    return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e6, result["energy_density_mpa"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES), help=", ".join(CASES))
    costs, met = {}, []
    print("case             wall s   CPU s     GB   ΔW MPa")
    for name in dict.fromkeys(["64", *parser.parse_args().cases]):
        runs = sorted(run(name) for _ in range(CASES[name].repeats))
        wall, cpu, gigabytes, work = costs[name] = runs[len(runs) // 2]
        print(f"{name:15}{wall:8.1f}{cpu:8.1f}{gigabytes:7.2f}{work:9.5f}", flush=True)
    for one, other, least, most in BARS:
        if one in costs and other in costs:
            ratio = costs[one].wall / costs[other].wall
            met.append(ratio >= least if least else ratio <= most)
            bar = f"at least {least}" if least else f"at most {most}"
            print(f"{one} over {other}: {ratio:.2f}x (bar: {bar}){'' if met[-1] else ', missed'}")
    if "2025" in costs:
        met.append((used := costs["2025"].gigabytes) <= GIGABYTES)
        print(f"2025: {used:.2f} GB (bar: at most {GIGABYTES}){'' if met[-1] else ', missed'}")
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
