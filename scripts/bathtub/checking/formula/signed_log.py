"""Arithmetic on numbers that are held as a sign and a logarithm, each with a bound on its error.

A logarithm keeps the digits of a tiny number, and also those of a number's distance from 1. So
both tails of a CDF survive. Where a subtraction cancels them even so, the error bound shows it
(running error analysis: Higham, Accuracy and Stability of Numerical Algorithms, section 3.3).
The logarithms may be Jets.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet, compose, value_of
from bathtub.distributions.numerics import patch

EPSILON = 2.3e-16
# All logarithms are kept finite, so that a weight of 0 can silence any of them.
_LOG_ZERO = -1e300
_LOG_LARGEST = 690.0
_UNDERFLOW = 1e-290


@dataclass(frozen=True, eq=False)
class Number:
    """sign * exp(log). `error` bounds that of `log`, and so is the number's relative error.

    Within 1e-290 of 1, `log` itself underflows. Then `fine_log()` gives it, as a Number.
    """

    sign: Real
    log: Real
    error: Real = 0.0
    fine_log: Callable[[], "Number"] = lambda: ZERO

    @classmethod
    def of(cls, value: Real, absolute_error: Real = 0.0) -> "Number":
        sign = np.where(value < 0, -1.0, 1.0)
        size = value * sign if np.any(sign < 0) else value
        log = patch(value_of(size) == 0, lambda: _LOG_ZERO, np.log(size))
        relative = np.where(absolute_error == 0, 0.0, np.divide(absolute_error, value_of(size)))
        number = cls(sign, log, _unless_lost(relative) + rounding(log))
        vars(number)["plain"] = value
        return number

    @cached_property
    def plain(self) -> Real:
        size = np.exp(patch(self.log > _LOG_LARGEST, lambda: _LOG_LARGEST, self.log))
        return size if np.all(self.sign == 1) else size * self.sign

    @property
    def absolute_error(self) -> Array:
        """That of `plain`."""
        relative = np.where(self.log > _LOG_LARGEST, 1.0, self.error + EPSILON)
        return np.abs(value_of(self.plain)) * relative

    @property
    def has_underflowed(self) -> Array:
        return np.abs(value_of(self.log)) + self.error < _UNDERFLOW

    @property
    def if_positive(self) -> Real:
        """1, or NaN where the number is negative."""
        return np.where((self.sign > 0) | (self.log <= _LOG_ZERO), 1.0, np.nan)


ZERO: Number = Number(1.0, _LOG_ZERO)
ONE = Number(1.0, 0.0)


def rounding(log: Real) -> Array:
    return EPSILON * np.abs(value_of(log))


def _unless_lost(relative_error: Array) -> Array:
    """With no digit left, even the size of a number is unknown."""
    return np.where(relative_error < 0.1, relative_error, np.inf)


def curve(x: Real, value: Array, slope: Array, curvature: Array) -> Real:
    """A function of x, given its value and its first two derivatives."""
    return compose([x], value, [slope], {(0, 0): curvature}) if isinstance(x, Jet) else value


def choose(condition: Array, special: Callable[[], Number], usual: Number) -> Number:
    """`numerics.patch` for Numbers."""
    if not np.any(condition):
        return usual
    other = special()
    return Number(
        np.where(condition, other.sign, usual.sign),
        np.where(condition, other.log, usual.log),
        np.where(condition, other.error, usual.error),
        lambda: choose(condition, other.fine_log, usual.fine_log()),
    )


def negative(a: Number) -> Number:
    return Number(-a.sign, a.log, a.error, a.fine_log)


def times(a: Number, b: Number) -> Number:
    log = a.log + b.log
    error = a.error + b.error + rounding(log)
    return Number(a.sign * b.sign, log, error, lambda: plus(a.fine_log(), b.fine_log()))


def inverse(a: Number) -> Number:
    return Number(a.sign, -a.log, a.error, lambda: negative(a.fine_log()))


def plus(a: Number, b: Number) -> Number:
    """The larger term, times 1 + the ratio of the smaller to it."""
    a_is_larger = a.log >= b.log
    large, small = (
        (a, b)
        if np.all(a_is_larger)
        else (choose(a_is_larger, lambda: a, b), choose(a_is_larger, lambda: b, a))
    )
    log_ratio = small.log - large.log
    sign = a.sign * b.sign
    t = value_of(log_ratio)
    ratio = sign * np.exp(t)
    log_factor = np.where(ratio < -0.5, np.log(-np.expm1(t)), np.log1p(ratio))
    log_factor = np.maximum(log_factor, _LOG_ZERO)
    share = sign * np.exp(t - log_factor)  # the smaller term's, of the sum
    if isinstance(log_ratio, Jet):
        unit = np.maximum(np.abs(share), 1)  # in this unit, the square of a huge share is safe
        slope = share / unit
        log = large.log + curve(log_ratio * unit, log_factor, slope, slope * (1 - share) / unit)
    else:
        log = large.log + log_factor
    # The error of a negligible term may be huge, so its effect is not taken as linear.
    from_small = np.exp(t - log_factor + small.error) * np.minimum(small.error, 1)
    error = np.abs(1 - share) * large.error + from_small + rounding(log) + rounding(log_factor)
    total = Number(
        large.sign * np.abs(sign),
        log,
        np.where(ratio < -0.5, _unless_lost(error), error),
        lambda: plus(large.fine_log(), times(small, inverse(large))),
    )
    ones_cancel = (sign < 0) & large.has_underflowed & small.has_underflowed
    total = choose(
        ones_cancel, lambda: times(large, plus(large.fine_log(), negative(small.fine_log()))), total
    )
    return choose(large.log <= _LOG_ZERO, lambda: ZERO, total)


def from_one(a: Number) -> Number:
    return plus(ONE, negative(a))


def exp(a: Number) -> Number:
    return Number(np.abs(a.sign), a.plain, a.absolute_error, lambda: a)


def log(a: Number) -> Number:
    result = choose(a.has_underflowed, a.fine_log, Number.of(a.log, a.error))
    return Number(result.sign * a.if_positive, result.log, result.error)


def power(base: Number, exponent: Number) -> Number:
    p = value_of(exponent.plain)
    result = exponent.plain * base.log
    error = np.abs(p) * base.error + np.abs(value_of(base.log)) * exponent.absolute_error
    sign = patch(np.isnan(base.if_positive), lambda: base.sign**p, np.abs(base.sign))
    usual = Number(sign * np.abs(exponent.sign), result, error, lambda: times(exponent, log(base)))
    # A huge exponent brings back into range a logarithm that has underflowed.
    return choose(base.has_underflowed & (np.abs(p) > 1e10), lambda: exp(usual.fine_log()), usual)
