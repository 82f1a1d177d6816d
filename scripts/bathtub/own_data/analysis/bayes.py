"""A model's posterior under the default priors, and the predictive for one more unit."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.formatting import plural
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status
from bathtub.inference.likelihood import loglik
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.summaries.loo import PARETO_LIMIT, leave_one_out
from bathtub.inference.summaries.predictive import Predictive
from bathtub.own_data.analysis.ages import fitted_shape
from bathtub.own_data.analysis.cautions import flagged
from bathtub.own_data.analysis.estimates import (
    HPD_LEVELS,
    BayesDetails,
    Estimate,
    Interval,
    Quantity,
    hpd_name,
)
from bathtub.own_data.analysis.priors import default_posterior
from bathtub.own_data.analysis.quantities import measures
from bathtub.own_data.analysis.request import Request

_SAMPLER = SamplerSettings(steps=400, rounds=8)
_PREDICTIVE_DRAWS = 4000
# A piece of a predictive region with less probability than this is left out.
_NEGLIGIBLE = 1e-6


def _summary(values: Array, level: float) -> Array:
    """The median: unlike the mean it follows a change of unit or scale, and always exists."""
    tails = [0.5, (1 - level) / 2, (1 + level) / 2]
    return np.quantile(values, tails, axis=0, method="inverted_cdf")


def posterior_estimate(
    dist: Distribution, maxima: Maxima, request: Request, rng: np.random.Generator
) -> Estimate:
    sample, mle = maxima.sample, maxima[dist]
    starts = [list(mle.local_maximum)] if mle.has_local_maximum else []
    posterior = default_posterior(dist, sample)
    draws = sample_posterior(posterior, _SAMPLER, rng, starts)
    predictive = Predictive.from_draws(dist, draws, _PREDICTIVE_DRAWS)
    parameters = [
        Interval(*_summary(values, request.level)) for values in dist.in_order(list(draws.flat))
    ]
    theta = [parameter.estimate for parameter in parameters]
    shape, loo = fitted_shape(dist, theta, sample), leave_one_out(dist, sample, predictive.theta)

    found: list[Quantity] = []
    for measure in measures(dist, shape, sample, request):
        found += measure.quantities(_summary(measure.at(list(predictive.theta)), request.level))
    for level in HPD_LEVELS:
        pieces = predictive.hpd(level)
        if not dist.discrete:  # a density that is infinite at 0 adds a sliver there
            pieces = pieces[dist.cdf(pieces[:, 1], *theta) > _NEGLIGIBLE]
        found += [Quantity(hpd_name(level), np.nan, Interval(np.nan, *ends)) for ends in pieces]

    notes = [draws.warning or f"R-hat {draws.rhat.max():.3f}, bulk ESS {draws.ess.min():,.0f}."]
    if mle.status is not Status.OK:
        notes.append("The likelihood has no maximum, so the priors matter here.")
    if not np.isfinite(loo.elpd):
        notes.append("Its LOO score could not be computed, so it is not compared with the others.")
    elif loo.unreliable:
        units = plural(loo.unreliable, "unit")
        notes.append(f"Its LOO score is rough: Pareto k is over {PARETO_LIMIT} for {units}.")
    return Estimate(
        dist,
        "bayes",
        Status.OK,
        parameters=parameters,
        quantities=[flagged(quantity, dist, theta, sample) for quantity in found],
        loglik=float(loglik(dist, sample, theta)),
        shape=shape,
        notes=notes,
        bayes=BayesDetails(
            list(map(str, posterior.priors)),
            draws.converged,
            loo if np.isfinite(loo.elpd) else None,
        ),
    )
