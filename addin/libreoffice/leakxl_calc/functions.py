"""The cell functions.

Each returns a matrix, even of one value: the bridge from Python cannot make a matrix of an `any`.
"""

from __future__ import annotations

import struct
from collections.abc import Callable
from typing import Any

import unohelper
from org.leakxl import XFunctions

from leakxl_calc import SETTINGS
from leakxl_calc.channel import ClosedError
from leakxl_calc.session import Session
from leakxl_calc.workers import CannotStartError

_NOT_AVAILABLE, _NO_VALUE = 32767, 519
_PLAIN = (float, str, tuple, type(None))


def _error(number: int) -> float:
    """To Calc an error is a NaN that carries its number."""
    return struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | number))[0]


def _answer(session: Session, name: str, arguments: tuple[Any, ...]) -> list[list[Any]]:
    sent = [each if isinstance(each, _PLAIN) else {"area": session.area_of(each)} for each in arguments]
    try:
        return session.ask("call", name, sent)
    except ClosedError:  # a call changes nothing, so a new worker can take it
        return session.ask("call", name, sent)


def _function(name: str) -> Callable[..., list[list[Any]]]:
    def function(_self: Any, document: Any, *arguments: Any) -> list[list[Any]]:
        try:
            rows = _answer(Session(document), name, arguments)
        except (CannotStartError, ClosedError):
            return [[_error(_NOT_AVAILABLE)]]
        if rows == [[{"error": _NO_VALUE}]]:
            raise ValueError(name)  # the one error that Calc can be given outside a matrix
        return [[_error(cell["error"]) if isinstance(cell, dict) else cell for cell in row] for row in rows]

    return function


class Functions(unohelper.Base, XFunctions):
    def __init__(self, _context: Any) -> None:
        pass


for _name in SETTINGS["functions"]:
    setattr(Functions, _name, _function(_name))
