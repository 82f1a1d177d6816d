"""The additive Chen-Weibull distribution: the first failure of a Chen and a Weibull mode."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Submodels, Theta
from bathtub.distributions.chen import chen
from bathtub.distributions.competing_modes import first_failure_time
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.numerics import log_add_exp
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import weibull_line
from bathtub.distributions.weibull import weibull


class ChenWeibull(Distribution):
    """The additive Chen-Weibull distribution: a Chen and a Weibull failure mode compete.

        S(x) = exp(lambda (1 - exp(x^gamma)) - (alpha x)^beta),  x > 0.

    The Chen mode has no scale parameter, so a fit changes with the unit of time.

    Parameters
    ----------
    alpha, beta : float, above 0
        The Weibull mode's rate (1 over its scale), and its shape.
    gamma, lambda : float, above 0
        The Chen mode's shape, and the factor on its failure rate.
    """

    name = "chen_weibull"
    title = "Additive Chen-Weibull"
    parameters = (
        Parameter("alpha", "α", search_bounds=ANY_SIZE, time_power=-1),
        Parameter("beta", "β"),
        Parameter("gamma", "γ"),
        Parameter("lambda", "λ", search_bounds=ANY_SIZE),
    )
    funnel = (0, 1)
    has_scale = False

    @property
    def submodels(self) -> Submodels:
        return {
            weibull: lambda w, last: (1 / w[1], w[0], 0.02, 1e-5),
            chen: lambda c, last: (1e-3 / last, 2.0, *c),
        }

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        alpha, beta, *chen_theta = theta
        log_hazard, cumulative = chen.log_terms(log_x, chen_theta)
        t = beta * (log_x + np.log(alpha))
        return log_add_exp(log_hazard, np.log(beta) + t - log_x), cumulative + np.exp(t)

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        alpha, beta, *chen_theta = theta
        return chen.log_survival(log_x, chen_theta) - np.exp(beta * (log_x + np.log(alpha)))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        alpha, beta, *chen_theta = theta
        alone = np.log(cumulative) / beta - np.log(alpha), chen.log_time_at(cumulative, chen_theta)
        return first_failure_time(self, cumulative, theta, np.minimum(*alone))

    def starts(self, sample: Sample) -> list[Theta]:
        ((gamma, rate),) = chen.starts(sample)
        shape, log_scale = weibull_line(sample)
        last = np.exp(-sample.log_time[:, -1])
        # Either mode may be the early one, and the Weibull mode may be any degree of sudden.
        wear_out = [(last, k * shape, 0.7 * gamma, rate) for k in (3, 10, 30, 100)]
        shared = [(np.exp(-log_scale - 1 / shape), k * shape, gamma, rate / 2) for k in (0.4, 1)]
        late_gamma = np.clip(2 / np.abs(sample.log_time[:, -1]), 0.02, 20)
        late_rate = 1 / np.expm1(last**-late_gamma)
        late_chen = (np.exp(-log_scale), 0.8 * shape, late_gamma, late_rate)
        return [*wear_out, *shared, late_chen]

    def spike(self, sample: Sample, steepness: float) -> Theta:
        return (np.exp(-sample.log_oldest), steepness, 1e-3, 1.0)

    def is_too_steep(self, theta: Theta) -> Array:
        return np.log(theta[3]) < ANY_SIZE[0]


chen_weibull = ChenWeibull()
