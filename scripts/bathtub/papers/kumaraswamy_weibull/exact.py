"""The posterior and the predictive by quadrature on the priors' box."""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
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
    """The log-likelihood at log parameters (4, m) on the box.

    Nothing overflows there, so the plain formula serves, in a third of the time that the
    distribution's guarded one takes: the Gibbs sampler calls this 40,000 times.
    """
    n, y = len(times), np.log(times)[:, None]
    total = y.sum()

    def density(logs: Array) -> Array:
        (a, b, c), log_rate = np.exp(logs[:3]), logs[3]
        z = np.exp(c * (y + log_rate))
        log_w = np.log1p(-np.exp(-z))
        terms = (a - 1) * log_w + (b - 1) * np.log(-np.expm1(a * log_w)) - z
        constant = logs[0] + logs[1] + logs[2] + c * log_rate + departure(logs)
        return n * constant + (c - 1) * total + terms.sum(0)

    return density


def exact_posterior(times: Array, departure: Departure = lambda logs: 0.0) -> BoxPosterior:
    return BoxPosterior.integrate(log_density(times, departure), BOX, _FINE, np.exp)


def exact_predictive(times: Array, departure: Departure = lambda logs: 0.0) -> Predictive:
    nodes = BoxPosterior.integrate(log_density(times, departure), BOX, _COARSE, np.exp)
    return Predictive(kumaraswamy_weibull, *nodes.mixture())
