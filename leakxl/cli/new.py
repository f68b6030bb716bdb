"""`leakxl new`."""

import argparse
from pathlib import Path

from leakxl.errors import FileError
from leakxl.hosts.workbooks import new_workbook, workbook_names
from leakxl.messages import LANGUAGES


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--lang", choices=LANGUAGES, default="en", help="language of the sheets (default: en)"
    )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help=", ".join(workbook_names()))
    parser.add_argument("path", type=Path, metavar="PATH", help=".xlsm with buttons, or .xlsx without")
    add_language(parser)
    parser.add_argument("--force", action="store_true", help="replace PATH if it exists")


def run(arguments: argparse.Namespace) -> int:
    if arguments.path.is_file() and not arguments.force:
        raise FileError(
            f"{arguments.path} exists already. Choose another name, or add --force to replace it."
        )
    new_workbook(arguments.name.lower(), arguments.path, arguments.lang)
    print(f"Wrote {arguments.path}")
    return 0
