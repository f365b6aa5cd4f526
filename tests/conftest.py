import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from solver_bridge.calculix import build_solver
from solver_bridge.solvers import SOLVER_NAMES

if find_spec("hypothesis"):  # FreeCAD's Python, which runs the workbench's tests, has none
    from hypothesis import settings

    settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=150)
    settings.load_profile("seeded")


@pytest.fixture(scope="session")
def ccx():
    """Our build of CalculiX, made now if the cache lacks it. A build that fails, fails the test."""
    return build_solver()


@pytest.fixture(scope="session")
def stock_ccx():
    """The path of the distribution's CalculiX, which has no creep material."""
    found = shutil.which("ccx")
    assert found, "The tests need the package calculix-ccx."
    return Path(found)


@pytest.fixture(params=SOLVER_NAMES)
def solver(request):
    """The name of each solver in turn, ready to run."""
    if request.param == "calculix":
        request.getfixturevalue("ccx")
    return request.param
