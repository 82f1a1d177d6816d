"""One Metropolis chain for each replicate, all run at once."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Theta
from bathtub.inference.metropolis import tuned_random_walk
from bathtub.inference.newton import covariance
from bathtub.inference.posterior import Posterior


@np.errstate(all="ignore")
def replicate_draws(
    posterior: Posterior, start: Theta, burn_in: int, draws: int, rng: np.random.Generator
) -> Array:
    """Draws (parameter, replicate, step). Each chain starts at the mode reached from `start`.

    A replicate whose data are impossible at its start gets NaN, and so is counted as lost.
    """
    point = np.broadcast_to(posterior.point(start), (len(start), len(posterior.sample)))
    modes = posterior.climb(point.copy())
    points = tuned_random_walk(
        posterior, modes.point, covariance(modes.hessian), burn_in, draws, rng
    )
    return np.where(np.isfinite(modes.value)[:, None], posterior.theta(points), np.nan)
