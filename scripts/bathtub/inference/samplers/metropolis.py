"""Random-walk Metropolis, for many chains at once. Each chain may have a target of its own.

A symmetric step from x to y is accepted with probability min(1, p(y) / p(x)). Minus the log of a
uniform variate is exponential, so we accept if log p falls by less than an exponential variate.
"""

from functools import partial

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.estimators.newton import cholesky
from bathtub.inference.posteriors.posterior import LogDensity
from bathtub.inference.samplers.look_ahead import metropolis_updates

# The best proposal on a normal target has its covariance times 2.38^2 / d (Gelman, Roberts and
# Gilks, 1996).
_BEST_SCALE = 2.38
# Burn-in has this many rounds. After each, the covariance moves this share of the way to that of
# the round's draws; the rest keeps it positive definite when a chain has hardly moved.
_TUNING_ROUNDS = 4
_LEARNED_SHARE = 0.6
# In free coordinates, for a chain whose mode gave no covariance: steps of about 10%.
_ROUGH_VARIANCE = 0.01


@np.errstate(invalid="ignore")
def random_walk(
    target: LogDensity,
    start: Array,
    factor: Array,
    steps: int,
    rng: np.random.Generator,
    look_ahead: int = 1,
) -> Array:
    """Draws (d, chains, steps). Proposals are normal with Cholesky `factor` (d, d, chains).

    `look_ahead` steps share a call to the target. That pays for few chains, and changes no draw.
    The draws have the precision of `start`.
    """
    point = start.copy()
    density = target(start)
    normal = rng.standard_normal((steps, *start.shape), start.dtype)
    jumps = np.einsum("ijm,tjm->tim", factor.astype(start.dtype), normal)
    allowance = rng.standard_exponential((steps, start.shape[1]), start.dtype)
    # Each jump, once used, is overwritten by its draw.
    if look_ahead > 1:
        for first in range(0, steps, look_ahead):
            part = slice(first, first + look_ahead)
            block = jumps[part].swapaxes(0, 1)
            block[:], density = metropolis_updates(target, point, density, block, allowance[part])
            point = block[:, -1]
    else:
        for jump, allowed in zip(jumps, allowance, strict=True):
            trial = point + jump
            new_density = target(trial)
            accepted = new_density + allowed > density
            point = np.where(accepted, trial, point)
            jump[:] = point
            density = np.where(accepted, new_density, density)
    return jumps.transpose(1, 2, 0)


def tuned_random_walk(
    target: LogDensity,
    start: Array,
    covariance: Array,
    *,
    burn_in: int,
    steps: int,
    rng: np.random.Generator,
    look_ahead: int = 1,
) -> Array:
    """As random_walk, learning each chain's covariance during burn-in, then holding it fixed."""
    size = len(start)
    walk = partial(random_walk, target, rng=rng, look_ahead=look_ahead)
    widening = _BEST_SCALE / np.sqrt(size)
    rough = _ROUGH_VARIANCE * np.eye(size)[:, :, None]
    covariance = np.where(np.isfinite(cholesky(covariance)[-1, -1]), covariance, rough)
    for _ in range(_TUNING_ROUNDS):
        draws = walk(start, widening * cholesky(covariance), burn_in // _TUNING_ROUNDS)
        start = draws[..., -1]
        spread = draws - draws.mean(-1, keepdims=True)
        seen = np.einsum("imt,jmt->ijm", spread, spread) / draws.shape[-1]
        covariance = (1 - _LEARNED_SHARE) * covariance + _LEARNED_SHARE * seen
    return walk(start, widening * cholesky(covariance), steps)
