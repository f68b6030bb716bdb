"""A text table gives the clean file's result however it was saved, or a message that names the cause."""

import pytest

from tests.batch.conftest import velocity

ROWS = [("site", "head [m]", "mu"), ("Київ", "1250.5", "0.6"), ("Тольятти", "2.125", "")]
EXPECTED = [velocity(1250.5, 0.6), velocity(2.125)]
CLEAN = "".join(",".join(row) + "\n" for row in ROWS)
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
@pytest.mark.parametrize("text", [CLEAN, EUROPEAN, CLEAN.replace(",", "\t"), EUROPEAN.replace(";", "\t")])
def test_encodings_and_delimiters(batch, text, encoding):
    run = batch(text.encode(encoding))
    assert (run.code, run.results, run.statuses) == (0, EXPECTED, ["ok", "ok"])
    assert [line[0] for line in run.lines] == ["site", "Київ", "Тольятти"]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n  \n,,\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace(",", ", "),
        CLEAN.upper() + "\x1a",
        "Leak study; section 4, 2024\n\nAuthor,me\n" + CLEAN,
        "Head\n\n" + CLEAN,
        "sep=;\n" + EUROPEAN,
        CLEAN.replace("1250.5", '"1,250.5"'),
        EUROPEAN.replace("1250", "1 250"),
        EUROPEAN.replace("1250", "1\u00a0250"),
        EUROPEAN.replace("1250", "1\u202f250"),
        EUROPEAN.replace("1250", "1.250"),
        EUROPEAN.replace("head [m]", "head, m"),
        CLEAN.replace("head [m]", "head, m"),
        CLEAN.replace("1250.5", "1.2505 km"),
        CLEAN.replace("head [m],mu", "head,mu\n,m,-"),
    ],
)
def test_forms_of_one_table(batch, text):
    run = batch(text)
    assert (run.code, run.results, run.statuses) == (0, EXPECTED, ["ok", "ok"])
    assert len(run.lines[0]) == 5


@pytest.mark.parametrize(
    "text", ["head, cm\n250,5\n", "head [cm]\n250.5\n", "head,\n2.505,\n", '"head, m"\n"2,505000"']
)
def test_one_column(batch, text):
    assert batch(text).results == [velocity(2.505)]


@pytest.mark.parametrize(
    "text", ['head,mu\n"1,000",0.6\n4,1\n', "head;mu\n1,000;1\n4;1\n", "head\n1,000\n4\n"]
)
def test_ambiguous_comma(batch, text):
    run = batch(text)
    assert run.code == 1
    assert run.results[0] is None
    assert "could mean 1000 or 1.000" in run.statuses[0]
    assert "--decimal" in run.statuses[0]
    assert run.statuses[1] == "ok"


@pytest.mark.parametrize(("mark", "head"), [("comma", 1), ("point", 1000)])
def test_stated_decimal_mark(batch, mark, head):
    assert batch("head\n1,000\n", "--decimal", mark).results == [velocity(head)]


def test_point_among_decimal_commas(batch):
    text = "head;mu\n1.000;0,5\n"
    assert "could mean 1000 or 1.0000" in batch(text).statuses[0]
    assert batch(text, "--decimal", "comma").results == [velocity(1000, 0.5)]


def test_mixed_marks_settle_nothing(batch):
    text = "head;mu\n1,000;0,5\n2.125;0.5\n"
    assert batch(text).results == [None, velocity(2.125, 0.5)]
    assert batch(text, "--decimal", "comma").results == [velocity(1, 0.5), None]


@pytest.mark.parametrize(
    ("site", "encoding"), [("Köln Süd", "cp1252"), ("Сумы Тольятти", "cp866"), ("Сумы Тольятти", "koi8-r")]
)
def test_other_code_page_is_not_guessed(batch, site, encoding):
    content = f"site,head\n{site},4\n".encode(encoding)
    assert batch(content).refused("Line 2", "--encoding")
    assert batch(content, "--encoding", encoding).lines[1][0] == site


def test_stray_byte_in_utf8(batch):
    assert batch(CLEAN.encode() + b"K\xf6ln,1,1\n").refused("Line 4")


def test_unknown_encoding(batch):
    assert batch(CLEAN, "--encoding", "rot13").refused("unknown")


def test_open_quote_does_not_swallow_rows(batch):
    assert batch('head,site\n1,a\n2,"b\n3,c\n').refused("Line 3", "quote")


@pytest.mark.parametrize("row", ["b,10,5,0.6", "b,0,1,"])
def test_unquoted_decimal_comma_fails_its_row(batch, row):
    run = batch(f"site,head,mu\na,4,1\n{row}\n")
    assert run.results == [velocity(4, 1), None]
    assert "4 cells and the header 3" in run.statuses[1]


def test_short_row_is_warned_of(batch):
    assert batch("site,head,mu\na,4,1\n10,0.6\n").statuses[1].startswith("warning: The row has 2 cells")


@pytest.mark.parametrize("cell", ["01.май", "1-May", "01.05.2024", "8:00", "2024-05-01"])
def test_date_made_of_a_number(batch, cell):
    assert "is the date or time" in batch(f"site;head\na;1\nb;{cell}\n").statuses[1]


@pytest.mark.parametrize(
    "cell", ["", "nan", "inf", "1e999", "n/a", "#Н/Д", "about 5", "5-6", "1/2", "5 kg", "-1", "10%"]
)
def test_bad_first_row_leaves_the_rest(batch, cell):
    run = batch(f"site,head\na,{cell}\nb,4\n")
    assert (run.code, run.results) == (1, [None, velocity(4)])
    assert run.statuses[0].startswith("error: head")
    assert "Row 2, error: head" in run.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "empty"), ("\n,,\n", "No column"), ("head,mu\n", "no rows"), ("head|mu\n1|1\n", "semicolons")],
)
def test_no_table(batch, text, cause):
    assert batch(text).refused(cause)
