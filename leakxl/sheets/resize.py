"""Giving one table its rows, without touching a cell that the user wrote."""

from collections.abc import Iterator
from itertools import groupby

from leakxl.errors import FileError
from leakxl.messages import say, translate
from leakxl.sheets import wiring
from leakxl.sheets.book import Area, Formula
from leakxl.sheets.declaration import Column, Table
from leakxl.sheets.formulas import skeleton
from leakxl.sheets.located import Calculation

_CELLS_NAMED = 5


class TableUpdate:
    """Making one checks that there is room, and raises if not; `apply` writes."""

    def __init__(self, calculation: Calculation, table: Table, rows: int) -> None:
        self._calculation, self._book, self._table = calculation, calculation.book, table
        self._old = {each.key: calculation.area(wiring.column_name(table, each)) for each in table.columns}
        self._new = {key: area._replace(bottom=area.top + rows - 1) for key, area in self._old.items()}
        self._positions = {
            each.key: calculation.area(wiring.column_name(table, each)).left
            for each in table.columns_and_entries
        }
        self._kept: dict[str, set[int]] = {}
        self._up_to_date: set[str] = set()
        for column in table.columns:
            old, new = self._old[column.key], self._new[column.key]
            self._require_empty(new._replace(top=old.bottom + 1))
            if table.call:
                self._inspect_array(column)
            else:
                self._inspect_rows(column)

    @property
    def warnings(self) -> list[str]:
        cells = [
            Area.cell("", row, self._old[key].left).address
            for key, rows in self._kept.items()
            for row in sorted(rows)
        ]
        if not cells:
            return []
        listed = ", ".join(cells[:_CELLS_NAMED]) + (", …" if len(cells) > _CELLS_NAMED else "")
        message = say(
            "The table holds your own entries in {cells}, and they were kept. To get its formulas back, "
            "empty those cells and press Fill.",
            cells=listed,
        )
        return [translate(message, self._calculation.language)]

    def _contents(self, area: Area) -> Iterator[tuple[int, str | None, bool]]:
        """(row, formula, whether the cell holds anything) down one column."""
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
                        "The table needs the cells down to row {bottom}, but {cell} on the sheet {sheet} "
                        "is in use. Move what is there, and fill again.",
                        bottom=area.bottom,
                        cell=Area.cell("", row, area.left).address,
                        sheet=area.sheet,
                    )
                )

    def _array_formula(self, column: Column) -> str:
        return wiring.array_formula(
            self._calculation.template, self._table, column, self._calculation.language
        )

    def _inspect_array(self, column: Column) -> None:
        old = self._old[column.key]
        formula = self._book.formulas(old._replace(bottom=old.top))[0][0]
        if formula is None or skeleton(formula) != skeleton(self._array_formula(column)):
            self._require_empty(old)

    def _row_formulas(self, column: Column, area: Area) -> list[str]:
        first, later = (
            wiring.row_pattern(self._table, column, self._positions, first) for first in (True, False)
        )
        return [
            (later if row > area.top else first).format(row=row, above=row - 1)
            for row in range(area.top, area.bottom + 1)
        ]

    def _inspect_rows(self, column: Column) -> None:
        old = self._old[column.key]
        expected = self._row_formulas(column, old._replace(bottom=old.bottom + 1))
        ours = {skeleton(formula) for formula in expected[:2]}
        matching, kept = 0, set()
        for row, formula, occupied in self._contents(old):
            if formula == expected[row - old.top]:
                matching += 1
            elif occupied and (formula is None or skeleton(formula) not in ours):
                kept.add(row)
        self._kept[column.key] = kept
        if matching == old.height and old == self._new[column.key]:
            self._up_to_date.add(column.key)

    def apply(self) -> bool:
        """Whether anything was written."""
        pending = [column for column in self._table.columns if column.key not in self._up_to_date]
        for column in pending:
            old, new = self._old[column.key], self._new[column.key]
            kept = self._kept.get(column.key, set())
            if self._table.call:
                self._book.clear(old)
            for run in _runs(old._replace(top=new.bottom + 1), kept):
                self._book.clear(run, formats=True)
            if new.bottom > old.bottom:
                self._book.copy_formats(old._replace(top=old.bottom), new._replace(top=old.bottom + 1))
            if self._table.call:
                self._book.write_array(new, Formula(self._array_formula(column)))
            else:
                formulas = self._row_formulas(column, new)
                for run in _runs(new, kept):
                    texts = formulas[run.top - new.top : run.bottom - new.top + 1]
                    self._book.write(run, [[Formula(text)] for text in texts])
            if new != old:
                self._book.move_name(self._calculation.sheet, wiring.column_name(self._table, column), new)
        if moves := {old: self._new[key] for key, old in self._old.items() if old != self._new[key]}:
            self._book.retarget_charts(moves)
        return bool(pending)


def _runs(area: Area, skipped: set[int]) -> Iterator[Area]:
    """The stretches of one column between the `skipped` rows."""
    for is_skipped, group in groupby(range(area.top, area.bottom + 1), skipped.__contains__):
        if not is_skipped:
            rows = list(group)
            yield area._replace(top=rows[0], bottom=rows[-1])
