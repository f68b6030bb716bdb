"""`python -m benchmarks [NAME]...` prints each figure beside its target, and fails if one is missed."""

import argparse
import pkgutil
import platform
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.measuring import Figure, figures_of


def main() -> int:
    folder = str(Path(__file__).parent)
    known = [
        each.name for each in pkgutil.iter_modules([folder]) if each.name not in ("__main__", "measuring")
    ]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(known)}; all by default")
    names = parser.parse_args().names or known
    if unknown := set(names) - set(known):
        parser.error(f"unknown: {', '.join(sorted(unknown))}. Choose from: {', '.join(known)}")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    missed = 0
    for name in names:
        # A process each, so that one's imports, caches and stand-ins cannot help or hinder the next.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            figures: list[Figure] = process.submit(figures_of, name).result()
        for what, value, sign, target in figures:
            met = value <= target if sign == "<=" else value >= target
            missed += not met
            print(
                f"{'met' if met else 'MISSED':6} {value:7.3g} {sign} {target:<4g} {name}: {what}", flush=True
            )
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
