"""A formula's quantiles, read off a fine table of its CDF.

Bisection would not do: a formula means nothing outside its support, and may seem a CDF again there.
"""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import Array

# Steps in log x, from a time within the support to beyond the range of a float.
_OUTWARDS = np.geomspace(1e-6, 1500, 200)
# Of the log cumulative hazard: one draw in a billion lies beyond each end.
_LOWEST = -21.0
_HIGHEST = 3.1
_HALVINGS = 50


@np.errstate(all="ignore")
def quantile_table(
    cumulative_at: Callable[[Array], Array], inside: float, step: float = 0.02
) -> tuple[Array, Array]:
    """Rising log cumulative hazards, and the log time of each. `inside` is a log time.

    The table is refined until the log cumulative hazard rises by no more than `step` at a time.
    The error of interpolation is then of the order of its square.
    """
    log_time = inside + np.r_[-_OUTWARDS[::-1], 0, _OUTWARDS]
    level = np.log(cumulative_at(log_time))
    for _ in range(_HALVINGS):
        level = _rising_from(level, int(np.searchsorted(log_time, inside)))
        is_coarse = np.diff(level.clip(_LOWEST, _HIGHEST)) > step
        middles = (log_time[:-1] + np.diff(log_time) / 2)[is_coarse]
        middles = np.setdiff1d(middles, log_time)
        if not middles.size:
            break
        places = np.searchsorted(log_time, middles)
        level = np.insert(level, places, np.log(cumulative_at(middles)))
        log_time = np.insert(log_time, places, middles)
    level = _rising_from(level, int(np.searchsorted(log_time, inside)))
    return level[np.isfinite(level)], log_time[np.isfinite(level)]


def _rising_from(level: Array, start: int) -> Array:
    """The support ends where the formula is undefined or turns back. Beyond, it is infinite."""

    def outwards(values: Array) -> Array:
        has_ended = ~(values >= np.maximum.accumulate(values) - 1e-6)  # but for rounding
        return np.where(has_ended.cumsum() > 0, np.inf, values)

    below = -outwards(-level[start::-1])
    return np.r_[below[:0:-1], outwards(level[start:])]
