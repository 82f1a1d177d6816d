"""Metropolis-Hastings within Gibbs: one parameter at a time, many chains at once.

A sweep gives each coordinate in turn a normal random-walk update. During burn-in a coordinate's
step size grows when a step is accepted and shrinks when not, which steers its acceptance rate.
"""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.posteriors.posterior import LogDensity
from bathtub.inference.samplers.look_ahead import metropolis_updates

# Of a random walk on a normal in one dimension (Gelman, Roberts and Gilks, 1996).
_BEST_ACCEPTANCE = 0.44
# Adaptation fades as 1 / sqrt(sweep + this), so the first changes a step size by a third at most.
_FADE_OFFSET = 4


@np.errstate(invalid="ignore")
def componentwise_chains(
    target: LogDensity,
    start: Array,
    scale: Array,
    *,
    burn_in: int,
    steps: int,
    rng: np.random.Generator,
) -> Array:
    """Draws (d, chains, steps). Step sizes start at `scale` and adapt only during burn-in."""
    point = start
    density = target(start)
    scale = np.broadcast_to(scale, start.shape).copy()
    axes = np.eye(len(start))[..., None]
    draws = np.empty((steps, *start.shape))
    for sweep in range(burn_in + steps):
        jumps = axes * (scale * rng.standard_normal(start.shape))
        allowance = rng.standard_exponential(start.shape)
        path, density = metropolis_updates(target, point, density, jumps, allowance)
        if sweep < burn_in:
            accepted = path[:, -1] != point
            scale *= np.exp((accepted - _BEST_ACCEPTANCE) / np.sqrt(sweep + _FADE_OFFSET))
        else:
            draws[sweep - burn_in] = path[:, -1]
        point = path[:, -1]
    return draws.transpose(1, 2, 0)
