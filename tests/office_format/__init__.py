"""The rules of the Office formats whose breach makes Excel refuse a file or offer to repair it.

They come from the element order of ECMA-376, Excel's published limits and the ribbon's schema. Passing them
is no proof that Excel opens a file.
"""

import posixpath
import zipfile
from collections import Counter
from pathlib import Path

from lxml import etree
from pyopenvba import ExcelFile, check_file

from tests.office_format.ribbon import ribbon_faults
from tests.office_format.spreadsheet import spreadsheet_faults

_MAIN_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
    ".xlam": "application/vnd.ms-excel.addin.macroEnabled.main+xml",
}
_RELATIONSHIP_ATTRIBUTE = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_RIBBON_NAMESPACES = {
    "http://schemas.microsoft.com/office/2006/relationships/ui/extensibility": "2006/01",
    "http://schemas.microsoft.com/office/2007/relationships/ui/extensibility": "2009/07",
}


class Package:
    def __init__(self, path):
        with zipfile.ZipFile(path) as archive:
            self.names = archive.namelist()
            self.xml = {
                name: etree.fromstring(archive.read(name))
                for name in self.names
                if name.endswith((".xml", ".rels", ".vml"))
            }
        self.modules = {}
        if "xl/vbaProject.bin" in self.names and path.suffix != ".xlsx":
            with ExcelFile(path) as file:
                self.modules = file.vba_modules()

    def related(self, part):
        """(id, type, part or None if outside the package) for each relationship of `part`."""
        folder, name = posixpath.split(part)
        return [
            (
                each.get("Id"),
                each.get("Type"),
                None
                if each.get("TargetMode") == "External"
                else posixpath.normpath(posixpath.join("/", folder, each.get("Target")))[1:],
            )
            for each in self.xml.get(posixpath.join(folder, "_rels", f"{name}.rels"), ())
        ]


def faults(path: Path) -> list[str]:
    """Each names a part and the rule that it breaks."""
    try:
        package = Package(path)
    except etree.XMLSyntaxError as error:
        return [f"XML that is not well formed: {error}"]
    if found := list(_package_faults(package, path.suffix)):
        return found
    found += spreadsheet_faults(package)
    for _, kind, part in package.related(""):
        if kind in _RIBBON_NAMESPACES:
            found += ribbon_faults(package.xml[part], _RIBBON_NAMESPACES[kind], package.modules)
    if package.modules:  # the VBA project's container and streams
        found += [f"{issue.location}: {issue.message}" for issue in check_file(path).errors]
    return found


def _package_faults(package, suffix):
    yield from (
        f"{name} is stored twice" for name, n in Counter(map(str.lower, package.names)).items() if n > 1
    )
    types = package.xml["[Content_Types].xml"]
    defaults = [each.get("Extension").lower() for each in types.iterfind("{*}Default")]
    overrides = {each.get("PartName")[1:]: each.get("ContentType") for each in types.iterfind("{*}Override")}
    if len(set(defaults)) + len(overrides) != len(types):
        yield "a content type is given twice"
    yield from (
        f"{name} has a content type but is missing" for name in overrides if name not in package.names
    )
    if overrides.get("xl/workbook.xml") != _MAIN_TYPES[suffix]:
        yield f"the workbook's content type does not suit {suffix}"
    if suffix == ".xlsx" and "xl/vbaProject.bin" in package.names:
        yield "an .xlsx holds macros"
    for part in ["", *package.names]:
        if part and part not in overrides and part.rpartition(".")[2].lower() not in defaults:
            yield f"{part} has no content type"
        related = package.related(part)
        identifiers = [identifier for identifier, _, _ in related]
        if len(set(identifiers)) < len(identifiers):
            yield f"{part} has a relationship id twice"
        for _, _, target in related:
            if target is not None and target not in package.names:
                yield f"{part} is related to {target}, which is missing"
            elif target and target.startswith("xl/") and target.endswith(".xml") and target not in overrides:
                yield f"{target} has no content type of its own"
        for element in package.xml[part].iter() if part in package.xml else ():
            for key, value in element.items():
                if key.startswith(_RELATIONSHIP_ATTRIBUTE) and value not in identifiers:
                    yield f"{part} uses the unknown relationship {value}"
                if key.endswith("}Ignorable") and not set(value.split()) <= set(element.nsmap):
                    yield f"{part} ignores an undeclared namespace"
