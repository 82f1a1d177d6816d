"""The posteriors: the reference by emcee, and one parameter at a time as WinBUGS samples."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.progress import progress
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.posterior import LogDensity, Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.samplers.componentwise import componentwise_chains
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.q_weibull.inputs import APPENDIX, DATA, PRIORS, TABLES

_CHAINS = 4
# The first step size, in free coordinates; burn-in adapts it. And one draw in this many is stored.
_FIRST_STEP, _THIN = np.array(0.5), 2
# Drawn at a time. Under the tightest priors, few of them put the largest time in the support.
_CANDIDATE_STARTS = 10_000


def _posterior(context: Context, priors: list[list[Any]]) -> Posterior:
    return Posterior(q_weibull, Sample.of(context.times(DATA)), parse_priors(priors))


def appendix(context: Context, sampler: dict[str, int]) -> Draws:
    settings = SamplerSettings(**sampler)
    return sample_posterior(_posterior(context, APPENDIX), settings, context.rng())


def reference(context: Context, table: str, sampler: dict[str, int]) -> dict[int, Draws]:
    """The emcee posterior under each of a table's settings of the priors."""
    settings = SamplerSettings(**sampler)
    return {
        k: sample_posterior(_posterior(context, PRIORS[k]), settings, context.rng(k))
        for k in progress(TABLES[table], f"q_weibull {context.name}")
    }


def plain_density(posterior: Posterior) -> LogDensity:
    """The posterior by the plain formula, in half the time: a table calls it 30,000 times.

    It takes points (3, places, chains). Outside the support it is NaN, which no chain accepts.
    """
    y = posterior.sample.log_time.reshape(-1, 1, 1)
    n, total = len(y), y.sum()

    def density(point: Array) -> Array:
        q, beta, eta = posterior.theta(point)
        offset, k = beta * np.log(eta), q - 1
        # log1p takes twice as long, and its extra digits matter only for q within 1e-9 of 1.
        tail = np.log(1 + k * np.exp(beta * y - offset)).sum(0) / k
        loglik = n * (np.log((2 - q) * beta) - offset) + (beta - 1) * total - tail
        return (loglik + posterior.log_prior(point)).reshape(point.shape[1:])

    return density


def _starts_from_priors(posterior: Posterior, rng: np.random.Generator) -> Array:
    """As WinBUGS starts when it is given no values: draws from the priors that the data allow."""
    priors: Sequence[Any] = posterior.priors
    starts = np.empty((len(priors), 0))
    while starts.shape[1] < _CHAINS:
        points = posterior.point([prior.ppf(rng.random(_CANDIDATE_STARTS)) for prior in priors])
        starts = np.hstack([starts, points[:, np.isfinite(plain_density(posterior)(points))]])
    return starts[:, :_CHAINS]


@np.errstate(all="ignore")
def componentwise(context: Context, table: str, burn_in: int, draws: int) -> dict[int, Draws]:
    """Several runs of the paper's length for each of a table's settings, all at once."""
    settings = [PRIORS[k] for k in TABLES[table]]
    rng = context.rng()
    start = np.hstack([_starts_from_priors(_posterior(context, p), rng) for p in settings])
    stacked = [
        [same[0][0], *(np.repeat([prior[j] for prior in same], _CHAINS) for j in (1, 2))]
        for same in zip(*settings, strict=True)
    ]
    posterior = _posterior(context, stacked)
    points = componentwise_chains(
        plain_density(posterior), start, _FIRST_STEP, burn_in=burn_in, steps=draws, rng=rng
    )
    values = np.array(posterior.theta(points.transpose(0, 2, 1))).transpose(0, 2, 1)
    runs = np.split(values[..., _THIN - 1 :: _THIN], len(settings), axis=1)
    return {k: diagnose(run, thin=_THIN) for k, run in zip(TABLES[table], runs, strict=True)}
