"""The posteriors: the reference by emcee, and one parameter at a time as WinBUGS samples."""

from collections.abc import Sequence
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.errors import BathtubError, blaming
from bathtub.core.progress import progress
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.posterior import IMPOSSIBLE, LogDensity, Posterior
from bathtub.inference.posteriors.priors import Prior, parse_priors
from bathtub.inference.samplers.componentwise import componentwise_chains
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.q_weibull.inputs import DATA, Priors, TablePriors, by_number

_CHAINS = 4
# The first step size, in free coordinates; burn-in adapts it. And one draw in this many is stored.
_FIRST_STEP = np.array(0.5)
_THIN = 2
# Drawn at a time. Under the tightest priors, few of them put the largest time in the support.
_CANDIDATE_STARTS = 10_000
_MOST_DRAWINGS = 200


def _posterior(context: Context, priors: Priors) -> Posterior:
    return Posterior(q_weibull, Sample.of(context.times(DATA)), parse_priors(priors))


def _key(table: str, setting: int) -> str:
    return f"q_weibull.priors.{table}.setting{setting}"


def appendix(context: Context, priors: Priors, sampler: dict[str, int]) -> Draws:
    """The posterior behind the predictions. By default its priors are those of the appendix."""
    settings = SamplerSettings(**sampler)
    with blaming("q_weibull.prediction_priors"):
        return sample_posterior(_posterior(context, priors), settings, context.rng())


def reference(
    context: Context, table: str, priors: TablePriors, sampler: dict[str, int]
) -> dict[int, Draws]:
    """The emcee posterior under each of a table's settings of the priors."""
    settings = SamplerSettings(**sampler)
    draws = {}
    for k, own in progress(list(by_number(priors).items()), f"q_weibull {context.name}"):
        with blaming(_key(table, k)):
            draws[k] = sample_posterior(_posterior(context, own), settings, context.rng(k))
    return draws


def plain_density(posterior: Posterior) -> LogDensity:
    """The posterior by the plain formula, in half the time: a table calls it 30,000 times.

    It takes points (3, places, chains). Outside the support it is NaN, which no chain accepts.
    """
    y = posterior.sample.log_time.reshape(-1, 1, 1)
    n = len(y)
    total = y.sum()

    def density(point: Array) -> Array:
        q, beta, eta = posterior.theta(point)
        offset = beta * np.log(eta)
        k = q - 1
        # log1p takes twice as long, and its extra digits matter only for q within 1e-9 of 1.
        tail = np.log(1 + k * np.exp(beta * y - offset)).sum(0) / k
        loglik = n * (np.log((2 - q) * beta) - offset) + (beta - 1) * total - tail
        return (loglik + posterior.log_prior(point)).reshape(point.shape[1:])

    return density


def _starts_from_priors(posterior: Posterior, rng: np.random.Generator) -> Array:
    """As WinBUGS starts when it is given no values: draws from the priors that the data allow."""
    priors: Sequence[Any] = posterior.priors
    starts = np.empty((len(priors), 0))
    for _ in range(_MOST_DRAWINGS):
        points = posterior.point([prior.ppf(rng.random(_CANDIDATE_STARTS)) for prior in priors])
        starts = np.hstack([starts, points[:, np.isfinite(plain_density(posterior)(points))]])
        if starts.shape[1] >= _CHAINS:
            return starts[:, :_CHAINS]
    raise BathtubError(IMPOSSIBLE)


def _side_by_side(priors: Sequence[Any]) -> Prior:
    """Priors of one family as a single one, whose hyperparameters have an entry for each chain."""
    hyperparameters = zip(*map(astuple, priors), strict=True)
    return type(priors[0])(*(np.repeat(values, _CHAINS) for values in hyperparameters))


def _run_together(
    posteriors: dict[int, Posterior],
    table: str,
    burn_in: int,
    draws: int,
    rng: np.random.Generator,
) -> dict[int, Draws]:
    """Of settings that have the same families of priors."""
    starts = []
    for k, own in posteriors.items():
        with blaming(_key(table, k)):
            starts.append(_starts_from_priors(own, rng))
    by_parameter = zip(*(own.priors for own in posteriors.values()), strict=True)
    first = next(iter(posteriors.values()))
    posterior = replace(first, priors=[_side_by_side(priors) for priors in by_parameter])
    points = componentwise_chains(
        plain_density(posterior),
        np.hstack(starts),
        _FIRST_STEP,
        burn_in=burn_in,
        steps=draws,
        rng=rng,
    )
    values = np.array(posterior.theta(points.transpose(0, 2, 1))).transpose(0, 2, 1)
    runs = np.split(values[..., _THIN - 1 :: _THIN], len(posteriors), axis=1)
    return {k: diagnose(run, thin=_THIN) for k, run in zip(posteriors, runs, strict=True)}


@np.errstate(all="ignore")
def componentwise(
    context: Context, table: str, priors: TablePriors, burn_in: int, draws: int
) -> dict[int, Draws]:
    """Several runs of the paper's length for each of a table's settings. Like ones run at once."""
    by_families: dict[tuple[type, ...], dict[int, Posterior]] = {}
    for k, own in by_number(priors).items():
        posterior = _posterior(context, own)
        by_families.setdefault(tuple(map(type, posterior.priors)), {})[k] = posterior
    rng = context.rng()
    runs: dict[int, Draws] = {}
    for alike in by_families.values():
        runs |= _run_together(alike, table, burn_in, draws, rng)
    return runs
