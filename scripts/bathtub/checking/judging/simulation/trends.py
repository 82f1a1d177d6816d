"""Do the errors fall as the sample grows?"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import hypot
from typing import NamedTuple

from bathtub.checking.reading.simulation import SimulatedRow, SimulationTable, StatisticColumn
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.comparison.values import STANDARD_ERRORS
from bathtub.core.formatting import listed
from bathtub.core.printed import half_unit, printed_value

MSE = "MSE"
MEDIAN_ERROR = "median absolute error"
# With more samples than this lacking a maximum, not even a median says much.
_MOST_WITHOUT_MAXIMUM = 0.25


class _Point(NamedTuple):
    """A difference within `slack`, from rounding or chance, shows nothing."""

    n: int
    value: float
    slack: float


class Course(NamedTuple):
    """Whether it `falls` is None if we cannot tell."""

    falls: bool | None
    words: str


@dataclass(frozen=True)
class Trend:
    """`errors` is by our `measure`, and `printed` by the table's statistic, if it has one."""

    block: str
    parameter: str
    measure: str
    errors: Course
    bias: Course
    printed: Course | None


def error_statistic(table: SimulationTable, parameter: str) -> str:
    """The printed statistic that best says how far the estimates err, or ""."""
    statistics = ("MSE", "RMSE", "variance", "SD")
    return next(
        (name for name in statistics if StatisticColumn(parameter, name) in table.columns), ""
    )


def trends(table: SimulationTable, found: Mapping[SimulatedRow, RowSummary]) -> Iterator[Trend]:
    for block, rows in table.blocks.items():
        by_size = {row.n: found[row] for row in sorted(rows, key=lambda row: row.n)}
        for parameter in table.parameters if len(rows) > 1 else ():
            measure = MSE
            errors = _firm_points(by_size, parameter, "MSE")
            if len(errors) < len(rows):
                measure = MEDIAN_ERROR
                errors = _median_points(by_size, table.model.dist.names.index(parameter))
            bias = _course(_firm_points(by_size, parameter, "bias"))
            printed = _printed_points(
                rows, StatisticColumn(parameter, error_statistic(table, parameter))
            )
            as_printed = _course(printed) if len(printed) > 1 else None
            yield Trend(block, parameter, measure, _course(errors), bias, as_printed)


def _firm_points(by_size: Mapping[int, RowSummary], parameter: str, measure: str) -> list[_Point]:
    summaries = {n: found.summaries[parameter][measure] for n, found in by_size.items()}
    return [
        _Point(n, abs(summary.value), STANDARD_ERRORS * summary.mcse)
        for n, summary in summaries.items()
        if summary.can_refute
    ]


def _median_points(by_size: Mapping[int, RowSummary], position: int) -> list[_Point]:
    points = []
    for n, found in by_size.items():
        if found.without_maximum <= _MOST_WITHOUT_MAXIMUM * found.replicates:
            median, mcse = found.median_errors[position]
            points.append(_Point(n, median, STANDARD_ERRORS * mcse))
    return points


def _printed_points(rows: Sequence[SimulatedRow], column: StatisticColumn) -> list[_Point]:
    printed = {row.n: row.digits[column] for row in rows if column in row.digits}
    return sorted(_Point(n, printed_value(x), half_unit(x)) for n, x in printed.items())


def _is_above(a: _Point, b: _Point) -> bool:
    return a.value - b.value > hypot(a.slack, b.slack)


def _course(points: Sequence[_Point]) -> Course:
    if len(points) < 2:
        return Course(None, "cannot tell")
    rises = [str(later.n) for earlier, later in pairwise(points) if _is_above(later, earlier)]
    if rises:
        return Course(False, f"rises at n = {listed(rises)}")
    if _is_above(points[0], points[-1]):
        return Course(True, "falls")
    if _is_above(points[-1], points[0]):
        return Course(False, "rises")
    return Course(None, "no clear change")
