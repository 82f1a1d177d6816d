"""The posterior predictive distribution: a weighted mixture over draws or quadrature nodes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array, blocks
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Distribution
from bathtub.inference.summaries.draws import Draws
from bathtub.inference.summaries.shape import ages_between

_SMALLEST = -690.0  # the log of the smallest time looked at; an end below it is 0
_LEEWAY = 0.3  # in log density: a few times the error of an HPD cutoff read off the outline
_NO_WEIGHT = 20.0  # a time this far below the median, in the log, adds nothing to a moment
_MOMENT_POINTS = (500, 2000, 8000)
_STRETCHED_POINTS = (81, 321)

# Even steps t, the log time y at each, and dy / dt.
_Grid = tuple[Array, Array, Array | float]


def _root(function: Callable[[float], Any], low: float, high: float, **options: Any) -> float:
    from scipy.optimize import brentq  # slow to import, and a density needs no root

    return brentq(function, low, high, **options)


def central_moments(moments: Array | Sequence[float]) -> tuple[float, float, float]:
    """The second, third and fourth, from the first four about any point."""
    m1, m2, m3, m4 = moments
    return (
        m2 - m1**2,
        m3 - 3 * m1 * m2 + 2 * m1**3,
        m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4,
    )


@dataclass(frozen=True)
class Predictive:
    """`theta` is (d, m), and `weight` (m,) sums to one. An HPD region is looked for in all but
    `outside` of the probability at each end.
    """

    distribution: Distribution
    theta: Array
    weight: Array
    outside: float = 1e-4

    @classmethod
    def from_draws(cls, dist: Distribution, draws: Draws, most: int) -> "Predictive":
        """From at most `most` draws, spread evenly over the runs."""
        total = draws.flat.shape[1]
        keep = np.linspace(0, total - 1, min(most, total)).astype(int)
        return cls(dist, draws.flat[:, keep], np.full(len(keep), 1 / len(keep)))

    def reaching(self, level: float) -> "Predictive":
        """The same, with room for an HPD region of this level."""
        outside = (1 - level) / 10
        return self if outside >= self.outside else replace(self, outside=outside)

    def _average(self, function: Callable[..., Array], x: ArrayLike) -> Array:
        x = np.asarray(x, float)
        column = x.reshape(-1, 1)
        result = np.empty(x.size)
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

    @cached_property
    def log_quantile(self) -> Callable[[float], float]:
        """Each is found once, since the moments and the regions ask for the same ones."""
        return cache(self._log_quantile)

    @np.errstate(all="ignore")
    def _log_quantile(self, p: float) -> float:
        # A mixture's quantile lies among those of its parts.
        each = self.distribution.log_time_at(-np.log1p(np.array(-p)), list(self.theta))
        ends = np.where(np.isnan(each).any(), [-np.inf, np.inf], [each.min() - 1, each.max() + 1])
        low, high = map(float, ends.clip(_SMALLEST, -_SMALLEST))
        surplus = cache(lambda y: self.cdf(np.exp(y)) - p)
        if surplus(low) >= 0:
            return low
        if surplus(high) <= 0:
            return high
        return float(_root(surplus, low, high))

    def raw_moments(self, orders: int = 4) -> Array:
        """E[Z], E[Z^2], ... by the trapezoid rule in log z."""
        low, high = self._span
        grids = (np.linspace(low, high, points) for points in _MOMENT_POINTS)
        return self._moments_about(0.0, orders, ((y, y, 1.0) for y in grids))

    def moments(self) -> Array:
        """The mean, SD, skewness and kurtosis, which is 3 for a normal."""
        # About 0, a narrow distribution's central moments would be lost in rounding.
        about_median = self._moments_about_median()
        variance, third, fourth = central_moments(about_median)
        shape = [third / variance**1.5, fourth / variance**2]
        return np.array([self.median + about_median[0], np.sqrt(variance), *shape])

    @cached_property
    def median(self) -> float:
        median = np.exp(self.log_quantile(0.5))
        # A discrete CDF jumps at the whole number that the root search closes in on.
        return float(np.round(median) if self.distribution.discrete else median)

    @cached_property
    def _span(self) -> tuple[float, float]:
        """The log times between which the moments are integrated."""
        low = max(self.log_quantile(1e-7), self.log_quantile(0.5) - _NO_WEIGHT)
        return low, self.log_quantile(1 - 1e-14) + 0.5

    def _moments_about(self, centre: float, orders: int, grids: Iterable[_Grid]) -> Array:
        """By the trapezoid rule, on ever finer grids until it settles."""
        for t, y, slope in grids:
            z = np.exp(y)
            density = self.pdf(z) * z * slope
            integrands = np.array([(z - centre) ** k * density for k in range(1, orders + 1)])
            moments = np.trapezoid(integrands, t)
            error = np.trapezoid(integrands[:, ::2], t[::2]) - moments
            if (np.abs(error) <= 1e-3 * np.trapezoid(np.abs(integrands), t)).all():
                break
        return np.asarray(moments)

    def _moments_about_median(self) -> Array:
        """The first four. A posterior's tails are long, so the grid widens away from the middle."""
        powers = np.arange(1, 5)
        ends = np.array(self._span)
        if self.distribution.discrete:
            edges, mass = self._counts_in_bins(ends[1])
            return ((edges[:-1] + edges[1:] - 1) / 2 - self.median) ** powers[:, None] @ mass
        middle = np.log(self.median)
        width = (self.log_quantile(0.98) - middle) / 2
        first, last = np.arcsinh((ends - middle) / width)
        steps = (np.linspace(first, last, points) for points in _STRETCHED_POINTS)
        grids = ((t, middle + width * np.sinh(t), width * np.cosh(t)) for t in steps)
        # The lives below the grid are as good as 0.
        below = (-self.median) ** powers * self.cdf(np.exp(ends[0]))
        return self._moments_about(self.median, len(powers), grids) + below

    @cached_property
    def _outline(self) -> tuple[Array, Array]:
        """Log times close enough together to bracket every crossing, and the density there."""
        shares = (self.outside, 0.02, 0.2, 0.5, 0.8, 0.98, 1 - self.outside)
        knots = [self.log_quantile(p) for p in shares]
        y = np.unique([_SMALLEST, *np.ravel([np.linspace(a, b, 40) for a, b in pairwise(knots)])])
        return y, self.pdf(np.exp(y))

    def curve(self) -> tuple[Array, Array]:
        """Ages that span the distribution, and the density at each, for a plot."""
        if self.distribution.discrete:
            ends = np.exp([self.log_quantile(1e-4), self.log_quantile(0.999)])
            counts = np.unique(np.round(ages_between(max(ends[0], 0.1), ends[1] + 1, 100)))
            return counts, self.pdf(counts)
        y, density = self._outline
        return np.exp(y[1:]), density[1:]

    @cached_property
    def _density_at_log(self) -> Callable[[float], Array]:
        """Each is found once, since the searches for nearby cutoffs start from the same points."""
        return cache(lambda y: self.pdf(np.exp(y)))

    def _above(self, cutoff: float) -> Array:
        y, density = self._outline
        inside = density > cutoff
        ends = [0.0] if inside[0] else []
        for i in np.flatnonzero(inside[1:] != inside[:-1]):
            root = _root(lambda u: self._density_at_log(u) - cutoff, y[i], y[i + 1], disp=False)
            ends.append(np.exp(root))
        if inside[-1]:
            ends.append(np.exp(y[-1]))
        return np.reshape(ends, (-1, 2))

    def hpd(self, level: float) -> Array:
        """The highest-density region, as rows (lower, upper): several if there are several modes.

        It is where the density exceeds a cutoff, which is solved for so that the region's
        probability is `level`.
        """
        if level not in self._regions:
            find = self._discrete_hpd if self.distribution.discrete else self._continuous_hpd
            self._regions[level] = find(level)
        return self._regions[level]

    @cached_property
    def _regions(self) -> dict[float, Array]:
        return {}

    def _continuous_hpd(self, level: float) -> Array:
        @cache
        def region(log_cutoff: float) -> Array:
            return self._above(np.exp(log_cutoff))

        @cache
        def surplus(log_cutoff: float) -> float:
            return float(np.diff(self.cdf(region(log_cutoff))).sum()) - level

        low, high = self._bracket(level, surplus)
        if not surplus(low) >= 0 >= surplus(high):
            raise BathtubError(
                "the predicted lives run beyond the range of a number. Narrow the priors."
            )
        return region(_root(surplus, low, high, xtol=1e-9))

    def _bracket(self, level: float, surplus: Callable[[float], float]) -> tuple[float, float]:
        """Log densities on either side of the region's cutoff, near a rough guess if possible."""
        y, density = (values[1:] for values in self._outline)
        log_density = np.log(np.clip(density, 1e-300, 1e300))
        order = np.argsort(-density)
        mass = (density * np.exp(y) * np.gradient(y))[order].cumsum()
        guess = log_density[order[np.argmax(mass > level)]]
        if surplus(guess - _LEEWAY) > 0 > surplus(guess + _LEEWAY):
            return guess - _LEEWAY, guess + _LEEWAY
        return log_density.min() - 1, log_density.max() + 1

    def _counts_in_bins(self, log_top: float) -> tuple[Array, Array]:
        """Edges and masses. Counts stand singly while they are few, then in bins that widen."""
        edges = np.unique(np.r_[0, np.floor(np.exp(np.linspace(0, max(log_top, 0) + 1, 3000)))])
        return edges, np.diff(self.cdf(edges - 1))

    def _discrete_hpd(self, level: float) -> Array:
        edges, mass = self._counts_in_bins(self.log_quantile(1 - (1 - level) / 20))
        order = np.argsort(-mass / np.diff(edges), kind="stable")
        inside = np.zeros(len(mass) + 2, bool)
        inside[1 + order[: np.searchsorted(mass[order].cumsum(), level) + 1]] = True
        return edges[np.flatnonzero(np.diff(inside))].reshape(-1, 2) - [0, 1]
