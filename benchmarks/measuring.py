"""Timing that holds on a busy machine: the two sides take turns, and the best turn of each counts."""

import gc
import importlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

Figure = tuple[str, float, str, float]  # what, value, "<=" or ">=", target

ROOT = Path(__file__).parents[1]


def figures_of(name: str) -> list[Figure]:
    return importlib.import_module(f"benchmarks.{name}").measure()


def best_of(turns: int, *sides: Callable[[int], float]) -> list[float]:
    """The least seconds of each side. A side gets the turn's number, to seed inputs that are new."""
    seconds = [[side(turn) for side in sides] for turn in range(turns)]
    return [min(column) for column in zip(*seconds, strict=True)]


def cpu_seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


class Usage(NamedTuple):
    cpu_seconds: float  # of the command and the processes it started
    megabytes: float  # the sum of their peaks


def leakxl(*words: object) -> Usage:
    """Run a command, which must succeed. Needs Linux, for /proc."""
    peaks: dict[int, int] = {}
    before = os.times()
    with tempfile.TemporaryFile() as log:
        command = [sys.executable, "-m", "leakxl", *map(str, words)]
        with subprocess.Popen(command, cwd=ROOT, stdout=log, stderr=log) as process:
            while process.poll() is None:
                _note_peaks(process.pid, peaks)
                time.sleep(0.01)
        if process.returncode or not peaks:
            log.seek(0)
            raise RuntimeError(f"{command} failed, or there is no /proc:\n{log.read().decode()[-2000:]}")
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return Usage(seconds, sum(peaks.values()) * 1024 / 1e6)


def _note_peaks(pid: int, peaks: dict[int, int]) -> None:
    with suppress(OSError, IndexError):  # it has just ended
        peaks[pid] = int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0])
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in children.read_text().split():
                _note_peaks(int(child), peaks)
