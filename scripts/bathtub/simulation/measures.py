"""Summaries over replicates, each with its Monte Carlo error and its count of lost replicates."""

from typing import NamedTuple

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.summaries.draws import quantile_slope

# Cochran's rule: a mean has a normal error once n exceeds 25 times the squared skewness. Short of
# that, a few replicates carry it, and a high quantile too.
_COCHRAN = 25


class Measure(NamedTuple):
    value: float
    mcse: float
    used: int
    lost: int
    lopsided: bool = False


def skewness(x: Array) -> float:
    sd = x.std() if x.size else 0.0
    if not sd > 0:
        return 0.0
    z = (x - x.mean()) / sd
    return float((z * z * z).mean())  # numpy's power is many times slower


def is_lopsided(skew: float, replicates: int) -> bool:
    return replicates < _COCHRAN * skew**2


def _measure(value: float, influence: Array, x: Array, total: int) -> Measure:
    mcse = influence.std(ddof=1) / np.sqrt(len(x))
    lopsided = is_lopsided(skewness(x), len(x))
    return Measure(float(value), float(mcse), len(x), total - len(x), lopsided)


def mean(replicates: Array) -> Measure:
    """NaN marks a replicate with no finite estimate: it is left out, and counted."""
    x = replicates[np.isfinite(replicates)].astype(float)
    if len(x) < 2:
        return Measure(np.nan, np.nan, len(x), len(replicates) - len(x))
    return _measure(x.mean(), x, x, len(replicates))


def bias(estimates: Array, truth: Array | float) -> Measure:
    return mean(estimates - truth)


def risk(estimates: Array, truth: Array | float) -> Measure:
    """The mean squared error."""
    return mean((estimates - truth) ** 2)


def coverage(lower: Array, upper: Array, truth: Array | float) -> Measure:
    return mean(np.where(np.isnan(lower), np.nan, (lower <= truth) & (truth <= upper)))


def quantile(replicates: Array, p: float) -> Measure:
    x = replicates[np.isfinite(replicates)]
    if len(x) < 2:
        return mean(replicates)
    value = np.quantile(x, p)
    return _measure(value, (x > value) * quantile_slope(x, p), x, len(replicates))


def spread(replicates: Array, level: float) -> Measure:
    """The width of the central `level` of the replicates."""
    low = quantile(replicates, (1 - level) / 2)
    high = quantile(replicates, (1 + level) / 2)
    return low._replace(value=high.value - low.value, mcse=float(np.hypot(low.mcse, high.mcse)))
