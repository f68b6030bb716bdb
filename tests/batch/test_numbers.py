import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from leakxl.cells.numbers import Marks, split_number
from leakxl.errors import WrongKindError


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0,85·10⁻⁶", (0.85e-6, "")),
        ("2,1*10^-5 м2/с", (2.1e-5, "м2/с")),
        ("15×10⁵ Pa", (15e5, "Pa")),
        ("1,5х10-3", (1.5e-3, "")),
        ("1,250E+03", (1250, "")),
        ("\u200e−1\u202f000,5\u200b", (-1000.5, "")),
        ("1'000'000", (1e6, "")),
        ("1.234.567,8", (1234567.8, "")),
        ("1,234,567", (1234567, "")),
        ("1,250 мм", (1.25, "мм")),
        ("0,620", (0.62, "")),
    ],
)
def test_typed_numbers(text, expected):
    assert split_number(text) == expected


@pytest.mark.parametrize(
    "text", ["1,000", "12,345 m", "1.5.2024", "12 34", "1,23,456", "10²", "１２", "-", "9" * 200]
)
def test_refused(text):
    with pytest.raises(WrongKindError):
        split_number(text)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.floats(-1e9, 1e9),
    st.integers(0, 5),
    st.sampled_from(["", " ", "\u00a0", "other"]),
    st.sampled_from(",."),
)
def test_a_printed_number_is_read_back_or_refused(number, decimals, thousands, mark):
    group = {",": ".", ".": ","}[mark] if thousands == "other" else thousands
    text = f"{number:,.{decimals}f}".translate({ord(","): group, ord("."): mark})
    expected = float(f"{number:.{decimals}f}")
    marks = Marks("decimal", "thousands") if mark == "," else Marks("thousands", "decimal")
    assert split_number(text, marks) == (expected, "")
    try:
        guessed = split_number(text, Marks("unknown", "unknown"))[0]
    except WrongKindError:
        assert sum(map(text.count, ",.")) == 1
    else:
        assert guessed == expected
