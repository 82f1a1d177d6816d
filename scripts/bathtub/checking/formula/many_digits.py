"""A formula's logarithm by mpmath, for the few points at which double precision loses it."""

import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import nan
from threading import Lock
from typing import Any

from mpmath import MPContext

from bathtub.checking.formula.expression import Node, X, evaluator

_DIGITS = (50, 100, 400, 800)
# A context of our own leaves the user's precision alone. It has one precision at a time.
mp = MPContext()
_IN_USE = Lock()


def _exp(u: Any) -> Any:
    if abs(u) > 1e300:  # mpmath would try, until the memory was full
        raise OverflowError
    return mp.exp(u)


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "plus": operator.add,
    "times": operator.mul,
    "inverse": lambda u: 1 / u,
    "power": lambda u, p: _exp(p * mp.log(u)) if u > 0 else u**p,
    "exp": _exp,
    "log": mp.log,
    "sine": lambda t: mp.sinpi(t / 2),
    "arctangent": lambda u: mp.atan(u) * 2 / mp.pi,
    "gamma": mp.gamma,
    "beta": mp.beta,
    "Phi": mp.ncdf,
    "gammainc": lambda a, z: mp.gammainc(a, 0, z, regularized=True),
    "betainc": lambda a, b, u: mp.betainc(a, b, 0, u, regularized=True),
}


def precise_log(formula: Node, log_x: float, theta: Sequence[float]) -> float:
    """The first value that more digits do not change, or NaN."""

    def leaf(node: Node) -> Any:
        if node is X:
            return mp.exp(log_x)
        return mp.mpf(node.value if node.operation == "constant" else theta[int(node.value)])

    before = nan
    for digits in _DIGITS:
        # A complex value raises a TypeError.
        failures = ArithmeticError, TypeError, ValueError, mp.NoConvergence
        with _IN_USE, mp.workdps(digits), suppress(*failures):
            value = float(mp.log(evaluator(_OPERATIONS, leaf)(formula)))
            if abs(value - before) <= 1e-12 * abs(value) < abs(value):
                return value
            before = value
    return nan
