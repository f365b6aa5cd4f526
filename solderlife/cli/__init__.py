"""The command line. See docs/command-line.md."""

from __future__ import annotations

import argparse
import importlib
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from materials_db.errors import InputError
from solderlife.cli.console import complain
from solderlife.version import VERSION
from solver_bridge.control import Cancelled, SolverError

# Each is a module here with `add_arguments(parser)` and `execute(arguments)`, and its docstring is its help.
# `execute` may return an exit status. A module imports what is heavy inside `execute`.
COMMANDS = (
    "run",
    "new",
    "check",
    "compare",
    "materials",
    "kicad",
    "weibull",
    "calibrate",
    "doctor",
    "build-solver",
)
DONE, FAILED, BAD_INPUT = 0, 1, 2
DEBUG_VARIABLE = "SOLDERLIFE_DEBUG"


def main(
    argv: Sequence[str] | None = None, *, after_run: Callable[[Any, Any, Path], None] | None = None
) -> int:
    """Returns the exit status. `after_run` gets study, result and output folder at the end of `run`."""
    try:
        arguments = _parser().parse_args(argv, argparse.Namespace(after_run=after_run))
    except SystemExit as stop:  # FreeCAD would take it for a request to quit
        return DONE if stop.code in (0, None) else BAD_INPUT
    try:
        status = arguments.execute(arguments)
    except InputError as error:
        complain(str(error))
        return BAD_INPUT
    except (Cancelled, KeyboardInterrupt):
        complain("Stopped before the end.")
    except MemoryError:
        complain("The memory ran out. Close other programs, or use a coarser mesh or a smaller model.")
    except (SolverError, OSError) as error:
        complain(str(error))
    except Exception as error:
        if os.environ.get(DEBUG_VARIABLE):
            raise
        complain(
            f"SolderLife has a fault: {error!r}. Set {DEBUG_VARIABLE}=1 to see where, and please report it."
        )
    else:
        return status or DONE
    return FAILED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="solderlife", description="Predict the fatigue life of solder joints."
    )
    parser.add_argument("--version", action="version", version=f"solderlife {VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        module = importlib.import_module(f"solderlife.cli.{name.replace('-', '_')}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(execute=module.execute)
    return parser
