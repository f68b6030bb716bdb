"""Cell values as they cross COM, in both directions."""

from typing import Any

from leakxl.cells.values import CellError, Scalar, Value

try:
    from pywintypes import com_error as ComError
except ImportError:

    class ComError(Exception):  # type: ignore[no-redef]
        """Only Windows has COM, but this package is imported everywhere."""


__all__ = ["ERROR_BASE", "ERROR_NUMBERS", "LONGEST_TEXT_IN_ARRAY", "ComError", "from_excel", "to_excel"]

# The numbers that VBA's CVErr takes. Over COM an error cell is the integer 0x800A0000 plus its number.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}
ERROR_BASE = 0x800A0000 - 2**32
_ERRORS = {number: CellError(code) for code, number in ERROR_NUMBERS.items()}

LONGEST_TEXT = 32_767
LONGEST_TEXT_IN_ARRAY = 255  # one longer text makes Excel show #VALUE! for a whole array


def from_excel(variant: Any) -> Value:
    """A value, or a range's or an array's rows. An array of one dimension is a row."""
    if not isinstance(variant, tuple):
        return _scalar(variant)
    rows = variant if variant and isinstance(variant[0], tuple) else (variant or (None,),)
    return [[item if type(item) is float else _scalar(item) for item in row] for row in rows]


def _scalar(variant: Any) -> Scalar:
    if variant is None or isinstance(variant, float | str | bool):
        return variant
    if isinstance(variant, int):
        # Cells hold no integers, but a user's own macro may pass one. Newer Excels add errors.
        number = variant - ERROR_BASE
        return _ERRORS.get(number, _ERRORS[2048]) if 0 <= number <= 0xFFFF else float(variant)
    return _ERRORS[2015]


def to_excel(value: Value) -> list[list[object]]:
    """What LeakxlCells.bas reads: one cell, or a height, a width and then the cells. An integer is an error.

    xlwings wants rows, and hands VBA the only one as a value or as an array of one dimension.
    """
    if not isinstance(value, list):
        return [[_variant(value, LONGEST_TEXT)]]
    cells = [
        item if type(item) is float else _variant(item, LONGEST_TEXT_IN_ARRAY)
        for row in value
        for item in row
    ]
    return [[len(value), len(value[0]), *cells]] if cells else [[ERROR_NUMBERS["#N/A"]]]


def _variant(value: Scalar, longest: int) -> object:
    if isinstance(value, CellError):
        return ERROR_NUMBERS[value.code]
    if isinstance(value, str):
        return str(value) if len(value) <= longest else value[: longest - 1] + "…"
    return "" if value is None else value
