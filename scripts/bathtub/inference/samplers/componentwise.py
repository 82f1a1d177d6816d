"""Metropolis-Hastings within Gibbs: one parameter at a time, many chains at once."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.posteriors.posterior import LogDensity

_BEST_ACCEPTANCE = 0.44


@np.errstate(invalid="ignore")
def componentwise_chains(
    target: LogDensity,
    start: Array,
    scale: Array,
    burn_in: int,
    steps: int,
    rng: np.random.Generator,
) -> Array:
    """Draws (d, chains, steps). Step sizes start at `scale` and adapt only during burn-in."""
    point, density = start.copy(), target(start)
    scale = np.broadcast_to(scale, start.shape).copy()
    draws = np.empty((steps, *start.shape))
    for step in range(-burn_in, steps):
        jumps = scale * rng.standard_normal(start.shape)
        allowance = rng.standard_exponential(start.shape)
        for i in range(len(point)):
            trial = point.copy()
            trial[i] += jumps[i]
            new_density = target(trial)
            accepted = new_density + allowance[i] > density
            np.copyto(point, trial, where=accepted)
            np.copyto(density, new_density, where=accepted)
            if step < 0:
                scale[i] *= np.exp((accepted - _BEST_ACCEPTANCE) / np.sqrt(step + burn_in + 4))
        if step >= 0:
            draws[step] = point
    return draws.transpose(1, 2, 0)
