"""A posterior expectation E[g] whose weight lies beyond the draws, as a steep LINEX loss's does.

It is the integral of g times the posterior density, over that of the density alone. Tierney and
Kadane approximate each by Laplace's method. Here each is found by importance sampling around the
same normal, which also shows when that normal is too poor a guide.
"""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Theta
from bathtub.inference.posteriors.laplace import MultivariateNormal, log_integral
from bathtub.inference.posteriors.tails import LogIntegrand, Tails

# An integral from this many effective candidates is good to about a tenth.
_CANDIDATES = 10_000
_LEAST_EFFECTIVE = 100


@np.errstate(all="ignore")
def log_expectation(tails: Tails, i: int, log_g: LogIntegrand) -> float:
    """Of g(parameter i), or NaN if it cannot be found."""
    posterior = tails.posterior

    def tilt(point: Theta | Array) -> Real:
        return log_g(posterior.distribution.in_order(posterior.theta(point))[i])

    points = posterior.point(list(tails.draws))
    bulk = MultivariateNormal(points.mean(1), np.atleast_2d(np.cov(points)))
    peak = MultivariateNormal(*posterior.mode(tails.weightiest(i, log_g), tilt))
    below, size = log_integral(posterior, bulk, _CANDIDATES, tails.rng)
    above, tilted_size = log_integral(
        lambda point: posterior(point) + tilt(point), peak, _CANDIDATES, tails.rng
    )
    return above - below if min(size, tilted_size) >= _LEAST_EFFECTIVE else np.nan
