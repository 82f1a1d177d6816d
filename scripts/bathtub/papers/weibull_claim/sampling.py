"""The Kevlar posteriors: by emcee, and by the paper's Metropolis-Hastings."""

from dataclasses import replace
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.errors import blaming
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.samplers.metropolis import random_walk, tuned_random_walk
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.weibull_claim.inputs import DATA
from bathtub.simulation.gauss_rule import gauss_rule

_CHAINS = 8
# A Gauss rule of this size gives the likelihood of these data to rounding error, wherever the
# posterior has mass; and with it, this many steps to a call is the quickest.
_NODES = 24
_LOOK_AHEAD = 4


def _as_written(posterior: Posterior, mle: Fit, draws: int, rng: np.random.Generator) -> Array:
    """Section 4.3: independent normal steps with the MLE's variances, from the MLE."""

    @np.errstate(all="ignore")
    def density(theta: Array) -> Array:
        point = posterior.point(list(theta)).reshape(theta.shape)
        inside = (np.abs(posterior.theta(point) - theta) < 1e-9 * theta).all(0)
        return np.where(inside, posterior(point) - posterior.log_jacobian(point), -np.inf)

    start = np.repeat(mle.estimate[:, None], _CHAINS, 1)
    factor = np.repeat(np.diag(mle.standard_error)[:, :, None], _CHAINS, 2)
    chains = random_walk(density, start, factor, draws + draws // 5, rng, look_ahead=_LOOK_AHEAD)
    return chains[..., -draws:]


def _tuned(
    posterior: Posterior, laplace: tuple[Array, Array], draws: int, rng: np.random.Generator
) -> Array:
    mode, covariance = (np.repeat(part[..., None], _CHAINS, -1) for part in laplace)
    points = tuned_random_walk(
        posterior,
        mode,
        covariance,
        burn_in=draws // 5,
        steps=draws,
        rng=rng,
        look_ahead=_LOOK_AHEAD,
    )
    return np.array(posterior.theta(points))


def posteriors(
    context: Context, priors: list[list[list[Any]]], sampler: dict[str, int], draws: int
) -> dict[str, dict[int, Draws]]:
    sample = Sample.of(context.times(DATA))
    mle = fit(weibull_claim, sample)
    short = gauss_rule(sample, _NODES)
    chains: dict[str, dict[int, Draws]] = {"emcee": {}, "tuned": {}, "as_written": {}}
    for k, prior in enumerate(priors):
        posterior = Posterior(weibull_claim, sample, parse_priors(prior))
        rng = context.rng(k)
        with blaming(f"weibull_claim.priors.{k}"):
            chains["emcee"][k] = sample_posterior(posterior, SamplerSettings(**sampler), rng)
        quick = replace(posterior, sample=short)
        chains["tuned"][k] = diagnose(_tuned(quick, posterior.mode(), draws, rng))
        chains["as_written"][k] = diagnose(_as_written(quick, mle, draws // 3, rng))
    return chains
