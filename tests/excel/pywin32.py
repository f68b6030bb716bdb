"""Stand-ins for pywin32, so that xlwings' own decorators, CallUDF and converters run off Windows."""

import atexit
import ctypes
import sys
from functools import cache
from types import SimpleNamespace
from unittest.mock import MagicMock, patch

_MODULES = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
win32com.client win32com.client.dynamic win32com.server win32com.server.dispatcher win32com.server.policy
win32com.server.util"""


def _unwrap(value):
    raise ValueError("not a Python object in a COM wrapper")


@cache
def com_server():
    """xlwings' `XLPython`: the object that VBA knows as XLPy."""
    import xlwings

    if sys.platform != "win32":
        modules = {name: MagicMock(name=name) for name in _MODULES.split()}
        for name, module in modules.items():
            parent, _, child = name.rpartition(".")
            if parent:
                setattr(modules[parent], child, module)
        modules["pywintypes"].TimeType = type("TimeType", (), {})
        modules["pythoncom"].__file__ = "pythoncom.dll"
        modules["win32com.server.util"].unwrap = _unwrap
        sys.modules.update(modules)
        try:
            with patch.multiple(
                ctypes, create=True, oledll=MagicMock(), windll=MagicMock(), PyDLL=MagicMock()
            ):
                from xlwings import _xlwindows, com_server, udfs
        finally:
            for name in modules:
                del sys.modules[name]
        # A MagicMock would record each of a benchmark's calls.
        com_server.win32com = SimpleNamespace(server=SimpleNamespace(util=SimpleNamespace(unwrap=_unwrap)))
        xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
        xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
        sys.modules.pop("leakxl.hosts.excel.udfs", None)  # its decorators did nothing if it is loaded already
    atexit.unregister(xlwings._xlwindows.cleanup)
    return xlwings.com_server.XLPython()
