"""`leakxl eval` against importing numpy, by the clock: numpy's threads would inflate its CPU time."""

import subprocess
import sys
import time

from benchmarks.measuring import ROOT, Figure, best_of


def _seconds(*words: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *words], cwd=ROOT, check=True, capture_output=True)
    return time.perf_counter() - start


def measure() -> list[Figure]:
    ours, numpy = best_of(
        15,
        lambda _: _seconds("-m", "leakxl", "eval", "=TORRICELLI(10)"),
        lambda _: _seconds("-c", "import numpy"),
    )
    return [
        (f"leakxl eval / import numpy ({ours * 1e3:.0f} and {numpy * 1e3:.0f} ms)", ours / numpy, "<=", 3)
    ]
