"""Giving one table its rows, without touching a cell that the user wrote."""

from collections.abc import Iterator
from itertools import groupby

from leakxl.errors import FileError
from leakxl.messages import say, translate
from leakxl.sheets import wiring
from leakxl.sheets.book import Area, Book, Formula, column_letters, listed
from leakxl.sheets.declaration import Table
from leakxl.sheets.formulas import skeleton
from leakxl.sheets.located import Calculation


class _Strip:
    """One named column of formulas, as it is and as it should be. Making one raises if it has no room."""

    def __init__(self, calculation: Calculation, name: str, rows: int) -> None:
        self._book: Book = calculation.book
        self._sheet, self._name = calculation.sheet, name
        self.old = calculation.area(name)
        self.new = self.old._replace(bottom=self.old.top + rows - 1)
        self._added = self.new._replace(top=self.old.bottom + 1)
        self._require_empty(self._added)

    def _contents(self, area: Area) -> Iterator[tuple[int, str | None, bool]]:
        """(row, formula, whether the cell holds anything) from top to bottom."""
        area = area._replace(bottom=min(area.bottom, self._book.last_row(area.sheet)))
        if area.height > 0:
            cells = zip(self._book.formulas(area), self._book.values(area), strict=True)
            for row, ([formula], [value]) in enumerate(cells, area.top):
                yield row, formula, formula is not None or value is not None

    def _require_empty(self, area: Area) -> None:
        for row, _, occupied in self._contents(area):
            if occupied:
                raise FileError(
                    say(
                        "The table needs the cells down to row {bottom}, but {cell} on the sheet {sheet} is "
                        "in use. Move what is there, and fill again.",
                        bottom=area.bottom,
                        cell=Area.cell("", row, area.left).address,
                        sheet=area.sheet,
                    )
                )

    def _rename(self) -> None:
        if self.new != self.old:
            self._book.move_name(self._sheet, self._name, self.new)


class _Array(_Strip):
    """The hidden array formula that a column of a called table shows."""

    def __init__(self, calculation: Calculation, name: str, rows: int, formula: str) -> None:
        super().__init__(calculation, name, rows)
        self._formula = formula
        present = self._book.formulas(self.old._replace(bottom=self.old.top))[0][0]
        if present is None or skeleton(present) != skeleton(formula):
            self._require_empty(self.old)
        self.up_to_date = present == formula and self.old == self.new

    def apply(self) -> None:
        self._book.clear(self.old, formats=True)
        self._book.write_array(self.new, Formula(self._formula))
        self._rename()


class _Rows(_Strip):
    """A visible column, one formula a row. What the user typed over a formula is kept."""

    def __init__(self, calculation: Calculation, name: str, rows: int, first: str, later: str) -> None:
        super().__init__(calculation, name, rows)
        self._first, self._later = first, later
        ours = {skeleton(self._formula(self.old.top)), skeleton(self._formula(self.old.top + 1))}
        self.kept: set[int] = set()
        matching = 0
        for row, formula, occupied in self._contents(self.old):
            if formula == self._formula(row):
                matching += 1
            elif occupied and (formula is None or skeleton(formula) not in ours):
                self.kept.add(row)
        self.up_to_date = matching == self.old.height and self.old == self.new

    def _formula(self, row: int) -> str:
        return (self._later if row > self.old.top else self._first).format(row=row, above=row - 1)

    def _runs(self, area: Area) -> Iterator[Area]:
        """The stretches of `area` between the user's cells."""
        for is_kept, group in groupby(range(area.top, area.bottom + 1), self.kept.__contains__):
            if not is_kept:
                rows = list(group)
                yield area._replace(top=rows[0], bottom=rows[-1])

    def apply(self) -> None:
        for run in self._runs(self.old._replace(top=self.new.bottom + 1)):
            self._book.clear(run, formats=True)
        if self._added.height > 0:
            self._book.copy_formats(self.old._replace(top=self.old.bottom), self._added)
        for run in self._runs(self.new):
            self._book.write(run, [[Formula(self._formula(row))] for row in range(run.top, run.bottom + 1)])
        self._rename()


class TableUpdate:
    """Making one checks that there is room, and raises if not; `apply` writes."""

    def __init__(self, calculation: Calculation, table: Table, rows: int) -> None:
        self._calculation = calculation
        self._arrays: list[_Array] = []
        self._columns: list[_Rows] = []
        positions = {
            each.key: calculation.area(wiring.column_name(table, each)).left
            for each in table.columns_and_entries
        }
        for column in table.columns:
            if table.call:
                formula = wiring.array_formula(calculation.template, table, column, calculation.language)
                self._arrays.append(_Array(calculation, wiring.source_name(table, column), rows, formula))
                first = later = f"={column_letters(self._arrays[-1].new.left)}{{row}}"
            else:
                first, later = (wiring.row_pattern(table, column, positions, top) for top in (True, False))
            self._columns.append(_Rows(calculation, wiring.column_name(table, column), rows, first, later))
        if any(
            array.new.top != column.new.top
            for array, column in zip(self._arrays, self._columns, strict=False)
        ):
            raise FileError(
                say(
                    "The table “{title}” has been moved without its hidden columns. Undo that, and move "
                    "whole rows.",
                    title=translate(table.title, calculation.language),
                )
            )

    @property
    def warnings(self) -> list[str]:
        cells = [
            Area.cell("", row, each.old.left).address for each in self._columns for row in sorted(each.kept)
        ]
        message = say(
            "The table holds your own entries in {cells}, and they were kept. To get its formulas back, "
            "empty those cells and press Fill.",
            cells=listed(cells),
        )
        return [translate(message, self._calculation.language)] if cells else []

    def apply(self) -> bool:
        """Whether anything was written."""
        strips: list[_Array | _Rows] = [*self._arrays, *self._columns]
        pending = [strip for strip in strips if not strip.up_to_date]
        for strip in pending:
            strip.apply()
        if moves := {each.old: each.new for each in self._columns if each.old != each.new}:
            self._calculation.book.retarget_charts(moves)
        return bool(pending)
