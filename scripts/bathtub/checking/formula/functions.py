"""The trigonometric and special functions of a formula, on signs and logarithms."""

from collections.abc import Callable

import numpy as np
from scipy import special

from bathtub.checking.formula import signed_log
from bathtub.checking.formula.signed_log import (
    EPSILON,
    Number,
    choose,
    curve,
    from_one,
    inverse,
    negative,
    rounding,
    times,
)
from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet, compose, value_of
from bathtub.distributions.incomplete_gamma import log_gamma, log_gamma_tail
from bathtub.distributions.numerics import LOG_NEGLIGIBLE, log_normal_tail, patch

_RIGHT_ANGLE = np.pi / 2
# The error of scipy's incomplete functions in roundings, and the least value that they give well.
_ROUNDINGS = 100
_LEAST = 1e-280
# For central differences in the shapes, as in incomplete_gamma.py.
_STEP = 1e-4
_TERMS = 8


def _linear_near_zero(u: Number, slope: float, usual: Number) -> Number:
    return choose(u.log < LOG_NEGLIGIBLE, lambda: times(Number.of(slope), u), usual)


def sine(t: Number) -> Number:
    def direct(u: Number) -> Number:
        angle = _RIGHT_ANGLE * u.plain
        value = np.sin(value_of(angle))
        slope = np.cos(value_of(angle))
        error = _RIGHT_ANGLE * u.absolute_error + EPSILON * np.abs(value)
        usual = Number.of(curve(angle, value, slope, -value), error)
        return _linear_near_zero(u, _RIGHT_ANGLE, usual)

    def by_half_angle() -> Number:
        half = direct(times(Number.of(0.5), from_one(t)))
        return from_one(times(Number.of(2.0), times(half, half)))

    return choose(np.abs(value_of(t.plain) - 1) < 0.01, by_half_angle, direct(t))


def arctangent(u: Number) -> Number:
    def direct(v: Number) -> Number:
        at = value_of(v.plain)
        angle = np.arctan(at)
        slope = 1 / (1 + at * at)
        right_angles = curve(v.plain, angle, slope, -2 * at * slope * slope) / _RIGHT_ANGLE
        usual = Number.of(right_angles, np.abs(angle) * (v.error + EPSILON))
        return _linear_near_zero(v, 1 / _RIGHT_ANGLE, usual)

    return choose(u.plain > 100, lambda: from_one(direct(inverse(u))), direct(u))


def gamma(a: Number) -> Number:
    at = value_of(a.plain)
    log = log_gamma(a.plain)
    error = np.abs(special.digamma(at)) * a.absolute_error + rounding(log) + EPSILON
    return Number(special.gammasgn(at), log, error)


def beta(a: Number, b: Number) -> Number:
    return times(times(gamma(a), gamma(b)), inverse(gamma(signed_log.plus(a, b))))


def normal_cdf(z: Number) -> Number:
    log = log_normal_tail(-z.plain)
    size = np.abs(value_of(log))
    at = value_of(z.plain)
    slope = np.where(at > 0, 2 * size, 1.0) * (np.abs(at) + 1)  # a bound on that of the log
    error = slope * z.absolute_error + rounding(log)
    return Number(np.abs(z.sign), log, error, lambda: negative(normal_cdf(negative(z))))


def _probability(log: Real, slope: Array, argument: Number, valid: Real) -> Number:
    """`slope` is that of `log` in the argument's log. A tail that has underflowed is lost."""
    error = slope * (argument.error + EPSILON) + _ROUNDINGS * rounding(log) + _LEAST
    return Number(valid * argument.if_positive, log, error)


def gammainc(a: Number, z: Number) -> Number:
    shape = value_of(a.plain)
    t = value_of(z.log)
    log_q = log_gamma_tail(a.plain, z.log)
    slope = np.exp(shape * t - np.exp(t) - special.gammaln(shape) - value_of(log_q))
    usual = from_one(_probability(log_q, np.fmin(slope, np.exp(t) + 1), z, a.if_positive))

    def near_zero() -> Number:
        return times(signed_log.power(z, a), inverse(times(a, gamma(a))))

    return choose(z.log < LOG_NEGLIGIBLE, near_zero, usual)


def _log_betainc(a: Array, b: Array, log_u: Array) -> Array:
    """For u up to 1/2."""
    a, b, u = np.broadcast_arrays(a, b, np.exp(log_u))
    result = np.asarray(np.log(special.betainc(a, b, u)))
    near_one = result > -1e-3  # elsewhere the slow complement is not needed
    result[near_one] = np.log1p(-special.betaincc(a[near_one], b[near_one], u[near_one]))
    is_tiny = (u < _LEAST) | (result < np.log(_LEAST))

    def far_tail() -> Array:  # the continued fraction of DLMF 8.17.22, which is quick this far out
        rest = np.ones(())
        for m in range(_TERMS, -1, -1):
            even = (m + 1) * (b - m - 1) * u / ((a + 2 * m + 1) * (a + 2 * m + 2))
            odd = (a + m) * (a + b + m) * u / ((a + 2 * m) * (a + 2 * m + 1))
            rest = 1 - odd / (1 + even / rest)
        return a * log_u + b * np.log1p(-u) - np.log(a * rest) - special.betaln(a, b)

    return patch(is_tiny, far_tail, result)


def _lower_beta_tail(a: Number, b: Number, u: Number) -> Number:
    inputs = [a.plain, b.plain, u.log]
    p, q, t = map(value_of, inputs)
    log: Real = _log_betainc(p, q, t)
    slope = np.exp(p * t + (q - 1) * np.log1p(-np.exp(t)) - special.betaln(p, q) - log)
    if any(isinstance(v, Jet) for v in inputs):
        h, k = (_STEP * shape / np.sqrt(1 + shape) for shape in (p, q))
        up_p, down_p, up_q, down_q, up, down = (
            _log_betainc(p + i * h, q + j * k, t) - log
            for i, j in ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1))
        )
        by_p = (up_p - down_p) / (2 * h)
        by_q = (up_q - down_q) / (2 * k)
        both = special.digamma(p + q)
        second = {
            (0, 0): (up_p + down_p) / h**2,
            (1, 1): (up_q + down_q) / k**2,
            (0, 1): (up + down - up_p - down_p - up_q - down_q) / (2 * h * k),
            (0, 2): slope * (t + both - special.digamma(p) - by_p),
            (1, 2): slope * (np.log1p(-np.exp(t)) + both - special.digamma(q) - by_q),
            (2, 2): slope * (p - (q - 1) / np.expm1(-t) - slope),
        }
        jets = [v if isinstance(v, Jet) else Jet(v, {}, {}) for v in inputs]
        log = compose(jets, log, [by_p, by_q, slope], second)
    return _probability(log, slope, u, a.if_positive * b.if_positive)


def betainc(a: Number, b: Number, u: Number) -> Number:
    """From the nearer end, by I(a, b, u) = 1 - I(b, a, 1 - u)."""
    is_high = u.log > np.log(0.5)
    nearer = _lower_beta_tail(
        choose(is_high, lambda: b, a),
        choose(is_high, lambda: a, b),
        choose(is_high, lambda: from_one(u), u),
    )
    return choose(is_high, lambda: from_one(nearer), nearer)


OPERATIONS: dict[str, Callable[..., Number]] = {
    "plus": signed_log.plus,
    "times": times,
    "inverse": inverse,
    "power": signed_log.power,
    "exp": signed_log.exp,
    "log": signed_log.log,
    "sine": sine,
    "arctangent": arctangent,
    "gamma": gamma,
    "beta": beta,
    "Phi": normal_cdf,
    "gammainc": gammainc,
    "betainc": betainc,
}
