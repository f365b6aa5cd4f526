"""The whole build is tried by the fixture `ccx`. Here a tiny program stands in for CalculiX's source."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from solderlife_io.errors import InputError
from solver_bridge.calculix import build_solver
from solver_bridge.calculix.source import unpack
from solver_bridge.control import Control, SolverError

MAIN = """#include <stdio.h>
#ifdef SPOOLES
void spooles_factor() {} void spooles_solve() {} void spooles_cleanup() {}
#endif
int main() { puts("This is Version 0.1"); }
"""


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.setenv("SOLDERLIFE_CACHE", str(tmp_path / "мой cache"))
    folder = tmp_path / "my source" / "ccx_0.1" / "src"
    folder.mkdir(parents=True)
    (folder / "Makefile.inc").write_text("SCCXF = \\\nidle.f \\\numat_user.f\n\nSCCXCXX = umat_dl.cpp\n")
    (folder / "idle.f").write_text("      subroutine idle\n      end\n")
    (folder / "umat_user.f").write_text("to be replaced")
    (folder / "ccx_0.1.c").write_text(MAIN)
    return tmp_path / "my source"


def test_builds_once_however_often_asked_and_survives_a_failure(source):
    lines = []
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(lambda _: build_solver(source, Control(log=lines.append)), range(2))
    assert first == second == build_solver(None, Control(log=lines.append))
    assert (first.version, first.can_creep) == ("0.1", True)
    assert sum(line.startswith("Compiling") for line in lines) == 1
    (source / "ccx_0.1/src/idle.f").write_text("no Fortran")
    with pytest.raises(SolverError, match=r"failed at idle\.f"):
        build_solver(source, force=True)
    assert build_solver(source) == first


def test_a_release_that_is_not_tested_is_named_with_the_way_to_one_that_is(source):
    notice = r"not been tested with CalculiX 0\.1, only with 2\.20 and 2\.23.*ccx_2\.23\.src\.tar\.bz2"
    lines = []
    assert re.search(notice, build_solver(source, Control(log=lines.append)).describe())
    assert re.search(notice, lines[0])
    (source / "ccx_0.1/src/ccx_0.1.c").write_text(MAIN + "void absent(); void caller() { absent(); }")
    with pytest.raises(SolverError, match=f"(?s)failed at link.*{notice}"):
        build_solver(source, force=True)


def test_what_release_2_23_brings(source):
    """Its list names a file that is not there, and it has Fortran for the preprocessor."""
    folder = source / "ccx_0.1/src"
    (folder / "ccx_0.1.c").write_text(MAIN.replace("0.1", "2.23"))
    (folder / "Makefile.inc").write_text("SCCXF = idle.f\nSCCXC = mafillmm.c\n")
    (folder / "idle.f").write_text("      subroutine idle\n#if 0\nno Fortran\n#endif\n      end\n")
    assert build_solver(source).describe().endswith("solves with CHOLMOD.")


@pytest.mark.parametrize(("absent", "has_cholmod"), [("FrontMtx.h", True), ("cholmod.h", False)])
def test_either_equation_solver_is_enough(source, tmp_path, monkeypatch, absent, has_cholmod):
    (tmp_path / absent).write_text("#error not installed")
    monkeypatch.setenv("CPPFLAGS", f"-I{tmp_path}")
    assert build_solver(source).has_cholmod == has_cholmod


def test_missing_tools_are_named_as_packages(source, tmp_path, monkeypatch):
    for header in ("FrontMtx.h", "cholmod.h"):
        (tmp_path / header).write_text("#error not installed")
    monkeypatch.setenv("CPPFLAGS", f"-I{tmp_path}")
    with pytest.raises(SolverError, match=r"needs CHOLMOD or SPOOLES\..*install libsuitesparse-dev"):
        build_solver(source)
    monkeypatch.setenv("FC", "no-such-compiler")
    with pytest.raises(SolverError, match="apt-get install gcc gfortran"):
        build_solver(source)


@pytest.mark.parametrize("form", ["bztar", "zip"])
def test_archives_are_unpacked_and_broken_ones_refused(source, tmp_path, form):
    archive = tmp_path / shutil.make_archive(tmp_path / "ccx", form, source)
    unpack(archive, tmp_path / "out")
    assert (tmp_path / "out" / "ccx_0.1.c").read_text() == MAIN
    archive.write_bytes(archive.read_bytes()[:150])
    with pytest.raises(InputError, match="no readable"):
        build_solver(archive)


def test_a_folder_without_the_source_is_refused(source):
    (source / "empty").mkdir()
    (source / "ccx_0.1/src/ccx_0.1.c").unlink()
    for name, message in (("empty", "holds no source"), ("absent", "no such file"), (".", "main program")):
        with pytest.raises(InputError, match=message):
            build_solver(source / name)
