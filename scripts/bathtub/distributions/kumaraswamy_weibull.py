"""The Kumaraswamy-Weibull law."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Theta, weibull_line
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.numerics import LOG_NEGLIGIBLE, log_cdf_from_log_hazard, patch
from bathtub.distributions.sample import Sample

# Beyond this Weibull log cumulative hazard, -log(1 - exp(-z)) is exp(-z) to every digit.
_FAR = 3.7
# (a, b): the Weibull, then bathtubs, then longer tails and humps.
_START_SHAPES = ((1, 1), (0.2, 1), (0.1, 0.2), (0.01, 0.4), (1, 0.15), (5, 1), (5, 5), (5, 0.2))


def _mirror(t: Real, log_cdf: Real) -> Real:
    """log(-log F) from t = log(-log S). The map is its own inverse."""
    return patch(t > _FAR, lambda: -np.exp(t), np.log(-log_cdf))


class KumaraswamyWeibull(Distribution):
    """S(x) = (1 - (1 - exp(-(lambda x)^c))^a)^b."""

    name = "kumaraswamy_weibull"
    title = "Kumaraswamy-Weibull"
    parameters = (
        Parameter("a", "a", horizon=(-20.0, 11.0)),
        Parameter("b", "b", horizon=(-14.0, 11.0)),
        Parameter("c", "c", horizon=(-4.0, 9.0)),
        Parameter("lambda", "λ", horizon=ANY_SIZE, time_power=-1),
    )
    funnel = (3, 2)

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        a, b, c, rate = theta
        t = c * (log_x + np.log(rate))
        log_w = log_cdf_from_log_hazard(t)
        s = np.log(a) + _mirror(t, log_w)
        log_rest = log_cdf_from_log_hazard(s)  # log(1 - w^a)
        excess = np.log(a) - np.exp(t) + (a - 1) * log_w - log_rest
        # Far in the tail its two huge terms cancel exactly.
        excess = patch((t > _FAR) & (s < LOG_NEGLIGIBLE), lambda: 0.0, excess)
        return np.log(b) + np.log(c) + t - log_x + excess, -b * log_rest

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        a, b, c, rate = theta
        t = c * (log_x + np.log(rate))
        return b * log_cdf_from_log_hazard(np.log(a) + _mirror(t, log_cdf_from_log_hazard(t)))

    def log_time_at(self, hazard: Array, theta: Theta) -> Array:
        a, b, c, rate = theta
        t = np.log(hazard / b)
        s = _mirror(t, log_cdf_from_log_hazard(t)) - np.log(a)
        return _mirror(s, log_cdf_from_log_hazard(s)) / c - np.log(rate)

    def starts(self, sample: Sample) -> list[Theta]:
        shape, log_scale = weibull_line(sample)
        starts: list[Theta] = []
        for a, b in _START_SHAPES:
            # A small a needs a large c to keep the spread, and a large a a small one.
            c = shape / (a if a < 1 else np.sqrt(a))
            # Place each shape so that 63% have failed where the Weibull line says so.
            log_rate = self.log_time_at(np.ones(1), (a, b, c, 1.0)) - log_scale
            starts.append((a, b, c, np.exp(log_rate)))
        return starts

    def spike(self, sample: Sample, steepness: float) -> Theta:
        return (1 / steepness, 0.5, steepness, np.exp(-sample.log_oldest))


kumaraswamy_weibull = KumaraswamyWeibull()
