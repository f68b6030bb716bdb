"""Which column is which argument, and what is refused rather than guessed."""

import pytest

from tests.batch.conftest import velocity


@pytest.mark.parametrize(
    "header",
    [
        "head, cm",
        "HEAD [см]",
        "Head (cm)",
        "head,cm",
        "head_cm",
        "head cm",
        "head / cm",
        "head in cm",
        "head,\ncm",
    ],
)
def test_unit_in_header(batch, header):
    assert batch(f'site;"{header}"\na;400\n').results == [velocity(4)]


@pytest.mark.parametrize(("header", "cell"), [("μ", "0.5"), ("µ", "0.5"), ("mu, %", "50"), ("MU [-]", "50%")])
def test_spellings_of_mu(batch, header, cell):
    assert batch(f"head;{header}\n4;{cell}\n").results == [velocity(4, 0.5)]


@pytest.mark.parametrize(
    "header", ["muu", "mju", "um", "mi", "Cd", "mu value", "mu2", "Discharge coeff.", "мю"]
)
def test_near_miss_of_an_optional_argument(batch, header):
    text = f"head,{header}\n4,0.5\n"
    assert batch(text).refused(f'"{header}"', "looks like mu", "--keep")
    assert batch(text, "--column", f"{header}=mu").results == [velocity(4, 0.5)]
    kept = batch(text, "--keep", header)
    assert kept.results == [velocity(4)]
    assert "Not given: mu = 0.62" in kept.err


def test_similar_header_over_names_passes_through(batch):
    assert batch("head,mun,no,id\n4,Odesa,1,7\n").results == [velocity(4)]


@pytest.mark.parametrize("header", ["Напор, см", "Напор см", "Напор [см]"])
def test_renamed_column_keeps_its_unit(batch, header):
    assert batch(f"n;{header}\n1;400\n", "--column", f"{header}=head").results == [velocity(4)]


def test_renaming_by_name_alone_and_with_a_unit(batch):
    assert batch("n;Напор, см\n1;400\n", "--column", "напор=head").results == [velocity(4)]
    assert batch("n;H\n1;400\n", "--column", "H=head, cm").results == [velocity(4)]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (
            "site,haed\na,4\n",
            (),
            'No column is headed head, for TORRICELLI(head, [mu=0.62]). Row 1 has: "site"',
        ),
        ("site;head, kg\na;4\n", (), "does not measure a length"),
        ("site;head, furlong\na;4\n", (), '"furlong" is unknown'),
        ("head, furlong\n4\n", (), '"head, furlong" is one header'),
        ("head, furlong,mu\n4,0.5\n", (), '"head, furlong" is one header'),
        ("head, cm,mu\n4,5,0.5\n", (), 'seems to hold the units of "head"'),
        ("head,HEAD [cm]\n4,5\n", (), "more than once"),
        ("head,mu\n4,0.5\n", ("--set", "mu=0.7"), "both by --set and by column"),
        ("head\n4\n", ("--set", "nu=0.7"), '"nu" is not an argument'),
        ("head\n4\n", ("--set", "mu=7"), "--set: mu is 7"),
        ("head\n4\n", ("--set", "mu=1", "--set", "MU=0.5"), "twice"),
        ("head\n4\n", ("--keep", "other"), 'No column is headed "other"'),
        ("head,x\n4,1\n", ("--column", "x=nu"), '"nu" is not an argument'),
        ("head\n4\n", ("--output", "result, kg"), "does not measure a velocity"),
        ("head\n4\n", ("--output", "mass"), "has one result"),
        ("head,unit\n400,cm\n", (), "seems to hold the units"),
        ("site,head\n,cm/s\na,400\n", (), "Row 2 holds units"),
        ("site,head\n,[furlong]\na,400\n", (), "Row 2 holds units"),
        ("site,head\n,сантиметры\na,400\n", (), "Row 2 holds units"),
        ("site,head\nUnits,centimetres\na,400\n", (), "Row 2 holds units"),
        ("site,head\n,10⁻² m\na,400\n", (), "Row 2 holds units"),
        ("site,head [m]\n,cm\na,400\n", (), "Keep one of the two"),
        (",cm\nsite,head\na,400\n", (), 'unit "cm" above'),
        ("mu = 0.7\nsite,head\na,4\n", (), '--set "mu=0.7"'),
        ("mu,0.7\nsite,head\na,4\n", (), '--set "mu=0.7"'),
        ("head,mu\n1,0.5\n\nmu,head\n0.5,1\n", (), "Row 4 has other headers"),
        ("site,head\na,1\nsite,head [cm]\nb,1\n", (), "Row 3 has other headers"),
        ("site,head\na,1\n,cm\nb,1\n", (), "Row 3 has other headers or units"),
    ],
)
def test_refusals(batch, text, options, cause):
    run = batch(text, *options)
    assert run.refused(cause), run.err


def test_unknown_function(batch):
    assert batch("head\n4\n", function="toricelli").refused("Choose from: TORRICELLI")
    assert batch("cell\n4\n", function="LEAK_WHY").refused("not a function for a batch")


def test_shared_argument(batch):
    assert batch("mu\n0.5\n1\n", "--set", "Head=400 cm").results == [velocity(4, 0.5), velocity(4, 1)]


def test_unit_row(batch):
    run = batch("site,head,mu,length\n,[cm],%,km\na,400,50,3\n")
    assert run.results == [velocity(4, 0.5)]
    assert run.lines[0][:4] == ["site", "head, cm", "mu, %", "length, km"]


def test_reason_quotes_the_users_own_unit(batch):
    assert 'head is "-5 mm"' in batch("head [mm]\n-5\n").statuses[0]


@pytest.mark.parametrize("label", ["Total", "TOTAL:", "Итого", "Всього по ділянці 1", "Line 2 Total"])
def test_totals_are_skipped(batch, label):
    run = batch(f"site,head\na,1\nb,3\n{label},4\n")
    assert (run.code, run.results[2]) == (0, None)
    assert run.statuses[2].startswith("skipped")


@pytest.mark.parametrize("text", ["site,head\na,1\nb,3\n,4\n", "head,site\n1,a\n3,b\n4,Total\n"])
def test_what_may_be_totals_is_warned_of(batch, text):
    assert batch(text).statuses == [
        "ok",
        "ok",
        "warning: This may be a row of totals. If so, ignore its result.",
    ]


def test_total_rupture_is_a_scenario(batch):
    assert batch("case,head\nTotal rupture,4\nСуми,4\n").statuses == ["ok", "ok"]


def test_repeated_header_and_column_numbers(batch):
    run = batch("site,head,note\n1,2,3\na,4,\nsite,head,note\nb,9,\n")
    assert [status.split(":")[0] for status in run.statuses] == ["warning", "ok", "skipped", "ok"]
    assert run.results[1:] == [velocity(4), None, velocity(9)]
