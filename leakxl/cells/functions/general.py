"""Functions about leakxl itself: units, reasons, version."""

from typing import Annotated

from leakxl.cells.arguments import AnyValue, Choice, Number, Reference, Text, about
from leakxl.cells.numbers import split_number
from leakxl.cells.quantities import NUMBER
from leakxl.cells.registry import Example, Output, cell_function
from leakxl.cells.units import Unit, convert, parse_unit
from leakxl.cells.values import shown
from leakxl.errors import LeakError, WrongKindError, warn
from leakxl.messages import LANGUAGES, say, translate
from leakxl.version import __version__

CATEGORY = "General"
_ANY_NUMBER = Number(NUMBER, "")


def _unit(argument: str, name: str) -> Unit:
    try:
        return parse_unit(name)
    except LeakError as error:
        raise about(argument, error) from None


@cell_function(
    category=CATEGORY,
    source="SI definitions; the kilocalorie is the International Table one, 4186.8 J",
    example=Example('=LEAK_CONVERT(130,"kgf/cm2","MPa")', 12.748645, "130 × 0.0980665"),
    returns=Output(NUMBER, "The value in the new unit"),
)
def leak_convert(
    value: Annotated[float | str, AnyValue("A number; text with a unit of its own overrides from_unit")],
    from_unit: Annotated[str, Text('The unit the value is in, such as "kgf/cm2"')],
    to_unit: Annotated[str, Text('The unit wanted, such as "Pa"')],
    datum: Annotated[
        str | None,
        Choice(("absolute", "gauge"), "What a plain pressure unit means beside one like barg or bara"),
    ] = None,
) -> float:
    """Converts a value from one unit to another.

    Gauge and absolute pressures differ by 101,325 Pa. Beside a gauge unit, a plain one such as Pa
    is taken as absolute, with a warning, unless `datum` says which it is.
    """
    own_unit = ""
    if isinstance(value, str):
        try:
            value, own_unit = split_number(value)
        except LeakError as error:
            raise about("value", error) from None
    number = _ANY_NUMBER.clean("value", value)
    source = _unit("value", own_unit) if own_unit else _unit("from_unit", from_unit)
    target = _unit("to_unit", to_unit)
    if source.dimension != target.dimension:
        raise WrongKindError(
            say(
                "{source} cannot be converted to {target}. Give units of one kind.",
                source=shown(own_unit or from_unit),
                target=shown(to_unit),
            )
        )
    if datum is None and {source.datum, target.datum} == {"gauge", None}:
        warn(say('The plain pressure unit is taken as absolute. Set datum to "absolute" or "gauge" to say.'))
    return convert(number, source, target, datum or "absolute")


@cell_function(
    category=CATEGORY,
    source="leakxl",
    example=Example("=LEN(LEAK_WHY(A1))", 0, "a cell with no formula has nothing to explain"),
    returns=Output(None, "The reasons and warnings, one a line; empty text when there are none"),
)
def leak_why(
    cell: Annotated[object, Reference("The cell or range to explain")],
    language: Annotated[str, Choice(LANGUAGES, "The language of the answer")] = "en",
) -> str:
    """Gives the reason for a cell's error, or the warnings of a result that stands.

    It works the cell's formula out again, so the answer is never left over from earlier inputs,
    and it follows an error back to the cell where it began.
    """
    raise WrongKindError(say("LEAK_WHY needs a cell of a workbook. Write it like =LEAK_WHY(A1)."))


@cell_function(
    category=CATEGORY,
    source="leakxl",
    example=Example('=LEAK_TRANSLATE("air","ru")', "воздух", "a dictionary"),
    returns=Output(None, "The word in that language; any other text as it is"),
)
def leak_translate(
    text: Annotated[str | None, Text("An English word that a leakxl function returned")],
    language: Annotated[str, Choice(LANGUAGES, "The language wanted")],
) -> str:
    """Translates a word that another leakxl function returns, such as a flow regime."""
    return translate(text or "", language)


@cell_function(
    category=CATEGORY,
    source="leakxl",
    example=Example("=ISTEXT(LEAK_VERSION())*1", 1, "a version is text"),
    returns=Output(None, "The version"),
)
def leak_version() -> str:
    """Gives the version of leakxl that is calculating."""
    return __version__
