"""Each parameter's posterior: its moments, its HPD interval, and its estimate under each loss."""

from contextlib import suppress
from functools import partial
from math import nan

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.inference.posteriors.laplace import effective_size
from bathtub.inference.posteriors.tails import Tails
from bathtub.inference.posteriors.tilting import log_expectation
from bathtub.inference.summaries.draws import Draws
from bathtub.inference.summaries.losses import Loss
from bathtub.own_data.analysis.bayes_results import Marginal
from bathtub.own_data.analysis.prior_checks import bounds_piled_at, is_like_prior
from bathtub.own_data.analysis.request import Request

# An average is carried by a few draws if its terms are worth fewer equal ones than this.
_FOR_A_MOMENT = 100
_FOR_A_LOSS = 500
_PRIOR_DRAWS = 20_000
_PRIOR_QUANTILES = 2001
_HEAVY = "the posterior's tail is too heavy"


def _log_power(power: int, x: Real) -> Real:
    return power * np.log(np.abs(x))


def _moments(tails: Tails, draws: Draws, i: int) -> tuple[float, float, float, list[str]]:
    """The mean, the SD, the mean's Monte Carlo error, and any notes."""
    if not tails.has_expectation(i, partial(_log_power, 1)):
        return nan, nan, nan, [f"The mean and SD do not exist: {_HEAVY}."]
    mean = draws.mean(i)
    sd = draws.sd(i).value
    if not np.isfinite(sd):
        return nan, nan, nan, ["The mean and SD are too great to compute."]
    if not tails.has_expectation(i, partial(_log_power, 2)):
        return mean.value, nan, nan, [f"The SD does not exist, and the mean is rough: {_HEAVY}."]
    is_rough = effective_size(_log_power(2, draws.flat[i] - mean.value)) < _FOR_A_MOMENT
    notes = ["A few draws carry the mean and SD, so they are rough: use the median."]
    return mean.value, sd, mean.mcse, notes if is_rough else []


def _under_loss(tails: Tails, draws: Array, i: int, loss: Loss) -> tuple[float, str]:
    """The estimate, or NaN and the reason."""
    posterior = tails.posterior
    can_be_negative = posterior.distribution.parameters[i].domain.low < 0
    if loss.needs_positive and can_be_negative and posterior.priors[i].support[0] < 0:
        return nan, f"{loss} is not defined, since the parameter can be negative."
    if not tails.has_expectation(i, loss.log_integrand):
        return nan, f"{loss} does not exist: its expected loss is infinite."
    if effective_size(loss.log_integrand(draws)) >= _FOR_A_LOSS:
        return loss.estimate(draws), ""
    with suppress(np.linalg.LinAlgError):
        found = log_expectation(tails, i, loss.log_integrand)
        if np.isfinite(found):
            return loss.from_log_expectation(found), f"{loss} is set by the posterior's far tail."
    return nan, f"{loss} rests on a tail that the draws do not reach. Use a constant nearer 0."


def marginals(tails: Tails, draws: Draws, request: Request) -> list[Marginal]:
    """`draws` are of the parameters as they are reported."""
    posterior = tails.posterior
    found = []
    dist = posterior.distribution
    prior_draws = np.sort(posterior.prior_draws(_PRIOR_DRAWS, tails.rng))
    for i, (name, values) in enumerate(zip(dist.names, np.sort(draws.flat), strict=True)):
        mean, sd, mcse, notes = _moments(tails, draws, i)
        losses = {str(loss): _under_loss(tails, values, i, loss) for loss in request.losses}
        is_unmoved = is_like_prior(values, prior_draws[i])
        evenly = np.linspace(0, prior_draws.shape[1] - 1, _PRIOR_QUANTILES).astype(int)
        marginal = Marginal(
            mean=mean,
            sd=sd,
            hpd=draws.hpd(i, request.level),
            mcse=mcse,
            ess=float(draws.ess[i]),
            r_hat=float(draws.rhat[i]),
            losses={loss: value for loss, (value, _) in losses.items()},
            notes=notes + [note for _, note in losses.values() if note],
            is_given=name in request.priors.get(dist.name, {}),
            is_like_prior=is_unmoved,
            piled_at=[] if is_unmoved else bounds_piled_at(posterior, i, values),
            prior_quantiles=prior_draws[i, evenly],
        )
        found.append(marginal)
    return found
