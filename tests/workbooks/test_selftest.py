import openpyxl

from leakxl.cells.registry import functions
from tests.workbooks.reading import edited, parts, stored


def test_it_comes_with_no_verdict_and_then_passes(fresh, command):
    path = fresh("selftest")
    assert stored(path)("verdict") is None
    assert b'fullCalcOnLoad="1"' in parts(path)["xl/workbook.xml"]
    assert {cell.value for cell in openpyxl.load_workbook(path).active["A"]} >= set(functions())
    assert command("fill", path).status == 0
    assert stored(path)("verdict") == "PASS"


def test_it_fails_when_a_reference_value_is_altered(fresh, command):
    path = fresh("selftest")
    with edited(path) as workbook:
        row = next(row for row in workbook.active.iter_rows() if row[0].value == "TORRICELLI")
        row[8].value *= 1.001
    run = command("fill", path)
    assert (run.status, stored(path)("verdict")) == (1, "FAIL")
