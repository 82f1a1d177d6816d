"""Whether a formula is a CDF: followed outwards from its middle, it must reach 0 and 1.

A paper states a bounded support in words, and its formula means nothing beyond. So the formula
may pass 0 or 1 where x equals one of its parameters or constants, or on its way to infinity. But
the support must hold the data.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from bathtub.checking.formula.distribution import FormulaDistribution
from bathtub.core.arrays import Array
from bathtub.core.formatting import number
from bathtub.distributions.base import Theta

# Steps in log x. They go far beyond the range of a float, since a tail may be as slow as 1 / log x.
_OUTWARDS = np.r_[0, np.geomspace(1e-4, 1e12, 600)]
# A difference in probability that rounding may explain.
_SLACK = 1e-7
# The place of a fault is narrowed down so many times, each time to a fiftieth.
_ZOOMS = 6
_LEVELS_OFF = "it levels off"
_FALLS = "it falls as x rises, near {}, as a survival function or a density would"


def formula_value(
    dist: FormulaDistribution, theta: Theta, log_x: Array, sign: float = 1.0
) -> Array:
    """At x = sign exp(log_x), whether or not it is a probability. NaN where it is undefined."""
    value = dist.at(log_x, theta, sign)(dist.formula)
    return np.where(np.isnan(value.sign), np.nan, value.plain)


@np.errstate(all="ignore")
def why_not_a_cdf(dist: FormulaDistribution, theta: Theta, log_times: Array) -> str:
    """How the formula fails to be a CDF at these parameters, or "". The times are in order."""
    cdf = partial(formula_value, dist, theta)
    at_data = cdf(log_times)
    outside = np.flatnonzero(~(np.abs(at_data - 0.5) <= 0.5 + _SLACK))
    if outside.size:
        worst = outside[np.abs(at_data[outside] - 0.5).argmax()]
        value = float(at_data[worst])
        time = float(np.exp(log_times[worst]))
        side = "above 1" if value > 1 else "below 0"
        found = "undefined" if np.isnan(value) else f"{number(value, 6)}, which is {side},"
        return f"it is {found} at the observation {number(time)}"

    falls = np.flatnonzero(np.diff(at_data) < -_SLACK)
    if falls.size:
        return _FALLS.format(f"x = {number(float(np.exp(log_times[falls[0]])))}")

    grid = np.r_[log_times, np.median(log_times) + np.r_[_OUTWARDS, -_OUTWARDS]]
    distance = np.nan_to_num(np.abs(cdf(grid) - 0.5), nan=np.inf)
    near_data = distance[: len(log_times)]
    middle = grid[(near_data if near_data.min() < 0.49 else distance).argmin()]
    constants = [node.value for node in dist.formula.leaves if node.operation == "constant"]
    named = np.log(np.abs([1.0, np.pi, *theta, *constants]))
    ends = np.r_[named, -named]
    above = _fault_towards(1, cdf, middle + _OUTWARDS, ends)
    if above:
        return above
    below = _fault_towards(0, cdf, middle - _OUTWARDS, ends)
    if not below.startswith(_LEVELS_OFF):
        return below
    # It may have mass below 0, as the normal distribution does.
    negative = np.r_[-_OUTWARDS[::-1], _OUTWARDS]
    if _fault_towards(0, lambda log_x: cdf(log_x, -1.0), negative, ends):
        return f"it is {number(float(cdf(negative[0])))} at x = 0, and never falls to 0"
    return ""


def _fault_towards(limit: int, cdf: Callable[[Array], Array], path: Array, ends: Array) -> str:
    """Follow the formula along a path of log x. `ends` are where its support may end."""

    def gaps_along(log_x: Array) -> Array:
        return 1 - cdf(log_x) if limit else cdf(log_x)

    def first_stop(gaps: Array) -> int:
        """Where the gap first closes, widens or is undefined; -1 if nowhere."""
        is_closing = (gaps > _SLACK) & (gaps <= np.minimum.accumulate(gaps) + _SLACK)
        return -1 if is_closing.all() else int(is_closing.argmin())

    gaps = gaps_along(path)
    stop = first_stop(gaps)
    if stop < 0:
        if gaps[-1] < 0.9 * gaps[-100]:  # a slow tail, which is still closing
            return ""
        return f"{_LEVELS_OFF} at {number(abs(limit - gaps[-1]))}, and never reaches {limit}"
    gap = gaps[stop]
    runs_to_infinity = gaps[-1] < -1e6
    least = []
    if abs(gap) <= _SLACK:
        return ""
    for _ in range(_ZOOMS):
        path = np.linspace(path[max(stop - 2, 0)], path[stop], 101)
        gaps = gaps_along(path)
        stop = first_stop(gaps) % len(path)
        least.append(np.fmin.reduce(gaps[: stop + 1]))

    place = f"x = {number(float(np.exp(path[stop])))}"
    if gap < 0:
        is_an_end = (np.abs(ends - path[stop]) < 1e-3).any() or (limit and runs_to_infinity)
        return "" if is_an_end else f"it goes {'above 1' if limit else 'below 0'} at {place}"
    # At the end of a support, the gap may close as slowly as a small power of the distance.
    if least[-1] < max(0.9 * least[-3], 10 * _SLACK):
        return ""
    if np.isnan(gap):
        return f"it is undefined beyond {place}, where it is {number(abs(limit - least[-1]))}"
    return _FALLS.format(place)
