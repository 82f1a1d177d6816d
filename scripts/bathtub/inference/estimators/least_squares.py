"""Least squares on a probability plot whose ordinate depends on one shape parameter."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.estimators.mle import Status


@dataclass(frozen=True)
class Line:
    """ordinate(hazard, shape) = intercept + slope log x. NaN unless the status is OK."""

    status: Status
    shape: float
    slope: float
    intercept: float


def fit_line(log_time: Array, ordinate: Callable[[Array, float], Array], shapes: Array) -> Line:
    """Regress the ordinate on log time, and choose the shape with the least sum of squares.

    The i-th of n failures is plotted at the median rank F = (i - 0.3) / (n + 0.4), and so at the
    cumulative hazard -log(1 - F). `shapes` is a grid that brackets the answer.
    """
    n = len(log_time)
    hazard = -np.log1p(-(np.arange(1, n + 1) - 0.3) / (n + 0.4))
    x = np.sort(log_time)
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
