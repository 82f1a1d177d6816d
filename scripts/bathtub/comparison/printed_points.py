"""What the data say at a model's printed estimates, over all that their digits may stand for."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import isfinite, nan

import numpy as np

from bathtub.comparison.fit_statistics import LOGLIK, goodness_measures
from bathtub.comparison.printed_fits import with_range
from bathtub.comparison.rounding_box import Box
from bathtub.comparison.values import Value
from bathtub.core.arrays import Array
from bathtub.core.jet import Jet
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import covariance, maximise
from bathtub.inference.likelihood import jet_objective, loglik, loglik_terms

# The search within a box: its Newton steps, and the gain in log-likelihood at which it stops.
_STEPS = 30
_SETTLED = 1e-6
# In log-likelihood, below the best point nearby.
_ON_A_RIDGE = 0.001


@dataclass(frozen=True, eq=False)
class Points:
    """Parameters that stand for one fit, as (parameters, points). The first is the most likely."""

    dist: Distribution
    sample: Sample
    points: Array

    @cached_property
    def logliks(self) -> Array:
        return loglik(self.dist, self.sample, list(self.points))

    @cached_property
    def _goodness(self) -> dict[str, Array]:
        return goodness_measures(self.dist, self.sample, self.points)

    def measure(self, name: str) -> Value:
        """At the first point, with its range over all."""
        values = self.logliks if name == LOGLIK else self._goodness.get(name)
        return Value() if values is None else with_range(values)

    @property
    def on_ridge(self) -> Array:
        """The first point, and the best. An optimiser ends on a ridge, and the information
        changes quickly off it."""
        is_on_ridge = self.logliks >= self.logliks.max() - _ON_A_RIDGE
        return np.hstack([self.points[:, :1], self.points[:, is_on_ridge]])

    @cached_property
    @np.errstate(all="ignore")
    def standard_errors(self) -> list[Value]:
        """From the observed information."""
        points = self.on_ridge
        objective = jet_objective(lambda at, rows: loglik_terms(self.dist, rows, at), self.sample)
        return errors_from(objective(points, np.arange(points.shape[1]))[2])


@np.errstate(all="ignore")
def errors_from(hessians: Array) -> list[Value]:
    """Each parameter's standard error, with its range over Hessians of shape (k, k, points)."""
    errors = np.sqrt(np.einsum("iim->im", covariance(hessians)))
    # Where rounding leaves the information indefinite, the best point stands in for the centre.
    return [with_range(row if np.isfinite(row[0]) else row[::-1]) for row in errors]


@dataclass(frozen=True, eq=False)
class PrintedPoint:
    dist: Distribution
    sample: Sample
    box: Box

    @cached_property
    def nearest(self) -> Array:
        """The parameters with the highest likelihood. On a narrow ridge, no corner is near them."""
        return _highest_in(self.box, self.dist, self.sample)

    @cached_property
    def loglik_nearest(self) -> float:
        return float(loglik(self.dist, self.sample, list(self.nearest)))

    @cached_property
    def loglik_as_printed(self) -> float:
        value = float(loglik(self.dist, self.sample, list(self.box.centre)))
        return value if isfinite(value) and isfinite(self.loglik_nearest) else nan

    @cached_property
    def around(self) -> Points:
        points = np.hstack([self.box.points, self.nearest[:, None]])
        is_usable = isfinite(self.loglik_as_printed)
        return Points(self.dist, self.sample, points if is_usable else points[:, ::-1])


@lru_cache(maxsize=128)  # every cell of a fit asks
def printed_point(dist: Distribution, sample: Sample, estimates: tuple[str, ...]) -> PrintedPoint:
    return PrintedPoint(dist, sample, Box.of(estimates, dist.domain_limits))


@np.errstate(all="ignore")
def _highest_in(box: Box, dist: Distribution, sample: Sample) -> Array:
    points = box.points
    logliks = loglik(dist, sample, list(points))
    best = points[:, logliks.argmax()]
    low, high = box.sides
    middle = (low + high) / 2
    half = (high - low) / 2

    def theta(point: list[Jet] | Array) -> list[Jet]:
        # 2u / (1 + u²) runs from -1 to 1, and has its extremes at finite u.
        return [m + h * 2 * u / (1 + u * u) for m, h, u in zip(middle, half, point, strict=True)]

    objective = jet_objective(lambda u, rows: loglik_terms(dist, rows, theta(u)), sample)
    start = np.nan_to_num((best - middle) / half)[:, None] / 2
    found = maximise(objective, start, iterations=_STEPS, tolerance=_SETTLED)
    reached = np.array(theta(found.point[:, 0])).clip(low, high)
    return reached if loglik(dist, sample, list(reached)) > logliks.max() else best
