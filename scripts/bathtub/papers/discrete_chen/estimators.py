"""The three estimators, for many samples at once. Each result is (q, beta) by sample."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit_many
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import Beta, Gamma
from bathtub.inference.posteriors.quadrature import posterior_means
from bathtub.inference.posteriors.tierney_kadane import tierney_kadane


def bayes_estimates(sample: Sample, q: Beta, beta: Gamma, exact: bool = True) -> dict[str, Array]:
    posterior = Posterior(discrete_chen, sample, (q, beta))
    ((start_q, start_beta),) = discrete_chen.starts(sample)
    modes = posterior.maximise(posterior.point((np.clip(start_q, 0.02, 0.98), start_beta)))
    estimates = {"tierney_kadane": tierney_kadane(posterior, modes.point)}
    return estimates | ({"exact": posterior_means(posterior, modes)} if exact else {})


@np.errstate(divide="ignore")
def ml_estimates(sample: Sample) -> dict[str, Array]:
    """`mle` is NaN where none is finite; `limit_q` is where q then settles as beta grows."""
    zeros = (sample.log_time == -np.inf).mean(1)
    # P(X >= 1) = q^(e - 1) whatever beta is, and in the limit it matches the sample.
    return {
        "mle": fit_many(discrete_chen, sample).estimate,
        "limit_q": (1 - zeros) ** (1 / (np.e - 1)),
    }
