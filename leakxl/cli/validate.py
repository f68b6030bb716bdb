"""`leakxl validate`."""

import argparse

from leakxl.cli import reference
from leakxl.errors import LeakError
from leakxl.manual import validation

add_arguments = reference.add_arguments


def run(arguments: argparse.Namespace) -> int:
    page, failed = validation.page()
    reference.emit(page, arguments.output)
    if failed:
        raise LeakError(f"{failed} figures are outside their tolerance; they are marked FAILED.")
    return 0
