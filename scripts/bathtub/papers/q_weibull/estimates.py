"""The point estimates that several tables and figures share, as (q, beta, eta)."""

import numpy as np

from bathtub.comparison.summaries import load_draws
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import linearised, q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.least_squares import fit_line
from bathtub.inference.estimators.mle import fit
from bathtub.papers.q_weibull.inputs import DATA


def least_squares(log_time: Array) -> Array:
    line = fit_line(log_time, linearised, np.linspace(-3.005, 1.895, 50))
    return np.array([line.shape, line.slope, np.exp(-line.intercept / line.slope)])


def classical_estimates(context: Context) -> dict[str, Array]:
    sample = Sample.of(context.times(DATA))
    return {"MLE": fit(q_weibull, sample).estimate, "LSE": least_squares(sample.log_time[0])}


def all_estimates(context: Context) -> dict[str, Array]:
    return classical_estimates(context) | {"Bayes": load_draws(context, "appendix").flat.mean(1)}
