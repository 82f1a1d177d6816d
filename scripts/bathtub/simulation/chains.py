"""One Metropolis chain for each replicate, all run at once."""

from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Theta
from bathtub.inference.estimators.newton import covariance
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.samplers.metropolis import tuned_random_walk


@np.errstate(all="ignore")
def replicate_draws(
    posterior: Posterior, start: Theta, burn_in: int, draws: int, rng: np.random.Generator
) -> Array:
    """Draws (parameter, replicate, step). Each chain starts at the mode reached from `start`.

    A replicate whose data are impossible at its start gets NaN, and so is counted as lost.
    """
    point = np.broadcast_to(posterior.point(start), (len(start), len(posterior.sample)))
    modes = posterior.climb(point.copy())
    # Single precision is faster, and its error of some 1e-5 in a log density is far
    # below anything that a chain of this length could show.
    single = replace(posterior.sample, log_time=posterior.sample.log_time.astype(np.float32))
    points = tuned_random_walk(
        replace(posterior, sample=single),
        modes.point,
        covariance(modes.hessian),
        burn_in,
        draws,
        rng,
    )
    return np.where(np.isfinite(modes.value)[:, None], posterior.theta(points), np.nan)
