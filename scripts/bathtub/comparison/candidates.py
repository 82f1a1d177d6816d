"""What the correct method gives under some admissible choices, at the shortest admissible run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import hypot, inf

import numpy as np

from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.ranges import SHORTEST_RUN
from bathtub.comparison.values import (
    RARE_TAIL,
    SHARE_OF_SCALE,
    SHARE_OF_VALUE,
    STANDARD_ERRORS,
    Value,
)
from bathtub.core.arrays import Array
from bathtub.core.printed import half_unit, printed_value
from bathtub.simulation import measures

# A choice comes near a number that lies within this many tolerances of what it gives.
NEAR = 2.0
# A run of 100 lacks every replicate from a tail of this size once in 40,000 times.
_SURE_TAIL = 0.1


@dataclass(frozen=True)
class Candidates:
    """`value` has a row for each choice and a column for each of the `places`.

    It is NaN where a choice gives no value. `given` and `near` are (lower, upper) limits of the
    same shape, to which a printed number's own rounding is still to be added.
    """

    places: Sequence[Place]
    value: Array
    given: Array
    near: Array

    @classmethod
    @np.errstate(all="ignore")
    def around(
        cls,
        places: Sequence[Place],
        value: Array,
        tolerance: Array,
        scale: Array,
        is_multiplicative: Array,
    ) -> "Candidates":
        """`tolerance` is (below, above), and `scale` is as in `Value`.

        A multiplicative error, as of an SD, is taken on the log scale on the side towards 0.
        """
        sides = np.array([-1, 1])[:, None, None]
        is_on_log_scale = is_multiplicative & (sides * value < 0)

        def limits(reach: Array) -> Array:
            return np.where(
                is_on_log_scale, value * np.exp(-reach / np.abs(value)), value + sides * reach
            )

        too_little = np.where(scale > 0, SHARE_OF_SCALE * scale, SHARE_OF_VALUE * np.abs(value))
        near = limits(np.maximum(NEAR * tolerance, too_little))
        return cls(places, value, limits(tolerance), near)

    @classmethod
    def of(cls, choices: Sequence[Mapping[Place, Value]]) -> "Candidates":
        """From each choice's values, whose `paper_error` is that of the shortest run."""
        places = list(choices[0])

        def fields(cell: Value) -> list[float]:
            error = cell.rounding + STANDARD_ERRORS * hypot(cell.mcse, cell.paper_error)
            low, high = cell.band or (cell.value, cell.value)
            below = error + cell.value - low
            above = error + high - cell.value
            return [cell.value, below, above, cell.scale, cell.lopsided]

        table = np.array([[fields(choice[place]) for place in places] for choice in choices])
        value, below, above, scale, lopsided = np.moveaxis(table, -1, 0)
        return cls.around(places, value, np.array([below, above]), scale, lopsided > 0)

    @classmethod
    def joined(cls, parts: Sequence["Candidates"]) -> "Candidates":
        value, given, near = (
            np.concatenate([getattr(part, name) for part in parts], axis=-2)
            for name in ("value", "given", "near")
        )
        return cls(parts[0].places, value, given, near)

    def rows(self, chosen: Array) -> "Candidates":
        return Candidates(
            self.places, self.value[chosen], self.given[:, chosen], self.near[:, chosen]
        )

    def gaps(self, printed: Digits) -> Array:
        """How many tolerances each printed number lies from each value. A choice gives it up to 1.

        Where nothing is printed it is 0, and where a choice has no value it is infinite.
        """
        return self._gaps(printed, self.given, 1.0)

    def near_gaps(self, printed: Digits) -> Array:
        """Likewise, but a choice comes near a number up to 1."""
        return self._gaps(printed, self.near, NEAR)

    @np.errstate(all="ignore")
    def _gaps(self, printed: Digits, limits: Array, half_units: float) -> Array:
        digits = [printed.get(place, "") for place in self.places]
        gap = np.array([printed_value(x) for x in digits]) - self.value
        reach = np.abs(np.where(gap < 0, *limits) - self.value)
        reach += half_units * np.array([half_unit(x) if x else 0.0 for x in digits])
        gaps = np.nan_to_num(np.abs(gap) / reach, nan=inf, posinf=inf)
        return np.where([bool(x) for x in digits], gaps, 0.0)


def mean_of_shortest_run(replicates: Array) -> Value:
    """A simulated mean, with the error that the shortest admissible run would have.

    If a few replicates would carry that run's mean, it can be anything on their side. On the
    other side we bound it by capping that tail, which can only move a mean that way.
    """
    x = replicates[np.isfinite(replicates)].astype(float)
    skewness = measures.skewness(x)
    if not measures.is_lopsided(skewness, SHORTEST_RUN):
        return Value.simulated(measures.mean(replicates), SHORTEST_RUN)
    if skewness > 0:
        capped = np.minimum(replicates, np.quantile(x, 1 - _SURE_TAIL))
    else:
        capped = np.maximum(replicates, np.quantile(x, _SURE_TAIL))
    bound = Value.simulated(measures.mean(capped), SHORTEST_RUN)
    band = (bound.value, inf) if skewness > 0 else (-inf, bound.value)
    return replace(bound, band=band, lopsided=bool((x * skewness >= 0).all()))


def quantile_of_shortest_run(replicates: Array, p: float) -> Value:
    """With the range that the shortest admissible run could give, whatever the distribution.

    The share of a distribution below one of a sample's order statistics is a beta variate.
    """
    from scipy.special import betaincinv  # slow to import

    x = replicates[np.isfinite(replicates)]
    rank = 1 + p * (SHORTEST_RUN - 1)
    low, high = np.quantile(
        x, betaincinv(rank, SHORTEST_RUN + 1 - rank, [RARE_TAIL, 1 - RARE_TAIL])
    )
    return replace(Value.simulated(measures.quantile(x, p)), band=(low, high), lopsided=False)
