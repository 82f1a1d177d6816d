"""Several Metropolis updates for the price of one call to the target.

With few chains, a call costs about the same however many points it is given. The jumps of a
random walk are known in advance, so k updates can lead to only 2^k places, and all are evaluated
at once. The chain is exactly the one that k calls would give (Brockwell's pre-fetching, 2006).
"""

from functools import cache

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.posteriors.posterior import LogDensity


@cache
def _subsets(count: int) -> Array:
    """Row r holds the binary digits of r: which of the jumps lead to place r."""
    return ((np.arange(2**count)[:, None] >> np.arange(count)) & 1).astype(float)


def metropolis_updates(
    target: LogDensity, point: Array, density: Array, jumps: Array, allowance: Array
) -> tuple[Array, Array]:
    """The point after each of k updates (d, k, chains), and the last one's log density.

    `jumps` is (d, k, chains). A jump is accepted if it loses less log density than its
    `allowance` (k, chains), an exponential variate. The target is given (d, places, chains).
    """
    size, count, chains = jumps.shape
    places = point[:, None] + _subsets(count) @ jumps
    densities = np.concatenate([density, target(places[:, 1:]).ravel()])
    at = np.arange(chains)
    path = np.empty((count, chains), int)
    for k in range(count):
        trial = at + (chains << k)
        at = np.where(densities[trial] + allowance[k] > densities[at], trial, at)
        path[k] = at
    return places.reshape(size, -1).take(path, 1), densities[at]
