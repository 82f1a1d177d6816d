"""Tierney and Kadane's approximation to posterior means, for many samples at once.

With L the log of prior times likelihood, the posterior mean of a positive g is the integral of
exp(L + log g) over that of exp(L). Laplace's method gives each integral as a constant times
exp(maximum) / sqrt(det(-Hessian)), each at its own maximum. Their leading errors cancel.
"""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Theta
from bathtub.inference.estimators.newton import Outcome, cholesky
from bathtub.inference.posteriors.posterior import Posterior


@np.errstate(all="ignore")
def tierney_kadane(posterior: Posterior, start: Array) -> Array:
    """Means (d, m) of positive parameters, as ratios of Laplace integrals; NaN without a mode.

    The integrals are over the parameters themselves. The search runs in free coordinates, and
    the curvature is carried back by the Jacobian, which is exact at a mode.
    """

    def log_integral(factor: Callable[[Theta], Real], start: Array) -> tuple[Array, Array]:
        found = posterior.maximise(start, lambda u: factor(u) - posterior.log_jacobian(u))
        half_log_determinant = np.log(np.einsum("iim->im", cholesky(-found.hessian))).sum(0)
        value = found.value - half_log_determinant + posterior.log_jacobian(found.point)
        return np.where(found.outcome == Outcome.MAXIMUM, value, np.nan), found.point

    def log_parameter(i: int) -> Callable[[Theta], Real]:
        return lambda u: np.log(posterior.theta(u)[i])

    below, mode = log_integral(lambda u: 0.0, start)
    return np.exp([log_integral(log_parameter(i), mode)[0] - below for i in range(len(start))])
