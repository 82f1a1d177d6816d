"""The Kumaraswamy-Weibull distribution."""

from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Submodels, Theta
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.numerics import LOG_NEGLIGIBLE, log_cdf_from_log_hazard, patch
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line
from bathtub.distributions.weibull import weibull

# Beyond this Weibull log cumulative hazard, -log(1 - exp(-z)) is exp(-z) to every digit.
_FAR = 3.7
# (a, b): the Weibull, then bathtubs, then longer tails and humps.
_START_SHAPES = ((1, 1), (0.2, 1), (0.1, 0.2), (0.01, 0.4), (1, 0.15), (5, 1), (5, 5), (5, 0.2))


def _mirror(t: Real, log_cdf: Real) -> Real:
    """log(-log F) from t = log(-log S). The map is its own inverse."""
    return patch(t > _FAR, lambda: -np.exp(t), np.log(-log_cdf))


class KumaraswamyWeibull(Distribution):
    """The Kumaraswamy-Weibull distribution. With the Weibull CDF W = 1 - exp(-(lambda x)^c),

        S(x) = (1 - W^a)^b,  x > 0.

    Parameters
    ----------
    a, b : float, above 0
        The Kumaraswamy shapes. At a = 1 it is a Weibull, and data cannot tell b from lambda.
    c, lambda : float, above 0
        The Weibull shape, and its rate (1 over its scale).
    """

    name = "kumaraswamy_weibull"
    title = "Kumaraswamy-Weibull"
    parameters = (
        Parameter("a", "a", search_bounds=(-20.0, 11.0)),
        Parameter("b", "b", search_bounds=(-14.0, 11.0)),
        Parameter("c", "c", search_bounds=(-4.0, 9.0)),
        Parameter("lambda", "λ", search_bounds=ANY_SIZE, time_power=-1),
    )
    funnel = (3, 2)

    @property
    def submodels(self) -> Submodels:
        return {weibull: lambda w, last: (1.0, 1.0, w[0], 1 / w[1])}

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

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        a, b, c, rate = theta
        t = np.log(cumulative / b)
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

    def limit_problem(self, sample: Sample) -> tuple[Distribution, Sample]:
        """As a grows and b falls, a Weibull hazard sets in at the first failure.

        No search gets near that limit. It is the Weibull's fit to units left-truncated there.
        """
        threshold = sample.log_reached[sample.failures > 0].min()
        entry = np.maximum(threshold, -np.inf if sample.log_entry is None else sample.log_entry)
        truncated = replace(sample, log_entry=np.broadcast_to(entry, sample.log_time.shape))
        return weibull, truncated[:, sample.log_reached[0] >= threshold]

    def spike(self, sample: Sample, steepness: float) -> Theta:
        return (1 / steepness, 0.5, steepness, np.exp(-sample.log_oldest))


kumaraswamy_weibull = KumaraswamyWeibull()
