"""Each way to install, tried outside the checkout, gives a life."""

import json
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import pytest
from support import freecad
from support.command import STUDY, solderlife

PACKAGES = ("freecad_workbench", "solderlife", "solver_bridge", "materials_db", "solderlife_io")
OFFLINE = ("--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir")


def git(folder, *words):
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    return subprocess.check_output(["git", *author, *words], cwd=folder, text=True)


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as one commit, so that changes are tested before they are committed."""
    folder = tmp_path_factory.mktemp("release")
    git(folder, "init", "--quiet")
    git(folder, f"--work-tree={freecad.PROJECT}", "add", "--all")
    git(folder, "commit", "--quiet", "--message", "Release")
    git(folder, "reset", "--quiet", "--hard")
    return folder


def install(folder, requirement):
    """Into a new environment. It borrows our dependencies, but not the hook that leads to the checkout."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder / "env"], check=True)
    (site,) = folder.glob("env/lib/python*/site-packages")
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    pip = (folder / "env/bin/python", "-m", "pip")
    solderlife(folder, "install", *OFFLINE, "--ignore-installed", requirement, program=pip, PYTHONPATH="")
    assert all((site / package).is_dir() for package in PACKAGES)


def life_in(folder):
    assert "Characteristic life" in (folder / "report.html").read_text(encoding="utf-8")
    return json.loads((folder / "result.json").read_bytes())["thermal"]


def run_installed(folder, *words, **variables):
    (folder / "study.yaml").write_text(STUDY)
    program = [folder / "env/bin/solderlife"]
    solderlife(folder, "run", "study.yaml", "-o", "out", *words, program=program, PYTHONPATH="", **variables)
    return life_in(folder / "out")


def test_from_a_wheel(repository, ccx, tmp_path):
    source = shutil.copytree(repository, tmp_path / "source")
    solderlife(tmp_path, "wheel", *OFFLINE, source, program=(sys.executable, "-m", "pip"), PYTHONPATH="")
    (wheel,) = tmp_path.glob("solderlife-*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == set(git(repository, "ls-files", *PACKAGES).splitlines())
    install(tmp_path, wheel)
    assert run_installed(tmp_path, "--verify", SOLDERLIFE_CCX=ccx.path)["verification"]["agrees"]


def test_from_a_git_address(repository, tmp_path):
    install(tmp_path, f"git+{repository.as_uri()}")
    assert run_installed(tmp_path)["characteristic_life"] > 0


def test_as_a_folder_under_freecad_mod(repository, tmp_path):
    """FreeCAD finds the add-on by itself: the macro lies elsewhere, and adds nothing to the path."""
    home = tmp_path / "дом 1"
    addon = home / "data/FreeCAD/Mod/SolderLife"
    git(tmp_path, "clone", "--quiet", repository, addon)
    (home / "study.yaml").write_text(STUDY)
    macro = shutil.copy(addon / "solderlife.FCMacro", tmp_path)
    status, output = freecad.start(home, "freecadcmd", macro, "--", "run", "study.yaml", "-o", "out", "--vtu")
    assert status == 0, output
    assert life_in(home / "out")["characteristic_life"] > 0
    assert (home / "out" / "fields.vtu").exists()
    with zipfile.ZipFile(home / "out" / "study.FCStd") as document:
        assert any(name.endswith(".brp") for name in document.namelist())
