"""The user's settings. None of them changes a life, as a document records the cards that it uses."""

import os
import shutil
from pathlib import Path
from typing import Any

import FreeCAD

from solderlife.interface.solvers import EXECUTABLE_VARIABLE, Control, cached_executable


def stored() -> Any:
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/SolderLife")


def libraries() -> list[str]:
    return [folder for folder in stored().GetString("Libraries", "").split(os.pathsep) if folder.strip()]


def control(**options: Any) -> Control:
    return Control(
        threads=stored().GetInt("Threads", 0) or None,
        executable=solver(),
        work_folder=_path("WorkFolder"),
        **options,
    )


def solver() -> Path | None:
    """Ours, or else the FEM workbench's. That one cannot creep, so our own build goes before it."""
    if (named := _path("Solver")) or os.environ.get(EXECUTABLE_VARIABLE) or cached_executable().is_file():
        return named
    fem = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Fem/Ccx")
    found = not fem.GetBool("UseStandardCcxLocation", False) and shutil.which(
        fem.GetString("ccxBinaryPath", "")
    )
    return Path(found) if found else None


def _path(key: str) -> Path | None:
    text = stored().GetString(key, "").strip()
    return Path(text).expanduser() if text else None
