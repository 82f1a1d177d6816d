"""A model's posterior, with all that is read off it."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import plural
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status
from bathtub.inference.failures import report_failure
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.tails import Tails
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.inference.summaries.loo import PARETO_LIMIT, leave_one_out
from bathtub.inference.summaries.predictive import Predictive
from bathtub.inference.summaries.predictive_tails import PredictiveTails
from bathtub.own_data.analysis.ages import fitted_shape
from bathtub.own_data.analysis.bayes_results import BayesDetails
from bathtub.own_data.analysis.cautions import flagged
from bathtub.own_data.analysis.estimates import (
    HPD_LEVELS,
    Estimate,
    Interval,
    Quantity,
    hpd_name,
)
from bathtub.own_data.analysis.marginals import marginals
from bathtub.own_data.analysis.prediction import hpd_pieces, prediction, ranks
from bathtub.own_data.analysis.prior_checks import conflict
from bathtub.own_data.analysis.priors import posterior_under
from bathtub.own_data.analysis.quantities import measures
from bathtub.own_data.analysis.request import Request

_SAMPLER = SamplerSettings(steps=400, rounds=8)
_PREDICTIVE_DRAWS = 4000


def _summary(values: Array, level: float) -> Array:
    """The median: unlike the mean it follows a change of unit or scale, and always exists."""
    tails = [0.5, (1 - level) / 2, (1 + level) / 2]
    return np.quantile(values, tails, axis=0, method="inverted_cdf")


def _in_order(dist: Distribution, draws: Draws) -> Draws:
    """Of the parameters as they are reported. Whether the chains converged stays as it was."""
    values = np.array(dist.in_order(list(draws.values)))
    if np.array_equal(values, draws.values):
        return draws
    return replace(diagnose(values, thin=draws.thin), converged=draws.converged)


def posterior_estimate(
    dist: Distribution, maxima: Maxima, request: Request, rng: np.random.Generator
) -> Estimate:
    sample = maxima.sample
    mle = maxima[dist] if sample.failures.any() else None
    starts = mle.as_starts if mle else []
    posterior = posterior_under(request.priors.get(dist.name, {}), dist, sample)
    draws = sample_posterior(posterior, _SAMPLER, rng, starts)
    # Under a prior such as gamma(0.001, 0.001), a draw can underflow to its limit.
    low, high = dist.domain_limits[..., None, None, None]
    draws = replace(draws, values=draws.values.clip(np.nextafter(low, 1), np.nextafter(high, 0)))
    predictive = Predictive.from_draws(dist, draws, _PREDICTIVE_DRAWS)
    diagnosis = draws.warning or f"R-hat {draws.rhat.max():.3f}, bulk ESS {draws.ess.min():,.0f}."
    draws = _in_order(dist, draws)
    parameters = [Interval(*_summary(values, request.level)) for values in draws.flat]
    theta = [parameter.estimate for parameter in parameters]
    shape = fitted_shape(dist, theta, sample)
    loo = leave_one_out(dist, sample, predictive.theta)

    found: list[Quantity] = []
    for measure in measures(dist, shape, sample, request):
        found += measure.quantities(_summary(measure.at(list(predictive.theta)), request.level))
    with suppress(BathtubError):  # the predictions below meet the same error, and report it
        for share in HPD_LEVELS:
            pieces = hpd_pieces(predictive, share, theta)
            found += [Quantity(hpd_name(share), np.nan, Interval(np.nan, *ends)) for ends in pieces]

    notes = [diagnosis]
    if not mle or mle.status is not Status.OK:
        notes.append("The likelihood has no maximum, so the priors matter here.")
    if not np.isfinite(loo.elpd):
        notes.append("Its LOO score could not be computed, so it is not compared with the others.")
    elif loo.unreliable:
        units = plural(loo.unreliable, "unit")
        notes.append(f"Its LOO score is rough: Pareto k is over {PARETO_LIMIT} for {units}.")
    priors = list(map(str, posterior.priors))
    details = BayesDetails(priors, draws.converged, loo if np.isfinite(loo.elpd) else None, draws)
    try:
        tails = Tails(posterior, predictive.theta, rng)
        level = request.level
        details = replace(details, marginals=marginals(tails, draws, request))
        details = replace(details, conflict=conflict(posterior, predictive.theta, maxima))
        of_lives = PredictiveTails(tails)
        future = [prediction(predictive, r, of_lives, theta, level) for r in ranks(request.next)]
        details = replace(details, predictions=future)
    except Exception as error:  # the estimate stands without them
        notes.append(f"Some of its summaries are missing: {report_failure(error).rstrip('.')}.")
    return Estimate(
        dist,
        "bayes",
        Status.OK,
        parameters=parameters,
        quantities=[flagged(quantity, dist, theta, sample) for quantity in found],
        loglik=float(loglik(dist, sample, theta)),
        shape=shape,
        notes=notes,
        bayes=details,
    )
