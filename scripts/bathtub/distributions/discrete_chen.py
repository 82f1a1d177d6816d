"""The discrete Chen distribution: a Chen lifetime rounded down."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.chen import chen
from bathtub.distributions.domains import UNIT, Parameter
from bathtub.distributions.numerics import log_cdf_from_log_hazard, log_expm1, patch
from bathtub.distributions.sample import Sample

# From here on x and x + 1 are nearly the same float, and rounding down changes nothing.
_LOG_HUGE = 34.0
# Keeps ppf(cdf(k)) at k despite rounding.
_JUST_BELOW = 1 - 1e-11
# A start keeps q strictly between 0 and 1, and beta inside its search bounds.
_START_RATES = (1e-9, 5)
_STEEPEST_START = 2


class DiscreteChen(Distribution):
    """The discrete Chen distribution: a Chen life with lambda = -log q, rounded down.

        P(X >= x) = q^(exp(x^beta) - 1),  x = 0, 1, 2, ...

    `pdf` is P(X = x), and `sf` is P(X > x), which is this formula at x + 1.

    Parameters
    ----------
    q : float, between 0 and 1
        A greater q gives longer lives: P(X > 0) = q^(e - 1).
    beta : float, above 0
        The Chen shape.
    """

    name = "discrete_chen"
    title = "Discrete Chen"
    parameters = (
        Parameter("q", "q", UNIT, search_bounds=(-25.0, 3.5)),
        Parameter("beta", "β", search_bounds=(-12.0, 2.5)),
    )
    discrete = True
    has_scale = False

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        q, beta = theta
        rate = -np.log(q)
        is_zero = log_x == -np.inf
        log_x = np.where(is_zero, 0.0, log_x)
        power = np.exp(beta * log_x)
        # The step exp((x + 1)^beta) - exp(x^beta), in logs and without subtracting.
        rise = power * np.expm1(beta * np.log1p(np.exp(-log_x)))
        log_rise = patch(
            log_x > _LOG_HUGE, lambda: np.log(beta) + (beta - 1) * log_x, log_expm1(rise)
        )
        log_step = np.where(is_zero, np.log(np.e - 1), power + log_rise)
        return (
            log_cdf_from_log_hazard(np.log(rate) + log_step),
            rate * (np.expm1(power) * ~is_zero),
        )

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        q, beta = theta
        return np.log(q) * np.expm1(np.exp(beta * np.logaddexp(log_x, 0.0)))

    def before_rounding(self, theta: Theta) -> tuple[Distribution, Theta]:
        q, beta = theta
        return chen, (beta, -np.log(q))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        log_x = chen.log_time_at(cumulative, self.before_rounding(theta)[1])
        whole = np.maximum(np.ceil(np.exp(log_x) * _JUST_BELOW) - 1, 0)
        return np.where(log_x > _LOG_HUGE, log_x, np.log(whole))

    def starts(self, sample: Sample) -> list[Theta]:
        middle = Sample(np.logaddexp(sample.log_time, np.log(0.5)), sample.event, sample.count)
        ((beta, rate),) = chen.starts(middle)
        return [(np.exp(-np.clip(rate, *_START_RATES)), np.minimum(beta, _STEEPEST_START))]

    @np.errstate(all="ignore")
    def limit_loglik(self, sample: Sample) -> Array:
        if not sample.is_right_censored:
            return super().limit_loglik(sample)
        # As beta grows, the distribution can put any split of its mass on two neighbouring counts.
        counts = np.round(np.exp(sample.log_time))
        failed = sample.failures > 0
        first = np.where(failed, counts, np.inf).min(1, keepdims=True)
        fits = np.where(failed, counts <= first + 1, counts <= first).all(1)
        at_first = (sample.failures * (counts == first)).sum(1)
        later = (sample.units * (counts >= first)).sum(1) - at_first
        split = np.array([at_first, later])
        loglik = np.where(split > 0, split * np.log(split / split.sum(0)), 0).sum(0)
        return np.where(fits & (sample.log_time[:, -1] < _LOG_HUGE), loglik, -np.inf)


discrete_chen = DiscreteChen()
