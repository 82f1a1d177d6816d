"""Other priors, rules for ties, optimisers and p-values; tests at rounded estimates or not."""

from typing import Any

import numpy as np
from scipy import stats

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.estimators.spacings import log_spacings
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.laplace import Normal, importance_resample
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.papers.chen_weibull.classical import spacings_fits
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    DECIMALS,
    KS_TABLES,
    POSTERIOR_TABLES,
    ROWS,
    SPACINGS_TABLES,
    bayes_row,
)
from benchmark.editions.common import OPTIMISERS, Numbers, chain_summary, choose, in_row, maximise

_DRAWS = 1000  # what LaplacesDemon keeps by default
_PRIORS: dict[str, list[list[Any]]] = {
    "exponential": [["exponential", rate] for rate in (1, 0.01, 0.05, 0.0001)],
    "half_cauchy": [
        ["half_cauchy", 25, 1000],
        ["half_cauchy", 2.5, 500],
        ["half_cauchy", 100, 5000],
    ],
    "gamma": [["gamma", 1, 1], ["gamma", 0.5, 0.01], ["gamma", 1.5, 0.05]],
}


def _start_near(result: Fit, rng: np.random.Generator) -> Array:
    """The paper speaks of "a good set of initial values"."""
    theta = result.local_maximum
    return theta * np.exp(result.standard_error / theta * rng.uniform(-1, 1, 4))


def _classical(sample: Sample, k: int, rng: np.random.Generator) -> dict[str, Array]:
    optimiser = choose(OPTIMISERS[1:], k)
    rule, near = choose(
        [(r, f) for r, f in spacings_fits(sample).items() if f.has_local_maximum], k // 2
    )

    def criterion(theta: Array) -> float:
        return float(
            np.sum(log_spacings(chen_weibull, sample.grouped(), list(theta[:, None, None]), rule))
        )

    def loglik_at(theta: Array) -> float:
        return float(loglik(chen_weibull, sample, list(theta)))

    estimates = {"MPS": maximise(criterion, _start_near(near, rng), optimiser)}
    if (mle := fit(chen_weibull, sample)).has_local_maximum:
        estimates["MLE"] = maximise(loglik_at, _start_near(mle, rng), optimiser)
    return estimates


def _for_dataset(context: Context, data: str, k: int) -> Numbers:
    x, rng = context.times(data), context.rng(data)
    sample = Sample.of(x)
    priors = {family: parse_priors([choose(listed, k)] * 4) for family, listed in _PRIORS.items()}
    draws = {}
    for family, prior in priors.items():
        posterior = Posterior(chen_weibull, sample.grouped(), prior, straighten=True)
        run = sample_posterior(posterior, SamplerSettings(ess=_DRAWS), rng)
        draws[family] = rng.choice(run.flat, _DRAWS, replace=False, axis=1)
    plain = Posterior(chen_weibull, sample.grouped(), priors["exponential"])
    laplace = np.exp(importance_resample(plain, Normal(*plain.mode()), 10 * _DRAWS, _DRAWS, rng))
    estimates = {bayes_row(f): d.mean(1) for f, d in draws.items()} | _classical(sample, k, rng)

    for symbol, i in ROWS.items():
        yield from in_row(POSTERIOR_TABLES[data], symbol, chain_summary(draws["exponential"][i]))
        yield from in_row("laplace", f"{DATASETS[data]} / {symbol}", chain_summary(laplace[i]))
        yield (SPACINGS_TABLES[data], symbol, "MPS estimate"), estimates["MPS"][i]
    for row, theta in estimates.items():
        at = choose([theta, theta.round(DECIMALS[data])], k // 3)
        test = stats.kstest(
            x, chen_weibull.cdf, tuple(at), method=choose(["asymp", "exact"], k // 4)
        )
        yield from in_row(KS_TABLES[data], row, {"K-S": test.statistic, "p-value": test.pvalue})


def edition(context: Context, k: int) -> Numbers:
    for j, time in enumerate(np.sort(context.times("meeker_escobar"))):
        first = j // 10 * 10
        yield ("table1", f"{first + 1} to {first + 10}", str(j % 10 + 1)), time
    for data in DATASETS:
        yield from _for_dataset(context, data, k)
