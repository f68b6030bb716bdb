"""COM between pyopenvba's model of Excel and Python: values and objects cross as pywin32 passes them."""

from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._values import EMPTY, MISSING, NOTHING, NULL, VBAArray, VBAErrorValue, VBAInt

from leakxl.hosts.excel.variants import ComError

_PARAMETER_NOT_FOUND = -2147352572
_EXCEPTION_OCCURRED = -2147352567


def to_python(value):
    if value is MISSING:
        return _PARAMETER_NOT_FOUND
    if value is EMPTY or value is NULL or value is NOTHING:
        return None
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    if isinstance(value, VBAInt):
        return int(value)
    if isinstance(value, VBAArray):
        items = [to_python(item) for item in value.items]
        if value.dimensions == 1:
            return tuple(items)
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(tuple(items[row::height]) for row in range(height))
    if isinstance(value, VBAObject):
        return Dispatch(value)
    assert isinstance(value, float | str | bool), f"{value!r} would not reach Python as a plain value"
    return value


def to_vba(value):
    if value is None:
        return NULL
    if type(value) is int:
        return VBAInt(value, "Long")
    if isinstance(value, list) and value and isinstance(value[0], list):
        items = [to_vba(item) for column in zip(*value, strict=True) for item in column]
        return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
    if isinstance(value, list):
        return VBAArray([(0, len(value) - 1)], items=[to_vba(item) for item in value])
    if isinstance(value, Dispatch):
        return value._target
    assert isinstance(value, float | str | bool), f"pywin32 would not pass {value!r}"
    return value


def _through_com(action, *arguments):
    try:
        return to_python(action(*arguments))
    except VBARuntimeError as error:
        details = (0, "Microsoft Excel", str(error), None, 0, -2146827284)
        raise ComError(_EXCEPTION_OCCURRED, "Exception occurred.", details, None) from error


class Dispatch:
    """One of Excel's objects, as win32com shows it."""

    def __init__(self, target):
        object.__setattr__(self, "_target", target)

    def __getattr__(self, name):
        member = self._target.vba_member(name)
        if member is None:
            raise AttributeError(name)
        assert member.name == name, "win32com's generated classes mind the case of names"
        if member.kind == "method" or name in ("Range", "Item"):
            return lambda *arguments: self._get(name, arguments)
        return self._get(name, ())

    def _get(self, name, arguments):
        return _through_com(self._target.vba_get, name, [to_vba(each) for each in arguments])

    def __setattr__(self, name, value):
        if name == "Formula2" and self.Worksheet.ProtectContents:  # the model knows this only for Formula
            self.Formula = value
        elif name == "Formula2" and isinstance(value, list):  # Excel takes an array here; the model does not
            for cell, (text,) in zip(self, value, strict=True):
                cell.Formula2 = text
        else:
            _through_com(lambda: self._target.vba_set(name, to_vba(value)) or EMPTY)

    def __call__(self, *arguments):
        return self._get("Item", arguments)

    def __iter__(self):
        return map(to_python, self._target.vba_iterate())
