"""`new`, `check`, `doctor`, `build-solver` and the help."""

import re

import pytest
from support.command import STUDY, solderlife
from support.freecad import PROJECT
from support.kicad import footprint, grid

from solderlife.cli import COMMANDS, main
from solderlife.study.starter import starters


def test_new_lists_the_starters_and_writes_one_that_check_accepts(tmp_path):
    listing, _ = solderlife(tmp_path, "new")
    assert [line.split()[0] for line in listing.splitlines()[1:]] == list(starters())
    solderlife(tmp_path, "new", "cbga", "мои/a study.yaml")
    assert (tmp_path / "мои/a study.yaml").read_text(encoding="utf-8") == solderlife(tmp_path, "new", "cbga")[
        0
    ]
    output, _ = solderlife(tmp_path, "check", "мои/a study.yaml", "--assumed")
    assert re.search(r"Estimate: about \d+ s and \d+ MB", output)
    assert "Assumed: package.joint.height = " in output
    assert "is valid" in output
    assert [path.name for path in (tmp_path / "мои").iterdir()] == ["a study.yaml"]


def test_check_refuses_what_run_refuses(tmp_path):
    (tmp_path / "study.yaml").write_text(STUDY + "  cycle: {high: 240}")
    assert "melts" in solderlife(tmp_path, "check", "study.yaml", status=2)[1]


def test_doctor_says_what_calculix_can_do(ccx, stock_ccx, tmp_path):
    assert "has the creep material" in solderlife(tmp_path, "doctor", SOLDERLIFE_CCX=ccx.path)[0]
    output, _ = solderlife(tmp_path, "doctor")
    assert "lacks the creep material. Run `solderlife build-solver`" in output
    assert "Ready" in output


@pytest.mark.parametrize(("module", "status"), [("scipy", 1), ("meshio", 0)])
def test_doctor_names_a_broken_package(tmp_path, module, status):
    (tmp_path / f"{module}.py").write_text("raise ImportError('built for another numpy')")
    output, _ = solderlife(tmp_path, "doctor", status=status)
    assert re.search(rf"built for another numpy.*pip install {module}", output)


def test_build_solver_keeps_a_build_that_is_up_to_date(ccx, tmp_path):
    built = ccx.path.stat().st_mtime_ns
    output, _ = solderlife(tmp_path, "build-solver", SOLDERLIFE_CACHE=ccx.path.parents[1])
    assert (output.strip(), ccx.path.stat().st_mtime_ns) == (ccx.describe(), built)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help_and_is_in_the_manual(command, capsys):
    assert main([command, "--help"]) == 0
    assert f"usage: solderlife {command}" in capsys.readouterr().out
    assert f"`solderlife {command}" in (PROJECT / "docs" / "command-line.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("code_page", ["cp932", "cp1251", "cp1252"])
def test_a_redirected_study_is_utf_8_under_any_code_page(tmp_path, code_page):
    (tmp_path / "Плата.kicad_mod").write_text(footprint(grid(3, 3)))
    started, _ = solderlife(tmp_path, "new", "pbga", PYTHONIOENCODING=code_page)
    imported, _ = solderlife(tmp_path, "kicad", "Плата.kicad_mod", PYTHONIOENCODING=code_page)
    assert "°C" in started
    assert "source: Плата.kicad_mod" in imported
