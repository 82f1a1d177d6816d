"""The parameters that printed estimates may stand for: all that are printed as the same digits."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.printed import half_unit, is_inequality, printed_value
from bathtub.core.streams import stream

# A statistic may be least inside a box, so these many random points join the corners.
_INSIDE = 32


@dataclass(frozen=True)
class Box:
    """The parameters that may be printed as `centre`. `limits` has their ranges, as two rows."""

    centre: Array
    half_units: Array
    limits: Array

    @classmethod
    def of(cls, estimates: Sequence[str], limits: Array | None = None) -> "Box":
        centre = np.array([printed_value(digits) for digits in estimates])
        half_units = np.array([half_unit(digits) if digits else np.nan for digits in estimates])
        # An estimate such as <0.001 lies anywhere from 0 up to that.
        is_below = np.array([is_inequality(digits) for digits in estimates], bool)
        centre[is_below] = half_units[is_below] = centre[is_below] / 2
        if limits is None:
            limits = np.outer([-np.inf, np.inf], np.ones(len(estimates)))
        return cls(centre, half_units, limits)

    @property
    def sides(self) -> tuple[Array, Array]:
        """NaN for a parameter that is outside its range."""
        least, most = self.limits
        # Digits that were cut off, and not rounded, may be worth a whole unit.
        low = np.maximum(self.centre - self.half_units * np.where(self.centre < 0, 2, 1), least)
        high = np.minimum(self.centre + self.half_units * np.where(self.centre < 0, 1, 2), most)
        # A limit of 0 is never reached.
        low = np.where((low == 0) & (least == 0), high * 1e-6, low)
        return np.where(low <= high, low, np.nan), np.where(low <= high, high, np.nan)

    @property
    def corners(self) -> Array:
        """The centre and then the corners, as (parameters, points)."""
        low, high = self.sides
        corners = np.array(list(product(*zip(low, high, strict=True))))
        return np.vstack([self.centre.clip(low, high), corners]).T

    @property
    def points(self) -> Array:
        """The same, and some points inside."""
        low, high = (side[:, None] for side in self.sides)
        shares = stream(0, "rounding").random((len(low), _INSIDE))
        return np.hstack([self.corners, low + (high - low) * shares])
