"""How `leakxl batch` grows from 10,000 rows to 100,000: CSV to CSV, and xlsx to xlsx."""

import csv
import random
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import xlsxwriter

from benchmarks.measuring import Figure, best_of, leakxl

SMALL, LARGE = 10_000, 100_000


def _rows(count: int) -> Iterator[list[object]]:
    between = random.Random(count).uniform
    yield ["section", "head, m", "viscosity, cSt", "shape", "size_a, mm"]
    for number in range(count):
        yield [f"km {number}", between(1, 15), between(0.5, 80), "circle", between(1, 9)]


def _table(path: Path, count: int) -> Path:
    if path.suffix == ".csv":
        with path.open("w", newline="") as stream:
            csv.writer(stream).writerows(_rows(count))
        return path
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(_rows(count)):
            sheet.write_row(number, 0, row)
    return path


def _figures(folder: Path, suffix: str) -> list[Figure]:
    peaks = []

    def seconds(table: Path, _turn: int) -> float:
        usage = leakxl("batch", "OIL_LEAK_RATE", table, "-o", folder / f"out.{suffix}")
        peaks.append(usage.megabytes)
        return usage.cpu_seconds

    tables = [_table(folder / f"{count}.{suffix}", count) for count in (SMALL, LARGE)]
    small, large = best_of(2, *(partial(seconds, table) for table in tables))
    return [
        (f"{suffix}, {LARGE:,} rows / {SMALL:,} ({large:.2f} and {small:.2f} s)", large / small, "<=", 12),
        (f"{suffix}, {LARGE:,} rows, peak MB of all its processes", max(peaks), "<=", 300),
    ]


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        return [figure for suffix in ("csv", "xlsx") for figure in _figures(Path(folder), suffix)]
