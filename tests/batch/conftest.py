import csv
import io
from dataclasses import dataclass
from math import sqrt

import openpyxl
import pytest

from leakxl.cli import main


def velocity(head, mu=0.62):
    """Torricelli's closed form."""
    return pytest.approx(mu * sqrt(2 * 9.81 * head), rel=1e-12)


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def lines(self):
        return list(csv.reader(io.StringIO(self.out)))

    @property
    def results(self):
        return [float(line[-2]) if line[-2] else None for line in self.lines[1:]]

    @property
    def statuses(self):
        return [line[-1] for line in self.lines[1:]]

    def refused(self, *words):
        return self.code == 1 and self.out == "" and all(word in self.err for word in words)


@pytest.fixture
def batch(tmp_path, capsys):
    """Runs the command on text, bytes, a path, or an openpyxl workbook."""

    def run(table, *options, function="TORRICELLI"):
        path = table
        if isinstance(table, openpyxl.Workbook):
            table.save(path := tmp_path / "table.xlsx")
        elif isinstance(table, str | bytes):
            (path := tmp_path / "table.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        code = main(["batch", function, str(path), *map(str, options)])
        return Run(code, *capsys.readouterr())

    return run


def workbook(*rows, **formats):
    """A workbook of `rows`, with number formats by cell address."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for address, code in formats.items():
        book.active[address].number_format = code
    return book
