"""The parametric percentile bootstrap, for many fitted samples at once."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Status, fit_many

_FITS_AT_ONCE = 2000


def bootstrap_estimates(
    law: Distribution, estimates: Array, n: int, resamples: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Refits (d, m, resamples) around each column of `estimates`, and their statuses.

    A percentile needs only a refit's rank. So one that runs to a boundary keeps its place at
    that extreme: dropping it would cut a tail off the bootstrap distribution.
    """
    theta = np.repeat(estimates, resamples, axis=1)
    refits, status = np.empty(theta.shape), np.empty(theta.shape[1], int)
    for first in range(0, theta.shape[1], _FITS_AT_ONCE):
        part = slice(first, first + _FITS_AT_ONCE)
        fits = fit_many(law, law.simulate(list(theta[:, part]), len(status[part]), n, rng))
        refits[:, part] = np.where(fits.status == Status.OK, fits.peak, fits.last_point)
        status[part] = fits.status
    return refits.reshape(len(theta), -1, resamples), status.reshape(-1, resamples)
