"""The posteriors: by emcee, and by each of the paper's own methods."""

import numpy as np

from bathtub.core.context import Context
from bathtub.core.errors import blaming
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.laplace import MultivariateNormal, importance_resample
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.samplers.componentwise import componentwise_chains
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.chen_weibull.priors import Setting, family_of, for_each_parameter
from bathtub.papers.chen_weibull.reversal import CHAINS, independence, on_equation_12, vaguest


def _posterior(context: Context, data: str, prior: Setting, straighten: bool) -> Posterior:
    sample = Sample.of(context.times(data)).grouped()
    priors = [written.parsed() for written in for_each_parameter(prior)]
    return Posterior(chen_weibull, sample, priors, straighten)


def reference(
    context: Context, data: str, priors: list[Setting], sampler: dict[str, int]
) -> dict[int, Draws]:
    settings = SamplerSettings(**sampler)
    draws = {}
    for k, prior in enumerate(priors):
        posterior = _posterior(context, data, prior, straighten=True)
        with blaming(f"chen_weibull.{family_of(prior)}.{k}"):
            draws[k] = sample_posterior(posterior, settings, context.rng(k))
    return draws


def paper_methods(
    context: Context, data: str, priors: list[Setting], draws: int
) -> dict[str, Draws]:
    """All on the plain log scale, as in the paper."""
    posterior = _posterior(context, data, priors[0], straighten=False)
    rng = context.rng()
    laplace = MultivariateNormal(*posterior.mode())

    # Many small, separate resamplings: their spread then shows the error of the weights too.
    rounds = 8
    resampled = [
        importance_resample(posterior, laplace, 10 * draws // rounds, draws // rounds, rng)
        for _ in range(CHAINS * rounds)
    ]
    start = np.repeat(laplace.mean[:, None], CHAINS, 1)
    scale = np.sqrt(np.diag(laplace.covariance))[:, None]
    points = {
        "laplace": np.stack(resampled, axis=1).reshape(4, CHAINS, -1),
        "independence": independence(posterior, laplace, draws, rng, reverse=False),
        # One parameter at a time mixes slowest, so it gets twice the steps.
        "componentwise": componentwise_chains(
            posterior, start, scale, burn_in=draws // 10, steps=2 * draws, rng=rng
        ),
        "reversed": independence(posterior, laplace, draws, rng, reverse=True),
        "equation_12_reversed": on_equation_12(vaguest(posterior.sample, priors), draws, rng),
    }
    return {name: diagnose(np.exp(chains)) for name, chains in points.items()}
