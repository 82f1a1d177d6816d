"""Exact first and second derivatives of array formulas, by forward differentiation.

A Jet passes through ordinary numpy code. Derivatives that are zero are not stored, so a term in
one parameter costs little. The general libraries are either reverse-mode, which is slow for
thousands of small Hessians, or take longer to import than most jobs here take to run.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from bathtub.core.arrays import Array, Real


class Jet(NDArrayOperatorsMixin):
    """A value with its gradient `first[i]` and Hessian `second[i, j]`, i <= j."""

    __slots__ = ("first", "second", "value")

    def __init__(self, value: Real, first: dict[int, Real], second: dict[tuple[int, int], Real]):
        self.value = value
        self.first = first
        self.second = second

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *args: Real, **options: Any) -> Real:
        if ufunc in _COMPARISONS:
            return ufunc(*map(value_of, args))
        if method != "__call__" or ufunc not in _RULES:
            return NotImplemented
        return _RULES[ufunc](*args)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Real:
        return _where(*args) if function is np.where else NotImplemented

    def map(self, linear: Callable[[Real], Real]) -> "Jet":
        """Apply a linear operation to the value and to every derivative."""
        return Jet(
            linear(self.value),
            {key: linear(part) for key, part in self.first.items()},
            {key: linear(part) for key, part in self.second.items()},
        )

    def __getitem__(self, index: Any) -> "Jet":
        shape = self.value.shape
        return self.map(lambda part: np.broadcast_to(part, shape)[index])

    def sum(self, axis: int) -> "Jet":
        shape = self.value.shape
        return self.map(
            lambda part: (part if np.shape(part) == shape else np.broadcast_to(part, shape)).sum(
                axis
            )
        )

    def dense(self, size: int) -> tuple[Array, Array, Array]:
        """Value (m,), gradient (size, m) and Hessian (size, size, m)."""
        gradient = np.zeros((size, *self.value.shape))
        hessian = np.zeros((size, size, *self.value.shape))
        for i, part in self.first.items():
            gradient[i] = part
        for (i, j), part in self.second.items():
            hessian[i, j] = hessian[j, i] = part
        return self.value, gradient, hessian


def variables(point: Array) -> list[Jet]:
    """One independent variable for each row of `point`."""
    return [Jet(row, {i: 1.0}, {}) for i, row in enumerate(point)]


def value_of(x: Real) -> Real:
    return x.value if isinstance(x, Jet) else x


def compose(
    inputs: Sequence[Jet], value: Real, first: Sequence[Real], second: dict[tuple[int, int], Real]
) -> Jet:
    """The chain rule, for a function whose derivatives in its `inputs` (a <= b) are given."""
    result = Jet(value, {}, {})
    for inner, derivative in zip(inputs, first, strict=True):
        for i, part in inner.first.items():
            _accumulate(result.first, i, _times(part, derivative))
        for key, part in inner.second.items():
            _accumulate(result.second, key, _times(part, derivative))
    for (a, b), curvature in second.items():
        for i, left in inputs[a].first.items():
            scaled = _times(left, curvature)
            for j, right in inputs[b].first.items():
                if a == b and j < i:
                    continue
                term = _times(right, scaled)
                key = (min(i, j), max(i, j))
                _accumulate(result.second, key, 2 * term if a != b and i == j else term)
    return result


def _times(a: Real, b: Real) -> Real:
    if type(a) is float and a == 1.0:
        return b
    return a if type(b) is float and b == 1.0 else a * b


def _accumulate(parts: dict[Any, Real], key: Any, term: Real) -> None:
    parts[key] = parts[key] + term if key in parts else term


def _add(a: Real, b: Real, sign: float = 1.0) -> Jet:
    a = _lift(a)
    b = _lift(b)
    combine = operator.add if sign > 0 else operator.sub

    def merge(left: dict[Any, Real], right: dict[Any, Real]) -> dict[Any, Real]:
        parts = left.copy()
        for key, part in right.items():
            parts[key] = combine(left[key], part) if key in left else _times(sign, part)
        return parts

    return Jet(combine(a.value, b.value), merge(a.first, b.first), merge(a.second, b.second))


def _multiply(a: Real, b: Real) -> Jet:
    if not isinstance(a, Jet):
        a, b = b, a
    if not isinstance(b, Jet):
        return a.map(lambda part: _times(part, b))
    return compose([a, b], a.value * b.value, [b.value, a.value], {(0, 1): 1.0})


def _unary(x: Jet, value: Real, derivative: Real, curvature: Real) -> Jet:
    """`compose` for one input, written out because nearly every operation comes here."""
    second = {key: _times(part, derivative) for key, part in x.second.items()}
    for i, left in x.first.items():
        scaled = _times(left, curvature)
        for j, right in x.first.items():
            if j >= i:
                _accumulate(second, (i, j), _times(right, scaled))
    return Jet(value, {i: _times(part, derivative) for i, part in x.first.items()}, second)


def _divide(a: Real, b: Real) -> Jet:
    inverse = 1 / value_of(b)
    if isinstance(b, Jet):
        inverse = _unary(b, inverse, -(inverse**2), 2 * inverse**3)
    return _multiply(a, inverse)


def _exp(x: Jet, function: np.ufunc = np.exp) -> Jet:
    derivative = np.exp(x.value)
    return _unary(
        x, derivative if function is np.exp else function(x.value), derivative, derivative
    )


def _log(x: Jet, value: Real, argument: Real) -> Jet:
    # Dividing first keeps 1 / x^2 from overflowing when x is tiny.
    relative = x.map(lambda part: part / argument)
    return _unary(relative, value, 1.0, -1.0)


def _logaddexp(a: Real, b: Real) -> Jet:
    a = _lift(a)
    b = _lift(b)
    value = np.logaddexp(a.value, b.value)
    left = np.exp(a.value - value)
    right = np.exp(b.value - value)
    mixed = compose([a, b], value, [left, right], {})
    gap = Jet(0.0, _add(a, b, -1.0).first, {})
    return _add(mixed, _unary(gap, 0.0, 0.0, left * right))


def _lift(x: Real) -> Jet:
    return x if isinstance(x, Jet) else Jet(x, {}, {})


def _where(condition: Array, a: Real, b: Real) -> Jet:
    a = _lift(a)
    b = _lift(b)

    def choose(left: dict[Any, Real], right: dict[Any, Real]) -> dict[Any, Real]:
        return {k: np.where(condition, left.get(k, 0.0), right.get(k, 0.0)) for k in left | right}

    value = np.where(condition, a.value, b.value)
    return Jet(value, choose(a.first, b.first), choose(a.second, b.second))


_COMPARISONS = {np.less, np.less_equal, np.greater, np.greater_equal}
_RULES: dict[np.ufunc, Callable[..., Jet]] = {
    np.add: _add,
    np.subtract: lambda a, b: _add(a, b, -1.0),
    np.negative: lambda x: x.map(lambda part: -part),
    np.multiply: _multiply,
    np.divide: _divide,
    np.exp: _exp,
    np.expm1: lambda x: _exp(x, np.expm1),
    np.log: lambda x: _log(x, np.log(x.value), x.value),
    np.log1p: lambda x: _log(x, np.log1p(x.value), 1 + x.value),
    np.logaddexp: _logaddexp,
}
