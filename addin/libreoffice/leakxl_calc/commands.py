"""What the menu, a workbook's buttons and the opening of a document do."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import unohelper
from com.sun.star.document import XDocumentEventListener
from org.leakxl import XCommands

from leakxl_calc import office
from leakxl_calc.channel import ClosedError, RemoteError
from leakxl_calc.session import Session
from leakxl_calc.workers import POOL, CannotStartError


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    except CannotStartError:
        pass
    except (ClosedError, RemoteError) as error:
        office.tell(f"{office.text('stopped')}\n\n{error!r}")


class _Openings(unohelper.Base, XDocumentEventListener):
    def documentEventOccured(self, event: Any) -> None:  # the API's own spelling
        if event.EventName in ("OnLoadFinished", "OnCreate") and hasattr(event.Source, "calculateAll"):
            session = Session(event.Source)
            with _reporting():
                if session.connect():
                    with session.respelling():
                        session.calculate()

    def disposing(self, _event: Any) -> None:
        pass


@lru_cache(maxsize=1)
def _watch_openings() -> None:
    office.service("com.sun.star.frame.GlobalEventBroadcaster").addDocumentEventListener(_Openings())


def _new(session: Session, name: str, language: str) -> str:
    """It opens untitled, so that no file of the user's is replaced."""
    with TemporaryDirectory() as folder:
        path = Path(folder, f"{name}.xlsx")
        message = session.ask("new", language, name, str(path))
        if path.exists():
            office.service("com.sun.star.frame.Desktop").loadComponentFromURL(
                path.as_uri(), "_default", 0, office.properties(AsTemplate=True)
            )
    return message


def _change(session: Session, command: str) -> str:
    session.connect()
    try:
        with session.editing():
            return session.ask(command, office.language())
    finally:
        if session.has_changed:  # earlier steps would now be undone onto other cells
            session.model.getUndoManager().clear()


class Commands(unohelper.Base, XCommands):
    """Workbooks in users' hands call `run` with "fill" and "uncertainty", so that must stay as it is."""

    def __init__(self, _context: Any) -> None:
        _watch_openings()

    def run(self, command: str, document: Any) -> None:
        action, *details = command.split(".")
        session = Session(document)
        with _reporting():
            POOL.require()
            message = _new(session, *details) if action == "new" else _change(session, action)
            if message:
                office.tell(message)
