"""The gamma distribution."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Submodels, Theta
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.incomplete_gamma import log_gamma, log_gamma_quantile, log_gamma_tail
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line
from bathtub.distributions.weibull import exponential


class Gamma(Distribution):
    """The gamma distribution. With Q the regularised upper incomplete gamma function,

        S(x) = Q(shape, x / scale),  x > 0.

    It is `scipy.stats.gamma(shape, scale=scale)`.

    Parameters
    ----------
    shape : float, above 0
        The failure rate falls if it is below 1, is constant at 1, and rises above 1.
    scale : float, above 0
        The mean life is shape * scale. With age, the failure rate tends to 1 / scale.
    """

    name = "gamma"
    title = "Gamma"
    parameters = (
        # The shape is 1 over the squared coefficient of variation, so it can be very large.
        Parameter("shape", "shape", search_bounds=(-9.0, 16.0)),
        Parameter("scale", "scale", search_bounds=ANY_SIZE, time_power=1),
    )

    @property
    def submodels(self) -> Submodels:
        return {exponential: lambda e, last: (1.0, e[0])}

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        log_survival = self.log_survival(log_x, theta)
        return self.log_density(log_x, theta) - log_survival, -log_survival

    def log_density(self, log_x: Array, theta: Theta) -> Real:
        shape, scale = theta
        log_z = log_x - np.log(scale)
        return shape * log_z - np.exp(log_z) - log_gamma(shape) - log_x

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        shape, scale = theta
        return log_gamma_tail(shape, log_x - np.log(scale))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        shape, scale = theta
        return np.log(scale) + log_gamma_quantile(shape, cumulative)

    def starts(self, sample: Sample) -> list[Theta]:
        # About the same spread as the Weibull on the probability plot, and the same 63% point.
        weibull_shape, log_scale = weibull_line(sample)
        shape = np.maximum(weibull_shape, weibull_shape**1.8)
        return [(shape, np.exp(log_scale - log_gamma_quantile(shape, np.ones(1))))]

    def to_search(self, theta: Theta) -> list[Real]:
        # The data fix the mean far better than they fix the scale.
        shape, scale = theta
        return [np.log(shape), np.log(shape * scale)]

    def from_search(self, point: Theta) -> list[Real]:
        return [np.exp(point[0]), np.exp(point[1] - point[0])]


gamma = Gamma()
