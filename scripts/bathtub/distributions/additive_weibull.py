"""The additive Weibull distribution: the first failure of two competing Weibull modes."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Submodels, Theta
from bathtub.distributions.competing_modes import first_failure_time
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.numerics import log_add_exp
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line
from bathtub.distributions.weibull import weibull


class AdditiveWeibull(Distribution):
    """The additive Weibull distribution: two Weibull failure modes compete.

        S(x) = exp(-(x / scale1)^shape1 - (x / scale2)^shape2),  x > 0.

    The failure rate is a bathtub if shape1 < 1 < shape2.

    Parameters
    ----------
    shape1, scale1, shape2, scale2 : float, above 0
        Each mode's Weibull shape and scale. A fit reports the smaller shape first.
    """

    name = "additive_weibull"
    title = "Additive Weibull"
    parameters = (
        Parameter("shape1", "shape 1"),
        Parameter("scale1", "scale 1", search_bounds=ANY_SIZE, time_power=1),
        Parameter("shape2", "shape 2"),
        Parameter("scale2", "scale 2", search_bounds=ANY_SIZE, time_power=1),
    )
    funnel = (3, 2)

    @property
    def submodels(self) -> Submodels:
        return {weibull: lambda w, last: (*w, 2 * w[0], last * 10 ** (1 / w[0]))}

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        early = weibull.log_terms(log_x, theta[:2])
        late = weibull.log_terms(log_x, theta[2:])
        return log_add_exp(early[0], late[0]), early[1] + late[1]

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        return weibull.log_survival(log_x, theta[:2]) + weibull.log_survival(log_x, theta[2:])

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        alone = (
            weibull.log_time_at(cumulative, theta[:2]),
            weibull.log_time_at(cumulative, theta[2:]),
        )
        return first_failure_time(self, cumulative, theta, np.minimum(*alone))

    def starts(self, sample: Sample) -> list[Theta]:
        shape, log_scale = weibull_line(sample)
        scale = np.exp(log_scale)
        last = np.exp(sample.log_time[:, -1])
        # Wear-out of any degree of suddenness, or a few early failures before the main mode.
        wear_out = [(0.8 * shape, 1.3 * scale, k * shape, last) for k in (3, 10, 30, 100)]
        return [*wear_out, (0.4 * shape, scale * np.exp(5 / shape), 1.3 * shape, scale)]

    def spike(self, sample: Sample, steepness: float) -> Theta:
        oldest = np.exp(sample.log_oldest)
        return (1.0, oldest, steepness, oldest)

    def in_order(self, theta: Theta) -> list[Real]:
        swapped = theta[0] > theta[2]
        return [np.where(swapped, theta[i - 2], theta[i]) for i in range(4)]


additive_weibull = AdditiveWeibull()
