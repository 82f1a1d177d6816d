"""The posterior and the predictive by quadrature on the priors' box."""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik
from bathtub.inference.posteriors.posterior import LogDensity
from bathtub.inference.posteriors.quadrature import BoxPosterior
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.kumaraswamy_weibull.inputs import LOG_BOX

BOX = np.array(LOG_BOX)
# b and c move by 1%, so the density is nearly a straight line in them.
_FINE, _COARSE = (48, 4, 4, 48), (32, 2, 2, 28)

# A change to the log-likelihood of one observation, as a function of the log parameters.
Departure = Callable[[Array], Real]


def log_density(times: Array, departure: Departure = lambda logs: 0.0) -> LogDensity:
    sample = Sample.of(times)
    return lambda logs: (
        loglik(kumaraswamy_weibull, sample, list(np.exp(logs))) + len(times) * departure(logs)
    )


def exact_posterior(times: Array, departure: Departure = lambda logs: 0.0) -> BoxPosterior:
    return BoxPosterior.integrate(log_density(times, departure), BOX, _FINE, np.exp)


def exact_predictive(times: Array, departure: Departure = lambda logs: 0.0) -> Predictive:
    nodes = BoxPosterior.integrate(log_density(times, departure), BOX, _COARSE, np.exp)
    return Predictive(kumaraswamy_weibull, *nodes.mixture())
