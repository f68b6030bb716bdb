"""The calculation sheet: answer, warnings, inputs, working, charts, method, then tables, free to grow."""

from collections.abc import Sequence
from typing import Any

from leakxl.messages import say
from leakxl.sheets import wiring
from leakxl.sheets.book import Area, Formula
from leakxl.sheets.declaration import Check, Heading, Input, Option, Result, Template
from leakxl.sheets.formulas import literal
from leakxl.sheets.writer.charts import insert_charts, reserve_charts
from leakxl.sheets.writer.page import ALERT, Page
from leakxl.sheets.writer.tables import write_table

_NARROWEST = 11
_WARNING_LINES = 6
_COLUMN_NOTES = (say("Symbol"), say("Value"), say("Unit"), say("In SI"), "")


class CalculationSheet:
    def __init__(self, workbook: Any, template: Template, language: str) -> None:
        width = max(_NARROWEST, *(len(table.columns_and_entries) for table in template.tables))
        self.page = Page(workbook, template.sheet, language, width)
        self._template = template
        self._symbol, self._value, self._unit, self._si = range(width - 4, width)
        self._groups: dict[str, list[Area]] = {}

    def write(self, catalogue: Area | None, buttons: bool) -> None:
        page, template = self.page, self._template
        self._head(buttons)
        top = page.row
        self._block(say("Results"), template.results, "answer")
        warnings = self._reserve_warnings()
        self._block(say("Inputs: type in the yellow cells"), template.inputs, catalogue=catalogue)
        self._block(say("Working"), template.working)
        self._table_sizes()
        checked = Area(page.name, top, self._si, page.row - 1, self._si)
        page.sheet.write_formula(warnings.top - 1, 0, self._warnings(checked), page.style("warnings"))
        self._mark_errors(checked)
        for name, cells in self._groups.items():
            page.define(name, cells[0]._replace(bottom=cells[-1].bottom))
        places = reserve_charts(page, len(template.charts))
        page.section(say("Method and source"))
        for note in (*template.notes, template.source):
            page.paragraph(page.words(note))
        columns = {key: area for table in template.tables for key, area in write_table(page, template, table)}
        insert_charts(page, template, places, columns)

    def _head(self, buttons: bool) -> None:
        page = self.page
        page.paragraph(page.words(self._template.title), "title")
        page.paragraph(page.words(self._template.summary))
        if buttons:
            page.button(say("Fill"), "LeakxlFill", page.width - 1)
        for key, label in wiring.TEXT_FIELDS.items():
            page.put(1, page.words(label), "label", 2)
            page.define(wiring.typed_name(key), page.put(3, None, "typed_text", page.width - 4, "@"))
            page.advance()
        page.put(1, Formula('="leakxl "&LEAK_VERSION()'), "small", 2)
        page.define(
            wiring.STAMP, page.put(3, str(wiring.Stamp(self._template.name, page.language)), "small", 4)
        )
        page.define(wiring.NOTICE, page.put(7, None, "warnings", page.width - 6))
        page.advance(0.8)

    def _block(
        self,
        title: str,
        items: Sequence[Input | Option | Result | Heading],
        style: str = "value",
        catalogue: Area | None = None,
    ) -> None:
        page = self.page
        page.section(title, _COLUMN_NOTES)
        for item in items:
            label = page.words(item.label)
            if isinstance(item, Heading):
                page.put(1, label, "heading", page.width)
                page.advance()
                continue
            page.put(1, label, "label", self._symbol - 1)
            lines = page.lines(label, self._symbol - 1)
            if isinstance(item, Option):
                lines = max(lines, self._option(item, catalogue))
            else:
                self._number(item, style)
            page.advance(lines)

    def _number(self, item: Input | Result, style: str) -> None:
        page = self.page
        page.put(self._symbol, item.symbol, "symbol")
        unit = wiring.first_unit(item)
        span = 2 if isinstance(item, Result) and item.words and not unit else 1
        if isinstance(item, Input):
            cell = page.put(self._value, item.default, "typed")
            page.define(wiring.typed_name(item.key), cell)
            page.validate(cell, hint=item.hint)
            formula = wiring.input_formula(item)
        else:
            shown = Formula(wiring.shown_formula(item, page.language))
            page.define(
                wiring.shown_name(item.key), page.put(self._value, shown, style, span, item.number_format)
            )
            formula = f"={item.formula}"
        if span == 1:
            choices = [page.unit(name) for name in item.units] if len(item.units) > 1 else []
            cell = page.put(self._unit, page.unit(unit), "choice" if choices else "unit")
            page.validate(cell, choices)
            if unit:
                page.define(wiring.unit_name(item.key), cell)
        cell = self._si_value(item.key, formula, item.quantity.unit)
        if item.group:
            self._groups.setdefault(item.group, []).append(cell)

    def _option(self, item: Option, catalogue: Area | None) -> int:
        page = self.page
        choices = [page.words(option) for option in item.options]
        cell = page.put(self._symbol, page.words(item.default) if choices else item.default, "typed_text", 3)
        page.define(wiring.typed_name(item.key), cell)
        page.validate(
            cell, choices or (catalogue._replace(right=catalogue.left) if catalogue else ()), item.hint
        )
        self._si_value(item.key, wiring.option_formula(item, page.language), "", "si_text")
        return max((page.lines(choice, 3) for choice in choices), default=1)

    def _si_value(self, key: str, formula: str, unit: str, style: str = "si") -> Area:
        cell = self.page.put(self._si, Formula(formula), style)
        self.page.define(key, cell)
        self.page.put(self._si + 1, self.page.unit(unit), "si_unit")
        return cell

    def _table_sizes(self) -> None:
        page = self.page
        for table in self._template.tables:
            label = page.words(say("Rows of the table “{title}”", title=page.words(table.title)))
            page.put(1, label, "label", self._symbol)
            page.put(self._value, Formula(f"={wiring.rows_name(table)}"), "value")
            page.put(self._unit, None, "unit")
            self._si_value(wiring.rows_name(table), wiring.rows_formula(table), "")
            page.advance(page.lines(label, self._symbol))

    def _reserve_warnings(self) -> Area:
        page, name = self.page, wiring.WARNINGS
        # The count shows when there are more lines than the box has room for.
        count = f'LEN({name})-LEN(SUBSTITUTE({name},CHAR(10),""))+(RIGHT({name},2)<>CHAR(10)&" ")'
        title = literal(page.words(say("Warnings")) + ": ")
        page.section(Formula(f'={title}&IF({name}=" ",{literal(page.words(say("none")))},{count})'))
        cell = page.put(1, None, "warnings", page.width)
        page.define(name, cell)
        page.advance(_WARNING_LINES * 0.9)
        return cell

    def _warnings(self, checked: Area) -> str:
        lines = []
        for check in sorted(self._checks(), key=lambda check: not check.stops):
            text = literal(wiring.STOP_MARK * check.stops + self.page.words(check.message))
            lines.append(f'IFERROR(IF({check.condition},{text}&CHAR(10),""),"")')
        # The last space keeps the stored value from being empty, which LibreOffice would recalculate.
        return "=" + "&".join([*lines, f"LEAK_WHY({checked.address},{literal(self.page.language)})", '" "'])

    def _checks(self) -> list[Check]:
        template = self._template
        checks = [wiring.length_check(template.tables)]
        for option in wiring.items(template, Option):
            if wiring.is_compared(template, option):
                unknown = ",".join(f"{option.key}<>{literal(word)}" for word in option.options)
                message = say("“{label}”: choose a word from the list.", label=self.page.words(option.label))
                checks.append(Check(f"AND({unknown})", message, stops=True))
        return [*checks, *template.checks]

    def _mark_errors(self, checked: Area) -> None:
        anchor = Area.cell("", checked.top, checked.left).address
        red = self.page.workbook.add_format({"font_color": ALERT, "bg_color": "#FDE7E5"})
        rule = {"type": "formula", "criteria": f"=ISERROR(${anchor})", "format": red}
        self.page.sheet.conditional_format(checked.top - 1, 0, checked.bottom - 1, checked.right, rule)
