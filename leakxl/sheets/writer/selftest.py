"""The self-test: every function against its reference value, and one verdict."""

import io

from leakxl.cells.registry import functions
from leakxl.messages import say, translate
from leakxl.sheets import wiring
from leakxl.sheets.book import Area, Formula
from leakxl.sheets.formulas import literal
from leakxl.sheets.writer import blank_workbook
from leakxl.sheets.writer.page import ALERT, Page

_WIDTH = 11
_RESULT, _EXPECTED, _TOLERANCE, _MARK = 8, 9, 10, 11

Case = tuple[str, str, float | str, float, str]  # name, formula, expected, tolerance, origin


def _bridge_cases(page: Page, error_cell: str, blank_cell: str, column: str) -> list[Case]:
    """What goes wrong between a host and Python rather than in the physics."""
    origin = "the manual"
    return [
        ("#NUM!", "=ERROR.TYPE(TORRICELLI(-1))", 6, 0, origin),
        ("#VALUE!", '=ERROR.TYPE(TORRICELLI("5 kg"))', 3, 0, origin),
        (page.words(say("Blank cell")), f"=ERROR.TYPE(TORRICELLI({blank_cell}))", 3, 0, origin),
        (page.words(say("Error cell")), f"=1*ISERROR(TORRICELLI(10,{error_cell}))", 1, 0, origin),
        (
            page.words(say("Default value")),
            f"=TORRICELLI(10,{blank_cell})",
            8.684427,
            1e-6,
            "0.62·√(2·9.81·10)",
        ),
        (
            page.words(say("Range")),
            f"=SUMPRODUCT(TORRICELLI({column},1))",
            13.288341,
            1e-6,
            "√19.62 + √78.48",
        ),
        (page.words(say("Cyrillic unit")), '=TORRICELLI("1000 см",1)', 14.007141, 1e-6, "√(2·9.81·10)"),
        (page.words(say("Reason")), f"=LEFT(LEAK_WHY({error_cell}),10)", "head is -1", 0, origin),
    ]


def write_selftest(language: str) -> bytes:
    """It is saved with no results, and calculates on opening, so that a PASS cannot be left over."""
    stream = io.BytesIO()
    with blank_workbook(stream, translate(say("Self-test"), language)) as workbook:
        page = Page(workbook, say("Self-test"), language, _WIDTH)
        page.paragraph(f"leakxl: {page.name}", "title")
        page.paragraph(
            page.words(
                say(
                    "Each row calls a function and compares its result with a value known from elsewhere. "
                    'To test again, press Ctrl+Alt+F9 (in LibreOffice Ctrl+Shift+F9). On FAIL, run "leakxl '
                    'doctor".'
                )
            )
        )
        verdict = page.put(1, None, "verdict", _WIDTH)
        page.define(wiring.VERDICT, verdict)
        page.advance(3)
        page.put(1, page.words(say("Test data: an error on purpose, a blank and two heads")), "label", 7)
        error, blank = page.put(8, Formula("=TORRICELLI(-1)"), "value"), page.put(9, None, "value")
        heads = page.put(10, 1, "value")._replace(right=page.put(11, 4, "value").right)
        page.advance()
        cases: list[Case] = [
            (name, each.example.formula, each.example.value, each.example.rel, each.example.origin)
            for name, each in functions().items()
        ]
        cases += _bridge_cases(page, error.address, blank.address, heads.address)
        marks = _rows(page, cases)
        # NOW makes every host ask leakxl afresh on opening, so a PASS saved elsewhere does not stand.
        passed = f'AND(ISTEXT(LEAK_VERSION()&NOW()),COUNTIF({marks.address},"PASS")={len(cases)})'
        page.sheet.write_formula(
            verdict.top - 1, 0, f'=IF({passed},"PASS","FAIL")', page.style("verdict"), ""
        )
        for area in (verdict, marks):
            for word, colour in (("PASS", "#1B6B2F"), ("FAIL", ALERT)):
                look = workbook.add_format({"font_color": "#FFFFFF", "bg_color": colour})
                rule = {"type": "cell", "criteria": "==", "value": literal(word), "format": look}
                page.sheet.conditional_format(area.address, rule)
    return stream.getvalue()


def _rows(page: Page, cases: list[Case]) -> Area:
    page.section(say("Checks"), (say("Result"), say("Expected"), say("Tolerance"), ""))
    top = page.row
    for name, formula, expected, tolerance, origin in cases:
        page.put(1, name, "label", 3)
        page.put(4, origin, "label", 4)
        result = page.put(_RESULT, Formula(formula), "value").address
        reference = page.put(_EXPECTED, expected, "value").address
        allowed = page.put(_TOLERANCE, tolerance, "value").address
        close = f"ABS({result}-{reference})<={allowed}*ABS({reference})"
        agrees = f"IF(ISTEXT({reference}),EXACT({result},{reference}),{close})"
        page.put(_MARK, Formula(f'=IF(IFERROR({agrees},FALSE),"PASS","FAIL")'), "unit")
        page.advance(page.lines(origin, 4))
    return Area(page.name, top, _MARK, page.row - 1, _MARK)
