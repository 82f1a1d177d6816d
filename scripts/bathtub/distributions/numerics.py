"""Functions that stay accurate at extreme arguments. All accept Jets.

A branch that few elements need is computed only when some element does.
"""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet, compose, value_of

# Where a formula hands over to its limit. Double precision ends at 1e-16, which is exp(-36.8), and
# underflows below exp(-745).
# Below this log of z, 1 - exp(-z) is z to the last digit or so.
LOG_NEGLIGIBLE = -35.0
# Above this log of z, exp(-z) is about to underflow.
_LOG_UNDERFLOW = 6.5
# Above this z, 1 - exp(-z) is near 1 and its logarithm needs log1p; below, it needs expm1.
_NEAR_ONE = 2.0
# Within this of 0, six terms of the series for log(1 + w) / w are exact to 1e-19.
SERIES_RANGE = 1e-3
# From this many elements on, it pays to give each formula only those that need it.
_LONG = 1000


def patch(condition: Array, special: Callable[[], Real], usual: Real) -> Real:
    """`usual`, with `special()` in its place wherever `condition` holds."""
    return np.where(condition, special(), usual) if np.count_nonzero(condition) else usual


def log1mexp(z: Real) -> Real:
    """log(1 - exp(-z)) for z > 0."""
    is_large = z > _NEAR_ONE
    if isinstance(z, Jet) or np.size(z) < _LONG:
        return patch(is_large, lambda: np.log1p(-np.exp(-z)), np.log(-np.expm1(-z)))
    # Positions are several times quicker than a mask.
    large = np.flatnonzero(is_large)
    small = np.flatnonzero(~is_large)
    negative = -z.ravel()
    result = np.empty_like(negative)
    result[large] = np.log1p(-np.exp(negative[large]))
    result[small] = np.log(-np.expm1(negative[small]))
    return result.reshape(z.shape)


def log_cdf_from_log_hazard(t: Real) -> Real:
    """log(1 - exp(-exp(t))): the log CDF, where t is the log cumulative hazard."""
    usual = patch(t < LOG_NEGLIGIBLE, lambda: t, log1mexp(np.exp(t)))
    return patch(t > _LOG_UNDERFLOW, lambda: 0.0, usual)


def log1p_ratio(w: Real) -> Real:
    """log(1 + w) / w, smooth through w = 0."""
    return patch(
        (w < SERIES_RANGE) & (w > -SERIES_RANGE),
        lambda: 1 - w * (1 / 2 - w * (1 / 3 - w * (1 / 4 - w * (1 / 5 - w / 6)))),
        np.log1p(w) / w,
    )


def log_expm1(z: Real) -> Real:
    """log(exp(z) - 1) for z > 0, without overflow."""
    return z + np.log(-np.expm1(-z))


def log_add_exp(a: Real, b: Real) -> Real:
    """np.logaddexp, several times faster on long arrays. Near 0, its error is 1e-16 absolute."""
    if isinstance(a, Jet) or isinstance(b, Jet):
        return np.logaddexp(a, b)
    return np.maximum(a, b) + np.log(1 + np.exp(np.fmin(-np.abs(a - b), 0)))


def log1p_exp(t: Real) -> Real:
    """log(1 + exp(t)) to every digit. On long arrays, np.logaddexp takes several times as long."""
    if isinstance(t, Jet) or np.size(t) < _LONG:
        return np.logaddexp(0.0, t)
    return np.maximum(t, 0) + np.log1p(np.exp(-np.abs(t)))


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
