"""Fill: what the button and `leakxl fill` both do, through the `Book` of whichever host runs it."""

from dataclasses import dataclass

from leakxl.cells.arguments import number_in
from leakxl.cells.values import CellError, shown
from leakxl.constants import MAX_TABLE_ROWS
from leakxl.errors import LeakError, OutOfRangeError
from leakxl.messages import say, translate
from leakxl.sheets import wiring
from leakxl.sheets.book import Book
from leakxl.sheets.declaration import Input, Result, Table
from leakxl.sheets.located import Calculation, calculations
from leakxl.sheets.resize import TableUpdate


@dataclass(frozen=True)
class Report:
    warnings: tuple[str, ...]  # in the sheet's language


def fill(book: Book) -> Report:
    """Size every template's tables to its inputs. Bad input raises `LeakError` before any cell is written."""
    found = calculations(book)
    book.calculate()
    for calculation in found:
        _require_sound_inputs(calculation)
    updates = [
        TableUpdate(calculation, table, _rows_needed(calculation, table))
        for calculation in found
        for table in calculation.template.tables
    ]
    written = [update.apply() for update in updates]
    if any(written):
        book.calculate()
    warnings = [line for update in updates for line in update.warnings]
    for calculation in found:
        _require_results(calculation)
        warnings += _warning_lines(calculation)
    return Report(tuple(dict.fromkeys(warnings)))


def _warning_lines(calculation: Calculation) -> list[str]:
    text = calculation.value(wiring.WARNINGS)
    return [line.strip() for line in text.splitlines() if line.strip()] if isinstance(text, str) else []


def _require_sound_inputs(calculation: Calculation) -> None:
    for item in wiring.items(calculation.template, Input):
        if isinstance(calculation.value(item.key), CellError):
            raise _bad_input(calculation, item)
    stops = [line for line in _warning_lines(calculation) if line.startswith(wiring.STOP_MARK)]
    if stops:
        raise OutOfRangeError("\n".join(line.removeprefix(wiring.STOP_MARK) for line in stops))


def _bad_input(calculation: Calculation, item: Input) -> LeakError:
    """The sheet's own message says only "value", so ask again under the input's name."""
    name = f"{item.key} ({calculation.area(wiring.typed_name(item.key)).address})"
    try:
        number_in(item.quantity.unit, name, calculation.value(wiring.typed_name(item.key)), item.quantity)
    except LeakError as error:
        return error
    return _failure(calculation, name, calculation.value(item.key))


def _failure(calculation: Calculation, name: str, error: object) -> LeakError:
    if str(error) == "#NAME?":
        return LeakError(
            say('leakxl\'s functions are not answering. Press Repair formulas, or run "leakxl doctor".')
        )
    reasons = "\n".join(_warning_lines(calculation))
    return LeakError(
        say("{name} cannot be calculated ({code}). {reasons}", name=name, code=str(error), reasons=reasons)
    )


def _rows_needed(calculation: Calculation, table: Table) -> int:
    rows = calculation.value(wiring.rows_name(table))
    title = translate(table.title, calculation.language)
    if isinstance(rows, CellError):
        raise _failure(calculation, title, rows)
    # The limit is on steps; the row for time 0 comes on top.
    if not (isinstance(rows, float | int) and rows == int(rows) and 1 <= rows <= MAX_TABLE_ROWS + 1):
        raise OutOfRangeError(
            say(
                "The table “{title}” would have {rows} rows. Choose a whole number of steps from 1 to "
                "{limit}.",
                title=title,
                rows=shown(rows),
                limit=MAX_TABLE_ROWS,
            )
        )
    return int(rows)


def _require_results(calculation: Calculation) -> None:
    _require_sound_inputs(calculation)
    for item in wiring.items(calculation.template, Result):
        for name in (item.key, wiring.shown_name(item.key)):
            if isinstance(error := calculation.value(name), CellError):
                raise _failure(calculation, item.key, error)
