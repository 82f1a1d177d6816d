"""Least squares on a probability plot, which is also called rank regression on Y.

Each failure is plotted at its median rank. The estimate has the least sum of squared vertical
distances between those points and the model's curve. The plot is the one on which the model is a
straight line against log time. A model that has no such plot uses the Weibull's.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.loglogistic import loglogistic
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.q_weibull import linearised, q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Status
from bathtub.inference.estimators.search import best_fit

# It avoids q = 1, where the ordinate has a formula of its own.
_Q_GRID = np.linspace(-3.005, 1.895, 50)
# Tied failures each have a point on the plot.
_MOST_POINTS = 1_000_000

# The points of a plot: their log times, and their cumulative hazards.
Positions = tuple[Array, Array]


@dataclass(frozen=True)
class Line:
    """ordinate(hazard, shape) = intercept + slope log x. NaN unless the status is OK."""

    status: Status
    shape: float
    slope: float
    intercept: float


def plotting_positions(sample: Sample) -> Positions:
    """Each failure's log time, and the cumulative hazard -log(1 - F) at which it is plotted.

    Among n units, rank i has F = (i - 0.3) / (n + 0.4). A suspension could have come before any
    later failure, so it raises their ranks, by Johnson's rule.
    """
    if not sample.is_right_censored:
        raise BathtubError(
            "least squares is not defined for failures within intervals or for late entry, which "
            "have no ranks. Use mle or bayes."
        )
    failures = sample.failures[0].astype(int)
    if failures.sum() > _MOST_POINTS:
        raise BathtubError(f"least squares takes at most {_MOST_POINTS:,} failures. Use mle.")
    n = sample.units.sum()
    earlier = np.arange(failures.sum())
    suspended = np.repeat((sample.units - sample.failures)[0].cumsum(), failures)
    at_risk = n - suspended - earlier
    rank = (n + 1) * (1 - np.cumprod(at_risk / (at_risk + 1))) if suspended.any() else earlier + 1
    return np.repeat(sample.log_time[0], failures), median_rank_hazards(rank, n)


def median_rank_hazards(rank: Array, n: float) -> Array:
    return -np.log1p(-(rank - 0.3) / (n + 0.4))


def fit_line(
    positions: Positions, ordinate: Callable[[Array, float], Array], shapes: Array
) -> Line:
    """Regress the ordinate on log time, and choose the shape with the least sum of squares.

    `shapes` is a grid that brackets the answer.
    """
    x, hazard = positions
    centred = x - x.mean()

    def squares(shape: float) -> float:
        y = ordinate(hazard, shape)
        residuals = y - y.mean() - centred * (centred @ y) / (centred @ centred)
        return float(residuals @ residuals)

    best = int(np.argmin([squares(shape) for shape in shapes]))
    if best in (0, len(shapes) - 1):
        return Line(Status.BOUNDARY, np.nan, np.nan, np.nan)
    bounds = (shapes[best - 1], shapes[best + 1])
    from scipy.optimize import minimize_scalar  # slow to import

    shape = minimize_scalar(squares, bounds=bounds, options={"xatol": 1e-10}).x
    slope, intercept = np.polyfit(x, ordinate(hazard, shape), 1)
    return Line(Status.OK, float(shape), float(slope), float(intercept))


def _fit_curve(
    dist: Distribution, sample: Sample, positions: Positions, starts: Sequence[Theta]
) -> tuple[Status, Sequence[float]]:
    """On the Weibull plot, whose ordinate is the log of the cumulative hazard."""
    log_time, hazard = positions
    times, place, ties = np.unique(log_time, return_inverse=True, return_counts=True)
    ordinate = np.bincount(place, np.log(hazard)) / ties  # the points of a tie act as their mean

    def minus_squares(model: Distribution, rows: Sample, theta: Theta) -> Real:
        residuals = np.log(model.log_terms(times[None], theta)[1]) - ordinate
        return -(residuals * residuals * ties).sum(-1)

    fit = best_fit(dist, sample, starts, minus_squares)
    return fit.status, fit.estimate.tolist()


def least_squares(
    dist: Distribution, sample: Sample, starts: Sequence[Theta] = ()
) -> tuple[Status, Sequence[float]]:
    """The status, and the parameters: NaN unless it is OK. `starts` join the model's own."""
    positions = plotting_positions(sample)
    log_time, hazard = positions
    if len(np.unique(log_time)) < len(dist.parameters):
        raise BathtubError("least squares needs as many distinct failure times as parameters.")
    if dist is q_weibull:
        line = fit_line(positions, linearised, _Q_GRID)
        return line.status, [line.shape, line.slope, np.exp(-line.intercept / line.slope)]
    if dist is lognormal:
        slope, intercept = np.polyfit(log_time, dist.log_time_at(hazard, (0.0, 1.0)), 1)
        return Status.OK, [-intercept / slope, 1 / slope]
    if dist is loglogistic:
        slope, intercept = np.polyfit(log_time, dist.log_time_at(hazard, (1.0, 1.0)), 1)
        return Status.OK, [slope, np.exp(-intercept / slope)]
    return _fit_curve(dist, sample, positions, starts)
