"""Functions that stay accurate at extreme arguments. All accept Jets.

A branch that few elements need is computed only when some element does.
"""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet, compose, value_of


def patch(condition: Array, special: Callable[[], Real], usual: Real) -> Real:
    """`usual`, with `special()` in its place wherever `condition` holds."""
    return np.where(condition, special(), usual) if np.count_nonzero(condition) else usual


def log1mexp(z: Real) -> Real:
    """log(1 - exp(-z)) for z > 0."""
    return patch(z > 2, lambda: np.log1p(-np.exp(-z)), np.log(-np.expm1(-z)))


def log_cdf_from_log_hazard(t: Real) -> Real:
    """log(1 - exp(-exp(t))): the log CDF, where t is the log cumulative hazard."""
    return patch(t > 6.5, lambda: 0.0, patch(t < -35, lambda: t, log1mexp(np.exp(t))))


def log1p_ratio(w: Real) -> Real:
    """log(1 + w) / w, smooth through w = 0."""
    return patch(
        (w < 1e-3) & (w > -1e-3),
        lambda: 1 - w * (1 / 2 - w * (1 / 3 - w * (1 / 4 - w * (1 / 5 - w / 6)))),
        np.log1p(w) / w,
    )


def log_expm1(z: Real) -> Real:
    """log(exp(z) - 1) for z > 0, without overflow."""
    return z + np.log(-np.expm1(-z))


def log_normal_density(z: Real) -> Real:
    return -(z * z + np.log(2 * np.pi)) / 2


def log_normal_tail(z: Real) -> Real:
    """log P(Z > z) for a standard normal Z."""
    from scipy.special import log_ndtr

    at = value_of(z)
    value = log_ndtr(-at)
    if not isinstance(z, Jet):
        return value
    hazard = np.exp(log_normal_density(at) - value)
    return compose([z], value, [-hazard], {(0, 0): hazard * (at - hazard)})
