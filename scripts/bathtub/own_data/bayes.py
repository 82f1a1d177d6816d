"""A model's posterior under the default priors, and the predictive for one more unit."""

from collections.abc import Sequence

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Status
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.samplers.ensemble import Effort, sample_posterior
from bathtub.inference.summaries.predictive import Predictive
from bathtub.own_data.estimates import (
    HPD_LEVELS,
    LEVEL,
    LIVES,
    Estimate,
    Interval,
    Quantity,
    hpd_name,
)
from bathtub.own_data.priors import default_priors
from bathtub.own_data.search import Maxima

_EFFORT = Effort(steps=400, rounds=8)
_PREDICTIVE_DRAWS = 4000


def _summary(values: Array) -> Interval:
    """The median: unlike the mean it follows a change of unit or scale, and always exists."""
    tails = [0.5, (1 - LEVEL) / 2, (1 + LEVEL) / 2]
    return Interval(*np.quantile(values, tails, method="inverted_cdf"))


def posterior_estimate(
    law: Distribution, maxima: Maxima, at: Sequence[float], rng: np.random.Generator
) -> Estimate:
    sample, mle = maxima.sample, maxima[law.name]
    priors = default_priors(law, sample)
    posterior = Posterior(law, sample, priors, straighten=True)
    draws = sample_posterior(posterior, _EFFORT, rng, [list(mle.peak)] if mle.has_peak else [])
    predictive = Predictive.from_draws(law, draws, _PREDICTIVE_DRAWS)

    estimate = Estimate(law, "bayes", Status.OK, [_summary(values) for values in draws.flat])
    estimate.priors, estimate.converged = list(map(str, priors)), draws.converged
    estimate.loglik = float(loglik(law, sample, estimate.theta))
    estimate.notes.append(
        draws.warning or f"R-hat {draws.rhat.max():.3f}, bulk ESS {draws.ess.min():,.0f}."
    )
    if mle.status is not Status.OK:
        estimate.notes.append("The likelihood has no maximum, so the priors matter here.")
    for name, share in LIVES.items():
        estimate.quantities.append(
            Quantity(name, np.nan, _summary(law.ppf(share, *predictive.theta)))
        )
    for time in at:
        estimate.quantities.append(
            Quantity("reliability", time, _summary(law.sf(time, *predictive.theta)))
        )
    for level in HPD_LEVELS:
        estimate.quantities += [
            Quantity(hpd_name(level), np.nan, Interval(np.nan, *piece))
            for piece in predictive.hpd(level)
        ]
    return estimate
