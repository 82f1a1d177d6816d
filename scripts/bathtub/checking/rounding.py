"""The parameters that printed estimates may stand for: all that round to the same digits."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from bathtub.checking.table_file import PrintedModel
from bathtub.core.arrays import Array
from bathtub.core.jet import Jet
from bathtub.core.printed import half_unit
from bathtub.core.streams import stream
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import maximise
from bathtub.inference.likelihood import jet_objective, loglik, loglik_terms

# A statistic may be least inside a box, so these many random points join the corners.
_INSIDE = 32
# The search within a box: its Newton steps, and the gain in log-likelihood at which it stops.
_STEPS, _SETTLED = 30, 1e-6


@dataclass(frozen=True)
class Box:
    """The parameters, within their ranges, that may be printed as `centre`."""

    dist: Distribution
    centre: Array
    half_units: Array

    @classmethod
    def of(cls, model: PrintedModel) -> "Box":
        half_units = [half_unit(digits) for digits in model.estimates.values()]
        return cls(model.dist, np.array(model.theta), np.array(half_units))

    @property
    def sides(self) -> tuple[Array, Array]:
        """NaN for a parameter that is outside its range."""
        least, most = self.dist.domain_limits
        # Digits that were cut off, and not rounded, may be worth a whole unit.
        low = np.maximum(self.centre - self.half_units * np.where(self.centre < 0, 2, 1), least)
        high = np.minimum(self.centre + self.half_units * np.where(self.centre < 0, 1, 2), most)
        # A limit of 0 is never reached.
        low = np.where((low == 0) & (least == 0), high * 1e-6, low)
        return np.where(low <= high, low, np.nan), np.where(low <= high, high, np.nan)

    @property
    def points(self) -> Array:
        """The centre, the corners and some points inside, as (parameters, points)."""
        low, high = (side[:, None] for side in self.sides)
        corners = np.array(list(product((0.0, 1.0), repeat=len(low)))).T
        shares = np.hstack([corners, stream(0, "rounding").random((len(low), _INSIDE))])
        return np.hstack([self.centre[:, None].clip(low, high), low + (high - low) * shares])

    @np.errstate(all="ignore")
    def highest_point(self, sample: Sample) -> Array:
        """Where the likelihood is highest. On a narrow ridge, no corner need be near that."""
        points, (low, high) = self.points, self.sides
        logliks, middle, half = (
            loglik(self.dist, sample, list(points)),
            (low + high) / 2,
            (high - low) / 2,
        )
        best = points[:, logliks.argmax()]

        def theta(point: list[Jet] | Array) -> list[Jet]:
            # 2u / (1 + u²) runs from -1 to 1, and has its extremes at finite u.
            return [
                m + h * 2 * u / (1 + u * u) for m, h, u in zip(middle, half, point, strict=True)
            ]

        objective = jet_objective(lambda u, rows: loglik_terms(self.dist, rows, theta(u)), sample)
        start = np.nan_to_num((best - middle) / half)[:, None] / 2
        found = maximise(objective, start, iterations=_STEPS, tolerance=_SETTLED)
        reached = np.array(theta(found.point[:, 0])).clip(low, high)
        return reached if loglik(self.dist, sample, list(reached)) > logliks.max() else best
