"""A formula in ordinary floating point: far quicker, but with no bound on its error.

It serves a simulation, which checks each fit against the careful arithmetic afterwards.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import partial, reduce

import numpy as np

from bathtub.checking.formula import functions
from bathtub.checking.formula.distribution import FormulaDistribution
from bathtub.checking.formula.expression import Node, X, evaluator
from bathtub.checking.formula.rewriting import LOG_X, ONE, SPECIAL_FUNCTIONS, Rewriter
from bathtub.checking.formula.signed_log import Number, curve
from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet, value_of
from bathtub.distributions.base import Theta

_RIGHT_ANGLE = np.pi / 2
# Below this u, 1 - exp(u) is so near 1 that its log has lost three digits, and needs log1p.
_NEAR_ONE = -7.0


def _power(u: Real, exponent: float) -> Real:
    """For a whole exponent of 2 or more."""
    at = value_of(u)
    lower: Real = reduce(operator.mul, [at] * int(exponent - 2), 1.0)
    middle = lower * at
    return curve(u, middle * at, exponent * middle, exponent * (exponent - 1) * lower)


def _log1mexp(u: Real) -> Real:
    """log(1 - exp(u))."""
    at = value_of(u)
    rest = -np.expm1(at)
    odds = np.exp(at) / rest
    value = np.where(at < _NEAR_ONE, -np.log1p(odds), np.log(rest))
    return curve(u, value, -odds, -odds / rest)


def _log_size(u: Real) -> Real:
    """log |u|."""
    at = value_of(u)
    slope = 1 / at
    return curve(u, np.log(np.abs(at)), slope, -slope * slope)


def _unless_negative(*factors: Real) -> Array:
    """0, or NaN where the product is negative."""
    is_negative = reduce(operator.xor, (factor < 0 for factor in factors))
    return np.where(is_negative, np.nan, 0.0)


def _sine(t: Real) -> Real:
    angle = _RIGHT_ANGLE * value_of(t)
    value = np.sin(angle)
    return curve(t, value, _RIGHT_ANGLE * np.cos(angle), -(_RIGHT_ANGLE**2) * value)


def _carefully(name: str, *arguments: Real) -> Real:
    """A special function costs more than the careful arithmetic around it."""
    return functions.OPERATIONS[name](*map(Number.of, arguments)).plain


def _careful_log(name: str, *arguments: Real) -> Real:
    result = functions.OPERATIONS[name](*map(Number.of, arguments))
    return result.log * result.if_positive


_OPERATIONS: dict[str, Callable[..., Real]] = {
    **{name: partial(_carefully, name) for name in (*SPECIAL_FUNCTIONS, "arctangent")},
    **{f"log_{name}": partial(_careful_log, name) for name in SPECIAL_FUNCTIONS},
    "plus": operator.add,
    "times": operator.mul,
    "inverse": lambda u: 1 / u,
    "power": _power,
    "exp": np.exp,
    "expm1": np.expm1,
    "log": np.log,
    "log1p": np.log1p,
    "log1mexp": _log1mexp,
    "log_size": _log_size,
    "unless_negative": _unless_negative,
    "sine": _sine,
}


@dataclass(frozen=True, eq=False, kw_only=True)
class PlainFormula(FormulaDistribution):
    """The same distribution, with what a simulation's criteria need made quick.

    `terms` are those of the log density, each with its coefficient.
    """

    cdf_formula: Node
    terms: dict[Node, Node]

    @classmethod
    def of(cls, dist: FormulaDistribution) -> "PlainFormula":
        positive = [i for i, p in enumerate(dist.parameters) if p.domain.low >= 0]
        rewriter = Rewriter(dist.formula, positive)
        return cls(
            **{field.name: getattr(dist, field.name) for field in fields(dist)},
            cdf_formula=rewriter.value(dist.formula),
            terms=rewriter.by_term(rewriter.log(dist.formula.derivative)),
        )

    def probability(self, log_x: Array, theta: Theta) -> Real:
        cdf = _evaluator(log_x, theta)(self.cdf_formula)
        return cdf if isinstance(cdf, Jet) else cdf + 0 * theta[0]

    def summed_log_density(self, log_x: Array, theta: Theta) -> Real:
        evaluate = _evaluator(log_x, theta)
        total = np.zeros((len(log_x), 1)) * theta[0]  # a Jet, even if every parameter cancels
        for term, coefficient in self.terms.items():
            summed = log_x.shape[1] if term is ONE else _row_sums(evaluate(term))
            total = total + evaluate(coefficient) * summed
        return total[:, 0]


def _evaluator(log_x: Array, theta: Theta) -> Callable[[Node], Real]:
    def leaf(node: Node) -> Real:
        if node is X:
            return np.exp(log_x)
        if node is LOG_X:
            return log_x
        return np.float64(node.value) if node.operation == "constant" else theta[int(node.value)]

    return evaluator(_OPERATIONS, leaf)


def _row_sums(terms: Real) -> Real:
    """As a column. einsum is several times quicker than numpy's sum of short rows."""
    shape = np.shape(value_of(terms))

    def summed(part: Real) -> Real:
        return np.einsum("ij->i", part)[:, None] if np.shape(part) == shape else part * shape[1]

    return terms.map(summed) if isinstance(terms, Jet) else summed(terms)
