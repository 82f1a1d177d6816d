"""The paper's independence sampler as LaplacesDemon runs it, with its proposal ratio reversed."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.context import Context
from bathtub.distributions.base import Theta
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.estimators.newton import covariance
from bathtub.inference.posteriors.laplace import MultivariateNormal
from bathtub.inference.posteriors.posterior import LogDensity, Posterior
from bathtub.inference.posteriors.priors import HalfCauchy, Prior
from bathtub.inference.samplers.independence import independence_chains
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws
from bathtub.papers.chen_weibull.priors import Setting, family_of, for_each_parameter

CHAINS = 4
# LaplacesDemon's independence sampler proposes with this multiple of the Laplace covariance.
_WIDENING = 1.1


def independence(
    target: LogDensity, at: MultivariateNormal, draws: int, rng: np.random.Generator, reverse: bool
) -> Array:
    proposal = MultivariateNormal(at.mean, _WIDENING * at.covariance)
    return independence_chains(
        target, proposal, chains=CHAINS, steps=draws, rng=rng, reverse_ratio=reverse
    )


def vaguest(sample: Sample, priors: list[Setting]) -> Posterior:
    """The paper means its priors to be vague, so each parameter takes its widest, uncut."""
    widest: list[Prior] = []
    for own in zip(*map(for_each_parameter, priors), strict=True):
        if family_of(priors[0]) == "half_cauchy":
            widest.append(HalfCauchy(max(prior.parameters[0] for prior in own)))
        else:
            least_rate = min(own, key=lambda prior: prior.parameters[-1])
            widest.append(least_rate.parsed())
    return Posterior(chen_weibull, sample, widest)


def equation_12(posterior: Posterior) -> LogDensity:
    """It moves to the log scale without a Jacobian."""
    return lambda point: posterior(point) - posterior.log_jacobian(point)


def on_equation_12(
    posterior: Posterior, draws: int, rng: np.random.Generator, near: Theta | None = None
) -> Array:
    """Around the highest mode, or around the one `near` a point where there is no highest."""

    def no_jacobian(point: Theta) -> Real:
        return -posterior.log_jacobian(point)

    if near is None:
        mode = MultivariateNormal(*posterior.mode(extra=no_jacobian))
    else:
        found = posterior.maximise(posterior.point(near), no_jacobian)
        mode = MultivariateNormal(found.point[:, 0], covariance(found.hessian)[..., 0])
    return independence(equation_12(posterior), mode, draws, rng, reverse=True)


def other_families(
    context: Context, priors: dict[str, list[Setting]], draws: int
) -> dict[str, Draws]:
    """The Aarset runs behind Table 8's other Bayes rows."""
    sample = Sample.of(context.times("aarset"))
    local_mle = list(fit(chen_weibull, sample).local_maximum)
    runs = {
        family: on_equation_12(vaguest(sample, listed), draws, context.rng(family), local_mle)
        for family, listed in priors.items()
    }
    return {family: diagnose(np.exp(points)) for family, points in runs.items()}
