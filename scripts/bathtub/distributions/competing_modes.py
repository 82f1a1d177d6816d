"""Quantiles of a life that ends with the first of two failure modes."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta

# Each step of Newton's method doubles the correct digits, so one this small is the last needed.
_LAST_STEP = 1e-11
_MOST_NEWTON_STEPS = 40


@np.errstate(all="ignore")
def first_failure_time(dist: Distribution, target: Array, theta: Theta, sooner: Array) -> Array:
    """The log time at which the cumulative hazard is `target`.

    `sooner` is the earlier of the log times at which each mode alone gets there. The log
    cumulative hazard is convex in log time, so Newton's method falls from there to the root.
    """
    log_time = sooner
    for _ in range(_MOST_NEWTON_STEPS):
        log_hazard, cumulative = dist.log_terms(log_time, theta)
        step = np.log(cumulative / target) * cumulative * np.exp(-log_hazard - log_time)
        step = np.where(np.isfinite(step), step, 0.0)
        log_time = log_time - step
        if not np.any(np.abs(step) > _LAST_STEP):
            break
    # With a shape near 0, the hazard is so flat that rounding error can throw a step far upwards.
    return np.minimum(log_time, sooner)
