"""Calls in both directions over a pair of pipes, one line of JSON each.

The extension carries a copy of this file, so it needs only the standard library of Python 3.8.
"""

from __future__ import annotations

import json
import traceback
from collections.abc import Callable
from typing import IO, Any

READY = b"leakxl worker "  # the worker's first line is this and its version


class ClosedError(Exception):
    """The other side has gone."""


class RemoteError(Exception):
    """The other side could not answer."""


class Channel:
    """Whoever waits for an answer serves the other side meanwhile, so calls nest to any depth:

    Fill asks the document to recalculate, which calls LEAK_WHY, which reads the document.
    """

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._incoming = incoming
        self._outgoing = outgoing

    def ask(self, method: str, *arguments: Any, serving: Callable[..., Any]) -> Any:
        self._send("ask", [method, *arguments])
        return self.serve(serving)

    def serve(self, serving: Callable[..., Any]) -> Any:
        """Answer with `serving(method, *arguments)` until an answer comes, and return that."""
        while True:
            kind, content = self._receive()
            if kind == "answer":
                return content
            if kind == "fault":
                raise RemoteError(content)
            try:
                self._send("answer", serving(*content))
            except ClosedError:
                raise
            except Exception as error:  # the asker must hear something, or both sides wait for ever
                self._send("fault", traceback.format_exception_only(type(error), error)[-1].strip())

    def _send(self, kind: str, content: Any) -> None:
        line = json.dumps([kind, content]).encode("ascii") + b"\n"
        try:
            self._outgoing.write(line)
            self._outgoing.flush()
        except (OSError, ValueError) as error:
            raise ClosedError from error

    def _receive(self) -> Any:
        try:
            return json.loads(self._incoming.readline())
        except (OSError, ValueError) as error:
            raise ClosedError from error
