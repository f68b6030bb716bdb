"""Numbers as people type them: decimal commas, thousands spaces, a unit at the end."""

import re

from leakxl.cells.values import shown
from leakxl.errors import WrongKindError
from leakxl.messages import say

_MAX_LENGTH = 100
_TYPED = re.compile(
    r"([+-]?(?:\d{1,3}(?:[ '’]\d{3}(?!\d))+[\d.,]*|[\d.,]*\d[.,]?))((?:[eEеЕ][+-]?\d+)?) ?(.*)", re.ASCII
)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_CYRILLIC = re.compile("[а-яіїєА-ЯІЇЄ]")


def split_number(text: str, decimal_comma: bool = False) -> tuple[float, str]:
    """The number in `text` and the unit after it ("" if none).

    "1,000" is refused unless `decimal_comma` or a Cyrillic unit settles what the comma means.

    >>> split_number("0,215 мм"), split_number("1 250,5"), split_number("2e-6 1/Pa")
    ((0.215, 'мм'), (1250.5, ''), (2e-06, '1/Pa'))
    """
    tidy = " ".join(text.replace("−", "-").replace("–", "-").split())
    match = _TYPED.fullmatch(tidy) if len(tidy) <= _MAX_LENGTH else None
    if match is None:
        raise _not_a_number(text)
    digits, exponent, unit = match.groups()
    if unit[:1].isdigit() and not unit.startswith("1/"):
        raise _not_a_number(text)
    if _AMBIGUOUS.fullmatch(digits) and not (decimal_comma or exponent or _CYRILLIC.search(unit)):
        raise WrongKindError(
            say(
                "{text} could mean {large} or {small}. Write one of those.",
                text=shown(text),
                large=digits.replace(",", ""),
                small=digits.replace(",", "."),
            )
        )
    digits = re.sub("[ '’]", "", digits)
    if digits.count(",") + digits.count(".") > 1:
        separator = next((mark for mark, form in _GROUPED.items() if form.fullmatch(digits)), None)
        if separator is None:
            raise _not_a_number(text)
        digits = digits.replace(separator, "")
    return float(digits.replace(",", ".") + (exponent and "e" + exponent[1:])), unit


def _not_a_number(text: str) -> WrongKindError:
    return WrongKindError(
        say('{text} is not a number. Give a number, or one with its unit, like "50 bar".', text=shown(text))
    )
