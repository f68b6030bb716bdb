"""`leakxl uninstall`."""

import argparse

from leakxl.cli.install import for_each_host
from leakxl.hosts.excel import installation
from leakxl.hosts.libreoffice import setup as libreoffice


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(arguments: argparse.Namespace) -> int:
    status = for_each_host(installation.uninstall, libreoffice.uninstall)
    if status is None:
        print("Neither Excel nor LibreOffice was found, so there is nothing to remove.")
    return status or 0
