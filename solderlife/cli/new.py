"""Write a commented study to start from."""

import argparse
from pathlib import Path

from solderlife.cli.console import emit, say
from solderlife.study.starter import starter_study, starters
from solderlife_io.errors import InputError
from solderlife_io.files import write_new_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "template", nargs="?", metavar="TEMPLATE", help="a package family, or vibration; left out: list them"
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="default: standard output")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="the same as FILE")
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")


def execute(arguments: argparse.Namespace) -> None:
    if arguments.template is None:
        say("Name a template, as in `solderlife new pbga study.yaml`:")
        for name, summary in starters().items():
            say(f"  {name:10} {summary}")
        return
    if arguments.file and arguments.output:
        raise InputError("The file is named twice. Give either FILE or -o FILE.")
    text, file = starter_study(arguments.template), arguments.file or arguments.output
    if file is None:
        emit(text)
        return
    write_new_file(file, text, arguments.force)
    say(f'Wrote {file}. Edit it, then: solderlife run "{file}"')
