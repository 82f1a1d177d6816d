"""Tables 3 and 4: the predictive law of one future response."""

from collections.abc import Sequence

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.kumaraswamy_weibull.exact import exact_predictive
from bathtub.papers.kumaraswamy_weibull.inputs import LEVELS, PREDICTIVE_COLUMNS


def plain_law(theta: Sequence[float]) -> Predictive:
    """The law at one parameter vector, with a predictive's moments and HPD intervals."""
    return Predictive(kumaraswamy_weibull, np.array(theta)[:, None], np.ones(1))


def moment_rows(raw: Array | Sequence[float]) -> dict[str, float]:
    """Table 3's rows from the first four raw moments."""
    m1, m2, m3, m4 = raw
    central = (
        m2 - m1**2,
        m3 - 3 * m1 * m2 + 2 * m1**3,
        m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4,
    )
    skewness, kurtosis = central[1] / central[0] ** 1.5, central[2] / central[0] ** 2
    return {
        **{f"Raw moments / μ′{k}": value for k, value in enumerate(raw, 1)},
        **{f"Central moments / μ{k}": value for k, value in enumerate(central, 2)},
        "Shape / β1": skewness**2,
        "Shape / β2": kurtosis,
        "Shape / γ1": abs(skewness),
        "Shape / γ2": abs(kurtosis - 3),
        "Summary / Mean": m1,
        "Summary / Standard deviation": central[0] ** 0.5,
        "Summary / Coefficient of skewness": skewness,
        "Summary / Coefficient of kurtosis": abs(kurtosis - 3),
    }


def from_raw(row: str, *raw: float) -> float:
    return moment_rows(raw)[row]


def interval_cells(predictive: Predictive, column: str) -> dict[tuple[str, str], float]:
    regions = {f"{level:.0%}": predictive.hpd(level) for level in LEVELS}
    return {
        (row, f"{column} / {end}"): float(value)
        for row, region in regions.items()
        for end, value in (("lower", region[0, 0]), ("upper", region[-1, 1]))
    }


def table3(context: Context) -> Table:
    table = Table("Measure")
    for data, column in PREDICTIVE_COLUMNS.items():
        for row, value in moment_rows(exact_predictive(context.times(data)).raw_moments()).items():
            table.add(row, {column: value})
    return table


def table4(context: Context) -> Table:
    table = Table("Level")
    for data, name in PREDICTIVE_COLUMNS.items():
        cells = interval_cells(exact_predictive(context.times(data)), name)
        for (row, column), value in cells.items():
            table.add(row, {column: value})
    return table
