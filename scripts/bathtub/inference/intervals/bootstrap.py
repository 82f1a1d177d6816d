"""The parametric percentile bootstrap, for many fitted samples at once.

Samples are drawn from each fitted distribution, and refitted. The refits then vary around the
estimate about as the estimate varies around the truth, and their percentiles are the limits.
"""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Status, fit_many

# Enough to spread numpy's cost for a call thin, in a few tens of megabytes.
_FITS_AT_ONCE = 5000


def bootstrap_estimates(
    dist: Distribution,
    estimates: Array,
    *,
    n: int,
    resamples: int,
    rng: np.random.Generator,
    starts: Callable[[Sample], list[Theta]] | None = None,
) -> tuple[Array, Array]:
    """Refits (d, m, resamples) around each column of `estimates`, and their statuses.

    A percentile needs only a refit's rank. So one that runs to a boundary keeps its place at
    that extreme: dropping it would cut a tail off the bootstrap distribution.
    `starts` replaces the distribution's own.
    """
    theta = np.repeat(estimates, resamples, axis=1)
    refits = np.empty(theta.shape)
    status = np.empty(theta.shape[1], int)
    for first in range(0, theta.shape[1], _FITS_AT_ONCE):
        part = slice(first, first + _FITS_AT_ONCE)
        sample = dist.simulate(list(theta[:, part]), len(status[part]), n, rng)
        fits = fit_many(dist, sample, starts(sample) if starts else None)
        refits[:, part] = np.where(fits.status == Status.OK, fits.local_maximum, fits.last_point)
        status[part] = fits.status
    return refits.reshape(len(theta), -1, resamples), status.reshape(-1, resamples)
