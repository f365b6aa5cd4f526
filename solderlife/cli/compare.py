"""Set results side by side: the inputs that differ, the lives and their ratios."""

import argparse
import textwrap
from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path

from solderlife.cli.console import say, warn
from solderlife.report.comparison_page import render_comparison
from solderlife.report.comparison_wording import NO_DIFFERENCE, input_rows, life_rows
from solderlife.results.comparison import compare
from solderlife.results.result import RESULT_FILE, read_result
from solderlife_io.errors import InputError
from solderlife_io.files import write_new_file

_WIDEST_CELL = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("results", nargs="+", type=Path, metavar="RESULT", help="a result's folder or its result.json")
    add("--names", nargs="+", metavar="NAME", help="one for each result; default: from their paths")
    add("-o", "--output", type=Path, metavar="FILE", help="also write an HTML page, with the ball maps")
    add("--force", action="store_true", help="replace the page if it exists")


def execute(arguments: argparse.Namespace) -> None:
    for path in arguments.results:
        if path.suffix.lower() in (".yaml", ".yml") and path.is_file():
            raise InputError(f"{path} is a study. Run it, and compare the folder of its results.")
    if arguments.output and arguments.output.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"-o is {arguments.output}, and a page is written. End its name with .html.")
    names = arguments.names or [*map(_name, arguments.results)]
    found = compare([read_result(path).record for path in arguments.results], names)
    inputs = input_rows(found)
    _show([["", *found.names], *life_rows(found), [], *([["Inputs that differ"], *inputs] if inputs else [])])
    if not inputs:
        say(NO_DIFFERENCE)
    warn(found.warnings)
    if arguments.output:
        write_new_file(arguments.output, render_comparison(found), arguments.force)
        say(f"\nWrote {arguments.output}.")


def _name(path: Path) -> str:
    whole = path.resolve()
    return whole.parent.name if whole.name == RESULT_FILE else whole.name.removesuffix(".json")


def _show(rows: Sequence[Sequence[str]]) -> None:
    lines = [
        line
        for row in rows
        for line in zip_longest(
            *(textwrap.wrap(cell, _WIDEST_CELL) or [""] for cell in row or [""]), fillvalue=""
        )
    ]
    widths = [max(map(len, column)) for column in zip_longest(*lines, fillvalue="")]
    for line in lines:
        say("   ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=False)).rstrip())
