"""The chains: emcee and Gibbs under the priors' box, and emcee under wide ones."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.errors import blaming
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import LogNormal, LogUniform
from bathtub.inference.samplers.ensemble import SamplerSettings, sample_posterior
from bathtub.inference.samplers.gibbs import gibbs_chain
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.kumaraswamy_weibull.exact import log_density, suits_quadrature
from bathtub.papers.kumaraswamy_weibull.inputs import CORRECTED, WIDE, Box, log_ranges

_KEY = "kumaraswamy_weibull.log_box"


def reference(context: Context, data: str, box: Box, sampler: dict[str, int]) -> Draws:
    priors = [LogUniform(*ends) for ends in log_ranges(box)]
    posterior = Posterior(kumaraswamy_weibull, Sample.of(context.times(data)), priors)
    with blaming(_KEY):
        return sample_posterior(posterior, SamplerSettings(**sampler), context.rng())


@np.errstate(all="ignore")
def gibbs(context: Context, data: str, box: Box, burn_in: int, draws: int) -> Draws:
    """One chain, as in the paper. R-hat then compares its parts."""
    times = context.times(data)
    sample = Sample.of(times)

    def guarded(logs: Array) -> Array:
        return np.asarray(loglik(kumaraswamy_weibull, sample, list(np.exp(logs))))

    target = log_density(times) if suits_quadrature(times, box) else guarded
    with blaming(_KEY):
        chain = gibbs_chain(target, np.array(log_ranges(box), float), burn_in, draws, context.rng())
    return diagnose(np.exp(chain[:, draws % 2 :]).reshape(4, 2, -1), least_ess=draws / 10)


def wide(context: Context, data: str, log_sd: float, sampler: dict[str, int]) -> dict[str, Draws]:
    """Log-normal priors centred on the exponential distribution with the data's mean."""
    times, failed = context.dataset(CORRECTED[data])
    priors = [LogNormal(median, log_sd) for median in (1, 1, 1, 1 / times.mean())]
    samples = {WIDE: Sample.of(times).grouped()}
    if not failed.all():
        samples[f"{WIDE}, running units censored"] = Sample.of(times, failed).grouped()
    return {
        case: sample_posterior(
            Posterior(kumaraswamy_weibull, sample, priors, straighten=True),
            SamplerSettings(**sampler),
            context.rng(case),
        )
        for case, sample in samples.items()
    }
