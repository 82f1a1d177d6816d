"""A slow global search with scipy for the four-parameter models, sharing no formula with ours.

Each distribution's hazard has a free multiplier, whose best value has a closed form. That leaves
three coordinates, in a box far wider than any sensible fit.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from bathtub.core.arrays import Array
from bathtub.inference.estimators.spike import FAILURES_IN_A_MODE, STEEPEST_RISE

# Random points; slices of a coordinate; and the distinct ends of searches that are polished.
_DRAWS = 4000
_SLICES = 8
_POLISHED = 3
_FIRST_LEG = 0.7
_STEP = 1e-6  # of the central differences
_NEAR = 0.02  # in a coordinate
_DISTINCT = 1e-3  # in log-likelihood
_IMPOSSIBLE = -1e10


def _log1mexp(z: Array) -> Array:
    return np.where(z > 1, np.log1p(-np.exp(-z)), np.log(-np.expm1(-z)))


def _weibull_mode(y: Array, log_shape: Array) -> tuple[Array, Array]:
    """The log hazard and the cumulative hazard, which is 1 at the last failure."""
    t = np.exp(log_shape) * (y - y[-1])
    return log_shape + t - y, np.exp(t)


def _chen_mode(y: Array, log_shape: Array) -> tuple[Array, Array]:
    power = np.exp(np.exp(log_shape) * y)
    log_total = power + _log1mexp(power)
    # Beyond this, its rate would be smaller than any float.
    log_last = np.where(log_total[:, -1:] < 700, log_total[:, -1:], np.nan)
    return log_shape + np.log(power) + power - y - log_last, np.exp(log_total - log_last)


def _two_modes(second: Callable[[Array, Array], tuple[Array, Array]]) -> Callable[..., tuple]:
    def terms(y: Array, shape: Array, other: Array, log_odds: Array) -> tuple[Array, Array]:
        a = _weibull_mode(y, shape)
        b = second(y, other)
        return np.logaddexp(a[0], b[0] + log_odds), a[1] + b[1] * np.exp(log_odds)

    return terms


def _kumaraswamy(y: Array, u: Array, log_jacobian: Array, place: Array) -> tuple[Array, Array]:
    """log a is sinh u. At b = 1 the median is sinh(place) spans of the data past their end."""
    log_a = np.sinh(u)
    span = y[-1] - y.min()
    a = np.exp(log_a)
    c = np.exp(log_jacobian) / span * (1 + 1 / a) / (1 + np.log1p(a))
    half = np.log(2) / a
    t_half = np.where(half > 30, -half, np.log(-_log1mexp(half)))
    t = t_half + c * (y - y[-1] - span * np.sinh(place))
    z = np.exp(t)
    log_w = np.where(t < -30, t, _log1mexp(z))
    is_tail = z > np.maximum(log_a, 0) + 35
    log_rest = np.where(is_tail, log_a - z, _log1mexp(-a * log_w))
    excess = np.where(is_tail, 0.0, log_a - z + (a - 1) * log_w - log_rest)
    return np.log(c) + t - y + excess, -log_rest


@dataclass(frozen=True)
class Referee:
    """`terms` takes log times that end with the last failure, and three coordinates."""

    terms: Callable[..., tuple[Array, Array]]
    box: tuple[tuple[float, float], ...]

    @np.errstate(all="ignore")
    def search(self, time: Array, event: Array, rng: np.random.Generator) -> tuple[float, bool]:
        """The highest regular point at which a search ended, and whether it is inside the box."""
        order = np.lexsort((time, event))
        y = np.log(time[order])
        failed = event[order]
        failures = failed.sum()
        ends = y[failed]
        earlier = np.flatnonzero(failed & (y == np.unique(ends)[-FAILURES_IN_A_MODE]))[0]

        def logliks(points: Array) -> tuple[Array, Array]:
            log_hazard, cumulative = self.terms(y, *points.T[:, :, None])
            log_multiplier = np.log(failures / cumulative.sum(1))
            value = log_hazard[:, failed].sum(1) + failures * (log_multiplier - 1)
            is_regular = log_hazard[:, -1] - log_hazard[:, earlier] <= np.log(STEEPEST_RISE)
            return np.where(np.isfinite(value), value, _IMPOSSIBLE), is_regular

        low, high = np.array(self.box).T
        steps = _STEP * np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])

        def loss(point: Array) -> tuple[float, Array]:
            value = -logliks(point + steps)[0]
            return value[0], (value[1:4] - value[4:]) / (2 * _STEP)

        def maximise(point: Array) -> Array:
            """In short legs, since one long first step would leap from a maximum to the spike."""
            for reach in (_FIRST_LEG, np.inf):
                bounds = np.c_[np.maximum(low, point - reach), np.minimum(high, point + reach)]
                point = optimize.minimize(loss, point, jac=True, bounds=bounds).x
            return point

        def polish(point: Array) -> Array:
            """The simplex goes on where the gradient search stalled."""
            for _ in range(2):
                point = optimize.minimize(
                    lambda p: -logliks(p[None])[0][0], point, method="Nelder-Mead", bounds=self.box
                ).x
            return point

        def best_regular(points: Array) -> tuple[Array, Array]:
            value, is_regular = logliks(points)
            ranked = np.argsort(-value[is_regular])
            return points[is_regular][ranked], value[is_regular][ranked]

        # The best draw in each slice of the first two coordinates, so that the searches are spread.
        draws, _ = best_regular(rng.uniform(low, high, (_DRAWS, 3)))
        cell = ((draws - low) / (high - low) * _SLICES)[:, :2].astype(int)
        starts = draws[np.unique(cell, axis=0, return_index=True)[1]]
        points, value = best_regular(np.array([maximise(start) for start in starts]))
        found: list[tuple[float, bool]] = []
        for point in points[np.diff(value, prepend=np.inf) < -_DISTINCT]:
            end = polish(point)
            (reached,), (is_regular,) = logliks(end[None])
            # A search that ends against the range of a float was on its way up the spike.
            if is_regular and logliks(end + _NEAR * steps / _STEP)[0].min() > _IMPOSSIBLE:
                found.append((reached, bool(((end > low + 0.5) & (end < high - 0.5)).all())))
            if len(found) == _POLISHED:
                break
        return max(found, default=(-np.inf, False))


_SHAPE = (-4.0, 8.0)
_ODDS = (-14.0, 14.0)
REFEREES = {
    "additive_weibull": Referee(_two_modes(_weibull_mode), (_SHAPE, _SHAPE, _ODDS)),
    "chen_weibull": Referee(_two_modes(_chen_mode), (_SHAPE, (-5.0, 4.0), _ODDS)),
    "kumaraswamy_weibull": Referee(_kumaraswamy, ((-3.0, 6.0), (-3.0, 7.0), (-3.0, 6.0))),
}
