"""Our value for each printed number, under each thing that its heading may mean."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import isfinite, sqrt
from typing import NamedTuple

from bathtub.checking.reading.simulation import BIASES, KINDS, SimulatedRow, StatisticColumn
from bathtub.checking.rerunning.limits import Limits
from bathtub.checking.rerunning.summaries import MEASURE_OF, MeasureSummary, RowSummary
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches

OPTIMISER = "what its optimiser does with a sample that has no maximum, or has several"
_INTERVAL = "how it makes an interval from least squares"
SIGNED = "signed"
SIZE = "size"
ABSOLUTE_ERROR = "absolute error"


class ColumnReading(NamedTuple):
    """`form` is for a bias. The result is then multiplied by `factor`."""

    name: str
    form: str = SIGNED
    is_relative: bool = False
    factor: float = 1.0

    def unit(self, statistic: str, truth: float) -> float:
        """The printed number that stands for 1."""
        if not self.is_relative:
            return self.factor
        has_sign = statistic in BIASES and self.form == SIGNED
        power = 2 if statistic in ("MSE", "variance") else 1
        return self.factor / (truth if has_sign else abs(truth)) ** power


def _biases() -> Iterator[ColumnReading]:
    yield ColumnReading("signed: the mean estimate minus the true value")
    yield ColumnReading("absolute: the size of the mean error", SIZE)
    yield ColumnReading("the mean absolute error", ABSOLUTE_ERROR)
    forms = {SIGNED: "signed", SIZE: "absolute", ABSOLUTE_ERROR: "the mean absolute error"}
    for scale, factor in (("relative to", 1), ("in per cent of", 100)):
        for form, words in forms.items():
            yield ColumnReading(f"{words}, {scale} the true value", form, True, factor)
    yield ColumnReading("the true value minus the mean estimate", factor=-1)


PLAIN = ColumnReading("")
_RELATIVE = ColumnReading("relative to the true value", is_relative=True)
# The usual reading comes first. A bias comes last, since it is checked against the others.
READINGS = {
    "spread": [PLAIN, _RELATIVE],
    "width": [PLAIN, _RELATIVE],
    "coverage": [PLAIN, ColumnReading("a percentage", factor=100)],
    "bias": list(_biases()),
    "absolute bias": [reading for reading in _biases() if reading.form != SIGNED],
    "relative bias": [reading for reading in _biases() if reading.is_relative],
}
# One reading for each of those keys.
Readings = Mapping[str, ColumnReading]
USUAL: Readings = {group: readings[0] for group, readings in READINGS.items()}


def group_of(statistic: str) -> str:
    """The statistics of a group are read alike."""
    return statistic if KINDS[statistic] == "centre" else KINDS[statistic]


def reading_of(statistic: str, readings: Readings) -> ColumnReading:
    return readings.get(group_of(statistic), PLAIN)


def our_value(
    row: SimulatedRow, column: StatisticColumn, found: RowSummary, readings: Readings
) -> Value:
    parameter, statistic = column
    reading = reading_of(statistic, readings)
    digits = row.digits.get(column, "")
    # A bias of <0.001 is small in size.
    if statistic in BIASES and digits.startswith("<") and reading.form == SIGNED:
        reading = reading._replace(form=SIZE, factor=abs(reading.factor))
    truth = row.true_value(parameter)
    summaries = found.summaries[parameter]
    summary = summaries[ABSOLUTE_ERROR if reading.form == ABSOLUTE_ERROR else MEASURE_OF[statistic]]
    if reading.form == SIZE:
        summary = _size(summary)
    elif statistic in ("SD", "RMSE"):
        summary = _root(summary)
    unit = reading.unit(statistic, truth)
    origin = truth if statistic == "mean" else 0.0
    lowest, low, high, highest = sorted(origin + unit * limit for limit in summary.limits)

    assumes = OPTIMISER if summary.turns_on_optimiser else ""
    if statistic in ("coverage", "width") and row.method == "lse":
        assumes = _INTERVAL
    is_estimate = statistic == "mean" and summary.can_refute
    value = Value(
        origin + unit * summary.value,
        mcse=abs(unit) * summary.mcse,
        limits=(low, high) if isfinite(low) else None,
        lopsided=summary.is_carried_by_few,
        assumes=(assumes,),
        scale=sqrt(summaries["variance"].value) if is_estimate else 0.0,
        # A coverage may be anything down to 0, and is none the less confirmed for that.
        is_signed=KINDS[statistic] in ("centre", "coverage"),
    )
    # A number that only a run with one extreme replicate would give is neither right nor wrong.
    if digits and value.limits and not matches(digits, value):
        return replace(
            value,
            lopsided=value.lopsided or matches(digits, replace(value, limits=(lowest, highest))),
        )
    return value


def _size(bias: MeasureSummary) -> MeasureSummary:
    """The size of a number from a to b is at least max(a, -b, 0), and at most max(-a, b)."""
    lowest, low, high, highest = bias.limits
    limits = Limits(
        max(lowest, -highest, 0), max(low, -high, 0), max(-low, high), max(-lowest, highest)
    )
    return bias._replace(value=abs(bias.value), limits=limits)


def _root(square: MeasureSummary) -> MeasureSummary:
    root = sqrt(square.value)
    limits = Limits(*(sqrt(max(limit, 0.0)) for limit in square.limits))
    return square._replace(value=root, mcse=square.mcse / (2 * root), limits=limits)


def can_refute(value: Value) -> bool:
    """Whether it can refute a printed number."""
    return not (value.lopsided or value.assumes)
