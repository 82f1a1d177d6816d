"""Table 5: the data, and samples of the same size from each fit."""

from dataclasses import replace

import numpy as np

from bathtub.comparison.summaries import LOWER, UPPER, load_draws
from bathtub.comparison.values import RARE_TAIL, Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.q_weibull.estimates import all_estimates
from bathtub.papers.q_weibull.inputs import DATA, PREDICTION_PRIORS
from bathtub.simulation import measures

QUANTILES = {"Min": 0.0, "Q1": 0.25, "Median": 0.5, "Q3": 0.75, "Max": 1.0}


def describe(x: Array) -> dict[str, Array]:
    mean = x.mean(-1)
    sd = x.std(-1, ddof=1)
    margin = normal_quantile(0.95) * sd / np.sqrt(x.shape[-1])
    quantiles = dict(zip(QUANTILES, np.quantile(x, list(QUANTILES.values()), axis=-1), strict=True))
    return quantiles | {"Mean": mean, "SD": sd, LOWER: mean - margin, UPPER: mean + margin}


def predicted_cells(
    theta: list[float], samples: int, n: int, rng: np.random.Generator
) -> dict[str, Value]:
    """The paper draws one sample, so its error is that of one sample, and far from normal."""
    predicted = np.exp(q_weibull.simulate(theta, samples, n, rng).log_time)
    cells = {}
    for column, values in describe(predicted).items():
        low, high = map(float, np.quantile(values, [RARE_TAIL, 1 - RARE_TAIL]))
        mean = measures.mean(values)
        note = f"One sample gives anything from {low:.3g} to {high:.3g}."
        cells[column] = Value(mean.value, mean.mcse, band=(low, high), note=note)
    return cells


def table5(context: Context, samples: int) -> Table:
    x = context.times(DATA)
    table = Table("Data")
    table.add("Observed", {column: float(v) for column, v in describe(x).items()})
    draws = load_draws(context, "appendix")
    for method, theta in all_estimates(context).items():
        for column, cell in predicted_cells(list(theta), samples, len(x), context.rng()).items():
            if method == "Bayes":
                cell = replace(cell, mcse=float(np.hypot(cell.mcse, _carried(draws, column))))
                cell = cell.warned(draws.warning).assuming(PREDICTION_PRIORS)
            table.add(f"Predicted by {method}", {column: cell})
    return table


def _carried(draws: Draws, column: str) -> float:
    """The error that the posterior mean's own Monte Carlo error passes on to a summary."""
    ranks = (np.arange(36) + 1) / 37
    return draws.at_mean(lambda theta: float(describe(q_weibull.ppf(ranks, *theta))[column])).mcse
