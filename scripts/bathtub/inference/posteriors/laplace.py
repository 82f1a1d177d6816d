"""The Laplace approximation, corrected by sampling importance resampling.

The approximation is the normal distribution with the posterior's mode and curvature. Candidates
are drawn around it, and resampled with weights posterior density / proposal density. As the
candidates grow in number, the points that are kept follow the posterior itself.
"""

from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.posteriors.posterior import LogDensity

# Of the Student t: the usual choice for importance sampling, with tails that fall as a power.
_DEGREES = 4


@dataclass(frozen=True)
class Normal:
    mean: Array
    covariance: Array

    def draw(self, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
        """Points (d, count) and their log densities, up to a constant."""
        z = rng.standard_normal((len(self.mean), count))
        return self.mean[:, None] + np.linalg.cholesky(self.covariance) @ z, -(z * z).sum(0) / 2


def importance_resample(
    target: LogDensity, proposal: Normal, candidates: int, keep: int, rng: np.random.Generator
) -> Array:
    """`keep` points from the target."""
    # Candidates from the normal itself would give weights of infinite variance wherever the
    # target has the longer tail, so they are stretched into a Student t.
    points, log_normal = proposal.draw(candidates, rng)
    stretch, centre = _DEGREES / rng.chisquare(_DEGREES, candidates), proposal.mean[:, None]
    points = centre + (points - centre) * np.sqrt(stretch)
    log_proposal = -(_DEGREES + len(centre)) / 2 * np.log1p(-2 * log_normal * stretch / _DEGREES)
    log_weight = target(points) - log_proposal
    weight = np.exp(log_weight - log_weight.max())
    weight /= weight.sum()
    return points[:, rng.choice(candidates, keep, p=weight)]
