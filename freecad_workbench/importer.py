"""What FreeCAD calls for a YAML file: from File > Open, File > Import, or its own command line."""

from __future__ import annotations

import importlib
import re
from pathlib import Path
from typing import Any

import FreeCAD

from freecad_workbench.dependencies import shortfall

_FEM_IMPORTER = "feminout.importYamlJsonMesh"


def open(filename: str) -> Any:
    if _is_fem_mesh(filename):
        return importlib.import_module(_FEM_IMPORTER).open(filename)
    document = _read(filename, None)
    if document and not FreeCAD.GuiUp:
        macro = Path(__file__).parents[1] / "solderlife.FCMacro"
        FreeCAD.Console.PrintMessage(
            f'The study is open, but not solved. To solve it: freecadcmd "{macro}" -- run "{filename}"\n'
        )
    return document


def insert(filename: str, document_name: str) -> None:
    if _is_fem_mesh(filename):
        importlib.import_module(_FEM_IMPORTER).insert(filename, document_name)
    else:
        _read(filename, FreeCAD.getDocument(document_name))


def _read(filename: str, document: Any) -> Any:
    """A problem is printed, as FreeCAD would bury an exception in a traceback."""
    if not (problem := shortfall()):
        from freecad_workbench.operations.studies import import_study
        from solderlife.interface.files import InputError

        try:
            return import_study(filename, document).Document
        except InputError as error:
            problem = str(error)
    FreeCAD.Console.PrintError(f"{problem}\n")
    return None


def _is_fem_mesh(filename: str) -> bool:
    """We stand before the FEM workbench for every YAML file, so its own are handed on."""
    path = Path(filename)
    return path.is_file() and bool(re.search(rb"^Nodes:", path.read_bytes(), re.MULTILINE))
