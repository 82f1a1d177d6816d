"""The q-Weibull distribution."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet
from bathtub.distributions.base import KernelDistribution, Submodels, Theta
from bathtub.distributions.domains import ANY_SIZE, BELOW_TWO, Parameter
from bathtub.distributions.numerics import SERIES_RANGE, log1p_ratio, log_expm1, patch
from bathtub.distributions.sample import Sample
from bathtub.distributions.starts import straight_line
from bathtub.distributions.weibull import pareto_loglik, weibull

# Values of q. The first start is the straightest plot on the grid; the others cover the range.
_START_GRID = np.array([-1.0, 0.0, 0.4, 0.7, 0.9, 1.05, 1.2, 1.35, 1.5, 1.65])
_FAR_STARTS = (-8.0, 0.3, 1.0, 1.7, 1.95)
# Beyond this t, 1 + k exp(t) is k exp(t) to every digit, for any k that differs from 0 at q = 1.
_LOG_HUGE = 60.0
# Within this of q = 1 the kernel's differences keep under 8 digits, and its series more.
_NEAR_WEIBULL = 1e-4
# Here it is within 1e-4 of its limit as q falls, and eta is still a float for beta above 0.02.
_LOWEST_Q = -1e4


def _q_log(t: Real, k: Real) -> Real:
    """log(1 + k exp(t)) / k: exp(t) at k = 0, and infinite from the support's edge on."""
    z = np.exp(t)
    w = k * z
    # The value is accurate for any k but 0; its derivatives cancel near 0.
    near_zero = (k < SERIES_RANGE) & (k > -SERIES_RANGE) if isinstance(w, Jet) else k == 0
    value = patch(near_zero, lambda: z * log1p_ratio(w), np.log1p(w) / k)
    if (value < np.inf).all():
        return value
    value = patch(w <= -1, lambda: np.inf, value)
    return patch((t > _LOG_HUGE) & (k > 0), lambda: (t + np.log(k)) / k, value)


def linearised(cumulative: Array, q: Real) -> Array:
    """beta log(x / eta) at a cumulative hazard: a straight line when plotted against log x."""
    y = cumulative / (2 - q)
    rise = (q - 1) * y
    value = np.log(np.expm1(rise) / (q - 1))
    value = patch(rise > ANY_SIZE[1], lambda: log_expm1(rise) - np.log(q - 1), value)
    return patch(np.asarray(q) == 1, lambda: np.log(y), value)


class QWeibull(KernelDistribution):
    """The q-Weibull distribution, with survival function

        S(x) = [1 - (1 - q) (x / eta)^beta]^((2 - q) / (1 - q)),  x > 0.

    Parameters
    ----------
    q : float, below 2
        The limit at 1 is the Weibull. Above 1 the tail is a power law. Below 1, S is 0 from
        x = eta (1 - q)^(-1 / beta) on, and the failure rate is a bathtub if beta < 1.
    beta : float, above 0
        The shape.
    eta : float, above 0
        The scale. Some texts use the rate lambda = eta^-beta in its place.
    """

    name = "q_weibull"
    title = "q-Weibull"
    parameters = (
        Parameter("q", "q", BELOW_TWO, search_bounds=(-8.0, 5.0)),
        Parameter("beta", "β"),
        Parameter("eta", "η", search_bounds=ANY_SIZE, time_power=1),
    )
    simulation_starts = 1

    @property
    def submodels(self) -> Submodels:
        return {weibull: lambda w, last: (1.0, *w)}

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        q, beta, eta = theta
        t = beta * (log_x - np.log(eta))
        y = _q_log(t, q - 1)
        return np.log((2 - q) * beta) + t - log_x - (q - 1) * y, (2 - q) * y

    def log_density(self, log_x: Array, theta: Theta) -> Real:
        q, beta, eta = theta
        t = beta * (log_x - np.log(eta))
        return np.log((2 - q) * beta) + (t - log_x) - _q_log(t, q - 1)

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        q, beta, eta = theta
        return (q - 2) * _q_log(beta * (log_x - np.log(eta)), q - 1)

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        q, beta, eta = theta
        return np.log(eta) + linearised(cumulative, q) / beta

    @np.errstate(all="ignore")
    def starts(self, sample: Sample) -> list[Theta]:
        log_time, hazard, weight = sample.hazard_plot()
        # Order statistics near the middle vary least.
        weight = weight * hazard / np.expm1(hazard) * hazard

        def on_line(q: Real) -> Theta:
            beta, log_eta, _ = straight_line(log_time, linearised(hazard, q[:, None]), weight)
            # Keep the largest time inside the support.
            least = sample.log_time[:, -1] - linearised(hazard[:, -1] + 1, q) / beta
            return q, beta, np.exp(np.where(q < 1, np.maximum(log_eta, least), log_eta))

        lines = linearised(hazard, _START_GRID[:, None, None])
        straightest = _START_GRID[straight_line(log_time, lines, weight)[2].argmin(0)]
        return [on_line(straightest), *(on_line(np.array([q])) for q in _FAR_STARTS)]

    @np.errstate(all="ignore")
    def limit_loglik(self, sample: Sample) -> Array:
        # q -> -inf is a power law up to the largest time; q -> 2 a Pareto from the smallest.
        y = sample.log_time
        if sample.event is not None or not sample.is_right_censored:
            # Only the Pareto distribution then has a closed form.
            first = np.where(sample.failures > 0, y, np.inf).min(1, keepdims=True)
            return pareto_loglik(sample, first)
        n = sample.width if sample.count is None else sample.count.sum(1)
        mean = (y if sample.count is None else y * sample.count).sum(1) / n
        return -n * (np.log(np.minimum(y[:, -1] - mean, mean - y[:, 0])) + 1 + mean)

    def towards_limit(self, theta: Array) -> Theta:
        """A far lower q, with the same beta and the same end of the support.

        If the support ends at an inspection, the likelihood has a kink there that stops a search.
        """
        q, beta, eta = theta
        return _LOWEST_Q, beta, eta * ((1 - _LOWEST_Q) / (1 - q)) ** (1 / beta)

    # The third search coordinate stays near the data however q moves; eta does not.

    def to_search(self, theta: Theta) -> list[Real]:
        u, log_beta, log_eta = self.to_free(theta)
        return [u, log_beta, log_eta - u / theta[1]]

    def from_search(self, point: Theta) -> list[Real]:
        u, log_beta, centre = point
        return self.from_free([u, log_beta, centre + u * np.exp(-log_beta)])

    def kernel_inputs(self, point: Theta) -> list[Real]:
        u, log_beta, centre = point
        beta = np.exp(log_beta)
        return [-np.expm1(u), -beta * centre - u, beta]

    def kernel(self, log_x: Array, inputs: Array) -> list[Array]:
        # With k = q - 1 and t = offset + beta log x, every derivative is a sum of powers of
        # r = e^t / (1 + k e^t) times powers of log x. tail_k and tail_kk are the derivatives
        # of -tail in k.
        k, offset, beta = inputs
        n = log_x.shape[1]
        y = log_x
        z = y * beta[:, None]
        z += offset[:, None]
        np.exp(z, out=z)
        w = z * k[:, None]
        logs = np.log1p(w).sum(1)
        w += 1
        r = np.divide(z, w, out=z)
        ry = np.multiply(r, y, out=w)
        r1 = r.sum(1)
        r1y = ry.sum(1)
        r1yy = np.vecdot(ry, y)
        r2 = np.vecdot(r, r)
        r2y = np.vecdot(r, ry)
        r2yy = np.vecdot(ry, ry)
        tail = logs / k
        tail_k = (tail - r1) / k
        tail_kk = (r2 - 2 * tail_k) / k
        near = np.flatnonzero(np.abs(k) < _NEAR_WEIBULL)
        if near.size:  # the differences above cancel near q = 1; use their series
            e = k[near]
            r3 = (r[near] ** 3).sum(1)
            r4 = (r[near] ** 4).sum(1)
            tail_k[near] = r2[near] / 2 + e * (r3 / 3 + e * r4 / 4)
            tail[near] = r1[near] + e * tail_k[near]
            tail_kk[near] = -2 * r3 / 3 - e * r4 / 2
        total = y.sum(1)
        return [
            n * (np.log((1 - k) * beta) + offset) + (beta - 1) * total - tail,
            tail_k - n / (1 - k),
            n - r1,
            n / beta + total - r1y,
            tail_kk - n / (1 - k) ** 2,
            r2,
            r2y,
            k * r2 - r1,
            k * r2y - r1y,
            k * r2yy - r1yy - n / beta**2,
        ]


q_weibull = QWeibull()
