"""The lognormal distribution."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE, REAL, Parameter
from bathtub.distributions.numerics import log_normal_density, log_normal_tail
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line


class Lognormal(Distribution):
    """The lognormal distribution. With Phi the standard normal CDF,

        S(x) = 1 - Phi((log x - mu) / sigma),  x > 0.

    It is `scipy.stats.lognorm(sigma, scale=exp(mu))`.

    Parameters
    ----------
    mu : float
        The mean of the log life.
    sigma : float, above 0
        The standard deviation of the log life.
    """

    name = "lognormal"
    title = "Lognormal"
    parameters = (
        Parameter("mu", "μ", REAL, search_bounds=ANY_SIZE),
        Parameter("sigma", "σ", search_bounds=(-11.0, 9.0)),
    )

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        log_survival = self.log_survival(log_x, theta)
        return self.log_density(log_x, theta) - log_survival, -log_survival

    def log_density(self, log_x: Array, theta: Theta) -> Real:
        mu, sigma = theta
        return log_normal_density((log_x - mu) / sigma) - np.log(sigma) - log_x

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        mu, sigma = theta
        return log_normal_tail((log_x - mu) / sigma)

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        from scipy.special import ndtri_exp

        mu, sigma = theta
        return mu - sigma * ndtri_exp(-cumulative)

    def starts(self, sample: Sample) -> list[Theta]:
        # The mean and standard deviation of the log of the Weibull life on the probability plot.
        shape, log_scale = weibull_line(sample)
        return [(log_scale - np.euler_gamma / shape, np.pi / np.sqrt(6) / shape)]


lognormal = Lognormal()
