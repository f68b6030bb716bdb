"""The cells of one worksheet part."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from lxml import etree

from leakxl.cells.values import CellError, Scalar
from leakxl.hosts.filebook.parts import MAIN, Element
from leakxl.sheets.book import Area, Formula, column_letters, column_number
from leakxl.sheets.formulas import area_of

_ROW, _CELL, _FORMULA, _VALUE, _INLINE, _TEXT = (MAIN + tag for tag in ("row", "c", "f", "v", "is", "t"))
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

Position = tuple[int, int]


def rich_text(element: Element) -> str:
    """The text of a shared or inline string, without its phonetic guides."""
    runs = (*element.iterfind(_TEXT), *element.iterfind(f"{MAIN}r/{_TEXT}"))
    return _unescaped("".join(run.text or "" for run in runs))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def _escaped(text: str) -> str:
    protected = _ESCAPE.sub(r"_x005F\g<0>", text)
    return re.sub("[\x00-\x08\x0b-\x1f]", lambda match: f"_x{ord(match[0]):04X}_", protected)


class Worksheet:
    def __init__(self, name: str, part: str, root: Element, strings: Sequence[str]) -> None:
        self.name, self.part, self.root = name, part, root
        self.changed = False
        self.written: set[Position] = set()
        self.cells: dict[Position, Element] = {}
        self._strings = strings
        self._data = root.find(MAIN + "sheetData")
        self._rows: dict[int, Element] = {}
        self._unordered: set[int] = set()
        number = 0
        for row in self._data.iterchildren(_ROW):
            number, column = int(row.get("r") or number + 1), 0
            row.set("r", str(number))
            self._rows[number] = row
            for cell in row.iterchildren(_CELL):
                address = cell.get("r")
                column = column_number(address.rstrip("0123456789")) if address else column + 1
                if not address:
                    cell.set("r", f"{column_letters(column)}{number}")
                self.cells[number, column] = cell
        self._unshare_formulas()

    def _unshare_formulas(self) -> None:
        """Give each cell its own formula, so that rewriting one cannot orphan those that shared it."""
        shared = self._data.findall(f"{_ROW}/{_CELL}/{_FORMULA}[@t='shared']")
        if not shared:
            return
        from openpyxl.formula.translate import Translator

        masters = {f.get("si"): Translator(f"={f.text}", f.getparent().get("r")) for f in shared if f.text}
        for formula in shared:
            if not formula.text:
                formula.text = masters[formula.get("si")].translate_formula(formula.getparent().get("r"))[1:]
            for attribute in ("t", "si", "ref"):
                formula.attrib.pop(attribute, None)

    @property
    def is_protected(self) -> bool:
        protection = self.root.find(MAIN + "sheetProtection")
        return protection is not None and protection.get("sheet") in ("1", "true")

    @property
    def has_hidden_rows(self) -> bool:
        return any(row.get("hidden") in ("1", "true") for row in self._rows.values())

    @property
    def last_row(self) -> int:
        return max(self._rows, default=0)

    def merged_areas(self) -> list[Area]:
        merges = self.root.iterfind(f"{MAIN}mergeCells/{MAIN}mergeCell")
        return [area for merge in merges if (area := area_of(merge.get("ref"), self.name))]

    def within(self, area: Area) -> list[Position]:
        """The cells that exist in `area`, however large it is."""
        if area.height * area.width > len(self.cells):
            return [
                (r, c) for r, c in self.cells if area.top <= r <= area.bottom and area.left <= c <= area.right
            ]
        return [position for position in area.positions() if position in self.cells]

    def value(self, position: Position) -> Scalar:
        cell = self.cells.get(position)
        if cell is None or not len(cell):
            return None
        kind = cell.get("t")
        if kind == "inlineStr":
            inline = cell.find(_INLINE)
            return None if inline is None else rich_text(inline)
        text = cell.findtext(_VALUE)
        if kind == "str":
            return None if text is None else _unescaped(text)
        if not text:
            return None
        if kind == "s":
            return self._strings[int(text)]
        if kind == "d":
            return (
                datetime.fromisoformat(text).replace(tzinfo=None) - datetime(1899, 12, 30)
            ).total_seconds() / 86_400
        return text == "1" if kind == "b" else CellError(text) if kind == "e" else float(text)

    def formula_element(self, position: Position) -> Element | None:
        cell = self.cells.get(position)
        return cell[0] if cell is not None and len(cell) and cell[0].tag == _FORMULA else None

    def formula(self, position: Position) -> str | None:
        element = self.formula_element(position)
        return None if element is None else f"={element.text or ''}"

    def formula_cells(self) -> Iterator[tuple[Area, Element]]:
        """Each formula with the cells that it fills."""
        for position in list(self.cells):
            element = self.formula_element(position)
            if element is not None:
                extent = element.get("ref")
                yield (extent and area_of(extent, self.name)) or Area.cell(self.name, *position), element

    def cell(self, position: Position) -> Element:
        """The cell's element, made if need be, about to be changed."""
        self.changed = True
        cell = self.cells.get(position)
        if cell is None:
            number, column = position
            if number not in self._rows:
                self._rows[number] = etree.SubElement(self._data, _ROW, r=str(number))
            cell = etree.SubElement(self._rows[number], _CELL, r=f"{column_letters(column)}{number}")
            self.cells[position] = cell
            self._unordered.add(number)
        return cell

    def empty(self, position: Position) -> Element:
        cell = self.cell(position)
        self.written.add(position)
        del cell[:]
        for attribute in ("t", "cm", "vm"):
            cell.attrib.pop(attribute, None)
        return cell

    def remove(self, position: Position) -> None:
        cell = self.empty(position)
        row = cell.getparent()
        row.remove(self.cells.pop(position))
        if not len(row) and not {"customHeight", "customFormat"} & {
            k for k, v in row.items() if v in ("1", "true")
        }:
            self._data.remove(self._rows.pop(position[0]))

    def write(self, position: Position, content: Scalar | Formula) -> Element:
        cell = self.empty(position)
        if isinstance(content, Formula):
            etree.SubElement(cell, _FORMULA).text = content.text[1:]
        elif isinstance(content, str):
            cell.set("t", "inlineStr")
            etree.SubElement(etree.SubElement(cell, _INLINE), _TEXT, {_SPACE: "preserve"}).text = _escaped(
                content
            )
        else:
            self.store(position, content)
        return cell

    def store(self, position: Position, value: Scalar) -> None:
        """Set the value that a formula last gave; None leaves the cell with none."""
        cell = self.cell(position)
        for child in list(cell):
            if child.tag in (_VALUE, _INLINE):
                cell.remove(child)
        for attribute in ("t", "vm"):
            cell.attrib.pop(attribute, None)
        if value is None:
            return
        if isinstance(value, bool):
            kind, text = "b", str(int(value))
        elif isinstance(value, str):
            kind, text = "str", _escaped(value)
        elif isinstance(value, CellError):
            kind, text = "e", value.code
        else:
            kind, text = "", repr(float(value)).removesuffix(".0")
        if kind:
            cell.set("t", kind)
        element = etree.SubElement(cell, _VALUE)
        element.text = text
        if text != text.strip():
            element.set(_SPACE, "preserve")

    def tidy(self) -> None:
        """Excel insists on rows and cells in order."""
        for number in self._unordered & self._rows.keys():
            row = self._rows[number]
            row.attrib.pop("spans", None)
            columns = [column_number(cell.get("r", "ZZZZ").rstrip("0123456789")) for cell in row]
            if columns != sorted(columns):
                row[:] = [
                    cell for _, cell in sorted(zip(columns, row, strict=True), key=lambda pair: pair[0])
                ]
        if list(self._rows) != sorted(self._rows):
            self._rows = dict(sorted(self._rows.items()))
            self._data[:] = self._rows.values()
        self._unordered.clear()
        dimension = self.root.find(MAIN + "dimension")
        if dimension is not None and self.cells:
            downs, acrosses = zip(*self.cells, strict=True)
            dimension.set("ref", Area("", min(downs), min(acrosses), max(downs), max(acrosses)).address)
