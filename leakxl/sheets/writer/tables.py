"""A table's heading, formats and names. Filling writes its formulas."""

from collections.abc import Iterator

from leakxl.constants import MAX_TABLE_ROWS
from leakxl.sheets import wiring
from leakxl.sheets.book import Area
from leakxl.sheets.declaration import Table, Template
from leakxl.sheets.formulas import LAST_ROW
from leakxl.sheets.writer.page import STYLES, Page

_SPARE_ENTRIES = 5
_SOURCE_OFFSET = 52  # far enough to leave the user room beside the page


def _header_lines(label: str) -> int:
    """Words do not break, and a narrow column wastes much of each line."""
    lines, room = 0, 0
    for word in label.split():
        if len(word) + 1 > room:
            lines, room = lines + 1 + len(word) // 14, 14
        room -= len(word) + 1
    return lines


def write_table(page: Page, template: Template, table: Table) -> Iterator[tuple[str, Area]]:
    """Yields each column as ("table.column", its cells)."""
    page.section(table.title, keep_lines=12)
    labels = [page.words(each.label) for each in table.columns_and_entries]
    for position, label in enumerate(labels, 1):
        page.put(position, label, "header")
    page.advance(max(_header_lines(label) for label in labels) * 0.95)

    for position, column in enumerate(table.columns, 1):
        chosen = wiring.has_unit_choice(template, table, column)
        cell = page.put(position, page.unit(wiring.first_unit(column)), "choice" if chosen else "header_unit")
        if chosen:
            page.validate(cell, [page.unit(name) for name in column.units])
            page.define(wiring.unit_name(wiring.column_name(table, column)), cell)
    for position, entry in enumerate(table.entries, len(table.columns) + 1):
        page.put(position, page.unit(entry.unit), "header_unit")
    page.advance()

    top = page.row
    height = table.rows if isinstance(table.rows, int) else 1
    for position, column in enumerate(table.columns, 1):
        area = Area(page.name, top, position, top + height - 1, position)
        page.define(wiring.column_name(table, column), area)
        page.sheet.write_column(
            top - 1, position - 1, [None] * height, page.style("value", column.number_format)
        )
        if table.call:
            hidden = position + _SOURCE_OFFSET
            page.define(wiring.source_name(table, column), area._replace(left=hidden, right=hidden))
            page.sheet.set_column(hidden - 1, hidden - 1, options={"hidden": True})
            # `print_area` would shorten this to $A:$K, which openpyxl cannot read.
            page.sheet.print_area_range = Area(page.name, 1, 1, LAST_ROW, page.width).reference
        yield f"{table.key}.{column.key}", area
    for position, entry in enumerate(table.entries, len(table.columns) + 1):
        area = Area(page.name, top + 1, position, top + 1 + MAX_TABLE_ROWS, position)
        page.define(wiring.column_name(table, entry), area)
        page.sheet.write_column(
            top, position - 1, [*entry.defaults, *[None] * _SPARE_ENTRIES], page.style("typed")
        )
        look = page.workbook.add_format({key: STYLES["typed"][key] for key in ("bg_color", "font_color")})
        page.sheet.conditional_format(area.address, {"type": "no_blanks", "format": look})
    if table is not template.tables[-1]:
        for _ in range(height):
            page.advance(0.92)
    else:
        page.sheet.repeat_rows(top - 3, top - 2)
