"""Random-walk Metropolis, for many chains at once. Each chain may have a target of its own."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.estimators.newton import cholesky
from bathtub.inference.posteriors.posterior import LogDensity

_TUNING_ROUNDS = 4


@np.errstate(invalid="ignore")
def random_walk(
    target: LogDensity, start: Array, factor: Array, steps: int, rng: np.random.Generator
) -> Array:
    """Draws (d, chains, steps). Proposals are normal with Cholesky `factor` (d, d, chains)."""
    point, density = start.copy(), target(start)
    jumps = np.einsum("ijm,tjm->tim", factor, rng.standard_normal((steps, *start.shape)))
    allowance = rng.standard_exponential((steps, start.shape[1]))
    for jump, allowed in zip(jumps, allowance, strict=True):
        trial = point + jump
        new_density = target(trial)
        accepted = new_density + allowed > density
        np.copyto(point, trial, where=accepted)
        np.copyto(density, new_density, where=accepted)
        jump[:] = point  # the used proposals make room for the draws
    return jumps.transpose(1, 2, 0)


def tuned_random_walk(
    target: LogDensity,
    start: Array,
    covariance: Array,
    burn_in: int,
    steps: int,
    rng: np.random.Generator,
) -> Array:
    """As random_walk, learning each chain's covariance during burn-in, then holding it fixed."""
    size = len(start)
    widening = 2.38 / np.sqrt(size)
    rough = np.eye(size)[:, :, None] / 100
    covariance = np.where(np.isfinite(cholesky(covariance)[-1, -1]), covariance, rough)
    for _ in range(_TUNING_ROUNDS):
        factor = widening * cholesky(covariance)
        draws = random_walk(target, start, factor, burn_in // _TUNING_ROUNDS, rng)
        start, spread = draws[..., -1], draws - draws.mean(-1, keepdims=True)
        seen = np.einsum("imt,jmt->ijm", spread, spread) / draws.shape[-1]
        covariance = 0.4 * covariance + 0.6 * seen
    return random_walk(target, start, widening * cholesky(covariance), steps, rng)
