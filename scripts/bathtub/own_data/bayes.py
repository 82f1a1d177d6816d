"""A model's posterior under the default priors, and the predictive for one more unit."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Status
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.samplers.ensemble import Effort, sample_posterior
from bathtub.inference.summaries.loo import PARETO_LIMIT, leave_one_out
from bathtub.inference.summaries.predictive import Predictive
from bathtub.own_data.estimates import (
    HPD_LEVELS,
    LEVEL,
    Estimate,
    Interval,
    Quantity,
    hpd_name,
)
from bathtub.own_data.priors import default_priors
from bathtub.own_data.quantities import fitted_shape, measures
from bathtub.own_data.request import Request
from bathtub.own_data.search import Maxima

_EFFORT = Effort(steps=400, rounds=8)
_PREDICTIVE_DRAWS = 4000


def _summary(values: Array) -> Array:
    """The median: unlike the mean it follows a change of unit or scale, and always exists."""
    tails = [0.5, (1 - LEVEL) / 2, (1 + LEVEL) / 2]
    return np.quantile(values, tails, axis=0, method="inverted_cdf")


def posterior_estimate(
    law: Distribution, maxima: Maxima, request: Request, rng: np.random.Generator
) -> Estimate:
    sample, mle = maxima.sample, maxima[law.name]
    priors = default_priors(law, sample)
    posterior = Posterior(law, sample, priors, straighten=True)
    draws = sample_posterior(posterior, _EFFORT, rng, [list(mle.peak)] if mle.has_peak else [])
    predictive = Predictive.from_draws(law, draws, _PREDICTIVE_DRAWS)

    parameters = [Interval(*_summary(values)) for values in law.in_order(list(draws.flat))]
    estimate = Estimate(law, "bayes", Status.OK, parameters)
    estimate.priors, estimate.converged = list(map(str, priors)), draws.converged
    estimate.loglik = float(loglik(law, sample, estimate.theta))
    estimate.notes.append(
        draws.warning or f"R-hat {draws.rhat.max():.3f}, bulk ESS {draws.ess.min():,.0f}."
    )
    if mle.status is not Status.OK:
        estimate.notes.append("The likelihood has no maximum, so the priors matter here.")
    estimate.loo = leave_one_out(law, sample, predictive.theta)
    if units := estimate.loo.unreliable:
        estimate.notes.append(
            f"Its LOO score is rough: Pareto k is over {PARETO_LIMIT} for {units:,} "
            f"unit{'s' * (units != 1)}."
        )
    estimate.shape = fitted_shape(law, estimate.theta, sample)
    for measure in measures(estimate, sample, request):
        estimate.quantities += measure.quantities(_summary(measure.at(list(predictive.theta))))
    for level in HPD_LEVELS:
        estimate.quantities += [
            Quantity(hpd_name(level), np.nan, Interval(np.nan, *piece))
            for piece in predictive.hpd(level)
        ]
    return estimate
