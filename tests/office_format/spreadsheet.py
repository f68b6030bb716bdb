"""Rules for the workbook, its sheets, styles and charts."""

import math
import re
from itertools import combinations, pairwise

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from pyopenvba.formula._calc import functions as _registers_every_function  # noqa: F401
from pyopenvba.formula._calc.lexer import FormulaSyntaxError
from pyopenvba.formula._calc.nodes import Call, walk
from pyopenvba.formula._calc.parser import parse
from pyopenvba.formula._calc.registry import FUNCTIONS

_ORDER = {
    "workbook": """fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups
        externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr
        smartTagTypes webPublishing fileRecoveryPr webPublishObjects extLst""",
    "worksheet": """sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection
        protectedRanges scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells
        phoneticPr conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup
        headerFooter rowBreaks colBreaks customProperties cellWatches ignoredErrors smartTags drawing
        legacyDrawing legacyDrawingHF drawingHF picture oleObjects controls webPublishItems tableParts
        extLst""",
    "styleSheet": """numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors
        extLst""",
    "c": "f v is extLst",
    "numRef": "f numCache extLst",
    "strRef": "f strCache extLst",
    "numCache": "formatCode ptCount pt extLst",
    "strCache": "ptCount pt extLst",
}
_MAY_REPEAT = ("cols", "conditionalFormatting", "pt")
_NEVER_EMPTY = ("cols", "mergeCells", "dataValidations", "hyperlinks", "conditionalFormatting", "sheets")
_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#GETTING_DATA")
_LONGEST = {"promptTitle": 32, "errorTitle": 32, "prompt": 255, "error": 255}
_CELL_LIKE = re.compile(r"([A-W]?[A-Z]{1,2}|X[A-F][A-Z])\d{1,7}|R\d*(C\d*)?|C\d*", re.IGNORECASE)


def _tag(element):
    return etree.QName(element).localname


def _children(element):
    """Those in the element's own namespace; the others are extensions."""
    return list(element.iterfind(f"{{{etree.QName(element).namespace}}}*"))


def spreadsheet_faults(package):
    workbook = package.xml["xl/workbook.xml"]
    targets = {identifier: part for identifier, _, part in package.related("xl/workbook.xml")}
    sheets = {
        sheet: targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        for sheet in workbook.iterfind("{*}sheets/{*}sheet")
    }
    names = [sheet.get("name") for sheet in sheets]
    found = {"xl/workbook.xml": [*_workbook(workbook, list(sheets)), *_calculation_chain(package, sheets)]}
    for part, root in package.xml.items():
        faults = found.setdefault(part, [])
        faults += _structure(root)
        match _tag(root):
            case "worksheet":
                faults += [*_cells(root, package), *_sheet_features(root, package)]
            case "styleSheet":
                faults += _styles(root)
            case "chartSpace":
                faults += _chart(root, names)
        faults += _macros(root, package.modules)
    return [f"{part}: {fault}" for part, faults in found.items() for fault in faults]


def _structure(root):
    for element in root.iter(*(f"{{*}}{tag}" for tag in _ORDER)):
        order = _ORDER[_tag(element)].split()
        tags = [_tag(child) for child in _children(element)]
        if not set(tags) <= set(order) or any(
            order.index(first) > order.index(second) or (first == second and first not in _MAY_REPEAT)
            for first, second in pairwise(tags)
        ):
            yield f"the elements of {_tag(element)} are unknown, repeated or out of order"
    for element in root.iter(*(f"{{*}}{tag}" for tag in _NEVER_EMPTY)):
        if len(element) == 0:
            yield f"{_tag(element)} is empty"
    if any(len(text.text or "") > 32_767 for text in root.iter("{*}t", "{*}v")):
        yield "a text is longer than 32,767 characters"


def _formula(text, place):
    if text.startswith("=") or len(text) > 8192:
        yield f'{place}: a formula begins with "=" or is longer than 8,192 characters'
    if any(len(each.replace('""', '"')) > 255 for each in re.findall(r'"((?:[^"]|"")*)"', text)):
        yield f"{place}: a formula holds a text longer than 255 characters"
    try:
        tree = parse(f"={text.removeprefix('=')}")
    except FormulaSyntaxError as error:
        yield f"{place}: a formula cannot be read ({error})"
        return
    for call in (node for node in walk(tree) if isinstance(node, Call)):
        built_in = FUNCTIONS.get(call.function)
        if built_in and not built_in.minimum <= len(call.args) <= built_in.maximum:
            yield f"{place}: {call.function} has the wrong number of arguments"


def _workbook(root, sheets):
    names = [sheet.get("name") for sheet in sheets]
    for name in names:
        if not re.fullmatch(r"(?!')[^\[\]:*?/\\]{1,31}(?<!')", name):
            yield f"the sheet name {name} is not allowed"
    if min(len({name.lower() for name in names}), len({sheet.get("sheetId") for sheet in sheets})) < len(
        sheets
    ):
        yield "a sheet's name or id is used twice"
    if all(sheet.get("state", "visible") != "visible" for sheet in sheets):
        yield "no sheet is visible"
    seen = set()
    for defined in root.iter("{*}definedName"):
        name, scope = defined.get("name"), defined.get("localSheetId")
        if not re.fullmatch(r"[^\W\d][\w.]{0,254}", name) or _CELL_LIKE.fullmatch(name):
            yield f"the defined name {name} is not allowed"
        if (name.lower(), scope) in seen or int(scope or 0) >= len(sheets):
            yield f"the defined name {name} is given twice, or for a missing sheet"
        seen.add((name.lower(), scope))
        yield from _formula(defined.text or "", name)


def _calculation_chain(package, sheets):
    formulas = {
        (sheet.get("sheetId"), formula.getparent().get("r"))
        for sheet, part in sheets.items()
        for formula in package.xml[part].iterfind("{*}sheetData//{*}f")
    }
    sheet_id = None
    for link in package.xml.get("xl/calcChain.xml", ()):
        sheet_id = link.get("i", sheet_id)
        if (sheet_id, link.get("r")) not in formulas:
            yield f"the calculation chain names {link.get('r')}, which has no formula"


def _count(package, part, path):
    return len(package.xml[part].findall(path)) if part in package.xml else 0


def _is_number(text):
    return bool(re.fullmatch(r"[-+]?[\d.]+([eE][-+]?\d+)?", text)) and math.isfinite(float(text))


def _cells(root, package):
    styles = _count(package, "xl/styles.xml", "{*}cellXfs/{*}xf")
    strings = _count(package, "xl/sharedStrings.xml", "{*}si")
    suits_its_type = {
        "n": _is_number,
        "s": lambda text: text.isdigit() and int(text) < strings,
        "b": lambda text: text in ("0", "1"),
        "e": lambda text: text in _ERRORS,
        "str": lambda text: True,
    }
    rows = root.findall("{*}sheetData/{*}row")
    if any(int(first.get("r")) >= int(second.get("r")) for first, second in pairwise(rows)):
        yield "rows are repeated or out of order"
    for row in rows:
        if float(row.get("ht", 0)) > 409.6 or not 1 <= int(row.get("r")) <= 1_048_576:
            yield f"row {row.get('r')} is too high, or off the sheet"
        last_column = 0
        for cell in row:
            address, kind, value = cell.get("r"), cell.get("t", "n"), cell.findtext("{*}v")
            number, column = coordinate_to_tuple(address)
            if number != int(row.get("r")) or column <= last_column:
                yield f"{address} is repeated, out of order or in another row"
            last_column = column
            if int(cell.get("s", 0)) >= styles:
                yield f"{address} has a missing style"
            if value and not suits_its_type.get(kind, lambda text: False)(value):
                yield f"{address} holds {value}, which does not suit its type"
            if (kind == "inlineStr") != (cell.find("{*}is") is not None):
                yield f"{address} has inline text that does not suit its type"
            if text := cell.findtext("{*}f"):
                yield from _formula(text, address)
    yield from _blocks(root)


def _overlap(first, second):
    return all(first[axis] <= second[axis + 2] and second[axis] <= first[axis + 2] for axis in (0, 1))


def _blocks(root):
    """Merged cells, array formulas and shared formulas."""
    formulas = root.findall("{*}sheetData//{*}f")
    merged = [range_boundaries(each.get("ref")) for each in root.iter("{*}mergeCell")]
    if any(_overlap(*pair) for pair in combinations(merged, 2)):
        yield "merged cells overlap"
    places = [range_boundaries(formula.getparent().get("r")) for formula in formulas]
    for formula, place in zip(formulas, places, strict=True):
        if formula.get("t") == "array":
            block = range_boundaries(formula.get("ref"))
            if block[:2] != place[:2]:
                yield f"the array formula {formula.get('ref')} does not stand in its first cell"
            elif block != place and sum(_overlap(block, other) for other in (*places, *merged)) > 1:
                yield f"the array formula {formula.get('ref')} covers another formula or merged cells"
    shared = [formula for formula in formulas if formula.get("t") == "shared"]
    if {formula.get("si") for formula in shared} != {formula.get("si") for formula in shared if formula.text}:
        yield "a shared formula has lost its text"


def _sheet_features(root, package):
    columns = [(int(each.get("min")), int(each.get("max"))) for each in root.iterfind("{*}cols/{*}col")]
    if any(first[1] >= second[0] for first, second in pairwise(sorted(columns))):
        yield "column widths overlap"
    for rule in root.iterfind("{*}dataValidations/{*}dataValidation"):
        too_long = [name for name, longest in _LONGEST.items() if len(rule.get(name, "")) > longest]
        if too_long or len(rule.findtext("{*}formula1", "").strip('"')) > 255:
            yield f"the validation of {rule.get('sqref')} has too long a text or list"
    for formula in root.iter("{*}formula", "{*}formula1", "{*}formula2"):
        if formula.text:
            yield from _formula(formula.text, _tag(formula.getparent()))
    formats = _count(package, "xl/styles.xml", "{*}dxfs/{*}dxf")
    if any(int(rule.get("dxfId", -1)) >= formats for rule in root.iter("{*}cfRule")):
        yield "a conditional format has a missing style"
    if any(len(each.text or "") > 255 for each in root.iterfind("{*}headerFooter/*")):
        yield "a header or footer is longer than 255 characters"


def _styles(root):
    for attribute, listed in (("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders")):
        count = len(root.find(f"{{*}}{listed}"))
        if any(int(style.get(attribute, 0)) >= count for style in root.iter("{*}xf")):
            yield f"a style has a missing {attribute}"
    if any(not 1 <= len(each.get("formatCode")) <= 255 for each in root.iter("{*}numFmt")):
        yield "a number format is empty or too long"


def _chart(root, sheet_names):
    for reference in root.iter("{*}f"):
        sheet = reference.text.rpartition("!")[0].strip("'").replace("''", "'")
        if sheet not in sheet_names:
            yield f"{reference.text} is not on a sheet of the workbook"
    for cache in root.iter("{*}numCache", "{*}strCache"):
        count = cache.find("{*}ptCount")
        for point in cache.iterfind("{*}pt"):
            if count is not None and int(point.get("idx")) >= int(count.get("val")):
                yield "a series has more points than it says"


def _macros(root, modules):
    """A button without its macro, or a sheet without its module, fails only when it is used."""
    for macro in root.iter("{*}FmlaMacro"):
        if not any(f"Sub {macro.text.rpartition('!')[2]}(" in code for code in modules.values()):
            yield f"a button runs the missing macro {macro.text}"
    for properties in root.iter("{*}sheetPr", "{*}workbookPr"):
        if modules and properties.get("codeName", "ThisWorkbook") not in modules:
            yield f"the code name {properties.get('codeName')} has no module"
