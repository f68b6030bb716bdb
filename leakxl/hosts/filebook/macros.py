"""Making a package agree with the extension it is saved under; Excel refuses one that does not."""

from leakxl.hosts.filebook.book import FileBook
from leakxl.hosts.filebook.parts import CONTENT_TYPES, MAIN, WORKBOOK

_WORKBOOK_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
}
SUFFIXES = tuple(_WORKBOOK_TYPES)


def set_format(book: FileBook, suffix: str) -> bool:
    """Whether macros had to be left out."""
    parts = book.parts
    for override in parts.xml(CONTENT_TYPES):
        if (
            override.get("PartName") == f"/{WORKBOOK}"
            and override.get("ContentType") != _WORKBOOK_TYPES[suffix]
        ):
            override.set("ContentType", _WORKBOOK_TYPES[suffix])
            parts.touch(CONTENT_TYPES)
    projects = [part for _, part in parts.related(WORKBOOK, "vbaProject")]
    if suffix == ".xlsm" or not projects:
        return False
    for signature in ("vbaProjectSignature", "vbaProjectSignatureAgile", "vbaProjectSignatureV3"):
        parts.remove(projects[0], signature)
    parts.remove(WORKBOOK, "vbaProject")
    if not any(name.endswith(".bin") for name in parts.names()):
        parts.drop(CONTENT_TYPES, "Extension", "bin")
    _remove_buttons(book)
    return True


def _remove_buttons(book: FileBook) -> None:
    """Only as leakxl wrote them. Once Excel has saved them they stay, as in its own Save As."""
    for sheet in book.worksheets():
        for identifier, part in book.parts.related(sheet.part, "vmlDrawing"):
            drawing = book.parts.raw(part)
            only_ours = drawing.count(b"<x:ClientData") == drawing.count(b"!Leakxl") > 0
            legacy = sheet.root.find(MAIN + "legacyDrawing")
            if only_ours and legacy is not None and not any(book.parts.related(sheet.part, "ctrlProp")):
                book.parts.remove(sheet.part, "vmlDrawing", only=identifier)
                sheet.root.remove(legacy)
                sheet.changed = True
