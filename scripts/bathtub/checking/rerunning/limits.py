"""How far a right simulated mean may lie from ours.

A mean of squared errors is skewed, and one wild replicate may move it a long way. So there are
two limits on each side: that of a skewed (Pearson III) error, and that of a run with one extreme
replicate. Our own run has not seen extremes so rare, so its tails are extrapolated.
"""

from collections.abc import Callable
from math import sqrt
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from bathtub.core.arrays import Array
from bathtub.simulation.measures import skewness

# The share of our replicates that shows the form of a tail.
_TAIL = 0.01
_FEWEST_IN_A_TAIL = 50
_NEARLY_ZERO = 1e-6
# That of a squared normal error. A longer tail on one side says no more about the other.
_SKEWNESS_OF_SQUARES = sqrt(8)
# The chance that a run holds so extreme a replicate, from even down to the rarest allowed for.
_CHANCES = 12

# The chance of a replicate beyond it -> the replicates that far out in each tail, in two rows.
Extremes = Callable[[Array], Array]


def extrapolated(values: Array) -> Extremes:
    """By a generalised Pareto tail on each side, fitted by moments (Hosking and Wallis, 1987).

    Its shape is raised by its standard error, and the tail is never lighter than an exponential.
    """
    ordered = np.sort(values)
    count = max(round(_TAIL * len(ordered)), _FEWEST_IN_A_TAIL)
    thresholds = ordered[[count, -count - 1], None]
    excesses = np.array([ordered[:count], ordered[-count:]]) - thresholds
    mean = excesses.mean(1, keepdims=True)
    shape = (1 - mean**2 / excesses.var(1, keepdims=True)) / 2 + 1 / sqrt(count)
    shape = np.fmax(shape, _NEARLY_ZERO)

    def at(chance: Array) -> Array:
        rarity = count / len(ordered) / chance
        return thresholds + mean * (1 - shape) * (rarity**shape - 1) / shape

    return at


def _pearson_quantile(tail: float, skew: float) -> float:
    """Of a standardised gamma variate, by Wilson and Hilferty's formula."""
    z = -NormalDist().inv_cdf(tail)
    if abs(skew) < 1e-6:
        return z
    return 2 / skew * (max(1 + skew * z / 6 - skew**2 / 36, 0) ** 3 - 1)


class Limits(NamedTuple):
    """In rising order. The outer two allow for one extreme replicate."""

    lowest: float
    low: float
    high: float
    highest: float


def limits_of_mean(
    terms: Array, papers: int, tail: float, extremes: Extremes | None = None
) -> Limits:
    """A correct run of `papers` replicates lies beyond each outer limit with the chance `tail`.

    `terms` are our replicates of what is averaged. The limits allow for our own error too.
    """
    mean = float(terms.mean())
    error = float(terms.std(ddof=1)) * sqrt(1 / papers + 1 / len(terms))
    chances = np.geomspace(0.5, 2 * tail, _CHANCES)
    jumps = (extremes(chances / papers) - mean) / papers if extremes else np.zeros((2, _CHANCES))

    # Beside an extreme replicate, the others supply the rest of the rarity.
    rests = error * np.array([-NormalDist().inv_cdf(tail / chance) for chance in chances])
    sides = np.array([-1, 1])
    skews = np.maximum(sides * skewness(terms), -_SKEWNESS_OF_SQUARES) / sqrt(papers)
    ordinary = error * np.array([_pearson_quantile(tail, skew) for skew in skews])
    with_one_extreme = np.nanmax(sides[:, None, None] * jumps + rests, (1, 2))
    low, high = mean + sides * ordinary
    lowest, highest = mean + sides * np.maximum(ordinary, with_one_extreme)
    return Limits(*map(float, (lowest, low, high, highest)))
