"""The posterior predictive distribution: a weighted mixture over draws or quadrature nodes."""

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
_LEEWAY = 0.3  # in log density: a few times the error of an HPD cutoff read off the outline
_NO_WEIGHT = 20.0  # a time this far below the median, in the log, adds nothing to a moment
_MOMENT_POINTS = (500, 2000, 8000)


def _root(function: Callable[[float], Any], low: float, high: float, **options: Any) -> float:
    from scipy.optimize import brentq  # slow to import, and a density needs no root

    return brentq(function, low, high, **options)


@dataclass(frozen=True)
class Predictive:
    """`theta` is (d, m), and `weight` (m,) sums to one."""

    distribution: Distribution
    theta: Array
    weight: Array

    @classmethod
    def from_draws(cls, dist: Distribution, draws: Draws, most: int) -> "Predictive":
        """From at most `most` draws, spread evenly over the runs."""
        total = draws.flat.shape[1]
        keep = np.linspace(0, total - 1, min(most, total)).astype(int)
        return cls(dist, draws.flat[:, keep], np.full(len(keep), 1 / len(keep)))

    def _average(self, function: Callable[..., Array], x: ArrayLike) -> Array:
        x = np.asarray(x, float)
        column, result = x.reshape(-1, 1), np.empty(x.size)
        for part in blocks(x.size, len(self.weight)):
            result[part] = function(column[part], *self.theta) @ self.weight
        return result.reshape(x.shape)[()]

    def pdf(self, x: ArrayLike) -> Array:
        return self._average(self.distribution.pdf, x)

    def cdf(self, x: ArrayLike) -> Array:
        return self._average(self.distribution.cdf, x)

    def joint_pdf(self, responses: ArrayLike) -> Array:
        """The density of m future responses, given along the last axis.

        They are independent given the parameters, so the product is taken inside the average.
        """
        z = np.asarray(responses, float)
        distinct, place = np.unique(z, return_inverse=True)
        each = self.distribution.logpdf(distinct[:, None], *self.theta)
        rows = place.reshape(-1, z.shape[-1])
        joint = [np.exp(each[row].sum(0)) @ self.weight for row in rows]
        return np.reshape(joint, z.shape[:-1])[()]

    @np.errstate(all="ignore")
    def log_quantile(self, p: float) -> float:
        # A mixture's quantile lies among those of its parts.
        each = self.distribution.log_time_at(-np.log1p(np.array(-p)), list(self.theta))
        ends = np.where(np.isnan(each).any(), [-np.inf, np.inf], [each.min() - 1, each.max() + 1])
        low, high = map(float, ends.clip(_SMALLEST, -_SMALLEST))
        if self.cdf(np.exp(low)) >= p:
            return low
        if self.cdf(np.exp(high)) <= p:
            return high
        return float(_root(lambda y: self.cdf(np.exp(y)) - p, low, high))

    def raw_moments(self, orders: int = 4) -> Array:
        """E[Z], E[Z^2], ... by the trapezoid rule in log z, refined until it settles."""
        low = max(self.log_quantile(1e-7), self.log_quantile(0.5) - _NO_WEIGHT)
        high = self.log_quantile(1 - 1e-14) + 0.5
        for points in _MOMENT_POINTS:
            y = np.linspace(low, high, points)
            z = np.exp(y)
            density = self.pdf(z) * z
            integrands = np.array([z**k * density for k in range(1, orders + 1)])
            moments = np.trapezoid(integrands, y)
            if np.allclose(np.trapezoid(integrands[:, ::2], y[::2]), moments, rtol=1e-3, atol=0):
                break
        return np.asarray(moments)

    @cached_property
    def _outline(self) -> tuple[Array, Array]:
        """Log times close enough together to bracket every crossing, and the density there."""
        knots = [self.log_quantile(p) for p in (1e-4, 0.02, 0.2, 0.5, 0.8, 0.98, 0.9999)]
        y = np.unique([_SMALLEST, *np.ravel([np.linspace(a, b, 40) for a, b in pairwise(knots)])])
        return y, self.pdf(np.exp(y))

    def _above(self, cutoff: float) -> Array:
        y, density = self._outline
        inside = density > cutoff
        ends = [0.0] if inside[0] else []
        for i in np.flatnonzero(inside[1:] != inside[:-1]):
            root = _root(lambda u: self.pdf(np.exp(u)) - cutoff, y[i], y[i + 1], disp=False)
            ends.append(np.exp(root))
        if inside[-1]:
            ends.append(np.exp(y[-1]))
        return np.reshape(ends, (-1, 2))

    def hpd(self, level: float) -> Array:
        """The highest-density region, as rows (lower, upper): several if there are several modes.

        It is where the density exceeds a cutoff, which is solved for so that the region's
        probability is `level`.
        """
        if self.distribution.discrete:
            return self._discrete_hpd(level)

        @cache
        def surplus(log_cutoff: float) -> float:
            return float(np.diff(self.cdf(self._above(np.exp(log_cutoff)))).sum()) - level

        return self._above(np.exp(_root(surplus, *self._bracket(level, surplus), xtol=1e-9)))

    def _bracket(self, level: float, surplus: Callable[[float], float]) -> tuple[float, float]:
        """Log densities on either side of the region's cutoff, near a rough guess if possible."""
        y, density = (values[1:] for values in self._outline)
        log_density, order = np.log(np.clip(density, 1e-300, 1e300)), np.argsort(-density)
        mass = (density * np.exp(y) * np.gradient(y))[order].cumsum()
        guess = log_density[order[np.argmax(mass > level)]]
        if surplus(guess - _LEEWAY) > 0 > surplus(guess + _LEEWAY):
            return guess - _LEEWAY, guess + _LEEWAY
        return log_density.min() - 1, log_density.max() + 1

    def _discrete_hpd(self, level: float) -> Array:
        # Counts are taken singly while they are few, and in bins that widen with size beyond.
        top = self.log_quantile(1 - (1 - level) / 20)
        edges = np.unique(np.r_[0, np.floor(np.exp(np.linspace(0, max(top, 0) + 1, 3000)))])
        mass = np.diff(self.cdf(edges - 1))
        order = np.argsort(-mass / np.diff(edges), kind="stable")
        inside = np.zeros(len(mass) + 2, bool)
        inside[1 + order[: np.searchsorted(mass[order].cumsum(), level) + 1]] = True
        return edges[np.flatnonzero(np.diff(inside))].reshape(-1, 2) - [0, 1]
