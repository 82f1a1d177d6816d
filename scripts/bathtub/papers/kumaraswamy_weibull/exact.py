"""The posterior and the predictive by quadrature on the priors' box."""

from collections.abc import Callable, Sequence

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.inference.posteriors.posterior import LogDensity
from bathtub.inference.posteriors.quadrature import BoxPosterior
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.kumaraswamy_weibull.inputs import Box, log_ranges

# In the paper's box b and c move by 1%, so the density is nearly a straight line in them.
_FINE = (48, 4, 4, 48)
_COARSE = (32, 2, 2, 28)
# Of their means and SDs, as a share of the SD. The fine grid's own error is then far smaller.
_AGREEMENT = 0.025

# A change to the log-likelihood of one observation, as a function of the log parameters.
Departure = Callable[[Array], Real]


def log_density(times: Array, departure: Departure = lambda logs: 0.0) -> LogDensity:
    """The log-likelihood at log parameters (4, m) on a box that suits quadrature.

    Nothing overflows there, so the plain formula serves, in a third of the time that the
    distribution's guarded one takes: the Gibbs sampler calls this 40,000 times.
    """
    n = len(times)
    y = np.log(times)[:, None]
    total = y.sum()

    def density(logs: Array) -> Array:
        a, b, c = np.exp(logs[:3])
        log_rate = logs[3]
        z = np.exp(c * (y + log_rate))
        log_w = np.log1p(-np.exp(-z))
        terms = (a - 1) * log_w + (b - 1) * np.log(-np.expm1(a * log_w)) - z
        constant = logs[0] + logs[1] + logs[2] + c * log_rate + departure(logs)
        return n * constant + (c - 1) * total + terms.sum(0)

    return density


def _integrate(times: Array, box: Box, nodes: Sequence[int], departure: Departure) -> BoxPosterior:
    ranges = np.array(log_ranges(box), float)
    return BoxPosterior.integrate(log_density(times, departure), ranges, nodes, np.exp)


def _as_stated(logs: Array) -> float:
    return 0.0


def exact_posterior(times: Array, box: Box, departure: Departure = _as_stated) -> BoxPosterior:
    return _integrate(times, box, _FINE, departure)


def exact_predictive(times: Array, box: Box) -> Predictive:
    return Predictive(kumaraswamy_weibull, *_integrate(times, box, _COARSE, _as_stated).mixture())


@np.errstate(all="ignore")
def suits_quadrature(times: Array, box: Box) -> bool:
    """Whether our two grids agree. On a box much wider than the paper's, neither is fine enough."""
    fine, coarse = (_integrate(times, box, nodes, _as_stated) for nodes in (_FINE, _COARSE))

    def moments(posterior: BoxPosterior) -> Array:
        return np.array([[posterior.mean(i).value, posterior.sd(i).value] for i in range(len(box))])

    try:
        return bool(
            (abs(moments(fine) - moments(coarse)) < _AGREEMENT * moments(fine)[:, 1:]).all()
        )
    except ZeroDivisionError:  # all the mass is on one node
        return False
