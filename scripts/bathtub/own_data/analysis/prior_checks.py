"""Three ways in which a prior, and not the data, can decide a posterior.

docs/bayes.md says how often each rule errs.
"""

import numpy as np
from scipy.special import chdtrc

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import Prior
from bathtub.own_data.analysis.bayes_results import Conflict

# A posterior is little more than its prior if their CDFs are nowhere further apart than this.
_LITTLE_CHANGE = 0.1
# At a bound, the nearest 2% of the draws span 4% of the distance to the median if the density is
# level, and less if it rises. At 5%, a normal posterior's peak is within 0.7 SD of the bound.
_NEAREST = 0.02
_PILED = 0.05
_CONFLICT_LEVEL = 0.01
# A value is where its prior did not expect it if its surprise is that of two SDs in a normal.
_SURPRISING = 2.0


def is_like_prior(draws: Array, prior_draws: Array) -> bool:
    """Of one parameter. Both are sorted."""
    prior_cdf = np.searchsorted(prior_draws, draws) / len(prior_draws)
    return bool(np.abs(prior_cdf - np.linspace(0, 1, len(draws))).max() < _LITTLE_CHANGE)


@np.errstate(all="ignore")
def bounds_piled_at(posterior: Posterior, i: int, draws: Array) -> list[float]:
    """The prior's bounds at which these draws of parameter i are at their densest, or nearly."""
    domain = posterior.distribution.parameters[i].domain
    found = []
    for bound in posterior.priors[i].support:
        if domain.low < bound < domain.high:
            # Above a small bound, a skewed posterior only looks piled up unless seen in logs.
            distance = np.abs(np.log(draws / bound) if domain.low == 0 else draws - bound)
            nearest, median = np.quantile(distance, [_NEAREST, 0.5])
            if nearest <= _PILED * median:
                found.append(float(bound))
    return found


@np.errstate(all="ignore")
def _surprise(prior: Prior, value: Real) -> Array:
    """How far the log density at `value` is below that at the prior's median.

    A density depends on its scale, so a vague prior gets the benefit of the doubt: we take the
    lesser fall, on the plain scale or on the log scale.
    """
    median = max(prior.ppf(0.5), np.finfo(float).tiny) if prior.support[0] >= 0 else prior.ppf(0.5)
    fall = prior.log_density(median) - prior.log_density(value)
    if prior.support[0] >= 0:
        fall = np.fmin(fall, fall + np.log(median) - np.log(value))
    is_inside = (prior.support[0] <= value) & (value <= prior.support[1])
    return np.where(is_inside, np.fmax(fall, 0), np.inf)


def _highest_loglik(dist: Distribution, maxima: Maxima) -> float:
    """NaN if it is not known."""
    if not maxima.sample.failures.any():
        return 0.0  # if lives were endless, all would surely have survived
    mle = maxima[dist]
    highest = mle.highest if mle.status is Status.BOUNDARY else mle.local_loglik
    # A spike is no evidence against a prior, but a simpler model that fits better is.
    return float(np.fmax.reduce([highest, *(f.local_loglik for f in maxima.of_submodels(dist))]))


def conflict(posterior: Posterior, draws: Array, maxima: Maxima) -> Conflict | None:
    """Whether no parameters suit both the data and the priors. `draws` are as they were drawn.

    The statistic is twice the least total fall, of the log-likelihood from its maximum and of the
    log priors. If both are normal it is Box's (1980) prior predictive chi-square.
    """
    dist = posterior.distribution
    at_draws = loglik(dist, posterior.sample, list(draws))
    shortfall = np.fmax(_highest_loglik(dist, maxima) - at_draws, 0)
    values = posterior.to_prior_scale(list(draws))
    surprise = sum(map(_surprise, posterior.priors, values))
    p = float(chdtrc(len(draws), 2 * np.min(shortfall + surprise)))
    if p >= _CONFLICT_LEVEL:
        return None
    if not posterior.sample.failures.any() or maxima[dist].status is not Status.OK:
        return Conflict(p, {})
    mle = maxima[dist]
    at_maximum = map(_surprise, posterior.priors, posterior.to_prior_scale(list(mle.estimate)))
    surprises = zip(dist.names, mle.estimate, at_maximum, strict=True)
    return Conflict(p, {name: float(x) for name, x, fall in surprises if fall > _SURPRISING})
