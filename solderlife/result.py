"""A run's result, and its files."""

from __future__ import annotations

import json
import os
from collections.abc import Collection
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from materials_db.errors import InputError
from materials_db.files import read_text, write_atomically
from solderlife.written_files import Written, replace_record, write_or_rename

if TYPE_CHECKING:
    from solver_bridge.model import Model
    from solver_bridge.solution import Fields

FORMAT = 1
RESULT_FILE, REPORT_FILE, JOINTS_FILE = "result.json", "report.html", "joints.csv"
_TABLES = (
    *(JOINTS_FILE, "components.csv", "mission.csv", "mission-years.csv"),
    *("sweep.csv", "sweep-anova.csv", "uncertainty.csv", "uncertainty-cases.csv"),
)


class Result(dict[str, Any]):
    """The content of result.json. `fields`, the results on the mesh if asked for, is not stored."""

    fields: tuple[Model, Fields] | None = None

    def to_json(self) -> str:
        """In ASCII, so that it reads the same under any default encoding."""
        return json.dumps(self, indent=1, allow_nan=False) + "\n"

    @classmethod
    def from_json(cls, text: str, source: str = "The text") -> Result:
        try:
            data = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{source} is not a whole result: {error}. Run the study again.") from None
        version = data.get("format") if isinstance(data, dict) else None
        if isinstance(version, int) and version > FORMAT:
            raise InputError(
                f"{source} has format {version}, and this version reads {FORMAT}. Update SolderLife."
            )
        if version != FORMAT or not {"name", "warnings", "assumptions", "input"} <= data.keys():
            raise InputError(f"{source} is not a result of SolderLife. Name the {RESULT_FILE} of a run.")
        return cls(data)


def read_result(path: str | os.PathLike[str]) -> Result:
    """`path` is a result.json, or the folder that holds one."""
    file = Path(path) / RESULT_FILE if Path(path).is_dir() else Path(path)
    return Result.from_json(read_text(file), str(file))


def write_result(result: Result, folder: str | os.PathLike[str]) -> Written:
    """Write result.json, report.html and the CSV files, and remove what is left of an earlier result.

    All are made before any earlier one is replaced. One that cannot be replaced is written under another
    name, which the `warnings` of the returned value give.
    """
    from solderlife.report.design_tables import design_csvs
    from solderlife.report.page import render_report
    from solderlife.report.table import joints_csv
    from solderlife.report.vibration_wording import components_csv

    files = {JOINTS_FILE: joints_csv(result)} if "thermal" in result else {}
    files |= {"components.csv": components_csv(result)} if "vibration" in result else {}
    files |= design_csvs(result)
    files |= {REPORT_FILE: render_report(result), RESULT_FILE: result.to_json()}
    paths = {
        name: write_or_rename(Path(folder, name), partial(write_atomically, text_or_bytes=text))
        for name, text in files.items()
    }
    replace_record(Path(folder), [path.name for path in paths.values()], held=files)
    return Written(paths)


def earlier_files(folder: Path) -> list[Path]:
    """Those that a result written to this folder could replace or remove."""
    return [folder / name for name in (RESULT_FILE, REPORT_FILE, *_TABLES) if (folder / name).is_file()]


def check_writable(folder: Path, inputs: Collection[Path] = ()) -> None:
    """Find out before a solve that its result could not be written, or would replace one of its `inputs`."""
    from tempfile import TemporaryFile

    way_out = "Choose another output folder."
    try:
        existing = next(
            path for path in (folder, *folder.absolute().parents) if path.exists() or path.is_symlink()
        )
        if not existing.is_dir():
            raise InputError(f"{folder}: {existing} is a file, not a folder. {way_out}")
        for name in (RESULT_FILE, REPORT_FILE, *_TABLES):
            if (folder / name).is_file() and any(map((folder / name).samefile, inputs)):
                raise InputError(f"{folder / name} is read by the study, and has a result's name. {way_out}")
            if (folder / name).is_dir():
                raise InputError(f"{folder / name} is a folder, and a file of that name is needed. {way_out}")
        TemporaryFile(dir=existing).close()
    except OSError as error:
        raise InputError(f"{folder}: results cannot be written here ({error.strerror}). {way_out}") from None
