"""Departures from the paper's recipe, whether or not they give its printed numbers."""

from functools import partial

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes, from_printed, printed_tables
from bathtub.comparison.compare import Records, compare
from bathtub.comparison.summaries import load_draws, winbugs_summary
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.likelihood import loglik
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.kumaraswamy_weibull.exact import Departure, exact_posterior, exact_predictive
from bathtub.papers.kumaraswamy_weibull.inputs import (
    DATASETS,
    POSTERIOR_TABLES,
    PREDICTIVE_COLUMNS,
    STATED_DRAWS,
    SYMBOLS,
)
from bathtub.papers.kumaraswamy_weibull.prediction import interval_cells, moment_rows


def _predictive_cells(predictive: Predictive, column: str) -> Cells:
    for row, value in moment_rows(predictive.raw_moments()).items():
        yield ("table3", row, column), Value(value)
    for place, value in interval_cells(predictive, column).items():
        yield ("table4", *place), Value(value)


def _posterior_cells(context: Context, data: str, departure: Departure) -> Cells:
    posterior = exact_posterior(context.times(data), departure)
    gibbs = load_draws(context, f"gibbs_{data}")
    for i, symbol in enumerate(SYMBOLS):
        for column, value in winbugs_summary(posterior, i, gibbs, STATED_DRAWS).items():
            yield (POSTERIOR_TABLES[data], symbol, column), value


def _changed_likelihood(context: Context, departure: Departure, known: str = "") -> Cells:
    """Every table under the departure, but for the posterior of the data set `known`."""
    for data, column in PREDICTIVE_COLUMNS.items():
        if data != known:
            yield from _posterior_cells(context, data, departure)
        yield from _predictive_cells(exact_predictive(context.times(data), departure), column)


def _printed_mle(context: Context, data: str) -> list[float]:
    return [printed_tables(context)["mle"].number(DATASETS[data], symbol) for symbol in SYMBOLS]


def _plug_in(theta: list[float], data: str) -> Cells:
    law = Predictive(kumaraswamy_weibull, np.array(theta)[:, None], np.ones(1))
    return _predictive_cells(law, PREDICTIVE_COLUMNS[data])


def plug_in_means(context: Context) -> Cells:
    for data, item in POSTERIOR_TABLES.items():
        yield from _plug_in(
            [printed_tables(context)[item].number(s, "Mean") for s in SYMBOLS], data
        )


def plug_in_mle(context: Context) -> Cells:
    for data in DATASETS:
        yield from _plug_in(_printed_mle(context, data), data)


def notes(context: Context) -> Notes:
    for data, name in DATASETS.items():
        sample, theta = Sample.of(context.times(data)), _printed_mle(context, data)
        result = fit(kumaraswamy_weibull, sample)
        ours = (
            f"{result.peak_value:.2f} at the local maximum"
            if result.has_peak
            else f"{result.highest:.2f} and rising along the ridge"
        )
        note = (
            f"The log-likelihood is {loglik(kumaraswamy_weibull, sample, theta):.2f} at the "
            f"printed point, read as (c, λ, a, b), against {ours}."
        )
        yield from ((("mle", name, symbol), note) for symbol in SYMBOLS)
    table = printed_tables(context)["table3"]
    for column in table.columns:
        raw = [table.cells[row, column] for row in table.rows[:4]]
        for row in table.rows[4:]:
            if matches(table.cells[row, column], from_printed(partial(_moment_row, row), raw)):
                yield ("table3", row, column), "It does agree with the printed raw moments."


def _moment_row(row: str, *raw: float) -> float:
    return moment_rows(list(raw))[row]


def _extra_rate(logs: Array) -> Array:
    return logs[3]


def _rate_to_the_a(logs: Array) -> Array:
    """Equation 2.5 as printed: lambda^a in place of lambda^c."""
    return (np.exp(logs[0]) - np.exp(logs[2])) * logs[3]


CAUSES: dict[str, Cause] = {
    "extra_lambda": partial(_posterior_cells, data="test_stopped", departure=_extra_rate)
}
TRIED: dict[str, Cause] = {
    "an extra factor λ for each observation": partial(
        _changed_likelihood, departure=_extra_rate, known="test_stopped"
    ),
    "equation 2.5 as printed": partial(_changed_likelihood, departure=_rate_to_the_a),
    "the law at the printed posterior means": plug_in_means,
    "the law at the printed MLEs": plug_in_mle,
}


def comparison(context: Context) -> Records:
    return compare(context, CAUSES, notes(context), TRIED)
