"""Confidence intervals from the observed information."""

from collections.abc import Sequence
from statistics import NormalDist

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.jet import variables
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, Fits
from bathtub.inference.intervals.targets import Target, around_peak
from bathtub.inference.likelihood import Criterion, loglik_terms, search_objective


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


@np.errstate(all="ignore")
def wald_margins(
    fit: Fit,
    sample: Sample,
    targets: Sequence[Target],
    level: float = 0.95,
    criterion: Criterion = loglik_terms,
) -> Array:
    """From each target's estimate to its (lower, upper) limit, by the delta method."""
    standard, _, errors = around_peak(fit, search_objective(fit.law, sample, criterion), targets)
    error = np.linalg.norm(standard.at_centre()[1] * errors, axis=0)
    return np.array([[-1], [1]]) * normal_quantile(level) * error
