"""The VBA project of a template: the two macros behind its buttons."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from leakxl.hosts.excel import vba
from leakxl.messages import say

_MISSING_ADDIN = say(
    'This button needs the leakxl add-in, which is not loaded. Run "leakxl install", then restart the '
    'program. If it is installed, "leakxl doctor" tells what is wrong.'
)


def vba_project(code_names: Sequence[str]) -> bytes:
    """A vbaProject.bin for a workbook, itself named ThisWorkbook, whose sheets have these code names."""
    return _project(tuple(code_names))


@cache
def _project(code_names: tuple[str, ...]) -> bytes:
    import xlsxwriter
    from pyopenvba import ExcelFile

    with TemporaryDirectory() as folder:
        # pyopenvba declares document modules only for the sheets of a real file.
        bare, with_macros = Path(folder, "bare.xlsm"), Path(folder, "macros.xlsm")
        with xlsxwriter.Workbook(bare) as workbook:
            for code_name in code_names:
                workbook.add_worksheet().set_vba_name(code_name)
        with ExcelFile(bare) as book:
            project = book.add_vba_project()
            project.add_module("LeakxlButtons", vba.stored(vba.source("LeakxlButtons.bas")))
            project.add_module(
                "LeakxlTexts", vba.stored(vba.texts_module({"MissingAddinText": _MISSING_ADDIN}))
            )
            book.save(with_macros)
        with ExcelFile(with_macros) as book:
            return bytes(book.vba_project_bytes())
