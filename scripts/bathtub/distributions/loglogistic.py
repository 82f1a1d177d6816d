"""The log-logistic distribution."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.numerics import log1p_exp, log_expm1
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line
from bathtub.distributions.weibull import pareto_from_entry_loglik


class LogLogistic(Distribution):
    """The log-logistic distribution, with survival function

        S(x) = 1 / (1 + (x / scale)^shape),  x > 0.

    It is `scipy.stats.fisk(shape, scale=scale)`.

    Parameters
    ----------
    shape : float, above 0
        Above 1 the failure rate is a hump. Otherwise it falls, and the mean life is infinite.
    scale : float, above 0
        The median life.
    """

    name = "loglogistic"
    title = "Log-logistic"
    parameters = (
        Parameter("shape", "shape"),
        Parameter("scale", "scale", search_bounds=ANY_SIZE, time_power=1),
    )

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        shape, scale = theta
        log_odds = shape * (log_x - np.log(scale))
        cumulative = log1p_exp(log_odds)
        return np.log(shape) + log_odds - cumulative - log_x, cumulative

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        shape, scale = theta
        return -log1p_exp(shape * (log_x - np.log(scale)))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        shape, scale = theta
        return np.log(scale) + log_expm1(cumulative) / shape

    def starts(self, sample: Sample) -> list[Theta]:
        # Among the early failures it is the Weibull with the same parameters.
        shape, log_scale = weibull_line(sample)
        return [(shape, np.exp(log_scale))]

    def limit_loglik(self, sample: Sample) -> Array:
        return pareto_from_entry_loglik(sample)  # as the scale falls to 0


loglogistic = LogLogistic()
