"""`leakxl install`."""

import argparse
import sys
from collections.abc import Callable

from leakxl.errors import FileError, LeakError
from leakxl.hosts.excel import installation
from leakxl.hosts.excel.runtime import Runtime
from leakxl.hosts.libreoffice import setup as libreoffice

NO_HOST = (
    "Neither Excel nor LibreOffice was found. Install one and start it once, then run this again. "
    'Meanwhile "leakxl new", "fill", "eval" and "batch" work without them.'
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def for_each_host(
    in_excel: Callable[[installation.Places], list[str]], in_libreoffice: Callable[[], list[str]]
) -> int | None:
    """Print what each step says; a failure in one host does not stop the other. None if there is no host."""
    where = installation.places()
    steps: list[Callable[[], list[str]]] = [lambda: in_excel(where)] if where else []
    if libreoffice.available():
        steps.append(in_libreoffice)
    status = 0
    for step in steps:
        try:
            print(*step(), sep="\n")
        except LeakError as error:
            print(f"leakxl: {error}", file=sys.stderr)
            status = 1
    return status if steps else None


def run(arguments: argparse.Namespace) -> int:
    status = for_each_host(lambda where: installation.install(where, Runtime.current()), libreoffice.install)
    if status is None:
        raise FileError(NO_HOST)
    return status
