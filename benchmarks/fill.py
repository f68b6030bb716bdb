"""How `leakxl fill` grows from 1,000 rows to 10,000, on the ammonia template with even steps."""

import tempfile
from functools import partial
from pathlib import Path

from benchmarks.measuring import Figure, best_of, leakxl
from leakxl.hosts.filebook import FileBook

SMALL, LARGE = 1000, 10_000


def _seconds(template: Path, steps: int, _turn: int) -> float:
    # With these the pipe neither empties nor loses its pressure, so that no two rows are alike.
    settings = ("stepping=even", f"even_steps={steps}", f"even_dt={100 / steps}", f"even_beta={steps / 10}")
    filled = template.with_name("filled.xlsx")
    usage = leakxl("fill", template, "-o", filled, *(f"--set={setting}" for setting in settings))
    book = FileBook.open(filled)
    area = book.locate(book.sheet_names()[0], "table_mass_left")
    if area is None or len({mass for (mass,) in book.values(area)}) != steps + 1:
        raise AssertionError(f"The table does not have {steps} different steps.")
    return usage.cpu_seconds


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        template = Path(folder, "ammonia.xlsx")
        leakxl("new", "ammonia", template)
        small, large = best_of(2, *(partial(_seconds, template, steps) for steps in (SMALL, LARGE)))
    return [(f"{LARGE:,} rows / {SMALL:,} ({large:.2f} and {small:.2f} s)", large / small, "<=", 12)]
