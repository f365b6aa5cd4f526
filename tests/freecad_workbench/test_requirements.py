"""A real FreeCAD, made to lack something."""

import ast
import json
from pathlib import Path

from support.freecad import PROJECT, SUITES, start

OLD_PYTHON = "sys.version_info = (3, 8, 10, 'final', 0)"
NO_PACKAGES = "sys.modules.update(dict.fromkeys(['numpy', 'scipy', 'matplotlib', 'yaml']))"


def first_click(home, lack):
    _, output = start(
        home, "xvfb-run", "-a", "freecad", SUITES / "first_click.FCMacro", LACK=lack, timeout=120
    )
    assert "Traceback" not in output, output
    seen = json.loads((home / "seen.json").read_text())
    assert not seen["documents"]
    return seen


def assert_suits_python_3_8(path):
    tree = ast.parse(path.read_bytes(), path, feature_version=(3, 8))
    nodes = list(ast.walk(tree))
    if not any(isinstance(node, ast.ImportFrom) and node.module == "__future__" for node in nodes):
        hints = [getattr(node, name, None) for node in nodes for name in ("annotation", "returns")]
        assert not any(isinstance(hint, ast.BinOp | ast.Subscript) for hint in hints), path


def test_on_an_old_python_the_first_click_names_a_freecad_that_works(tmp_path):
    seen = first_click(tmp_path, f"{OLD_PYTHON}; {NO_PACKAGES}")
    (text,) = seen["texts"]
    assert "needs Python 3.11 or later, and this FreeCAD has Python 3.8" in text
    assert "Install FreeCAD 1.0 or later" in text
    assert {Path(file).parent.name for file in seen["files"]} == {"freecad_workbench"}
    for path in [*map(Path, seen["files"]), PROJECT / "Init.py", PROJECT / "InitGui.py"]:
        assert_suits_python_3_8(path)


def test_with_no_package_at_all_the_first_click_gives_debians_command(tmp_path):
    (text,) = first_click(tmp_path, NO_PACKAGES)["texts"]
    assert "needs numpy and scipy and matplotlib and PyYAML" in text
    assert text.endswith("\nsudo apt install python3-numpy python3-scipy python3-matplotlib python3-yaml")
