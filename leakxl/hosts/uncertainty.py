"""An uncertainty study of a template: percentiles of its results, and a tornado of its inputs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from leakxl.cells.arguments import Choice, Number, about
from leakxl.cells.numbers import split_number
from leakxl.cells.quantities import NUMBER
from leakxl.cells.registry import Parameter
from leakxl.cells.units import convert, parse_unit, to_si
from leakxl.cells.values import Grid, Scalar, is_blank, shown
from leakxl.errors import LeakError, OutOfRangeError, WrongKindError
from leakxl.hosts.replica import Replica, Sample
from leakxl.messages import say, translate
from leakxl.sheets import study_layout as layout
from leakxl.sheets import wiring
from leakxl.sheets.book import Area, Book
from leakxl.sheets.declaration import Input, Result
from leakxl.sheets.fill import Report, fill
from leakxl.sheets.located import Calculation, calculations
from leakxl.sheets.study_layout import RangeColumn, ResultColumn, TornadoColumn

MAX_SAMPLES = 65_536
_SAMPLES = Parameter("samples", Number(NUMBER, "", at_least=16, at_most=MAX_SAMPLES, whole=True), True)
_SEED = Parameter("seed", Number(NUMBER, "", at_least=0, at_most=2**32, whole=True), True)
_PERCENTILES = (5, 50, 95)


@dataclass(frozen=True)
class Doubt:
    """An input's range, in the unit typed beside it."""

    item: Input
    low: float
    high: float
    unit: str
    logarithmic: bool

    def at(self, quantile: float) -> float:
        """In SI."""
        if self.logarithmic:
            value: float = self.low * (self.high / self.low) ** quantile
        else:
            value = self.low + (self.high - self.low) * quantile
        return to_si(value, self.unit, self.item.quantity)


def study(book: Book) -> Report:
    """Fill, sample, and write the uncertainty sheet. Bad input raises `LeakError` and leaves it as it was."""
    calculation = studied(book)
    fill(book)
    count, seed = (
        _SAMPLES.clean(calculation.value(layout.SAMPLES)),
        _SEED.clean(calculation.value(layout.SEED)),
    )
    doubts, results = _doubts(calculation), _chosen(calculation)
    replica = Replica(calculation, [doubt.item.key for doubt in doubts], [result.key for result in results])
    extremes = [[replica.sample({doubt.item.key: doubt.at(end)}) for end in (0, 1)] for doubt in doubts]
    samples = [
        replica.sample(
            {doubt.item.key: doubt.at(quantile) for doubt, quantile in zip(doubts, point, strict=True)}
        )
        for point in _points(len(doubts), count, seed)
    ]
    good = [sample.values for sample in samples if sample.values is not None]
    if not good:
        raise OutOfRangeError(
            say("Every sample failed. Narrow the ranges. {reason}", reason=samples[0].failure)
        )
    notes = [translate(note, calculation.language) for note in _notes(samples, extremes)]
    _write_percentiles(calculation, results, good)
    _write_tornado(calculation, results[0], doubts, extremes)
    for name, value in ((layout.USED, len(good)), (layout.FAILED, count - len(good))):
        book.write(calculation.area(name), [[float(value)]])
    book.write(calculation.area(layout.NOTES), [["\n".join(notes) or None]])
    book.calculate()
    return Report(calculation.language, tuple(notes))


def studied(book: Book) -> Calculation:
    """The calculation that the uncertainty sheet belongs to: the original, if it has been copied."""
    found = calculations(book)
    original = book.locate(found[0].area(layout.RANGES).sheet, wiring.STAMP)
    return next((each for each in found if original and each.sheet == original.sheet), found[0])


def _points(dimensions: int, count: int, seed: int) -> list[list[float]]:
    from scipy.stats import qmc

    # Sobol points come in powers of two; the first `count` of them are still well spread.
    points: list[list[float]] = (
        qmc.Sobol(dimensions, rng=seed).random_base2((count - 1).bit_length()).tolist()
    )
    return points[:count]


def _doubts(calculation: Calculation) -> list[Doubt]:
    inputs = {item.key: item for item in wiring.items(calculation.template, Input)}
    doubts = [
        _doubt(inputs[str(row[RangeColumn.KEY])], row)
        for row in calculation.book.values(calculation.area(layout.RANGES))
        if row[RangeColumn.KEY] in inputs
        and not (is_blank(row[RangeColumn.LOW]) and is_blank(row[RangeColumn.HIGH]))
    ]
    if not doubts:
        raise WrongKindError(say("No input has a low and a high value. Give them on the uncertainty sheet."))
    return doubts


def _doubt(item: Input, row: Sequence[Scalar]) -> Doubt:
    unit = str(row[RangeColumn.UNIT] or item.quantity.unit)
    try:
        low, high = (
            _in_unit(item, name, row[column], unit)
            for name, column in (("low", RangeColumn.LOW), ("high", RangeColumn.HIGH))
        )
        law = Parameter("distribution", Choice(layout.LAWS, ""), False, layout.UNIFORM).clean(
            row[RangeColumn.LAW]
        )
    except LeakError as error:
        raise about(item.key, error) from None
    if low >= high or (law == layout.LOG_UNIFORM and low <= 0):
        raise OutOfRangeError(
            say(
                "{name} ranges from {low} to {high}. Give a low value below the high one, and above 0 for "
                "a log-uniform distribution.",
                name=item.key,
                low=shown(low),
                high=shown(high),
            )
        )
    return Doubt(item, low, high, unit, law == layout.LOG_UNIFORM)


def _in_unit(item: Input, name: str, value: Scalar, unit: str) -> float:
    to_si(0, unit, item.quantity)  # refuses a unit of the wrong kind
    if isinstance(value, str) and (own := split_number(value) if value.strip() else None):
        number, own_unit = own
        to_si(0, own_unit or unit, item.quantity)
        return convert(number, parse_unit(own_unit or unit), parse_unit(unit), item.quantity.datum)
    return float(Parameter(name, Number(NUMBER, ""), True).clean(value))


def _chosen(calculation: Calculation) -> list[Result]:
    results = {item.key: item for item in wiring.items(calculation.template, Result)}
    answer = Parameter("chosen", Choice((layout.YES, layout.NO), ""), False, layout.NO)
    chosen = [
        results[str(row[ResultColumn.KEY])]
        for row in calculation.book.values(calculation.area(layout.RESULTS))
        if row[ResultColumn.KEY] in results and answer.clean(row[ResultColumn.CHOSEN]) == layout.YES
    ]
    # A result that does not apply to these inputs is shown as text, and has no percentiles.
    chosen = [result for result in chosen if isinstance(calculation.value(result.key), float)]
    if not chosen:
        raise WrongKindError(say("No result with a number is chosen. Choose one on the uncertainty sheet."))
    return chosen


def _notes(samples: Sequence[Sample], extremes: Sequence[Sequence[Sample]]) -> list[str]:
    notes: list[str] = []
    if failures := [sample.failure for sample in samples if sample.values is None]:
        notes.append(
            say(
                "{failed} of {count} samples failed and are left out, so the percentiles are biased. The "
                "first: {reason}",
                failed=len(failures),
                count=len(samples),
                reason=failures[0],
            )
        )
    # Warnings that differ only in their numbers are one warning.
    kinds = [
        {getattr(warning, "template", warning): warning for warning in sample.warnings} for sample in samples
    ]
    for kind, count in Counter(kind for found in kinds for kind in found).most_common(3):
        example = next(found[kind] for found in kinds if kind in found)
        notes.append(
            say(
                "Samples that stand with a warning ({count}), such as: {warning}",
                count=count,
                warning=example,
            )
        )
    if any(sample.values is None for pair in extremes for sample in pair):
        notes.append(say("The tornado has no bar where an input's low or high value gives no result."))
    return notes


def _shown_unit(calculation: Calculation, result: Result) -> str:
    return str(calculation.value(wiring.unit_name(result.key))) if wiring.first_unit(result) else ""


def _as_shown(calculation: Calculation, result: Result, value: float) -> float:
    unit = _shown_unit(calculation, result)
    return convert(value, parse_unit(result.quantity.unit), parse_unit(unit), result.quantity.datum)


def _write_percentiles(
    calculation: Calculation, results: Sequence[Result], good: Sequence[Sequence[float]]
) -> None:
    import numpy as np

    figures: dict[Scalar, list[Scalar]] = {
        result.key: [
            calculation.value(wiring.shown_name(result.key)),
            *(_as_shown(calculation, result, value) for value in percentiles),
            _shown_unit(calculation, result) or None,
        ]
        for result, percentiles in zip(
            results, np.percentile(good, _PERCENTILES, axis=0).T.tolist(), strict=True
        )
    }
    area = calculation.area(layout.RESULTS)
    cells = area._replace(left=area.left + ResultColumn.BASE)
    rows = [figures.get(row[ResultColumn.KEY], [None] * cells.width) for row in calculation.book.values(area)]
    calculation.book.write(cells, rows)


def _write_tornado(
    calculation: Calculation, result: Result, doubts: Sequence[Doubt], extremes: Sequence[Sequence[Sample]]
) -> None:
    book, language = calculation.book, calculation.language
    base = calculation.value(wiring.shown_name(result.key))
    assert isinstance(base, float)
    bars: list[tuple[float, str, list[Scalar]]] = []
    for doubt, pair in zip(doubts, extremes, strict=True):
        ends = [
            _as_shown(calculation, result, sample.values[0]) if sample.values else None for sample in pair
        ]
        changes = [None if end is None else end - base for end in ends]
        reach = [0.0, *(change for change in changes if change is not None)]
        row: list[Scalar] = [doubt.low, doubt.high, doubt.unit or None]
        row += [None if value is None else float(f"{value:.6g}") for value in (*ends, *changes)]
        bars.append((max(reach) - min(reach), translate(doubt.item.label, language), row))
    bars.sort(key=lambda bar: -bar[0])

    area = calculation.area(layout.TORNADO)
    numbers = area._replace(left=area.left + TornadoColumn.LOW)
    spare: Grid = [[None] * numbers.width] * (area.height - len(bars))
    old_height = sum(row[0] is not None for row in book.values(area._replace(right=area.left))) or area.height
    for offset in range(area.height):  # one by one, since each label is a merged cell
        label = bars[offset][1] if offset < len(bars) else None
        book.write(Area.cell(area.sheet, area.top + offset, area.left), [[label]])
    book.write(numbers, [*(row for _, _, row in bars), *spare])
    title = ", ".join(filter(None, (translate(result.label, language), _shown_unit(calculation, result))))
    book.write(calculation.area(layout.TORNADO_TITLE), [[title]])
    charted = (TornadoColumn.LABEL, TornadoColumn.CHANGE_AT_LOW, TornadoColumn.CHANGE_AT_HIGH)
    columns = [area._replace(left=area.left + column, right=area.left + column) for column in charted]
    book.retarget_charts(
        {
            column._replace(bottom=area.top + old_height - 1): column._replace(
                bottom=area.top + len(bars) - 1
            )
            for column in columns
        }
    )
