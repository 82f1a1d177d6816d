"""The distribution that a CDF's formula defines. Its density is the formula's derivative."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from bathtub.checking.formula.expression import Node, X, constant, evaluator, minus
from bathtub.checking.formula.functions import OPERATIONS
from bathtub.checking.formula.inversion import quantile_table
from bathtub.checking.formula.signed_log import Number, rounding
from bathtub.core.arrays import Array, Real
from bathtub.core.jet import Jet, value_of
from bathtub.core.streams import stream
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import Domain, Parameter
from bathtub.distributions.numerics import patch
from bathtub.distributions.sample import Sample
from bathtub.inference.condensing import condensed
from bathtub.inference.likelihood import loglik

# A logarithm whose error may be over this, or over this share of itself, has lost its digits.
_TRUSTED = 1e-7
_TINY = 1e-200
# A survival that is 0 but for rounding gets a finite log, so that the hazard stays finite too.
_ROUNDED_OFF = 1e-12
_LOG_NOTHING = -1000.0
# At a millisecond or more each, only so many such values are computed again by mpmath.
_MOST_RECOMPUTED = 500
# Random points are ranked on a sample that is condensed to this many records, beside its extremes.
_TRIED = 2000
_STARTS = 20
_RECORDS = 20
# A parameter may reach exp(±590), as λ may need to in exp(-λ x^k). It may come within exp(-18) of a
# stated limit, where its distance from that limit still has eight digits.
_SEARCH_BOUND = 590.0
NEAR_A_LIMIT = 18.0
# Like a logarithm, arcsinh copes with any size.
REAL_OF_ANY_SIZE = Domain(-np.inf, np.inf, np.arcsinh, lambda u: (np.expm1(u) - np.expm1(-u)) / 2)


Model = TypeVar("Model", bound=Distribution)


def ranged(name: str, low: float = 0.0, high: float = np.inf) -> Parameter:
    """A parameter that lies between two limits, either of which may be infinite."""
    domain = REAL_OF_ANY_SIZE
    if low > -np.inf and high < np.inf:
        domain = Domain(
            low,
            high,
            lambda v: np.log(v - low) - np.log(high - v),
            lambda u: low + (high - low) / (1 + np.exp(-u)),
        )
    elif low > -np.inf or high < np.inf:
        limit, sign = (low, 1.0) if low > -np.inf else (high, -1.0)
        unit = sign * (abs(limit) or 1.0)
        domain = Domain(
            low,
            high,
            lambda v: sign * np.log((v - limit) / unit),
            lambda u: limit + unit * np.exp(sign * u),
        )
    # A distance from 0 keeps its digits however small it is.
    is_far = low == 0 or low == -np.inf, high == np.inf or (low, high) == (-np.inf, 0)
    below, above = (_SEARCH_BOUND if side else NEAR_A_LIMIT for side in is_far)
    return Parameter(name, name, domain, (-below, above))


@dataclass(frozen=True, eq=False)
class FormulaDistribution(Distribution):
    """A value that has lost its digits is NaN, unless `is_careful`: then mpmath supplies it.

    So a search, which is not careful, can never climb on rounding error. The parameters that
    `may_be_zero` have 0 as a limit of their stated range; any other only tends to 0.
    `inside` is a log time within the support, from which its quantiles are sought.
    """

    name: str
    title: str
    formula: Node
    parameters: tuple[Parameter, ...]
    may_be_zero: tuple[str, ...] = ()
    inside: float = 0.0
    is_careful: bool = True

    @cached_property
    def survival(self) -> Node:
        return minus(constant(1), self.formula)

    def at(self, log_x: Array, theta: Theta, sign: float = 1.0) -> Callable[[Node], Number]:
        """The value of any part of the formula, or of its derivative, at x = sign exp(log_x)."""

        def leaf(node: Node) -> Number:
            if node is X:
                return Number(sign, log_x, rounding(log_x))
            is_constant = node.operation == "constant"
            return Number.of(np.float64(node.value) if is_constant else theta[int(node.value)])

        return evaluator(OPERATIONS, leaf)

    def _log(
        self, formula: Node, evaluate: Callable[[Node], Number], log_x: Array, theta: Theta
    ) -> Real:
        """`evaluate` is `at(log_x, theta)`. Callers share it, so each part is computed once."""
        number = evaluate(formula)
        # A derivative may not depend on x, or on some parameter.
        log = number.log + np.zeros(np.broadcast(log_x, *map(value_of, theta)).shape)
        size = np.abs(value_of(log))
        is_lost = ~(number.error <= _TRUSTED * np.maximum(size, 1))
        log = patch(is_lost | np.isnan(number.if_positive), lambda: np.nan, log)
        if self.is_careful and not isinstance(log, Jet):
            log = np.asarray(log)
            # A log survival near 0 is minus the CDF, which should keep its own digits.
            is_rough = (number.error > _TRUSTED * size) & (size > _TINY)
            wanted = (is_lost | is_rough) & ~np.isnan(number.sign)
            if _recompute(log, wanted, formula, log_x, theta) and formula is self.survival:
                # What is still lost has cancelled to nothing, as at the very end of a support.
                log[np.isnan(log) & (np.abs(number.plain) < _ROUNDED_OFF)] = _LOG_NOTHING
        return log

    @np.errstate(all="ignore")
    def log_density(self, log_x: Array, theta: Theta) -> Real:
        """NaN outside the support too, but for Jets: a search checks only where it ends."""
        evaluate = self.at(log_x, theta)
        log_density = self._log(self.formula.derivative, evaluate, log_x, theta)
        if isinstance(log_density, Jet):
            return log_density
        cdf = evaluate(self.formula).plain
        return np.where(np.abs(cdf - 0.5) <= 0.5 + _TRUSTED, log_density, np.nan)

    @np.errstate(all="ignore")
    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        return self._log(self.survival, self.at(log_x, theta), log_x, theta)

    @np.errstate(all="ignore")
    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        evaluate = self.at(log_x, theta)
        log_density = self._log(self.formula.derivative, evaluate, log_x, theta)
        log_survival = self._log(self.survival, evaluate, log_x, theta)
        return log_density - log_survival, -log_survival

    def probability(self, log_x: Array, theta: Theta) -> Real:
        """The CDF, with nothing checked. It accepts Jets."""
        return -np.expm1(self.log_survival(log_x, theta))

    def summed_log_density(self, log_x: Array, theta: Theta) -> Real:
        """The log-likelihood of each row."""
        return self.log_density(log_x, theta).sum(-1)

    @np.errstate(all="ignore")
    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        """For one parameter vector."""
        table = quantile_table(lambda log_x: -self.log_survival(log_x, theta), self.inside)
        return np.interp(np.log(cumulative), *table)

    @np.errstate(all="ignore")
    def starts(self, sample: Sample) -> list[Theta]:
        """The best of many random points, with each parameter tried as a shape, scale and rate."""
        rng = stream(0, "starts")
        size = (len(self.parameters), _TRIED)
        middle = np.average(sample.log_time[0], weights=sample.units[0])
        # The last is the power that suits λ in exp(-λ x^k).
        powers = np.choose(rng.integers(6, size=size), [0, 0, 0, 1, -1, -rng.uniform(0, 4, size)])
        points = powers * middle + rng.normal(size=size) * rng.choice([0.5, 1.5, 3], size)
        for point, p in zip(points, self.parameters, strict=True):
            if p.domain is REAL_OF_ANY_SIZE:  # it may be such a logarithm
                signed = np.exp(point) * rng.choice([1, 1, -1], _TRIED)
                point[:] = np.arcsinh(np.where(rng.random(_TRIED) < 0.5, point, signed))
        theta = np.array(self.from_free(list(points)))
        logliks = loglik(self, condensed(sample, _RECORDS), list(theta))
        best = np.argsort(-logliks)
        # The very best crowd into one basin, so as many are spread over the next best.
        return list(theta.T[np.r_[best[:_STARTS], best[_STARTS::_STARTS][:_STARTS]]])


def _recompute(log: Array, wanted: Array, formula: Node, log_x: Array, theta: Theta) -> bool:
    """Returns whether mpmath was asked."""
    if not 0 < wanted.sum() <= _MOST_RECOMPUTED:
        return False
    from bathtub.checking.formula.many_digits import precise_log  # mpmath is seldom needed

    points = zip(*(v[wanted] for v in np.broadcast_arrays(log_x, *theta)), strict=True)
    precise = np.array([precise_log(formula, y, at) for y, *at in points])
    log[wanted] = np.where(np.isnan(precise), log[wanted], precise)
    return True


def quick(dist: Model) -> Model:
    """For trying many points, most of them bad: no value is recomputed by mpmath."""
    return replace(dist, is_careful=False) if isinstance(dist, FormulaDistribution) else dist
