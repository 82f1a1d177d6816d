"""The posterior predictive law: a weighted mixture over draws or quadrature nodes."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array, blocks
from bathtub.distributions.base import Distribution
from bathtub.inference.summaries.draws import Draws

_SMALLEST = -690.0  # the log of the smallest time looked at; an end below it is 0
_LEEWAY = 0.3  # in log density: a few times the error of an HPD height read off the outline


def _root(function: Callable[[float], Any], low: float, high: float, **options: Any) -> float:
    from scipy.optimize import brentq  # slow to import, and a density needs no root

    return brentq(function, low, high, **options)


@dataclass(frozen=True)
class Predictive:
    """`theta` is (d, m), and `weight` (m,) sums to one."""

    law: Distribution
    theta: Array
    weight: Array

    @classmethod
    def from_draws(cls, law: Distribution, draws: Draws, most: int) -> "Predictive":
        """From at most `most` draws, spread evenly over the runs."""
        total = draws.flat.shape[1]
        keep = np.linspace(0, total - 1, min(most, total)).astype(int)
        return cls(law, draws.flat[:, keep], np.full(len(keep), 1 / len(keep)))

    def _average(self, x: ArrayLike, method: str) -> Array:
        x = np.asarray(x, float)
        column, result = x.reshape(-1, 1), np.empty(x.size)
        for part in blocks(x.size, len(self.weight)):
            result[part] = getattr(self.law, method)(column[part], *self.theta) @ self.weight
        return result.reshape(x.shape)[()]

    def pdf(self, x: ArrayLike) -> Array:
        return self._average(x, "pdf")

    def cdf(self, x: ArrayLike) -> Array:
        return self._average(x, "cdf")

    def joint_pdf(self, responses: ArrayLike) -> Array:
        """The density of m future responses, given along the last axis.

        They are independent given the parameters, so the product is taken inside the average.
        """
        z = np.asarray(responses, float)
        distinct, place = np.unique(z, return_inverse=True)
        each = self.law.logpdf(distinct[:, None], *self.theta)
        rows = place.reshape(-1, z.shape[-1])
        joint = [np.exp(each[row].sum(0)) @ self.weight for row in rows]
        return np.reshape(joint, z.shape[:-1])[()]

    @np.errstate(all="ignore")
    def log_quantile(self, p: float) -> float:
        # A mixture's quantile lies among those of its parts.
        each = self.law.log_time_at(-np.log1p(np.array(-p)), list(self.theta))
        ends = np.where(np.isnan(each).any(), [-np.inf, np.inf], [each.min() - 1, each.max() + 1])
        low, high = map(float, ends.clip(_SMALLEST, -_SMALLEST))
        if self.cdf(np.exp(low)) >= p:
            return low
        if self.cdf(np.exp(high)) <= p:
            return high
        return float(_root(lambda y: self.cdf(np.exp(y)) - p, low, high))

    def raw_moments(self, orders: int = 4) -> Array:
        """E[Z], E[Z^2], ... by the trapezoid rule in log z. For smooth, light-tailed mixtures."""
        y = np.linspace(self.log_quantile(1e-7), self.log_quantile(1 - 1e-14) + 0.5, 500)
        z = np.exp(y)
        density = self.pdf(z) * z
        return np.array([np.trapezoid(z**k * density, y) for k in range(1, orders + 1)])

    @cached_property
    def _outline(self) -> tuple[Array, Array]:
        """Log times close enough together to bracket every crossing, and the density there."""
        knots = [self.log_quantile(p) for p in (1e-4, 0.02, 0.2, 0.5, 0.8, 0.98, 0.9999)]
        y = np.unique([_SMALLEST, *np.ravel([np.linspace(a, b, 40) for a, b in pairwise(knots)])])
        return y, self.pdf(np.exp(y))

    def _above(self, height: float) -> Array:
        y, density = self._outline
        inside = density > height
        ends = [0.0] if inside[0] else []
        for i in np.flatnonzero(inside[1:] != inside[:-1]):
            root = _root(lambda u: self.pdf(np.exp(u)) - height, y[i], y[i + 1], disp=False)
            ends.append(np.exp(root))
        return np.reshape(ends + [np.exp(y[-1])] * int(inside[-1]), (-1, 2))

    def hpd(self, level: float) -> Array:
        """The region of highest density, as rows (lower, upper): several if it has several modes.

        Every end has the same density, or is 0.
        """
        if self.law.discrete:
            return self._discrete_hpd(level)

        @cache
        def surplus(log_height: float) -> float:
            return float(np.diff(self.cdf(self._above(np.exp(log_height)))).sum()) - level

        return self._above(np.exp(_root(surplus, *self._bracket(level, surplus), xtol=1e-9)))

    def _bracket(self, level: float, surplus: Callable[[float], float]) -> tuple[float, float]:
        """Log heights on either side of the region's: near the outline's own, if those will do."""
        y, density = (values[1:] for values in self._outline)
        heights, order = np.log(np.clip(density, 1e-300, 1e300)), np.argsort(-density)
        mass = (density * np.exp(y) * np.gradient(y))[order].cumsum()
        guess = heights[order[np.argmax(mass > level)]]
        if surplus(guess - _LEEWAY) > 0 > surplus(guess + _LEEWAY):
            return guess - _LEEWAY, guess + _LEEWAY
        return heights.min() - 1, heights.max() + 1

    def _discrete_hpd(self, level: float) -> Array:
        # Counts are taken singly while they are few, and in bins that widen with size beyond.
        top = self.log_quantile(1 - (1 - level) / 20)
        edges = np.unique(np.r_[0, np.floor(np.exp(np.linspace(0, max(top, 0) + 1, 3000)))])
        mass = np.diff(self.cdf(edges - 1))
        order = np.argsort(-mass / np.diff(edges), kind="stable")
        inside = np.zeros(len(mass) + 2, bool)
        inside[1 + order[: np.searchsorted(mass[order].cumsum(), level) + 1]] = True
        return edges[np.flatnonzero(np.diff(inside))].reshape(-1, 2) - [0, 1]
