"""A Gibbs sampler on a box, drawing each full conditional by slice sampling.

A level is drawn uniformly below the present density; the slice is where the density exceeds it.
Candidates are drawn uniformly from the coordinate's whole range, and each one outside the slice
shrinks the range towards the present point. The first inside is the draw. The update is
reversible, since the same misses could have led back, so it keeps the conditional distribution.
"""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.inference.posteriors.posterior import LogDensity

# Candidates to a call. Each miss shrinks the interval, so a second call is seldom needed.
_LOOK_AHEAD = 8


def _slice_update(
    target: LogDensity,
    point: list[float],
    density: float,
    *,
    i: int,
    bounds: tuple[float, float],
    rng: np.random.Generator,
) -> float:
    """Move coordinate i of `point` within its slice, and return the new log density."""
    level = density - rng.standard_exponential()
    low, high = bounds
    trials = np.repeat(np.array(point)[:, None], _LOOK_AHEAD, 1)
    while True:
        # Where the interval shrinks after a miss is known beforehand, so a run of candidates
        # can be evaluated in one call; the first one inside the slice is the draw.
        for k, share in enumerate(rng.random(_LOOK_AHEAD).tolist()):
            candidate = low + share * (high - low)
            trials[i, k] = candidate
            low, high = (candidate, high) if candidate < point[i] else (low, candidate)
        for k, trial_density in enumerate(target(trials).tolist()):
            if trial_density >= level:
                point[i] = float(trials[i, k])
                return float(trial_density)


def gibbs_chain(
    target: LogDensity, box: Array, burn_in: int, steps: int, rng: np.random.Generator
) -> Array:
    """Draws (d, steps) of one chain started at the centre of `box`, which is (d, 2)."""
    point = box.mean(1).tolist()
    density = float(target(np.array(point)[:, None])[0])
    if not np.isfinite(density):
        raise BathtubError("the data are impossible at the centre of the box; move the box")
    draws = []
    for _ in range(burn_in + steps):
        for i, (low, high) in enumerate(box.tolist()):
            density = _slice_update(target, point, density, i=i, bounds=(low, high), rng=rng)
        draws.append(point.copy())
    return np.array(draws[burn_in:]).T
