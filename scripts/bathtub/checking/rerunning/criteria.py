"""What each method maximises, for many complete samples with no ties."""

import numpy as np

from bathtub.checking.formula.distribution import FormulaDistribution
from bathtub.core.arrays import Real
from bathtub.distributions.base import Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.least_squares import median_rank_hazards

# Least squares as `bathtub fit` does it, which a paper may mean too.
RANK_REGRESSION = "rank regression"
# The squared distances add up to about 1/6. The optimiser expects the scale of a log-likelihood.
_TO_SCALE = 6.0


def log_likelihood(dist: FormulaDistribution, samples: Sample, theta: Theta) -> Real:
    return dist.summed_log_density(samples.log_time, theta)


def log_spacings(dist: FormulaDistribution, samples: Sample, theta: Theta) -> Real:
    """The n + 1 spacings of Cheng and Amin (1983), as in inference/estimators/spacings.py."""
    cdf = dist.probability(samples.log_time, theta)
    between = np.log(cdf[:, 1:] - cdf[:, :-1]).sum(-1)
    return np.log(cdf[:, 0]) + between + np.log1p(-cdf[:, -1])


def minus_squares(dist: FormulaDistribution, samples: Sample, theta: Theta) -> Real:
    """Of each F(x(i)) from its mean, i / (n + 1): Swain, Venkatraman and Wilson (1988)."""
    expected = np.arange(1, samples.width + 1) / (samples.width + 1)
    distances = dist.probability(samples.log_time, theta) - expected
    return -_TO_SCALE * (distances * distances).sum(-1)


def minus_squares_on_plot(dist: FormulaDistribution, samples: Sample, theta: Theta) -> Real:
    """On the Weibull plot, whose ordinate is the log of the cumulative hazard."""
    plotted = median_rank_hazards(np.arange(1, samples.width + 1), samples.width)
    cumulative = -np.log1p(-dist.probability(samples.log_time, theta))
    distances = np.log(cumulative) - np.log(plotted)
    return -(distances * distances).sum(-1)


CRITERIA = {
    "mle": log_likelihood,
    "mps": log_spacings,
    "lse": minus_squares,
    RANK_REGRESSION: minus_squares_on_plot,
}
# Those whose curvature is the information behind a Wald interval.
WITH_INTERVALS = ("mle", "mps")
