"""The consistency checks of a simulation table: what its numbers must satisfy among themselves."""

import operator
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from math import copysign, inf
from typing import NamedTuple

from bathtub.checking.judging.simulation.readings import (
    ABSOLUTE_ERROR,
    SIGNED,
    Readings,
    reading_of,
)
from bathtub.checking.reading.simulation import BIASES, KINDS, SimulatedRow, StatisticColumn
from bathtub.comparison.checks import Relation, outside
from bathtub.core.printed import half_unit, is_inequality

# A variance may be divided by one less than the replicates that were kept. We take those to be at
# least this share of the replicates drawn.
_LEAST_KEPT = 0.5


class _Rule(NamedTuple):
    """As a Relation. `excess` takes quantities, each printed as any of its `statistics`."""

    name: str
    statistics: tuple[list[str], ...]
    excess: Callable[..., float]
    exact: bool = False


def relations(row: SimulatedRow, readings: Readings, replicates: int) -> Iterator[Relation]:
    """`replicates` is the paper's number."""
    for parameter in dict.fromkeys(column.parameter for column in row.digits):
        printed = {
            column.statistic: digits
            for column, digits in row.digits.items()
            if column.parameter == parameter and not is_inequality(digits)
        }
        places = {
            statistic: row.place(StatisticColumn(parameter, statistic)) for statistic in printed
        }
        for statistic in printed:
            if KINDS[statistic] != "centre":
                most = readings["coverage"].factor if statistic == "coverage" else inf
                yield Relation("range", [places[statistic]], partial(outside, 0, most))
        quantity = partial(_quantity, row.true_value(parameter), readings)
        for rule in _rules(readings, replicates):
            for statistics in product(*rule.statistics):
                if printed.keys() >= set(statistics):
                    excess = partial(_of_printed, rule.excess, quantity, statistics)
                    halves = [half_unit(printed[statistic]) for statistic in statistics]
                    yield Relation(
                        rule.name,
                        [places[statistic] for statistic in statistics],
                        excess,
                        exact=rule.exact,
                        other_readings=[partial(_if_cut_off, excess, halves)],
                    )


def _if_cut_off(excess: Callable[..., float], half_units: list[float], *numbers: float) -> float:
    """Digits that were cut off, and not rounded, stand for a number half a unit further from 0."""
    return excess(*(x + copysign(half, x) for x, half in zip(numbers, half_units, strict=True)))


def _quantity(truth: float, readings: Readings, statistic: str, number: float) -> float:
    """The bias, variance or MSE that a printed number stands for, in the parameter's own unit."""
    plain = number / reading_of(statistic, readings).unit(statistic, truth)
    if statistic == "mean":
        return plain - truth
    return plain**2 if statistic in ("SD", "RMSE") else plain


def _of_printed(
    excess: Callable[..., float],
    quantity: Callable[[str, float], float],
    statistics: tuple[str, ...],
    *numbers: float,
) -> float:
    return excess(*map(quantity, statistics, numbers))


def _rules(readings: Readings, replicates: int) -> Iterator[_Rule]:
    yield _Rule("formula", (["SD"], ["variance"]), operator.sub, exact=True)
    yield _Rule("formula", (["RMSE"], ["MSE"]), operator.sub, exact=True)
    # A mean absolute error is only a bound on the bias.
    true_biases = [name for name in BIASES if readings[name].form != ABSOLUTE_ERROR]
    for name in BIASES:
        is_signed = readings[name].form == SIGNED
        gap = operator.sub if is_signed else lambda of_mean, size: abs(of_mean) - size
        yield _Rule("truth", (["mean"], [name]), gap, exact=name in true_biases)
    yield _Rule("risk", (["MSE", "RMSE"], ["mean", *BIASES]), lambda mse, bias: bias**2 - mse)

    parts = (["MSE", "RMSE"], ["mean", *true_biases], ["variance", "SD"])
    least = 1 - 1 / (_LEAST_KEPT * replicates)
    yield _Rule("formula", parts, lambda mse, bias, variance: mse - bias**2 - variance)
    yield _Rule("formula", parts, lambda mse, bias, variance: least * variance + bias**2 - mse)
