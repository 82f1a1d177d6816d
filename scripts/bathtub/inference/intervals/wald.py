"""Confidence intervals from the observed information."""

from statistics import NormalDist

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.jet import variables
from bathtub.inference.estimators.mle import Fit, Fits


def normal_quantile(level: float) -> float:
    """z such that a two-sided normal interval has this level."""
    return NormalDist().inv_cdf((1 + level) / 2)


def wald(fit: Fit | Fits, level: float = 0.95) -> Array:
    """Peak plus and minus z standard errors: (lower, upper) by parameter. May leave the domain."""
    margin = normal_quantile(level) * fit.standard_error
    return np.array([fit.peak - margin, fit.peak + margin])


@np.errstate(all="ignore")
def free_standard_error(fit: Fit) -> Array:
    """Standard errors of the parameters' unbounded transforms."""
    slopes = [jet.first[i] for i, jet in enumerate(fit.law.to_free(variables(fit.peak)))]
    return np.abs(slopes) * fit.standard_error


@np.errstate(all="ignore")
def transformed_wald(fit: Fit, level: float = 0.95) -> Array:
    """The Wald interval on each parameter's unbounded scale, so it stays inside the domain."""
    centre = np.array(fit.law.to_free(list(fit.peak)))
    margin = normal_quantile(level) * free_standard_error(fit)
    return np.sort([fit.law.from_free(list(centre + sign * margin)) for sign in (-1, 1)], axis=0)
