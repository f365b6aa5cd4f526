"""BLAS's threads are turned off without threadpoolctl. benchmarks/blas_threads.py shows what that saves."""

import sys

from support.freecad import TINY, start
from threadpoolctl import threadpool_info, threadpool_limits

from solver_bridge.condensed.threads import blas_threads

SCRIPT = f"""
import ctypes, sys
import numpy
sys.modules["threadpoolctl"] = None
import solderlife
blas, during = ctypes.CDLL("libopenblas.so.0"), set()
blas.openblas_set_num_threads(2)
control = solderlife.Control(log=lambda line: "Step" in line and during.add(blas.openblas_get_num_threads()))
solderlife.run(solderlife.parse_study({TINY!r}), control)
print("threads", during, blas.openblas_get_num_threads(), flush=True)
"""


def counts():
    return {library["num_threads"] for library in threadpool_info() if library["user_api"] == "blas"}


def test_in_the_libraries_that_numpy_and_scipy_bring(monkeypatch):
    monkeypatch.setitem(sys.modules, "threadpoolctl", None)
    with threadpool_limits(2):
        with blas_threads(1):
            assert counts() == {1}
        assert counts() == {2}


def test_in_a_script_under_freecad_that_has_loaded_numpy(tmp_path):
    (tmp_path / "script.FCMacro").write_text(SCRIPT)
    _, output = start(tmp_path, "freecadcmd", "script.FCMacro")
    assert "threads {1} 2" in output
