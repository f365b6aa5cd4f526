"""Fit life constants to your own thermal-cycle or vibration tests."""

import argparse
from collections.abc import Mapping, Sequence
from pathlib import Path

from solderlife.cli.console import progress_bar, say, stop_on_signal, warn
from solderlife.cli.options import add_threads_argument
from solderlife.running.calibration_table import read_tests
from solderlife.thermal.calibration import ThermalTest, calibrate
from solderlife.vibration import calibration
from solderlife_io.errors import InputError
from solderlife_io.files import read_text, write_atomically
from solderlife_io.yaml_text import dump_yaml
from solver_bridge.control import Control

_HEADER = "# Calibrated constants. Merge these lines into the section of that name in a study."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "tests", type=Path, metavar="TESTS", help="a table: a study and its outcome in each row"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="also write the constants to this file"
    )
    parser.add_argument("--decimal", choices=("point", "comma"), help="where the table leaves it open")
    add_threads_argument(parser)


def execute(arguments: argparse.Namespace) -> None:
    tests, warnings = read_tests(arguments.tests, arguments.decimal)
    if arguments.output:
        _check_output(arguments.output)
    with stop_on_signal() as cancel, progress_bar("Solving") as progress:
        control = Control(progress, cancel=cancel, threads=arguments.threads)
        if all(isinstance(test, ThermalTest) for test in tests):
            found = calibrate(tests, control)
            section, doubts, title = found.section, found.warnings, found.quantity
            columns = {"ΔW, MPa": found.energy_density, "measured": found.measured, "fitted": found.predicted}
            columns |= {"from the others": found.left_out} if found.left_out else {}
        else:
            shaken = calibration.calibrate(tests, control)
            section, doubts, title = shaken.section, shaken.warnings, "time to failure, s"
            columns = {"measured": [test.time_to_failure for test in tests], "fitted": list(shaken.predicted)}
    _show(f"Measured and fitted {title}:", columns)
    text = f"{_HEADER}\n{dump_yaml(section)}"
    say("\n" + text, end="")
    warn([*warnings, *doubts])
    if arguments.output:
        write_atomically(arguments.output, text)


def _check_output(path: Path) -> None:
    """Before the solves. A slip of the hand must not cost a study or the table."""
    if not path.absolute().parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}. Make it, or choose another file.")
    if path.is_dir() or (path.exists() and path.stat().st_size and not read_text(path).startswith(_HEADER)):
        raise InputError(f"{path} exists, and is not an earlier calibration. Choose another file.")


def _show(title: str, columns: Mapping[str, Sequence[float]]) -> None:
    say(title)
    say("test" + "".join(f"{name:>17}" for name in columns))
    for number, values in enumerate(zip(*columns.values(), strict=True), 1):
        say(
            f"{number:4}"
            + "".join(f"{value:17.0f}" if value >= 1000 else f"{value:17.4g}" for value in values)
        )
