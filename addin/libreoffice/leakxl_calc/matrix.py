"""Returning a matrix from a function whose result is an `any`.

Calc takes only a sequence of sequences for a matrix. The bridge from Python makes a flat sequence of
`any` from nested lists, and refuses a `uno.Any` as a result. The other ways round this give wrong cells:
a single value sent as a matrix fails ERROR.TYPE and EXACT, and an XVolatileResult makes the cells that
depend on it circular.

So the matrix travels as the bridge's own structs do: as the material of an Invocation object, which the
bridge passes on untouched. It accepts that object only if the material can be introspected, and a
sequence cannot, so the object is made in a context where everything can.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import uno
import unohelper
from com.sun.star.beans import XIntrospection, XIntrospectionAccess
from com.sun.star.uno import XComponentContext


class _Featureless(unohelper.Base, XIntrospection, XIntrospectionAccess):
    def inspect(self, _material: Any) -> Any:
        return self

    def queryAdapter(self, _interface: Any) -> None:
        return None


class _Context(unohelper.Base, XComponentContext):
    def getValueByName(self, name: str) -> Any:
        if name == "/singletons/com.sun.star.beans.theIntrospection":
            return _Featureless()
        return uno.getComponentContext().getValueByName(name)

    def getServiceManager(self) -> Any:
        return uno.getComponentContext().ServiceManager


@lru_cache(maxsize=1)
def _invocations() -> Any:
    context = _Context()
    return context.getServiceManager().createInstanceWithContext("com.sun.star.script.Invocation", context)


class Matrix:
    __pyunostruct__ = "[][]any"

    def __init__(self, rows: list[list[Any]]) -> None:
        self.value = uno.invoke(_invocations(), "createInstanceWithArguments", ((uno.Any("[][]any", rows),),))
