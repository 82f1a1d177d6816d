"""The Weibull distribution and its exponential special case."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Submodels, Theta
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line

_SCALE = Parameter("scale", "scale", search_bounds=ANY_SIZE, time_power=1)


@np.errstate(all="ignore")
def pareto_loglik(sample: Sample, log_threshold: Real) -> Array:
    """The best log-likelihood of a hazard k / x that sets in at a threshold. Not for intervals."""
    if sample.log_lower is not None:
        return np.full(len(sample), -np.inf)
    y = sample.log_time
    failures = sample.failures.sum(1)
    start = np.maximum(log_threshold, -np.inf if sample.log_entry is None else sample.log_entry)
    index = failures / np.vecdot(np.maximum(y - start, 0), sample.units)
    return failures * (np.log(index) - 1) - np.vecdot(y, sample.failures)


def pareto_from_entry_loglik(sample: Sample) -> Array:
    """The same for a hazard k / x at every age, which only left-truncated data allow."""
    if sample.log_entry is None:
        return np.full(len(sample), -np.inf)
    return pareto_loglik(sample, -np.inf)


class Weibull(Distribution):
    """The Weibull distribution, with survival function

        S(x) = exp(-(x / scale)^shape),  x > 0.

    It is `scipy.stats.weibull_min(shape, scale=scale)`.

    Parameters
    ----------
    shape : float, above 0
        The failure rate falls if it is below 1, is constant at 1, and rises above 1.
    scale : float, above 0
        The age by which 63.2% have failed.
    """

    name = "weibull"
    title = "Weibull"
    parameters = (Parameter("shape", "shape"), _SCALE)

    @property
    def submodels(self) -> Submodels:
        return {exponential: lambda e, last: (1.0, e[0])}

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        shape, scale = theta
        t = shape * (log_x - np.log(scale))
        return np.log(shape) + t - log_x, np.exp(t)

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        shape, scale = theta
        return -np.exp(shape * (log_x - np.log(scale)))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        shape, scale = theta
        return np.log(scale) + np.log(cumulative) / shape

    def starts(self, sample: Sample) -> list[Theta]:
        shape, log_scale = weibull_line(sample)
        return [(shape, np.exp(log_scale))]

    def limit_loglik(self, sample: Sample) -> Array:
        return pareto_from_entry_loglik(sample)  # as the shape falls to 0


class Exponential(Distribution):
    """The exponential distribution, whose failure rate is constant:

        S(x) = exp(-x / scale),  x > 0.

    Parameters
    ----------
    scale : float, above 0
        The mean life, which is 1 over the failure rate.
    """

    name = "exponential"
    title = "Exponential"
    parameters = (_SCALE,)

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        return weibull.log_terms(log_x, (1.0, *theta))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        return weibull.log_time_at(cumulative, (1.0, *theta))

    def starts(self, sample: Sample) -> list[Theta]:
        return [(np.vecdot(np.exp(sample.log_time), sample.units) / sample.failures.sum(1),)]


weibull = Weibull()
exponential = Exponential()
