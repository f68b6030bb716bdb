"""Formulas between Excel's English syntax and that of Calc's API."""

import re

from leakxl.hosts.libreoffice import SERVICE
from leakxl.sheets.book import quoted_sheet
from leakxl.sheets.formulas import our_function, split_sheet, tokens

_QUOTED = r"'(?:[^']|'')+'"
_PART = r"(?:\$?[A-Z]{1,3}\$?\d+|\$?[A-Z]{1,3}(?=:)|\$?\d+(?=:))(?![\w(.])"
_CALC = re.compile(
    rf"""(?P<text>"(?:[^"]|"")*")
    |(?P<long_name>(?i:{re.escape(SERVICE)})\.(?P<function>\w+))
    |\$?(?P<sheet>{_QUOTED}|(?!\d+\.\d)\w+)\.(?P<first>{_PART})
        (?::(?:\$?(?P=sheet))?\.(?P<last>{_PART}))?
    |(?:\$|(?='))(?P<scope>{_QUOTED}|\w+)\.
    |[\w.]+|.""",
    re.VERBOSE | re.DOTALL,
)
_TO_EXCEL = {";": ",", "|": ";", "~": ",", "!": " "}


def to_excel(formula: str) -> str:
    """Also a range as OpenDocument writes it. An array formula loses its braces.

    >>> to_excel('{=ORG.LEAKXL.FUNCTIONS.TORRICELLI($Data.A1:B2;{1;2|3;4})&";"}')
    '=TORRICELLI(Data!A1:B2,{1,2;3,4})&";"'
    """
    parts: list[str] = []
    for match in _CALC.finditer(formula[1:-1] if formula.startswith("{=") else formula):
        if match["long_name"]:
            parts.append(match["function"].upper())
        elif match["sheet"]:
            parts.append(
                f"{match['sheet']}!{match['first']}" + (f":{match['last']}" if match["last"] else "")
            )
        elif match["scope"]:
            parts.append(f"{match['scope']}!")
        elif match[0] == "!" and "#" in parts[-4:] and parts[-1] in ("REF", "NUM", "VALUE", "NULL", "0"):
            parts.append("!")
        else:
            parts.append(_TO_EXCEL.get(match[0], match[0]))
    return "".join(parts)


def to_calc(formula: str) -> str:
    """Unions and intersections of ranges, which leakxl never writes, are not translated.

    >>> to_calc('=TORRICELLI(Data!A1:B2,{1,2;3,4})&","')
    '=org.leakxl.Functions.TORRICELLI($\\'Data\\'.A1:B2;{1;2|3;4})&","'
    """
    parts = []
    for kind, token in tokens(formula):
        if kind == "call":
            name = our_function(token)
            token = f"{SERVICE}.{name}(" if name else token.removeprefix("_xlfn.")
        elif kind in ("cells", "name") and "!" in token:
            sheet, rest = split_sheet(token, "")
            token = f"${quoted_sheet(sheet)}.{rest}"
        elif kind != "text":
            token = {",": ";", ";": "|"}.get(token, token)
        parts.append(token)
    return "".join(parts)


def survives_translation(formula: str) -> bool:
    """Whether one of Calc's formulas comes back from Excel's syntax with the same meaning.

    >>> survives_translation("=SUM($Data.A1;2)"), survives_translation("=SUM(A1:B2!B1:C3)")
    (True, False)
    """
    there, back = (re.sub(r"[$'{}]", "", text).upper() for text in (formula, to_calc(to_excel(formula))))
    return there == back
