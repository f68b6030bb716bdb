"""Installing, removing and checking the extension, through LibreOffice's own `unopkg`."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from leakxl.errors import LeakError
from leakxl.hosts.libreoffice.build import build_extension, file_name, worker_command
from leakxl.hosts.libreoffice.channel import READY
from leakxl.hosts.libreoffice.registration import IDENTIFIER

_SECONDS = 300
_NO_PYTHON = "LibreOffice has no Python support. Install python3-uno (on Fedora, libreoffice-pyuno)."
_ACTIVE_ENVIRONMENT = (
    "Start LibreOffice from the desktop, not from this shell: its own Python fails while a virtual "
    "environment is active."
)


def _unopkg() -> Path | None:
    soffice = shutil.which("soffice") or shutil.which("libreoffice")
    folders = [
        *([Path(soffice).resolve().parent] if soffice else []),
        *(
            Path(os.environ[variable], "LibreOffice", "program")
            for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)")
            if variable in os.environ
        ),
        *(root / "Applications/LibreOffice.app/Contents/MacOS" for root in (Path("/"), Path.home())),
        *sorted(Path("/opt").glob("libreoffice*/program"), reverse=True),
    ]
    candidates = (folder / name for folder in folders for name in ("unopkg.com", "unopkg"))
    return next((path for path in candidates if path.is_file()), None)


def available() -> bool:
    return _unopkg() is not None


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _is_virtual(folder: str) -> bool:
    return os.path.isfile(os.path.join(folder, os.pardir, "pyvenv.cfg"))


def office_environment() -> dict[str, str]:
    """Ours, without what would mislead LibreOffice's Python: on Linux it looks itself up on PATH."""
    folders = [folder for folder in os.get_exec_path() if not _is_virtual(folder)]
    kept = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    return kept | {"PATH": os.pathsep.join(folders)}


def _run(command: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    program = _unopkg()
    if program is None:
        raise LeakError('LibreOffice was not found. Install it, or put the folder of "soffice" on PATH.')
    scope = ["--shared"] if _is_root() else []  # the only kind that unopkg makes for root
    try:
        return subprocess.run(
            [program, command, *scope, *arguments],
            env=office_environment(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise LeakError(f"{program} did not run ({error}). Close LibreOffice and try again.") from error


def _require(command: str, *arguments: str) -> None:
    done = _run(command, *arguments)
    if done.returncode:
        raise LeakError(
            f"LibreOffice could not {command} the extension. Close LibreOffice and try again. "
            f"It said: {' '.join(done.stdout.split())}"
        )


def _listing() -> str:
    """What unopkg says about our extension, or "" if it is not installed."""
    done = _run("list")
    if done.returncode:
        raise LeakError(
            "LibreOffice could not list its extensions. Close LibreOffice and try again. "
            f"It said: {' '.join(done.stdout.split())}"
        )
    entries = re.split(r"^(?=Identifier: )", done.stdout.replace("\0", ""), flags=re.MULTILINE)
    return next((entry for entry in entries if entry.split()[:2] == ["Identifier:", IDENTIFIER]), "")


def _has_python() -> bool:
    program = _unopkg()
    folders = (program.parent, program.parent.parent / "Resources") if program else ()
    return any((folder / "pythonloader.py").is_file() for folder in folders)


def _shell_advice() -> list[str]:
    python = shutil.which("python3")
    misleads = sys.platform == "linux" and python is not None and _is_virtual(os.path.dirname(python))
    return [_ACTIVE_ENVIRONMENT] if misleads else []


def install() -> list[str]:
    if available() and not _has_python():
        raise LeakError(_NO_PYTHON)
    with TemporaryDirectory() as folder:
        path = Path(folder, file_name())
        build_extension(path)
        _require("add", "--force", str(path))
    whom = f"every user who may run {sys.executable}" if _is_root() else "this user"
    return [f"LibreOffice: installed the extension for {whom}. Restart LibreOffice.", *_shell_advice()]


def uninstall() -> list[str]:
    if not (available() and _listing()):
        return ["LibreOffice: the extension was not installed."]
    _require("remove", IDENTIFIER)
    return ["LibreOffice: removed the extension."]


def _registration() -> tuple[bool, str]:
    try:
        listing = _listing()
    except LeakError as error:
        return False, error.message
    if not listing:
        return False, 'LibreOffice: the extension is not installed. Run "leakxl install".'
    if file_name() not in listing:
        return False, (
            "LibreOffice: the extension was built by another leakxl, or for a Python that has moved. "
            'Run "leakxl install".'
        )
    if "is registered: no" in listing:
        return False, "LibreOffice: the extension is switched off. Enable it in Tools > Extension Manager."
    return True, f"LibreOffice: the extension is installed, for {sys.executable}."


def _worker() -> tuple[bool, str]:
    question = json.dumps(["ask", ["call", "LEAK_VERSION", [], None]]).encode() + b"\n"
    try:
        done = subprocess.run(worker_command(), input=question, capture_output=True, timeout=_SECONDS)
        if b'["answer"' in done.stdout.partition(READY)[2]:
            return True, "LibreOffice: leakxl answers when started as the extension starts it."
        reason = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    except (OSError, subprocess.TimeoutExpired) as error:
        reason = str(error)
    return False, (
        f"LibreOffice: leakxl does not start as the extension starts it ({reason}). "
        "Install leakxl with pip again; the extension ignores PYTHONPATH."
    )


def diagnose() -> list[tuple[bool, str]]:
    """(whether it is sound, what was found and its cure) for each check."""
    if available() and not _has_python():
        return [(False, _NO_PYTHON)]
    return [_registration(), _worker(), *((True, advice) for advice in _shell_advice())]
