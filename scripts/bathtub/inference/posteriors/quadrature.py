"""Posteriors by numerical integration, which has no Monte Carlo error.

An integral is replaced by a weighted sum over a grid of nodes. Each node's mass is its weight times
the posterior density there, scaled so that the masses add up to 1.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Legendre
from numpy.polynomial.legendre import leggauss

from bathtub.core.arrays import BLOCK, Array
from bathtub.inference.estimators.newton import Maximisation, cholesky, covariance
from bathtub.inference.likelihood import record_terms
from bathtub.inference.posteriors.posterior import LogDensity, Posterior
from bathtub.inference.summaries.draws import Statistic

# Nodes to a call: with a sample of some thirty, about one block.
_AT_ONCE = 1000
# A million nodes of this mass could not move a probability in its seventh decimal.
_NEGLIGIBLE_MASS = 1e-13
# A quantile is read off the CDF at this many points, and its slope over this step in probability.
_CDF_POINTS = 20_001
_SLOPE_STEP = 1e-3
# Nodes around a mode lie at 4 sinh(t) SDs for |t| up to 1.75: 0.6 apart there, and out to 11.
_STRETCH = 4.0
_REACH = 1.75


@dataclass(frozen=True)
class BoxPosterior:
    """Gauss-Legendre nodes on a box with their posterior masses. Summaries have no random error.

    `transform` is a rising map from a coordinate to the parameter that is reported.
    """

    box: Array
    axes: list[Array]
    mass: Array
    transform: Callable[[Array], Array]

    @classmethod
    def integrate(
        cls,
        target: LogDensity,
        box: Array,
        nodes: Sequence[int],
        transform: Callable[[Array], Array] = lambda u: u,
    ) -> "BoxPosterior":
        rules = [leggauss(count) for count in nodes]
        axes = [lo + (hi - lo) * (x + 1) / 2 for (lo, hi), (x, _) in zip(box, rules, strict=True)]
        points = np.array(np.meshgrid(*axes, indexing="ij"))
        parts = np.array_split(points.reshape(len(axes), -1), 1 + points[0].size // _AT_ONCE, 1)
        density = np.concatenate([target(part) for part in parts]).reshape(points.shape[1:])
        weights = np.prod(np.meshgrid(*[w for _, w in rules], indexing="ij"), axis=0)
        mass = np.exp(density - density.max()) * weights
        return cls(box, axes, mass / mass.sum(), transform)

    def mixture(self) -> tuple[Array, Array]:
        """The parameters (d, m) and masses of the nodes that matter."""
        matters = self.mass > _NEGLIGIBLE_MASS
        points = np.array(np.meshgrid(*self.axes, indexing="ij"))[:, matters]
        return self.transform(points), self.mass[matters] / self.mass[matters].sum()

    def _margin(self, i: int) -> Array:
        return np.moveaxis(self.mass, i, 0).reshape(len(self.axes[i]), -1).sum(1)

    def marginal_density(self, i: int) -> Legendre:
        """Of the coordinate, as the polynomial through the nodes."""
        nodes = self.axes[i]
        density = self._margin(i) / (leggauss(len(nodes))[1] * np.ptp(self.box[i]) / 2)
        return Legendre.fit(nodes, density, len(nodes) - 1, domain=self.box[i])

    def _moments(self, i: int) -> tuple[float, float, float]:
        x = self.transform(self.axes[i])
        mass = self._margin(i)
        mean = x @ mass
        return float(mean), float((x - mean) ** 2 @ mass), float((x - mean) ** 4 @ mass)

    def mean(self, i: int) -> Statistic:
        mean, variance, _ = self._moments(i)
        return Statistic(mean, 0.0, variance**0.5)

    def sd(self, i: int) -> Statistic:
        _, variance, fourth = self._moments(i)
        return Statistic(variance**0.5, 0.0, ((fourth / variance - variance) / 4) ** 0.5)

    def quantile(self, i: int, p: float) -> Statistic:
        grid = np.linspace(self.box[i, 0], self.box[i, 1], _CDF_POINTS)
        cdf = np.maximum.accumulate(self.marginal_density(i).integ(lbnd=grid[0])(grid))
        low, value, high = self.transform(
            np.interp([p - _SLOPE_STEP, p, p + _SLOPE_STEP], cdf, grid)
        )
        slope = (high - low) / (2 * _SLOPE_STEP)
        return Statistic(float(value), 0.0, float(slope * np.sqrt(p * (1 - p))))


@np.errstate(all="ignore")
def posterior_means(posterior: Posterior, modes: Maximisation, nodes: int = 25) -> Array:
    """Means (2, m) of a two-parameter posterior for each of its m samples.

    The trapezoid rule, on axes fitted to each mode and stretched by sinh to reach long tails.
    """
    steps = np.linspace(-_REACH, _REACH, nodes)
    z = _STRETCH * np.sinh(steps)
    log_weight = np.log(np.cosh(steps))
    # Factored so that the second parameter varies along one axis only: terms in it alone are
    # then computed `nodes` times, not `nodes` squared.
    factor = cholesky(covariance(modes.hessian)[::-1, ::-1])[..., None, None]
    centre = modes.point[..., None, None]
    outer = z[:, None]
    inner = z[None, :]
    grouped = posterior.sample.grouped()
    is_record = grouped.units > 0
    block = is_record.sum(1).cumsum() * nodes**2 // BLOCK
    means = np.empty((2, len(grouped)))
    for rows in np.split(np.arange(len(grouped)), np.flatnonzero(np.diff(block)) + 1):
        point = [
            centre[0, rows] + factor[1, 0, rows] * outer + factor[1, 1, rows] * inner,
            centre[1, rows] + factor[0, 0, rows] * outer,
        ]
        theta = posterior.theta(point)
        # The samples differ in width, so list their records one below another: (record, z, z).
        owner, column = (index[:, None, None] for index in np.nonzero(is_record[rows]))
        records = grouped[rows[owner], column]
        owner = owner.ravel()
        by_record = [v[owner] for v in theta]
        terms = records.units * record_terms(posterior.distribution, records, by_record)
        density = np.add.reduceat(terms, np.searchsorted(owner, np.arange(len(rows))))
        density += posterior.log_prior(point) + (log_weight[:, None] + log_weight)
        mass = np.exp(density - modes.value[rows, None, None])
        mass[~(mass < np.inf)] = 0
        means[:, rows] = [(mass * v).sum((1, 2)) / mass.sum((1, 2)) for v in theta]
    return means
