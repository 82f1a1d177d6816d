"""Departures from the paper's recipe, whether or not they give its printed numbers."""

from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes, Recovered, printed_tables
from bathtub.comparison.compare import Comparison, compare
from bathtub.comparison.rounding import at_printed
from bathtub.comparison.summaries import load_draws, winbugs_summary
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.formatting import number
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.papers.kumaraswamy_weibull.exact import Departure, exact_posterior, suits_quadrature
from bathtub.papers.kumaraswamy_weibull.inputs import (
    DATASETS,
    POSTERIOR_TABLES,
    PREDICTIVE_COLUMNS,
    PRINTED_LEVELS,
    SYMBOLS,
    Box,
)
from bathtub.papers.kumaraswamy_weibull.layout import (
    BLOCKS,
    SIGNIFICANT_DIGITS,
    checks,
    fits,
    loglik_in_best_order,
)
from bathtub.papers.kumaraswamy_weibull.prediction import (
    at_parameters,
    interval_cells,
    moment_cells,
)

# (a, b, c, lambda) of the distributions whose moments and HPD limits Tables 3 and 4 are. Fitting
# these four to a data set's printed numbers gives round values; the tests repeat that fit.
RECOVERED_PARAMETERS = {"test_stopped": (0.8, 0.55, 3.1, 0.05), "voltage": (0.8, 0.6, 3.2, 0.009)}


def _posterior_cells(
    context: Context, datasets: Iterable[str], departure: Departure, box: Box, paper_draws: int
) -> Cells:
    for data in datasets:
        if suits_quadrature(context.times(data), box):
            posterior = exact_posterior(context.times(data), box, departure)
            gibbs = load_draws(context, f"gibbs_{data}")
            for i, symbol in enumerate(SYMBOLS):
                for column, value in winbugs_summary(posterior, i, gibbs, paper_draws).items():
                    yield (POSTERIOR_TABLES[data], symbol, column), value


def _printed_mle(context: Context, data: str) -> list[float]:
    return [printed_tables(context)["mle"].number(DATASETS[data], symbol) for symbol in SYMBOLS]


def plug_in(theta: Sequence[float], data: str) -> Cells:
    dist = at_parameters(theta)
    column = PREDICTIVE_COLUMNS[data]
    for row, value in moment_cells(dist).items():
        yield ("table3", row, column), value
    for place, value in interval_cells(dist, column, PRINTED_LEVELS).items():
        yield ("table4", *place), value


def _recovered(data: str) -> Recovered:
    column = PREDICTIVE_COLUMNS[data]
    theta = RECOVERED_PARAMETERS[data]
    moments = [("table3", f"Raw moments / μ′{k}", column) for k in range(1, 5)]
    limits = [
        ("table4", f"{level:.0%}", f"{column} / {end}")
        for level in PRINTED_LEVELS
        for end in ("lower", "upper")
    ]
    return Recovered(lambda context: plug_in(theta, data), theta, moments + limits)


def notes(context: Context) -> Notes:
    for data, name in DATASETS.items():
        sample = Sample.of(context.times(data))
        theta = _printed_mle(context, data)
        result = fit(kumaraswamy_weibull, sample)
        ours = (
            f"{number(result.local_loglik, 5)} at the local maximum"
            if result.has_local_maximum
            else f"{number(result.highest, 5)} and rising along the ridge"
        )
        reached = at_printed(partial(loglik_in_best_order, sample), theta)
        note = (
            f"The log-likelihood is {number(reached, 5)} at the printed point, with its four "
            f"numbers in their best order, against {ours}."
        )
        yield from ((("mle", name, symbol), note) for symbol in SYMBOLS)


def _extra_rate(logs: Array) -> Array:
    return logs[3]


def _rate_to_the_a(logs: Array) -> Array:
    """Equation 2.5 as printed: lambda^a in place of lambda^c."""
    return (np.exp(logs[0]) - np.exp(logs[2])) * logs[3]


RECOVERED = {f"plain_density_{data}": _recovered(data) for data in RECOVERED_PARAMETERS}


def comparison(context: Context, box: Box, paper_draws: int) -> Comparison:
    def with_departure(departure: Departure, *datasets: str) -> Cause:
        return lambda context: _posterior_cells(context, datasets, departure, box, paper_draws)

    return compare(
        context,
        {"extra_lambda": with_departure(_extra_rate, "test_stopped")},
        notes=notes(context),
        tried={
            "an extra factor λ for each observation": with_departure(_extra_rate, "voltage"),
            "equation 2.5 as printed": with_departure(_rate_to_the_a, *DATASETS),
        },
        recovered=RECOVERED,
        blocks=BLOCKS,
        checks=checks(context, box),
        fits=fits(context),
        significant_digits=SIGNIFICANT_DIGITS,
    )
