"""scipy's gamma functions on log scales: accurate in both tails, and with derivatives for Jets.

P(a, z) and Q(a, z) = 1 - P(a, z) are the regularised lower and upper incomplete gamma functions.
"""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet, compose, value_of
from bathtub.distributions.numerics import LOG_NEGLIGIBLE, log1mexp, patch

# Below this log of Q, scipy's value is about to underflow. That far out, each term of the
# continued fraction gains three digits.
_LOG_UNDERFLOW = -650.0
_TERMS = 6
# The derivatives in a have no closed form. Central differences with this relative step leave
# errors of about 1e-8 in the first, and 1e-6 in the second.
_STEP = 1e-4


def log_gamma(a: Real) -> Real:
    """The log of the gamma function."""
    from scipy.special import digamma, gammaln, zeta

    if not isinstance(a, Jet):
        return gammaln(a)
    return compose([a], gammaln(a.value), [digamma(a.value)], {(0, 0): zeta(2, a.value)})


def _far_tail(a: Array, log_z: Array) -> Array:
    """log Q by Legendre's continued fraction (DLMF 8.9.2, with its terms taken in pairs)."""
    z = np.exp(log_z)
    rest = np.zeros(())
    for k in range(_TERMS, 0, -1):
        rest = k * (k - a) / (z + 2 * k + 1 - a - rest)
    log_q = a * log_z - z - log_gamma(a) - np.log(z + 1 - a - rest)
    return np.where(z < np.inf, log_q, -np.inf)


def _log_tail(a: Array, log_z: Array) -> Array:
    from scipy.special import gammainc, gammaincc

    shapes, z = np.broadcast_arrays(a, np.exp(log_z))
    # The smaller of P and Q keeps its digits.
    is_low = z < shapes + 1
    log_q = np.empty(z.shape)
    log_q[is_low] = np.log1p(-gammainc(shapes[is_low], z[is_low]))
    log_q[~is_low] = np.log(gammaincc(shapes[~is_low], z[~is_low]))
    log_q = patch(log_q < _LOG_UNDERFLOW, lambda: _far_tail(a, log_z), log_q)
    # Near 0, P is z^a / gamma(a + 1), which is not negligible when z is, if a is small.
    return patch(log_z < LOG_NEGLIGIBLE, lambda: log1mexp(log_gamma(a + 1) - a * log_z), log_q)


def log_gamma_tail(a: Real, log_z: Real) -> Real:
    """log Q(a, z)."""
    from scipy.special import digamma

    shape = value_of(a)
    t = value_of(log_z)
    value = _log_tail(shape, t)
    if not (isinstance(a, Jet) or isinstance(log_z, Jet)):
        return value
    step = _STEP * shape / np.sqrt(1 + shape)  # a large shape has a standard deviation of its root
    above, below = (_log_tail(shape + change, t) - value for change in (step, -step))
    by_shape = (above - below) / (2 * step)
    hazard = np.exp(shape * t - np.exp(t) - log_gamma(shape) - value)  # per unit of log z
    second = {
        (0, 0): (above + below) / step**2,
        (0, 1): -hazard * (t - digamma(shape) - by_shape),
        (1, 1): -hazard * (shape - np.exp(t) + hazard),
    }
    inputs = [x if isinstance(x, Jet) else Jet(x, {}, {}) for x in (a, log_z)]
    return compose(inputs, value, [by_shape, -hazard], second)


def log_gamma_quantile(a: Array, cumulative: Array) -> Array:
    """The log z at which -log Q(a, z) is `cumulative`."""
    from scipy.special import gammainccinv, gammaincinv

    shapes, hazards = np.broadcast_arrays(a, cumulative)
    is_low = hazards < 1
    z = np.empty(hazards.shape)
    z[is_low] = gammaincinv(shapes[is_low], -np.expm1(-hazards[is_low]))
    z[~is_low] = gammainccinv(shapes[~is_low], np.exp(-hazards[~is_low]))
    near_zero = (log1mexp(hazards) + log_gamma(a + 1)) / a
    return np.where(near_zero < LOG_NEGLIGIBLE, near_zero, np.log(z))
