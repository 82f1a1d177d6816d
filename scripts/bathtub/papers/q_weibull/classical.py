"""Tables 1 and 2: the data, and the classical estimates."""

from dataclasses import replace
from functools import partial

import numpy as np

from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array, Real
from bathtub.core.context import Context
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.intervals.profile import profile_intervals
from bathtub.inference.intervals.wald import transformed_wald, wald
from bathtub.papers.q_weibull.estimates import classical_estimates
from bathtub.papers.q_weibull.inputs import DATA, INTERVAL_KIND, INTERVALS

ROWS = ("q", "β", "λ")


def to_rate(theta: Theta | Array) -> list[Real]:
    q, beta, eta = theta
    return [q, beta, eta**-beta]


class RateForm(Distribution):
    """The distribution in (q, beta, lambda), as Table 2 has it."""

    name = q_weibull.name
    title = q_weibull.title
    parameters = (
        *q_weibull.parameters[:2],
        replace(q_weibull.parameters[1], name="lambda", symbol="λ", search_bounds=ANY_SIZE),
    )

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        q, beta, rate = theta
        return q_weibull.log_terms(log_x, (q, beta, np.exp(-np.log(rate) / beta)))

    def starts(self, sample: Sample) -> list[Theta]:
        return [to_rate(start) for start in q_weibull.starts(sample)]


def table1(context: Context) -> Table:
    x = context.times(DATA)
    low, first, median, third, high = np.quantile(x, [0, 0.25, 0.5, 0.75, 1])
    table = Table("Data")
    table.add(
        "Observed",
        {"Min": low, "Q1": first, "Median": median, "Mean": x.mean(), "Q3": third, "Max": high},
    )
    return table


def asymptotic_intervals(context: Context) -> tuple[Fit, dict[str, Array]]:
    sample = Sample.of(context.times(DATA))
    result = fit(RateForm(), sample)
    return result, {
        "Wald": wald(result),
        "Wald, log scale": transformed_wald(result),
        "Profile": profile_intervals(result, sample),
    }


def table2(context: Context, interval: str) -> Table:
    result, kinds = asymptotic_intervals(context)
    least_squares = to_rate(classical_estimates(context)["LSE"])
    table = Table("Parameter")
    for i, row in enumerate(ROWS):
        estimate = partial(Value, scale=float(result.standard_error[i]))
        table.add(row, {"MLE": estimate(float(result.estimate[i]))})
        table.add(row, {"LSE": estimate(float(least_squares[i]))})
        for end, column in enumerate((LOWER, UPPER)):
            limits = {kind: estimate(float(ends[end, i])) for kind, ends in kinds.items()}
            table.add(row, {column: limits.pop(INTERVALS[interval]).among(limits, INTERVAL_KIND)})
    return table


def intervals(context: Context) -> Table:
    result, kinds = asymptotic_intervals(context)
    table = Table("Parameter")
    for i, row in enumerate(ROWS):
        table.add(row, {"MLE": result.estimate[i], "Standard error": result.standard_error[i]})
        for name, ends in kinds.items():
            table.add(row, {f"{name} / lower": ends[0, i], f"{name} / upper": ends[1, i]})
    return table
