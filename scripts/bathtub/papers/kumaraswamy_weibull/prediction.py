"""Tables 3 and 4: the predictive distribution of one future response."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from bathtub.comparison.rounding import rounding_effect
from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.formatting import percent
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.inference.summaries.predictive import Predictive, central_moments
from bathtub.papers.kumaraswamy_weibull.inputs import (
    MOMENT_DIGITS,
    PREDICTIVE_COLUMNS,
    PREDICTIVE_PRIOR,
    Box,
)
from bathtub.papers.kumaraswamy_weibull.reference import predictive_cells

_SD = "Summary / Standard deviation"
_IN_PIECES = "The highest-density region has several pieces, and this is an outer end."
_IN_UNITS_OF_TIME = ("Raw moments / μ′1", "Summary / Mean", _SD)


def at_parameters(theta: Sequence[float]) -> Predictive:
    """The distribution at one parameter vector, with a predictive's moments and HPD intervals."""
    return Predictive(kumaraswamy_weibull, np.array(theta)[:, None], np.ones(1))


def moment_rows(raw: Array | Sequence[float]) -> dict[str, float]:
    """Table 3's rows from the first four raw moments."""
    central = central_moments(raw)
    skewness = central[1] / central[0] ** 1.5
    kurtosis = central[2] / central[0] ** 2
    return {
        **{f"Raw moments / μ′{k}": value for k, value in enumerate(raw, 1)},
        **{f"Central moments / μ{k}": value for k, value in enumerate(central, 2)},
        "Shape / β1": skewness**2,
        "Shape / β2": kurtosis,
        "Shape / γ1": abs(skewness),
        "Shape / γ2": abs(kurtosis - 3),
        "Summary / Mean": raw[0],
        "Summary / Standard deviation": central[0] ** 0.5,
        "Summary / Coefficient of skewness": skewness,
        "Summary / Coefficient of kurtosis": abs(kurtosis - 3),
    }


def from_raw(row: str, *raw: float) -> float:
    return moment_rows(raw)[row]


def moment_cells(predictive: Predictive) -> dict[str, Value]:
    """The paper takes every other row from raw moments that it has to six digits."""
    raw = predictive.raw_moments()
    half_units = 5 * 10 ** (np.floor(np.log10(raw)) - MOMENT_DIGITS)
    rows = moment_rows(raw)
    return {
        row: Value(
            float(value),
            rounding=rounding_effect(partial(from_raw, row), list(raw), list(half_units)),
            scale=float(rows[_SD]) if row in _IN_UNITS_OF_TIME else 0.0,
        )
        for row, value in rows.items()
    }


def interval_cells(
    predictive: Predictive, column: str, levels: Sequence[float]
) -> dict[tuple[str, str], Value]:
    sd = float(moment_rows(predictive.raw_moments())[_SD])
    regions = {percent(level): predictive.hpd(level) for level in levels}
    return {
        (row, f"{column} / {end}"): Value(
            float(value), scale=sd, note=_IN_PIECES if len(region) > 1 else ""
        )
        for row, region in regions.items()
        for end, value in (("lower", region[0, 0]), ("upper", region[-1, 1]))
    }


def table3(context: Context, box: Box) -> Table:
    table = Table("Measure")
    for data, column in PREDICTIVE_COLUMNS.items():
        for row, value in predictive_cells(context, data, box, moment_cells).items():
            table.add(row, {column: value})
    return table.assuming(PREDICTIVE_PRIOR)


def table4(context: Context, box: Box, levels: list[float]) -> Table:
    table = Table("Level")
    for data, name in PREDICTIVE_COLUMNS.items():
        cells = predictive_cells(
            context, data, box, partial(interval_cells, column=name, levels=levels)
        )
        for (row, column), value in cells.items():
            table.add(row, {column: value})
    return table.assuming(PREDICTIVE_PRIOR)
