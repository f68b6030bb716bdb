"""`leakxl reference`."""

import argparse
from pathlib import Path

from leakxl.files import write_atomically
from leakxl.manual import reference


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="write the Markdown here, not to the screen"
    )


def emit(page: str, output: Path | None) -> None:
    if output is None:
        print(page, end="")
    else:
        write_atomically(output, page.encode())


def run(arguments: argparse.Namespace) -> int:
    emit(reference.page(), arguments.output)
    return 0
