"""No file that leakxl writes breaks a rule that makes Excel offer a repair; and the check can fail."""

import io
import zipfile

import pytest
import xlsxwriter

from leakxl.cli import main
from leakxl.hosts.excel.workbook_macros import vba_project
from leakxl.hosts.workbooks import workbook_names
from leakxl.sheets.declaration import templates
from tests.excel.inputs import other_inputs
from tests.office_format import faults

SHEET, WORKBOOK, RIBBON = "xl/worksheets/sheet1.xml", "xl/workbook.xml", "customUI/customUI14.xml"


def test_the_addin_and_its_ribbon(addin):
    assert faults(addin) == []


@pytest.mark.parametrize("name", workbook_names())
def test_every_workbook_fresh_and_after_fill(name, fresh, tmp_path):
    # Every language is tried, since a translation may pass a limit on length that the English meets.
    for suffix, language in ((".xlsm", "en"), (".xlsx", "uk"), (".xlsx", "ru")):
        path = fresh(name, language, suffix)
        assert faults(path) == []
        if language != "ru":
            filled = tmp_path / f"filled{suffix}"
            settings = other_inputs(templates()[name]) if name in templates() else {}
            options = [f"--set={key}={value}" for key, value in settings.items()]
            assert main(["fill", str(path), "-o", str(filled), *options]) == 0
            assert faults(filled) == []


@pytest.mark.parametrize("command", [["fill", "--values"], ["uncertainty", "--samples=16"], ["repair"]])
def test_what_the_other_commands_write(command, fresh, tmp_path):
    written = tmp_path / "written.xlsx"
    assert main([*command, str(fresh("ammonia")), "-o", str(written)]) == 0
    assert faults(written) == []


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    """A workbook with one of everything."""
    path = tmp_path_factory.mktemp("sound") / "sound.xlsm"
    with xlsxwriter.Workbook(path) as workbook:
        workbook.add_vba_project(io.BytesIO(vba_project(["Sheet1"])), is_stream=True)
        sheet = workbook.add_worksheet("Leak")
        sheet.write_row("A1", [1.5, "text"], workbook.add_format({"bold": True}))
        sheet.write_formula("A2", '=IF(A1>0,"yes","no")', value="yes")
        sheet.write_array_formula("C1:C2", "{=A1*{1;2}}")
        sheet.merge_range("A4:B4", "", None)
        sheet.merge_range("A5:B5", "", None)
        sheet.data_validation("A1", {"validate": "list", "source": ["m", "mm"], "input_title": "Unit"})
        sheet.insert_button("E1", {"macro": "LeakxlFill"})
        workbook.define_name("head", "=Leak!$A$1")
        chart = workbook.add_chart({"type": "line"})
        chart.add_series({"values": "=Leak!$C$1:$C$2"})
        sheet.insert_chart("E5", chart)
    return path


def altered(source, folder, part, old, new):
    target = folder / source.name
    with zipfile.ZipFile(source) as original, zipfile.ZipFile(target, "w") as copy:
        assert old.encode() in original.read(part)
        for name in original.namelist():
            content = original.read(name)
            copy.writestr(name, content.replace(old.encode(), new.encode(), 1) if name == part else content)
    return target


def test_a_sound_workbook_passes(sound):
    assert faults(sound) == []


@pytest.mark.parametrize(
    ("part", "old", "new", "fault"),
    [
        (SHEET, "</row>", "", "not well formed"),
        ("[Content_Types].xml", "sheet.macroEnabled", "addin.macroEnabled", "does not suit .xlsm"),
        ("[Content_Types].xml", "/xl/charts/chart1.xml", "/xl/charts/chart2.xml", "no content type"),
        ("xl/_rels/workbook.xml.rels", "styles.xml", "gone.xml", "which is missing"),
        (SHEET, '<drawing r:id="rId1"', '<drawing r:id="rId9"', "unknown relationship"),
        (SHEET, "<sheetData>", '<pageSetup scale="90"/><sheetData>', "out of order"),
        (SHEET, '<row r="2"', '<row r="1"', "rows are repeated"),
        (SHEET, '<c r="B1"', '<c r="D1"', "C1 is repeated, out of order"),
        (SHEET, 's="1"', 's="99"', "missing style"),
        (SHEET, "<v>1.5</v>", "<v>nan</v>", "does not suit its type"),
        (SHEET, ' t="str"', "", "does not suit its type"),
        (SHEET, "<f>IF", "<f>=IF", 'begins with "="'),
        (SHEET, '"no")', '"no"', "cannot be read"),
        (SHEET, '"no")', '"no",1)', "wrong number of arguments"),
        (SHEET, '"no"', f'"{"n" * 256}"', "longer than 255"),
        (SHEET, "{1;2}", "{1;A1}", "cannot be read"),
        (SHEET, 'ref="C1:C2"', 'ref="C2:C3"', "first cell"),
        (SHEET, '<c r="C2">', '<c r="C2"><f>1</f>', "covers another formula"),
        (SHEET, 'ref="A5:B5"', 'ref="B4:B5"', "merged cells overlap"),
        (SHEET, 'promptTitle="Unit"', f'promptTitle="{"u" * 33}"', "too long a text"),
        (SHEET, 'codeName="Sheet1"', 'codeName="Sheet7"', "has no module"),
        (WORKBOOK, 'name="Leak"', 'name="m/s"', "sheet name"),
        (WORKBOOK, 'name="head"', 'name="mu1"', "defined name mu1"),
        ("xl/styles.xml", 'fontId="1"', 'fontId="9"', "missing fontId"),
        ("xl/charts/chart1.xml", "Leak!", "Gone!", "not on a sheet"),
        ("xl/charts/chart1.xml", 'ptCount val="2"', 'ptCount val="1"', "more points"),
        ("xl/drawings/vmlDrawing1.vml", "LeakxlFill", "Gone", "missing macro"),
    ],
    ids=lambda value: value[:20],
)
def test_a_damaged_workbook_is_found_out(sound, tmp_path, part, old, new, fault):
    assert fault in "\n".join(faults(altered(sound, tmp_path, part, old, new)))


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("2009/07", "2006/01", "namespace"),
        ('id="repair"', 'id="fill"', "used twice"),
        ('id="fill"', 'id="fill" label="Fill"', "excludes its callback"),
        ("imageMso", "imagemso", "imagemso is not allowed"),
        ('<item id="en"', '<group id="en"', "not allowed here"),
        ('size="large"', 'size="big"', "size is unknown"),
        ("LeakxlOnLoad", "Gone", "Gone is missing"),
        ("LeakxlOnLanguage", "LeakxlOnAction", "takes other arguments"),
    ],
)
def test_a_damaged_ribbon_is_found_out(addin, tmp_path, old, new, fault):
    assert fault in "\n".join(faults(altered(addin, tmp_path, RIBBON, old, new)))
