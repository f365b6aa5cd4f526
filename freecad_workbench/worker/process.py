"""A function run in a process of its own, so that it can be stopped at once and cannot crash the window."""

import os
import pickle
import shutil
import sys
import traceback
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import FreeCAD

from solderlife.interface.files import InputError
from solderlife.interface.solvers import Control, SolverError, process
from solver_bridge.machine import ONE_BLAS_THREAD

_PROGRESS, _LOG = "solderlife-progress ", "solderlife-log "
_MACRO = """\
import os, sys
try:
    sys.path[:] = {path!a}
    from freecad_workbench.worker.process import serve
    serve({folder!a})
except BaseException:
    import traceback
    traceback.print_exc()
finally:
    os._exit(0)
"""


def run_apart(function: Callable[..., Any], arguments: tuple[Any, ...], control: Control) -> Any:
    """`function(control, *arguments)`. It must be importable, and what goes in and out must pickle."""
    if control.work_folder:
        control.work_folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(
        prefix="solderlife-", dir=control.work_folder, ignore_cleanup_errors=True
    ) as name:
        folder, other = Path(name).absolute(), list[str]()
        options = {"threads": control.threads, "executable": control.executable, "work_folder": folder}
        (folder / "request").write_bytes(pickle.dumps((function, arguments, options)))
        (folder / "job.FCMacro").write_text(_MACRO.format(path=sys.path, folder=str(folder)))

        def take(line: str) -> None:
            if line.startswith(_PROGRESS):
                control.progress(float(line.removeprefix(_PROGRESS)))
            elif line.startswith(_LOG):
                control.log(line.removeprefix(_LOG))
            else:
                other.append(line)

        # File names are read in the user's encoding.
        variables = {**ONE_BLAS_THREAD, "LC_ALL": os.environ.get("LC_ALL", "")}
        status = process.run(
            [_freecadcmd(), "job.FCMacro"], folder / "log", control, variables=variables, on_line=take
        )
        if not (folder / "answer").exists():
            raise SolverError(
                f"The solver's process ended without an answer (status {status}). The memory may have run "
                f"out: try a coarser mesh. Its last output was: {' '.join(other[-2:]).strip() or 'nothing'}"
            )
        answer = pickle.loads((folder / "answer").read_bytes())
    if isinstance(answer, Exception):
        raise answer
    return answer


def serve(name: str) -> None:
    """The child's side."""
    folder = Path(name)
    function, arguments, options = pickle.loads((folder / "request").read_bytes())
    control = Control(progress=lambda part: _send(_PROGRESS, str(part)), log=lambda line: _send(_LOG, line))
    try:
        answer = function(replace(control, **options), *arguments)
    except (InputError, SolverError) as error:
        answer = (InputError if isinstance(error, InputError) else SolverError)(str(error))
    except MemoryError:
        answer = SolverError("The memory ran out. Use a coarser mesh or a smaller model.")
    except Exception as error:
        _send(_LOG, traceback.format_exc())
        answer = SolverError(f"SolderLife has a fault: {error!r}. Please report it, with the log.")
    (folder / "unfinished").write_bytes(pickle.dumps(answer))
    (folder / "unfinished").replace(folder / "answer")


def _send(mark: str, text: str) -> None:
    os.write(1, "".join(f"{mark}{line}\n" for line in text.splitlines()).encode(errors="replace"))


def _freecadcmd() -> str:
    """The one that belongs to the running FreeCAD. Debian's has a suffix."""
    home = Path(FreeCAD.getHomePath())
    for folder in (home / "bin", home / "MacOS", Path(sys.executable).parent):
        for file in sorted(folder.glob("*")):
            if file.name.lower().startswith("freecadcmd") and file.suffix in ("", ".exe"):
                return str(file)
    if found := shutil.which("freecadcmd") or shutil.which("FreeCADCmd"):
        return found
    raise SolverError(f"FreeCAD's console program, freecadcmd, is not in {home / 'bin'}. Put it on the PATH.")
