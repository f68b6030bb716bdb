"""Writing a file so that it is either whole or untouched."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from leakxl.errors import FileError
from leakxl.messages import say


def require_writable(path: Path) -> None:
    """Refuse a folder or a read-only file; a rename would replace the latter without asking."""
    if path.is_dir():
        raise FileError(say("{path} is a folder. Give a file name.", path=str(path)))
    if path.exists() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise FileError(
            say("{path} is read-only. Allow writing to it, or write to another file.", path=str(path))
        )


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    """A binary stream that replaces `path` only if the block ends without an exception."""
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".leakxl-{os.urandom(6).hex()}.part")
    try:
        require_writable(path)
        with partial.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        os.replace(partial, target)
    except OSError as error:
        raise FileError(
            say(
                "{path} cannot be written ({reason}). Check that its folder exists and that the file "
                "is not open in another program.",
                path=str(path),
                reason=error.strerror,
            )
        ) from error
    finally:
        with suppress(OSError):
            partial.unlink()


def write_atomically(path: Path, content: bytes) -> None:
    with atomic_file(path) as stream:
        stream.write(content)
