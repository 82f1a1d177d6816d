"""Start values for a fit, read off a straight line through a probability plot."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample

# The variance of log times that differ by rounding error alone.
_NO_SPREAD = 1e-24
# A start's log cumulative hazard at the largest time is at most this.
_LARGEST_START = 4.0


def straight_line(log_time: Array, ordinate: Array, weight: Array) -> tuple[Array, Array, Array]:
    """Fit ordinate = slope (log_time - root) along the last axis: slope, root and residual.

    Ties and single failures, which define no line, get slope 1.
    """
    weight = weight / weight.sum(-1, keepdims=True)
    x_mean = np.vecdot(log_time, weight)
    y_mean = np.vecdot(ordinate, weight)
    x = log_time - x_mean[..., None]
    y = ordinate - y_mean[..., None]
    xx = np.vecdot(x, x * weight)
    xy = np.vecdot(x, y * weight)
    yy = np.vecdot(y, y * weight)
    defined = (xx > _NO_SPREAD) & (xy > 0)
    slope = np.where(defined, np.sqrt(yy / np.where(defined, xx, 1)), 1.0)
    residual = np.where(defined, xx - xy**2 / np.where(defined, yy, 1), 0.0)
    return slope, x_mean - y_mean / slope, residual


def weibull_line(sample: Sample) -> tuple[Array, Array]:
    """Shape and log scale read off the Weibull probability plot."""
    log_time, hazard, weight = sample.hazard_plot()
    shape, log_scale, _ = straight_line(log_time, np.log(hazard), weight)
    # An outlier must not start with a cumulative hazard so large that nothing else counts.
    reach = sample.log_time[:, -1] - log_scale
    too_steep = shape * reach > _LARGEST_START
    return np.where(too_steep, _LARGEST_START / np.where(too_steep, reach, 1), shape), log_scale
