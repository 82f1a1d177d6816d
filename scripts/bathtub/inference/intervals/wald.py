"""Wald intervals: the estimate is taken as normal, with the inverse information as covariance."""

from collections.abc import Sequence
from statistics import NormalDist

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.jet import variables
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, Fits
from bathtub.inference.intervals.targets import Target, around_maximum, parameter_limits
from bathtub.inference.likelihood import Criterion, loglik_terms, search_objective


def normal_quantile(level: float) -> float:
    """z such that a two-sided normal interval has this level."""
    return NormalDist().inv_cdf((1 + level) / 2)


def wald(fit: Fit | Fits, level: float = 0.95) -> Array:
    """Estimate ± z standard errors, as (lower, upper) by parameter. It may leave the domain."""
    margin = normal_quantile(level) * fit.standard_error
    return np.array([fit.local_maximum - margin, fit.local_maximum + margin])


@np.errstate(all="ignore")
def transformed_wald(fit: Fit, level: float = 0.95) -> Array:
    """The Wald interval on each parameter's unbounded scale, so it stays inside the domain."""
    dist = fit.distribution
    derivatives = [jet.first[i] for i, jet in enumerate(dist.to_free(variables(fit.local_maximum)))]
    margin = normal_quantile(level) * (np.abs(derivatives) * fit.standard_error)
    return parameter_limits(fit, np.array([-margin, margin]))


@np.errstate(all="ignore")
def wald_margins(
    fit: Fit,
    sample: Sample,
    targets: Sequence[Target],
    level: float = 0.95,
    criterion: Criterion = loglik_terms,
) -> list[Array]:
    """As `Region.margins`, by the delta method.

    A target with gradient d has the variance d' V d, where V is the covariance of the estimates.
    """
    loglik = search_objective(fit.distribution, sample, criterion)
    standard, _, errors = around_maximum(fit, loglik, targets)
    error = np.linalg.norm(standard.at_centre()[1] * errors, axis=0)
    return standard.split(np.array([[-1], [1]]) * normal_quantile(level) * error)
