"""Quantiles, reliabilities and the mean life, on log scales, for parameters of any shape."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Theta
from bathtub.inference.likelihood import log_outliving

# Cumulative hazards between which the survival is smooth enough for a short Gauss-Legendre rule.
_KNOTS = np.array([1e-7, 1e-4, 3e-3, 0.03, 0.1, 0.25, 0.5, 0.8, 1.2, 1.8, 3, 5, 9, 16, 32, 70, 200])
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
# A mean that gains more than this share beyond a survival of exp(-70) does not exist.
_HEAVY_TAIL = 1e-3
# Beyond these log cumulative hazards, a survival is 1 or 0 to every digit.
_CERTAIN = (-38.0, 6.7)
_GRID = np.linspace(0, 1, 17)
_ZOOMS = 4
# In log time: the spacing of the three points whose parabola places the lowest hazard.
_NEAR = 1e-4


def _leading(values: Array, theta: Theta) -> Array:
    """`values` along a new first axis, to broadcast against the parameters."""
    return values.reshape(-1, *[1] * np.broadcast(*theta).ndim)


def log_life(dist: Distribution, share: Real, theta: Theta) -> Array:
    """The log of the age by which `share` have failed."""
    return dist.log_time_at(np.asarray(-np.log1p(-share)), theta)


def log_cumulative_hazard(dist: Distribution, age: Real, end: Real, theta: Theta) -> Array:
    """log(-log) of the chance that a unit of `age` outlives the age `end`."""
    spent = log_outliving(dist, np.log(age), theta) if np.any(age) else 0.0
    if dist.discrete:  # it can fail at 0
        risk = spent - dist.log_survival(np.log(np.floor(end)), theta)
    else:
        risk = spent - log_outliving(dist, np.log(end), theta)
    # Past the end of the distribution's support nothing survives.
    return np.clip(np.log(np.where(spent == -np.inf, np.inf, risk)), *_CERTAIN)


def _mean_parts(dist: Distribution, theta: Theta) -> Array:
    """The area under the survival curve between neighbouring knots, integrated in log time."""
    edges = np.minimum(dist.log_time_at(_leading(_KNOTS, theta), theta), 600.0)
    half = np.diff(edges, axis=0) / 2
    y = edges[:-1] + half * (1 + _leading(_NODES, [half]))
    integrand = np.nan_to_num(np.exp(y + dist.log_survival(y, theta)))
    return np.concatenate([np.exp(edges[:1]), half * np.tensordot(_WEIGHTS, integrand, 1)])


def log_mean(dist: Distribution, theta: Theta) -> Array:
    """Of a continuous distribution. Where there is no mean it is merely huge; see `has_mean`."""
    return np.log(_mean_parts(dist, theta).sum(0))


def has_mean(dist: Distribution, theta: Theta) -> Array:
    parts = _mean_parts(dist, theta)
    return parts[-1] < _HEAVY_TAIL * parts.sum(0)


def log_age_of_lowest_hazard(dist: Distribution, span: tuple[float, float], theta: Theta) -> Array:
    """The log age within `span`, also in logs, at which the hazard is lowest."""

    def log_hazard(y: Array) -> Array:
        return np.nan_to_num(dist.log_terms(y, theta)[0], nan=np.inf)

    low = np.full(np.broadcast(*theta).shape, span[0])
    width = span[1] - span[0]
    for _ in range(_ZOOMS):
        spacing = width * _GRID[1]
        best = low + spacing * log_hazard(low + width * _leading(_GRID, theta)).argmin(0)
        low = best - spacing
        width = 2 * spacing
    # Newton's steps make the answer smooth in the parameters, as differences need.
    for _ in range(2):
        left, middle, right = log_hazard(best + _leading(_NEAR * np.array([-1, 0, 1]), theta))
        step = _NEAR * (left - right) / (2 * (left - 2 * middle + right))
        best = best + np.where(np.abs(step) < spacing, step, 0.0)
    return np.clip(best, *span)
