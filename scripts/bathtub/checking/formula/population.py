"""A formula at known parameters, ready to be drawn from by inverting its CDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from bathtub.checking.formula.distribution import FormulaDistribution, quick
from bathtub.checking.formula.expression import Node, X, inverse, minus, substituted, times
from bathtub.checking.formula.inversion import quantile_table
from bathtub.checking.formula.validity import formula_value, why_not_a_cdf
from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import sorted_exponentials
from bathtub.distributions.sample import Sample

# A quantile is then off by about a millionth of its tail's probability.
_STEP = 0.002
# Log times at which the median is sought. They are 1% apart near 1, and reach the end of a float.
_GRID = np.sinh(np.linspace(-7.2, 7.2, 1441))
_ZOOMS = 8
_MOST_MEDIANS = 5
# A share of draws that no study would notice, and one that none would meet.
_NEGLIGIBLE = 1e-6
_NEVER_DRAWN = 1e-12
# Floats run out before a support's end if the CDF closes on it as a small power of the distance.
_AT_THE_LAST_FLOAT = 1e-3
# In log time. A quantile table that gets this far from the median has not found the support's end.
_FAR = 1000


@dataclass(frozen=True, eq=False)
class Population:
    """If it `has_negatives`, `dist` is that of exp(arcsinh(x)), which is positive.

    Likelihood, spacings and least squares all give the same estimates from those as from x.
    """

    dist: FormulaDistribution
    theta: tuple[float, ...]
    has_negatives: bool = False

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        return quantile_table(self._cumulative_at, self.dist.inside, _STEP)

    def _cumulative_at(self, log_x: Array) -> Array:
        """mpmath supplies the values that cancel, but would spend seconds on the far tails."""
        log_survival = quick(self.dist).log_survival(log_x, self.theta)
        cdf = formula_value(self.dist, self.theta, log_x)
        wanted = np.isnan(log_survival) & (np.minimum(cdf, 1 - cdf) > _NEVER_DRAWN)
        if wanted.any():
            log_survival[wanted] = self.dist.log_survival(log_x[wanted], self.theta)
        return -log_survival

    def log_time_at(self, cumulative: Array) -> Array:
        return np.interp(np.log(cumulative), *self._table)

    def draw(self, samples: int, n: int, rng: np.random.Generator) -> Sample:
        return Sample(self.log_time_at(sorted_exponentials(samples, n, rng)))

    @property
    def left_out(self) -> tuple[float, float]:
        """The probability below the first quantile that can be drawn, and above the last."""
        cumulative = np.exp(self._table[0][[0, -1]]) if self._table[0].size else np.ones(2)
        return float(cumulative[0]), float(np.exp(-cumulative[1]))

    @property
    def ends(self) -> tuple[bool, bool]:
        """Whether the support ends on each side, within the range of the table."""
        below, above = np.abs(self._table[1][[0, -1]] - self.dist.inside) < _FAR
        return bool(below), bool(above)

    @property
    def is_whole(self) -> bool:
        """Whether its draws leave out nothing that matters."""
        if not self._table[0].size:
            return False
        allowed = (_AT_THE_LAST_FLOAT if ends else _NEGLIGIBLE for ends in self.ends)
        return all(share < most for share, most in zip(self.left_out, allowed, strict=True))


@np.errstate(all="ignore")
def population(dist: FormulaDistribution, theta: Sequence[float]) -> Population:
    """Raises a BathtubError if the formula is no CDF at these parameters."""
    theta = tuple(theta)
    for name, value, low, high in zip(dist.names, theta, *dist.domain_limits, strict=True):
        if not low < value < high:
            raise BathtubError(
                f"{name} = {value:g} is not strictly between {low:g} and {high:g}. If the paper "
                f"allows more, give its `cdf` with `ranges`, such as {{ {name}: real }}."
            )
    faults = []
    for median in _medians(dist, theta):
        found = Population(replace(dist, inside=median), theta)
        faults.append(why_not_a_cdf(dist, theta, np.array([median])))
        if not faults[-1] and found.is_whole:
            return found
    on_real_line = replace(dist, formula=_of_sinh_log(dist.formula))
    for median in _medians(on_real_line, theta):
        found = Population(replace(on_real_line, inside=median), theta, has_negatives=True)
        if found.is_whole and not any(faults) and found.log_time_at(np.array(_NEGLIGIBLE)) < 0:
            return found
    if faults and not any(faults):
        raise BathtubError("its tails lie beyond the range of a float, so it cannot be drawn from.")
    fault = next(
        filter(None, faults),
        "it never rises through 1/2. It may be a density or a survival function",
    )
    raise BathtubError(f"at these true values the formula is not a CDF: {fault}.")


def _of_sinh_log(formula: Node) -> Node:
    """With (x - 1/x) / 2 in place of x."""
    signed = times(0.5, minus(X, inverse(X)))
    return substituted(formula, lambda leaf: signed if leaf is X else leaf)


def _medians(dist: FormulaDistribution, theta: Sequence[float]) -> Iterator[float]:
    """Log times at which the formula rises through 1/2, lowest first."""

    cdf = partial(formula_value, dist, theta)

    def rises(grid: Array) -> Array:
        is_above = cdf(grid) >= 0.5
        return np.flatnonzero(~is_above[:-1] & is_above[1:])

    # A narrow support may lie between two parameters, with the formula undefined on both sides.
    between = np.log(np.abs(np.add.outer(theta, theta) / 2)).ravel()
    grid = np.unique(np.r_[_GRID, between[np.isfinite(between)]])
    for i in rises(grid)[:_MOST_MEDIANS]:
        low, high = grid[i : i + 2]
        for _ in range(_ZOOMS):
            finer = np.linspace(low, high, 33)
            low, high = finer[rises(finer)[0] :][:2]
        if abs(cdf(np.array(high)) - 0.5) < 0.01:  # and is no jump
            yield float(high)
