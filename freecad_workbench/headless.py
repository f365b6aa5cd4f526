"""The command line under freecadcmd, where `run` also saves a document."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from freecad_workbench.requirements import shortfall

if TYPE_CHECKING:
    from solderlife.result import Result
    from solderlife.study.study import Study


def main(argv: Sequence[str]) -> int:
    """`argv` is FreeCAD's own. Our words follow its `--`."""
    if lacking := shortfall():  # until here, only what runs on Python 3.8 may be imported
        print(lacking, file=sys.stderr)
        return 1
    from solver_bridge.machine import ONE_BLAS_THREAD

    os.environ.update(ONE_BLAS_THREAD)
    from freecad_workbench import preferences
    from solderlife import cli
    from solver_bridge.calculix.locate import EXECUTABLE_VARIABLE

    words = argv[argv.index("--") + 1 :] if "--" in argv else []
    if words[:1] != ["build-solver"] and (solver := preferences.solver()):
        os.environ.setdefault(EXECUTABLE_VARIABLE, str(solver))
    return cli.main(words, after_run=_save_document)


def _save_document(study: Study, result: Result, folder: Path) -> None:
    import FreeCAD

    from freecad_workbench import cards, results, studies
    from materials_db.files import write_atomically

    # Saved elsewhere first, as FreeCAD would leave backups beside the results.
    with _quiet(), TemporaryDirectory(prefix="solderlife-") as scratch:
        document, saved = FreeCAD.newDocument("SolderLife"), Path(scratch, "study.FCStd")
        obj = studies.add_study(document, study.given, study.folder)
        cards.record(obj, study.given, study.cards, study.library)  # not those of the preferences' libraries
        results.store_result(obj, study, result)
        document.saveAs(str(saved))
        FreeCAD.closeDocument(document.Name)
        path = folder / f"{Path(study.source).stem}.FCStd"
        write_atomically(path, saved.read_bytes())


@contextmanager
def _quiet() -> Iterator[None]:
    """FreeCAD prints the progress of every recompute, from C++."""
    sys.stdout.flush()
    kept = os.dup(1)
    with Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)
