"""Finding the templates in a workbook, and their named cells."""

from dataclasses import dataclass

from leakxl.cells.values import Scalar
from leakxl.errors import FileError
from leakxl.messages import say
from leakxl.sheets import wiring
from leakxl.sheets.book import Area, Book
from leakxl.sheets.declaration import Input, Result, Template, templates


@dataclass(frozen=True)
class Calculation:
    """One template's sheet in an open workbook. A copied sheet is a calculation of its own."""

    book: Book
    sheet: str
    template: Template
    language: str

    def area(self, name: str) -> Area:
        area = self.book.locate(self.sheet, name)
        if area is None:
            raise FileError(
                say(
                    "The sheet {sheet} has lost the cells named {name}. Undo their deletion, or copy your "
                    "inputs to a new template.",
                    sheet=self.sheet,
                    name=name,
                )
            )
        return area

    def value(self, name: str) -> Scalar:
        return self.book.values(self.area(name))[0][0]

    def unit(self, item: Input | Result) -> str:
        """The unit shown beside an input or a result."""
        return str(self.value(wiring.unit_name(item.key)) or "") if wiring.first_unit(item) else ""


def stamps(book: Book) -> list[tuple[Area, wiring.Stamp]]:
    found = []
    for sheet in book.sheet_names():
        area = book.locate(sheet, wiring.STAMP)
        if area and area.sheet == sheet and (stamp := wiring.Stamp.parse(book.values(area)[0][0])):
            found.append((area, stamp))
    return found


def calculations(book: Book) -> list[Calculation]:
    found = []
    for area, stamp in stamps(book):
        if stamp.frozen:
            raise FileError(
                say("This is a frozen copy with no formulas. Fill the workbook it was made from.")
            )
        if stamp.version > wiring.FORMAT_VERSION or stamp.template not in templates():
            raise FileError(
                say("The template “{stamp}” was made by a newer leakxl. Upgrade leakxl.", stamp=str(stamp))
            )
        found.append(Calculation(book, area.sheet, templates()[stamp.template], stamp.language))
    if not found:
        raise FileError(
            say(
                'This workbook is not a leakxl template. Make one from the leakxl menu, or with "leakxl new".'
            )
        )
    return found
