"""Recalculation with no spreadsheet program: formualizer, with leakxl's functions bound to it."""

from leakxl.hosts.engine.dialect import Scope, UnsupportedError
from leakxl.hosts.engine.engine import UNKNOWN, Engine

__all__ = ["UNKNOWN", "Engine", "Scope", "UnsupportedError"]
