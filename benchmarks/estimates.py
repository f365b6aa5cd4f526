"""The estimate before a run against its CPU time, and the longest stretch without progress.

    python benchmarks/estimates.py [NAME ...]

All is on one thread, with an empty cache.
"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np

import solderlife
from solver_bridge.calculix import find_ccx

EXAMPLES = Path(__file__).parents[1] / "examples"
FIELD = {"field": {"low": 20, "high": 70}}
STUDIES = {
    "package": ("laminate_bga", {}),
    "field": ("laminate_bga", {"thermal.mesh": "coarse", "thermal.acceleration": FIELD}),
    "vibration": ("board_vibration", {}),
    "mission": ("mission", {}),
    "board-mission": ("mission", {"thermal": None, "mission.phases": [{"cycle": "TC1", "rate": "1/day"}]}),
    "sweep": ("design_sweep", {}),
    "mesh-sweep": ("design_sweep", {"sweep": {"inputs": {"thermal.mesh": ["coarse", "normal", "fine"]}}}),
    "uncertainty": ("uncertainty", {}),
}


def clock():
    """With the time of CalculiX."""
    return sum(os.times()[:4])


def measure(name, ccx):
    file, changes = STUDIES[name]
    study, moments = solderlife.load_study(EXAMPLES / f"{file}.yaml").with_values(changes), []
    control = solderlife.Control(lambda done: moments.append(clock()), threads=1, executable=ccx)
    with tempfile.TemporaryDirectory() as os.environ["SOLDERLIFE_CACHE"]:
        plan = solderlife.check(study, control)
        estimate, start = plan.estimate.seconds, clock()
        plan.run(control, cache=False)
    seconds, silence = clock() - start, np.diff([start, *moments, clock()]).max()
    print(
        f"{name}: estimated {estimate:.1f} s, took {seconds:.1f} s: {seconds / estimate:.2f}x "
        f"(bar: 0.5 to 2). At most {silence:.1f} s without progress",
        flush=True,
    )
    return 0.5 <= seconds / estimate <= 2


if __name__ == "__main__":
    ccx = find_ccx().path
    met = [measure(name, ccx) for name in sys.argv[1:] or STUDIES]
    sys.exit(not all(met))
