"""One sheet being written from the top down, with the look that every leakxl sheet shares."""

import math
from collections.abc import Sequence
from typing import Any

from leakxl.cells.units import local_unit
from leakxl.cells.values import Scalar
from leakxl.messages import say, translate
from leakxl.sheets.book import Area, Formula

COLUMN_PIXELS = 80
LINE_POINTS = 13.0
INK, ALERT = "#1F3864", "#B3261E"

_CHARACTER_PIXELS = 6.4  # Calibri 10, with room for Cyrillic and for words that wrap early
_PRINTED_POINTS = (595 - 2 * 36, 842 - 2 * 50)  # A4 less the margins
_RULE = {"bottom": 1, "bottom_color": "#D9D9D9"}
_TYPED = {
    "bg_color": "#FFF9DB",
    "font_color": "#0000C0",
    "border": 1,
    "border_color": "#C9B458",
    "locked": False,
}
_HEADER = {"bg_color": "#DDE5F3", "align": "center", "text_wrap": True}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": INK, "text_wrap": True},
    "text": {"text_wrap": True, "valign": "top"},
    "plain": {"shrink": True, "align": "center"},
    "verdict": {"bold": True, "font_size": 24, "align": "center"},
    "small": {"font_size": 8, "font_color": "#666666"},
    "section": {"bold": True, "font_color": "#FFFFFF", "bg_color": INK},
    "section_note": {
        "font_size": 8,
        "font_color": "#FFFFFF",
        "bg_color": INK,
        "align": "center",
        "shrink": True,
    },
    "heading": {"bold": True, "font_color": INK, **_RULE},
    "label": {"text_wrap": True, **_RULE},
    "symbol": {"italic": True, "align": "center", "shrink": True, **_RULE},
    "typed": {"align": "right", **_TYPED},
    "typed_text": {"text_wrap": True, **_TYPED},
    "choice": {"align": "center", "shrink": True, **_TYPED},
    "unit": {"align": "center", "shrink": True, **_RULE},
    "answer": {"bold": True, "align": "right", "shrink": True, "bg_color": "#E8F3E8", **_RULE},
    "value": {"align": "right", "shrink": True, **_RULE},
    "si": {"font_size": 8, "font_color": "#666666", "align": "right", **_RULE},
    "si_text": {"font_size": 8, "font_color": "#666666", "align": "right", "shrink": True, **_RULE},
    "si_unit": {"font_size": 8, "font_color": "#666666", "indent": 1, **_RULE},
    "warnings": {"text_wrap": True, "valign": "top", "font_size": 9, "font_color": ALERT},
    "header": {"bold": True, "font_size": 9, **_HEADER},
    "header_unit": {"italic": True, "font_size": 9, **_HEADER, "text_wrap": False, "shrink": True},
}


class Page:
    def __init__(self, workbook: Any, name: str, language: str, width: int) -> None:
        self.workbook = workbook
        self.language = language
        self.name = self.words(name)
        self.width = width
        self.row = 1
        self._formats: dict[tuple[str, str], Any] = {}
        self._breaks: list[int] = []
        self._used_points = 0.0
        self._page_points = _PRINTED_POINTS[1] * max(1, width * COLUMN_PIXELS * 0.75 / _PRINTED_POINTS[0])
        self.sheet = workbook.add_worksheet(self.name)
        self.sheet.hide_gridlines(2)
        self.sheet.set_column_pixels(0, width - 1, COLUMN_PIXELS)
        self.sheet.set_paper(9)
        self.sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_footer("&L&8&F&R&8&P / &N")

    def words(self, text: str) -> str:
        return translate(text, self.language) if text else ""

    def unit(self, name: str) -> str:
        return local_unit(name, self.language)

    def style(self, name: str, number_format: str = "General") -> Any:
        if (name, number_format) not in self._formats:
            base = {"font_size": 10, "valign": "vcenter", "num_format": number_format}
            self._formats[name, number_format] = self.workbook.add_format(base | STYLES[name])
        return self._formats[name, number_format]

    def put(
        self,
        column: int,
        content: Scalar | Formula,
        style: str,
        span: int = 1,
        number_format: str = "General",
    ) -> Area:
        """Write in the current row. Text stays text, whatever it begins with."""
        row, left, look = self.row - 1, column - 1, self.style(style, number_format)
        if span > 1:
            self.sheet.merge_range(row, left, row, left + span - 1, "", look)
        if isinstance(content, Formula):
            self.sheet.write_formula(row, left, content.text, look, "")
        elif content is None or content == "":
            self.sheet.write_blank(row, left, None, look)
        elif isinstance(content, str):
            self.sheet.write_string(row, left, content, look)
        else:
            self.sheet.write_number(row, left, content, look)
        return Area.cell(self.name, self.row, column)

    def define(self, name: str, area: Area) -> None:
        self.workbook.define_name(name, f"={area.reference}")

    def lines(self, text: str, span: int, font_size: float = 10) -> int:
        per_line = span * COLUMN_PIXELS / (_CHARACTER_PIXELS * font_size / 10)
        return sum(max(1, math.ceil(len(line) / per_line)) for line in text.split("\n"))

    def advance(self, lines: float = 1) -> None:
        """End the current row, making it tall enough for `lines`."""
        points = lines * LINE_POINTS + 3
        self.keep_together(points)
        self.sheet.set_row(self.row - 1, points)
        self._used_points += points
        self.row += 1

    def keep_together(self, points: float) -> None:
        """Start a new printed page here unless `points` more will fit."""
        if self._used_points + points > self._page_points * 0.97:
            self._breaks.append(self.row - 1)
            self.sheet.set_h_pagebreaks(self._breaks)
            self._used_points = 0

    def paragraph(self, text: str, style: str = "text") -> None:
        size = STYLES[style].get("font_size", 10)
        self.put(1, text, style, self.width)
        self.advance(self.lines(text, self.width, size) * size / 10)

    def section(self, title: str | Formula, notes: Sequence[str] = (), keep_lines: float = 4) -> None:
        """A dark band across the page; `notes` head its last columns."""
        self.advance(0.3)
        self.keep_together(keep_lines * (LINE_POINTS + 3))
        self.put(
            1, title if isinstance(title, Formula) else self.words(title), "section", self.width - len(notes)
        )
        for column, note in enumerate(notes, self.width - len(notes) + 1):
            self.put(column, self.words(note), "section_note")
        self.advance()

    def validate(self, area: Area, choices: Sequence[str] | Area = (), hint: str = "") -> None:
        """A drop-down and a hint. Other text is let in, since the formulas check it and say why."""
        rule: dict[str, Any] = {"validate": "any", "input_message": self.words(hint)}
        if choices:
            source = f"={choices.reference}" if isinstance(choices, Area) else self._list(choices)
            rule |= {"validate": "list", "source": source, "show_error": False}
        if choices or hint:
            self.sheet.data_validation(area.top - 1, area.left - 1, area.bottom - 1, area.right - 1, rule)

    def _list(self, choices: Sequence[str]) -> list[str] | str:
        if len(",".join(choices)) <= 255 and not any("," in choice or '"' in choice for choice in choices):
            return list(choices)
        # Excel holds no longer list, and no comma, in the rule itself.
        name = self.words(say("Lists"))
        lists = self.workbook.get_worksheet_by_name(name) or self.workbook.add_worksheet(name)
        lists.hide()
        column = 0 if lists.dim_colmax is None else lists.dim_colmax + 1
        for row, choice in enumerate(choices):
            lists.write_string(row, column, choice)
        return f"={Area(name, 1, column + 1, len(choices), column + 1).reference}"

    def button(self, caption: str, macro: str, column: int) -> None:
        options = {
            "macro": macro,
            "caption": self.words(caption),
            "width": 2 * COLUMN_PIXELS - 4,
            "height": 26,
        }
        self.sheet.insert_button(self.row - 1, column - 1, options | {"x_offset": 2, "y_offset": 2})
