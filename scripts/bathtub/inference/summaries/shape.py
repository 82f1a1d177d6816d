"""The shape of a distribution's failure rate over a range of ages."""

from enum import StrEnum

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta

# A failure rate that changes by less than a quarter has not, for any practical purpose, changed.
NOTICEABLE = 1.25
_POINTS = 200


class Shape(StrEnum):
    FLAT = "flat"
    FALLING = "falling"
    RISING = "rising"
    BATHTUB = "bathtub"
    HUMP = "hump"
    WAVY = "wavy"


_BY_TRENDS = {
    (): Shape.FLAT,
    (-1,): Shape.FALLING,
    (1,): Shape.RISING,
    (-1, 1): Shape.BATHTUB,
    (1, -1): Shape.HUMP,
}


def _trends(log_hazard: Array) -> tuple[int, ...]:
    """1 for each noticeable rise, and -1 for each noticeable fall, in order."""
    trends = [0]
    high = log_hazard[0]
    low = high
    for value in log_hazard:
        low = min(low, value)
        high = max(high, value)
        for sign, change in ((1, value - low), (-1, high - value)):
            if change > np.log(NOTICEABLE) and trends[-1] != sign:
                trends.append(sign)
                high = value
                low = high
                break
    return tuple(trends[1:])


def shape_of(log_hazard: Array) -> Shape:
    return _BY_TRENDS.get(_trends(log_hazard), Shape.WAVY)


def ages_between(first: float, last: float, points: int = _POINTS) -> Array:
    """Evenly spaced on both a log and a plain axis: early failures need one, wear-out the other."""
    return np.unique(np.r_[np.geomspace(first, last, points), np.linspace(first, last, points)])


@np.errstate(all="ignore")
def hazard_shape(dist: Distribution, theta: Theta, first: float, last: float) -> Shape:
    ages = ages_between(first, last)
    return shape_of(np.log(dist.hazard(np.floor(ages) if dist.discrete else ages, *theta)))


@np.errstate(all="ignore")
def useful_life(dist: Distribution, theta: Theta, first: float, last: float) -> tuple[float, float]:
    """A bathtub's floor: the ages between which the rate is not noticeably above its lowest."""
    ages = ages_between(first, last, 10 * _POINTS)
    rate = dist.hazard(np.floor(ages) if dist.discrete else ages, *theta)
    floor = ages[rate <= NOTICEABLE * rate.min()]
    return float(floor[0]), float(floor[-1])
