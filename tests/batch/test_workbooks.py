"""What a workbook's cells show is not always what they store."""

import zipfile
from datetime import datetime, time

import pytest
import xlsxwriter

from tests.batch.conftest import velocity, workbook


def test_title_offset_blank_rows_and_text_numbers(batch):
    book = workbook(
        ["Study"], [], [None, "site", "Head, cm", "mu"], [None, "a", 400, 0.5], [], [None, "b", " 1 250,5"]
    )
    run = batch(book)
    assert run.results == [velocity(4, 0.5), velocity(12.505)]
    assert run.lines[0] == ["site", "Head, cm", "mu", "result, m/s", "status"]


@pytest.mark.parametrize("header", ["mu", "mu, %"])
def test_percent_cell(batch, header):
    run = batch(workbook(["head", header], [4, 0.5], B2="0%"))
    assert (run.results, run.lines[1][1]) == ([velocity(4, 0.5)], "50%")


@pytest.mark.parametrize(
    ("code", "head"),
    [
        ('0.0 "cm"', 4),
        (r"0\ \c\m", 4),
        ('General" мм";[Red]-0" km"', 0.4),
        ("#,##0.00", 400),
        ("0.00E+00", 400),
        ("00000", 400),
        ("@", 400),
        (r'_-* #,##0.00\ _₽_-;\-* #,##0.00\ _₽_-;_-* "-"??\ _₽_-;_-@_-', 400),
        ('0 "bar"', None),
        ('0, "km"', None),
        ("0%", None),
    ],
)
def test_unit_in_number_format(batch, code, head):
    assert batch(workbook(["head"], [400], A2=code)).results == [head and velocity(head)]


@pytest.mark.parametrize("moment", [datetime(2024, 5, 1), time(8)])
def test_date_is_not_a_number(batch, moment):
    run = batch(workbook(["head", "seen"], [moment, None], [4, datetime(2024, 2, 1)]))
    assert "is the date or time" in run.statuses[0]
    assert run.lines[2][1] == "2024-02-01"


def test_error_and_truth_cells_are_not_blanks(batch):
    run = batch(workbook(["head", "mu"], [4, "#DIV/0!"], [4, True]))
    assert run.results == [None, None]
    assert "#DIV/0!" in run.statuses[0]


def test_formula_without_value_is_not_a_blank(batch):
    assert "no saved value" in batch(workbook(["head", "mu"], [4, "=1/2"])).statuses[0]


def test_formulas_and_their_stored_values(batch, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "f.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["head", "mu"])
        sheet.write_formula("A2", "=2*2", value=4)
        sheet.write_formula("A3", "=3*3")  # stored as 0 until Excel opens it
        sheet.write_formula("A4", "=SUM(C2:C3)", value=9)
        sheet.write_formula("A5", "=SUM(A2:A4)", value=22)
    run = batch(path)
    assert run.results == [velocity(4), None, velocity(9), None]
    assert "no saved value" in run.statuses[1]
    assert run.statuses[3].startswith("skipped: A row of totals")


def test_merged_cell_holds_for_all_its_rows(batch):
    book = workbook(["site", "head", "mu"], [None, "cm"], ["a", 100, 0.5], [None, 400], ["b", 900])
    for cells in ("A1:A2", "C1:C2", "A3:A4", "C3:C4"):
        book.active.merge_cells(cells)
    run = batch(book)
    assert run.results == [velocity(1, 0.5), velocity(4, 0.5), velocity(9)]
    assert [line[0] for line in run.lines] == ["site", "a", "a", "b"]


def test_note_beside_the_table_is_kept(batch):
    assert batch(workbook(["head"], [1], [4, "check"])).lines[2][:2] == ["4", "check"]


def test_choice_of_sheet(batch):
    book = workbook(["These are notes"])
    for title, head in (("North", 4), ("South", 9)):
        sheet = book.create_sheet(title)
        sheet.append(["head"])
        sheet.append([head])
    assert batch(book).refused("North, South", "--sheet")
    assert batch(book, "--sheet", "south").results == [velocity(9)]
    assert batch(book, "--sheet", "East").refused("North, South")
    book["South"].sheet_state = "hidden"
    assert batch(book).results == [velocity(4)]


def test_workbook_named_csv(batch, tmp_path):
    workbook(["head"], [4]).save(tmp_path / "book.xlsx")
    assert batch((tmp_path / "book.xlsx").read_bytes()).results == [velocity(4)]


@pytest.mark.parametrize(
    "spoil", [lambda xml: xml[:-60], lambda xml: xml.replace(b"<v>4<", b"<v>x<"), lambda xml: b""]
)
def test_damaged_sheet(batch, tmp_path, spoil):
    workbook(["head"], [1], [4]).save(tmp_path / "good.xlsx")
    with zipfile.ZipFile(tmp_path / "good.xlsx") as good, zipfile.ZipFile(tmp_path / "bad.xlsx", "w") as bad:
        for name in good.namelist():
            bad.writestr(name, spoil(good.read(name)) if name.endswith("sheet1.xml") else good.read(name))
    assert batch(tmp_path / "bad.xlsx").refused("damaged")


def test_old_format(batch):
    assert batch(bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)).refused(".xls format")
