"""The one family of exceptions, and the warnings of results that stand."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class LeakError(ValueError):
    """Anything leakxl refuses. `code` is the error a cell shows."""

    code = "#VALUE!"

    @property
    def message(self) -> str:
        reason: str = self.args[0]
        return reason


class WrongKindError(LeakError):
    """A blank, an error cell, stray text or a unit of the wrong kind."""


class OutOfRangeError(LeakError):
    """A number the method cannot take, or a result that is impossible."""

    code = "#NUM!"


class FileError(LeakError):
    """A file or workbook that cannot be read, filled or written."""


class LeakWarning(UserWarning):
    """A result that stands, but needs a second look."""


collected_warnings: ContextVar[list[str] | None] = ContextVar("collected_warnings", default=None)


def warn(message: str) -> None:
    """Attach a warning to the result being computed; outside a cell it is a Python `LeakWarning`."""
    collected = collected_warnings.get()
    if collected is None:
        warnings.warn(message, LeakWarning, stacklevel=2)
    elif message not in collected:
        collected.append(message)


@contextmanager
def collect_warnings() -> Iterator[list[str]]:
    """Gather the warnings raised inside the block instead of showing them."""
    collected: list[str] = []
    token = collected_warnings.set(collected)
    try:
        yield collected
    finally:
        collected_warnings.reset(token)
