"""Chen's two-parameter bathtub distribution."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.numerics import log_expm1
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line

# Multiples of the steepest plausible shape, from 1/128 to 2.
_SHAPE_LADDER = 2.0 ** np.arange(-7, 1.5, 0.5)
# That shape makes log(x^beta) this at the largest time: the ladder's top then has x^beta = 81,
# whose exponential is far from overflowing.
_LOG_POWER = 2.2


class Chen(Distribution):
    """Chen's distribution, with survival function

        S(x) = exp(lambda (1 - exp(x^beta))),  x > 0.

    It has no scale parameter, so a fit changes with the unit of time.

    Parameters
    ----------
    beta : float, above 0
        The shape. The failure rate is a bathtub if it is below 1, and otherwise rises.
    lambda : float, above 0
        A factor on the failure rate at every age.
    """

    name = "chen"
    title = "Chen"
    parameters = (Parameter("beta", "β"), Parameter("lambda", "λ", search_bounds=ANY_SIZE))
    has_scale = False

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        beta, rate = theta
        power = np.exp(beta * log_x)
        return np.log(rate) + np.log(beta) + (beta - 1) * log_x + power, rate * np.expm1(power)

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        beta, rate = theta
        return -rate * np.expm1(np.exp(beta * log_x))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        beta, rate = theta
        return np.log(np.log1p(cumulative / rate)) / beta

    @np.errstate(all="ignore")
    def starts(self, sample: Sample) -> list[Theta]:
        # lambda has a closed form given beta, so try a ladder of beta below the Weibull shape.
        log_x, _, weight = sample.hazard_plot()
        failures = weight.sum(1)
        units = np.ones(1) if sample.is_plain else sample.units
        best = np.full((3, len(sample)), -np.inf)
        steepest = np.minimum(weibull_line(sample)[0], _LOG_POWER / np.maximum(log_x[:, -1], 0))
        for beta in _SHAPE_LADDER[:, None] * steepest:
            power = np.exp(beta[:, None] * log_x)
            rate = failures / (np.exp(log_expm1(power)) * units).sum(1)
            profile = (self.log_terms(log_x, (beta[:, None], rate[:, None]))[0] * weight).sum(1)
            best = np.where(profile > best[0], [profile, beta, rate], best)
        return [(best[1], best[2])]

    def limit_loglik(self, sample: Sample) -> Array:
        # If only the largest time has failures, the distribution can close in on it; lambda
        # underflows long before a search could show that.
        return np.where(sample.fails_only_last, np.inf, -np.inf)


chen = Chen()
