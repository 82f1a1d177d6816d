"""The point estimates that several tables and figures share, as (q, beta, eta)."""

import numpy as np

from bathtub.comparison.summaries import load_draws
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.least_squares import least_squares
from bathtub.inference.estimators.mle import fit
from bathtub.papers.q_weibull.inputs import DATA


def least_squares_estimate(sample: Sample) -> Array:
    return np.array(least_squares(q_weibull, sample)[1])


def classical_estimates(context: Context) -> dict[str, Array]:
    sample = Sample.of(context.times(DATA))
    return {"MLE": fit(q_weibull, sample).estimate, "LSE": least_squares_estimate(sample)}


def all_estimates(context: Context) -> dict[str, Array]:
    return classical_estimates(context) | {"Bayes": load_draws(context, "appendix").flat.mean(1)}
