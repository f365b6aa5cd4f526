"""Build CalculiX with the creep material, into this user's cache."""

import argparse
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from solderlife.cli.console import progress_bar, say, stop_on_signal
from solderlife.cli.options import add_threads_argument
from solver_bridge.calculix import build_solver
from solver_bridge.control import Control


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "source",
        nargs="?",
        type=Path,
        metavar="SOURCE",
        help="a source folder or archive; default: Debian's package",
    )
    parser.add_argument("--force", action="store_true", help="build even if the cached program is up to date")
    add_threads_argument(parser)


def execute(arguments: argparse.Namespace) -> None:
    with stop_on_signal() as cancel, ExitStack() as stack:
        # The bar opens at the first progress: what is logged comes before it, and a cached build has none.
        bar = cache(lambda: stack.enter_context(progress_bar("Building CalculiX")))
        control = Control(lambda fraction: bar()(fraction), say, cancel, arguments.threads)
        ccx = build_solver(arguments.source, control, force=arguments.force)
    say(ccx.describe())
