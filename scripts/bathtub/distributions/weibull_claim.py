"""The Weibull claim distribution and its exponential sub-model."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, KernelDistribution, Submodels, Theta
from bathtub.distributions.domains import ANY_SIZE, Parameter
from bathtub.distributions.numerics import log_cdf_from_log_hazard, log_expm1, patch
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import straight_line, weibull_line
from bathtub.distributions.weibull import weibull

_LAMBDA = Parameter("lambda", "λ", search_bounds=ANY_SIZE, time_power=1)


def _cumulative_hazard(z: Real, cdf: Real, odds: Real, below: Real) -> Real:
    failed = odds * cdf / below
    late = z + np.log(below / (1 + odds))
    return patch(failed < 0.5, lambda: -np.log1p(-failed), late)


class WeibullClaim(KernelDistribution):
    """The Weibull claim distribution. With the Weibull CDF F = 1 - exp(-(x / lambda)^gamma),

        S(x) = 1 - sigma F^2 / (1 - (1 - sigma) F),  x > 0.

    Parameters
    ----------
    sigma : float, above 0
        As it grows, the distribution becomes the Weibull. As it falls to 0, with gamma and lambda
        falling too, it becomes the log-logistic.
    lambda, gamma : float, above 0
        The Weibull scale and shape.
    """

    name = "weibull_claim"
    title = "Weibull claim"
    # The search bounds are sigma = 4e-15 at one end and 1e13 at the other.
    parameters = (
        Parameter("sigma", "σ", search_bounds=(-30.0, 3.5)),
        _LAMBDA,
        Parameter("gamma", "γ"),
    )
    simulation_starts = 3

    @property
    def submodels(self) -> Submodels:
        return {weibull: lambda w, last: (1e6, w[1], w[0])}

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        sigma, scale, gamma = theta
        t = gamma * (log_x - np.log(scale))
        z = np.exp(t)
        log_f = log_cdf_from_log_hazard(t)
        cdf = np.exp(log_f)
        odds = sigma * cdf
        below = np.exp(-z) + odds
        log_hazard = np.log(sigma * gamma) + t - log_x + log_f
        log_hazard = log_hazard + np.log((1 + below) / (below * (1 + odds)))
        return log_hazard, _cumulative_hazard(z, cdf, odds, below)

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        sigma, scale, gamma = theta
        t = gamma * (log_x - np.log(scale))
        z = np.exp(t)
        cdf = np.exp(log_cdf_from_log_hazard(t))
        odds = sigma * cdf
        return -_cumulative_hazard(z, cdf, odds, np.exp(-z) + odds)

    def log_density(self, log_x: Array, theta: Theta) -> Real:
        sigma, scale, gamma = theta
        t = gamma * (log_x - np.log(scale))
        z = np.exp(t)
        cdf = -np.expm1(-z)
        below = np.exp(-z) + sigma * cdf
        ratio = np.log(cdf * (1 + below) / (below * below))
        ratio = patch(t < -600, lambda: t + np.log(2), ratio)
        return np.log(sigma * gamma) + t - log_x - z + ratio

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        sigma, scale, gamma = theta
        # G / (1 - G) = v gives sigma o^2 - v (1 + sigma) o - v = 0 in the Weibull odds o.
        v = np.expm1(cumulative)
        half = v * (1 + sigma) / (2 * sigma)
        odds = half + np.sqrt(half * half + v / sigma)
        return np.log(scale) + np.log(np.log1p(odds)) / gamma

    def starts(self, sample: Sample) -> list[Theta]:
        # The likelihood often has further modes at very small and very large sigma.
        log_time, hazard, weight = sample.hazard_plot()
        starts: list[Theta] = []
        for sigma in (0.3, 1e-8, 1e5, 1e-3, 10.0):
            line = self.log_time_at(hazard, (sigma, 1.0, 1.0))
            gamma, log_scale, _ = straight_line(log_time, line, weight)
            starts.append((sigma, np.exp(log_scale), gamma))
        return starts

    # The ridge in (sigma, lambda, gamma) keeps the median and the spread fixed. Searching in
    # those two, and in a function of sigma that nears both limits at the same rate, makes it
    # straight. `middle` is about the Weibull cumulative hazard at the median.

    def to_search(self, theta: Theta) -> list[Real]:
        sigma, scale, gamma = theta
        middle = np.log(2 + 1 / sigma)
        return [
            np.log(np.log1p(1 / sigma)),
            np.log(scale) + np.log(middle) / gamma,
            np.log(gamma * (middle + 0.8)),
        ]

    def from_search(self, point: Theta) -> list[Real]:
        log_sigma, offset, gamma = self.kernel_inputs(point)
        return [np.exp(log_sigma), np.exp(-offset / gamma), gamma]

    def kernel_inputs(self, point: Theta) -> list[Real]:
        depth = np.exp(point[0])
        middle = depth + np.log1p(np.exp(-depth))
        gamma = np.exp(point[2]) / (middle + 0.8)
        return [-log_expm1(depth), np.log(middle) - gamma * point[1], gamma]

    def kernel(self, log_x: Array, inputs: Array) -> list[Array]:
        # In s = log sigma and t = offset + gamma log x, with D = 1 - (1 - sigma) F, an
        # observation adds s + t - z + log F + psi(D), where psi = log(1 + D) - 2 log D.
        log_sigma, offset, gamma = inputs
        n = log_x.shape[1]
        y = log_x
        sigma = np.exp(log_sigma)
        z = y * gamma[:, None]
        z += offset[:, None]
        np.exp(z, out=z)
        survival = np.exp(-z)
        cdf = -np.expm1(-z)
        d_s = sigma[:, None] * cdf
        below = survival + d_s
        near = 1 / below
        far = 1 / (1 + below)
        near_squared = near * near
        logs = np.log(cdf * near_squared / far).sum(1)
        psi1 = far - 2 * near
        psi2 = 2 * near_squared - far * far
        cdf_t = z * survival
        d_t = (sigma - 1)[:, None] * cdf_t
        relative = cdf_t / cdf
        common = relative + psi1 * d_t
        psi2_t = psi2 * d_t
        l_t = common - z
        l_tt = l_t - common * z - relative * relative + psi2_t * d_t
        l_st = sigma[:, None] * psi1 * cdf_t + psi2_t * d_s
        l_s = np.vecdot(psi1, d_s)
        l_tty = l_tt * y
        total = y.sum(1)
        return [
            n * (log_sigma + np.log(gamma) + offset) + (gamma - 1) * total - z.sum(1) + logs,
            n + l_s,
            n + l_t.sum(1),
            n / gamma + total + np.vecdot(l_t, y),
            l_s + np.vecdot(psi2 * d_s, d_s),
            l_st.sum(1),
            np.vecdot(l_st, y),
            l_tt.sum(1),
            l_tty.sum(1),
            np.vecdot(l_tty, y) - n / gamma**2,
        ]


class ExponentialClaim(Distribution):
    """The Weibull claim distribution at gamma = 1. Its parameters are sigma and lambda."""

    name = "exponential_claim"
    title = "Exponential claim"
    parameters = (Parameter("sigma", "σ", search_bounds=(-30.0, 30.0)), _LAMBDA)

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        return weibull_claim.log_terms(log_x, (*theta, 1.0))

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        return weibull_claim.log_time_at(cumulative, (*theta, 1.0))

    def starts(self, sample: Sample) -> list[Theta]:
        scale = np.exp(weibull_line(sample)[1])
        return [(sigma, scale / np.log(np.e + 1 / sigma)) for sigma in (0.01, 1.0, 30.0)]


weibull_claim = WeibullClaim()
exponential_claim = ExponentialClaim()
