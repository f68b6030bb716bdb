from math import sqrt

import pytest

import leakxl
from leakxl.cells.arguments import Numbers
from leakxl.cells.calls import call
from leakxl.cells.quantities import LENGTH
from leakxl.cells.registry import functions
from leakxl.cells.values import CellError

VALUE, NUM = CellError("#VALUE!"), CellError("#NUM!")
STEP = [35e5, 170492.47, 10.0, 2e-6, 0.0906392714, 271.9178142]


def cell(name, *arguments):
    return call(functions()[name], list(arguments))


def velocity(head, mu=0.62):
    return pytest.approx(mu * sqrt(2 * 9.81 * head))


@pytest.mark.parametrize("blank", [None, "", "  "])
def test_a_blank_takes_the_default_or_is_an_error(blank):
    assert cell("TORRICELLI", 10.0, blank).value == velocity(10)
    assert cell("TORRICELLI", blank)[:2] == (VALUE, ["head is blank. Give it a value."])


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ((10.0, CellError("#N/A")), VALUE, "mu is the error #N/A"),
        ((True,), VALUE, "head is TRUE"),
        (("deep",), VALUE, 'head: "deep" is not a number'),
        ((-1.0,), NUM, "head is -1, which is out of range. Give a length ≥ 0 m."),
        ((10.0, 1.5), NUM, "mu is 1.5"),
        ((float("nan"),), NUM, "head is nan"),
        (("1e999",), NUM, "head is"),
        ((1e308,), NUM, "no finite result"),
        ((1.0, 1.0, 1.0), VALUE, "TORRICELLI(head, [mu=0.62])"),
    ],
)
def test_bad_input_names_the_argument(arguments, code, words):
    outcome = cell("TORRICELLI", *arguments)
    assert outcome.value == code
    assert words in outcome.errors[0]


def test_python_raises_the_same_words():
    with pytest.raises(leakxl.OutOfRangeError) as caught:
        leakxl.torricelli(-1)
    assert [str(caught.value)] == cell("TORRICELLI", -1.0).errors
    assert leakxl.torricelli("1000 cm", mu=1) == velocity(10, 1)


def test_every_function_has_a_python_twin():
    assert [name for name in functions() if not hasattr(leakxl, name.lower())] == ["LEAK_WHY"]


def test_a_range_gives_a_matching_array_with_errors_in_their_own_cells():
    outcome = cell("TORRICELLI", [[1.0], [-1.0], [None], ["4 m"], [CellError("#REF!")]])
    assert outcome.value == [[velocity(1)], [NUM], [VALUE], [velocity(4)], [VALUE]]
    assert outcome.errors[0].startswith("Element 2: head is -1")


def test_a_column_and_a_row_make_a_matrix():
    grid = cell("TORRICELLI", [[1.0], [4.0]], [[0.5, 1.0]]).value
    assert grid == [[velocity(1, 0.5), velocity(1, 1)], [velocity(4, 0.5), velocity(4, 1)]]


def test_ranges_of_two_sizes_are_refused():
    assert "one size" in cell("TORRICELLI", [[1.0], [2.0], [3.0]], [[0.5], [1.0]]).errors[0]


def test_too_many_results_are_refused():
    assert "limit" in cell("TORRICELLI", [[1.0]] * 2000, [[0.5] * 2000]).errors[0]


def test_a_column_of_steps_gives_a_row_for_each():
    grid = cell("AMMONIA_STEP", *STEP[:2], [[10.0], [-1.0]], *STEP[3:]).value
    assert grid[0][1] == pytest.approx(10808.66)  # Table 5
    assert grid[1] == [NUM] * 6


def test_an_unknown_output_lists_the_choices():
    assert "mass_out" in cell("AMMONIA_STEP", *STEP, None, None, "mass").errors[0]


def test_warnings_come_with_every_output_of_a_remembered_call():
    long_step = [*STEP[:2], 1000.0, *STEP[3:], None, None]
    assert all(
        "empties" in cell("AMMONIA_STEP", *long_step, name).warnings[0] for name in ("mass_out", "mass_left")
    )


@pytest.mark.parametrize("given", [[[1.0, 2.0, None]], [[1.0], ["200 cm"], [""]], "1 m; 2000 mm;", (1, 2)])
def test_a_list_comes_by_row_column_or_text(given):
    assert Numbers(LENGTH, "").clean("lengths", given) == (1, 2)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ([[1.0, None, 2.0]], r"lengths\[2\] is blank"),
        ([[1.0, CellError("#N/A")]], r"lengths\[2\] is the error"),
        ([[1.0, 2.0], [3.0, 4.0]], "one row or one column"),
        ("313.5; 50; 97.5 mm", "unit on some numbers only"),
        ([[None, None]], "holds 0 values"),
    ],
)
def test_a_list_with_a_hole_is_refused(given, words):
    with pytest.raises(leakxl.WrongKindError, match=words):
        Numbers(LENGTH, "").clean("lengths", given)
