"""Other priors, rules for ties, optimisers and p-values; tests at rounded estimates or not."""

import sys
from dataclasses import replace

import numpy as np
from scipy import stats

from bathtub.comparison.ranges import admissible
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.errors import BathtubError
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.estimators.spacings import log_spacings
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.laplace import MultivariateNormal, importance_resample
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.papers.chen_weibull.classical import spacings_fits
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    DECIMALS,
    FAMILIES,
    KS_TABLES,
    POSTERIOR_TABLES,
    ROWS,
    SPACINGS_TABLES,
    bayes_row,
)
from bathtub.papers.chen_weibull.prior_range import hyperparameter_ranges, priors_at
from benchmark.editions.common import (
    OPTIMISERS,
    Numbers,
    chain_summary,
    choose,
    drawn_inputs,
    in_row,
    maximise,
)

_RHAT_LIMIT = 1.05
_CANDIDATES = 100_000  # behind the resampled Laplace approximation


def _start_near(result: Fit, rng: np.random.Generator) -> Array:
    """The paper speaks of "a good set of initial values"."""
    theta = result.local_maximum
    return theta * np.exp(result.standard_error / theta * rng.uniform(-1, 1, 4))


def _classical(sample: Sample, k: int, rng: np.random.Generator) -> dict[str, Array]:
    optimiser = choose(OPTIMISERS[1:], k)
    maxima = {rule: f for rule, f in spacings_fits(sample).items() if f.has_local_maximum}
    rule = str(rng.choice([r for r in admissible("chen_weibull")["ties"].options if r in maxima]))
    near = maxima[rule]

    def criterion(theta: Array) -> float:
        return float(
            np.sum(log_spacings(chen_weibull, sample.grouped(), list(theta[:, None, None]), rule))
        )

    def loglik_at(theta: Array) -> float:
        return float(loglik(chen_weibull, sample, list(theta)))

    estimates = {"MPS": maximise(criterion, _start_near(near, rng), optimiser)}
    mle = fit(chen_weibull, sample)
    if mle.has_local_maximum:
        estimates["MLE"] = maximise(loglik_at, _start_near(mle, rng), optimiser)
    return estimates


def _run(
    sample: Sample, family: str, length: int, rng: np.random.Generator
) -> tuple[Posterior, Array]:
    """Under random hyperparameters. If the chain fails, an honest author tries others."""
    while True:
        choice = {name: span.draw(rng) for name, span in hyperparameter_ranges(family).items()}
        posterior = Posterior(
            chen_weibull, sample.grouped(), parse_priors(priors_at(family, choice))
        )
        settings = SamplerSettings(steps=300, rounds=3, ess=length)
        try:
            run = sample_posterior(replace(posterior, straighten=True), settings, rng)
        except BathtubError:
            continue
        if run.rhat.max() < _RHAT_LIMIT and run.ess.min() >= length:
            return posterior, rng.choice(run.flat, length, replace=False, axis=1)
        print(f"redrawn, as its chain did not converge: {family} prior", file=sys.stderr)


def _for_dataset(context: Context, data: str, k: int) -> Numbers:
    x = context.times(data)
    rng = context.rng(data)
    sample = Sample.of(x)
    length = round(drawn_inputs(context, data)["draws"])
    runs = {family: _run(sample, family, length, rng) for family in FAMILIES}
    draws = {family: values for family, (_, values) in runs.items()}
    plain = runs["exponential"][0]
    laplace = np.exp(
        importance_resample(plain, MultivariateNormal(*plain.mode()), _CANDIDATES, length, rng)
    )
    estimates = {bayes_row(f): d.mean(1) for f, d in draws.items()} | _classical(sample, k, rng)

    for symbol, i in ROWS.items():
        yield from in_row(POSTERIOR_TABLES[data], symbol, chain_summary(draws["exponential"][i]))
        yield from in_row("laplace", f"{DATASETS[data]} / {symbol}", chain_summary(laplace[i]))
        yield (SPACINGS_TABLES[data], symbol, "MPS estimate"), estimates["MPS"][i]
    for row, theta in estimates.items():
        rounded = theta.round(DECIMALS[data])
        at = choose([theta, rounded if (rounded > 0).all() else theta], k // 3)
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
