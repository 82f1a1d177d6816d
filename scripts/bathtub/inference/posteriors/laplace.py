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
class MultivariateNormal:
    mean: Array
    covariance: Array

    def draw(self, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
        """Points (d, count) and their log densities, up to a constant."""
        z = rng.standard_normal((len(self.mean), count))
        return self.mean[:, None] + np.linalg.cholesky(self.covariance) @ z, -(z * z).sum(0) / 2


def weighted_candidates(
    target: LogDensity, proposal: MultivariateNormal, candidates: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Points and their log weights, up to a constant that depends on the covariance alone."""
    # Candidates from the normal itself would give weights of infinite variance wherever the
    # target has the longer tail, so they are stretched into a Student t.
    points, log_normal = proposal.draw(candidates, rng)
    stretch = _DEGREES / rng.chisquare(_DEGREES, candidates)
    centre = proposal.mean[:, None]
    points = centre + (points - centre) * np.sqrt(stretch)
    log_proposal = -(_DEGREES + len(centre)) / 2 * np.log1p(-2 * log_normal * stretch / _DEGREES)
    return points, target(points) - log_proposal


def importance_resample(
    target: LogDensity,
    proposal: MultivariateNormal,
    candidates: int,
    keep: int,
    rng: np.random.Generator,
) -> Array:
    """`keep` points from the target."""
    points, log_weight = weighted_candidates(target, proposal, candidates, rng)
    weight = np.exp(log_weight - log_weight.max())
    weight /= weight.sum()
    return points[:, rng.choice(candidates, keep, p=weight)]


def kish_size(weight: Array) -> Array:
    """How many equally weighted draws these are worth. Draws lie along the last axis."""
    return weight.sum(-1) ** 2 / np.vecdot(weight, weight)


def effective_size(log_weight: Array) -> float:
    return float(kish_size(np.exp(log_weight - log_weight.max())))


def log_integral(
    target: LogDensity, proposal: MultivariateNormal, candidates: int, rng: np.random.Generator
) -> tuple[float, float]:
    """The log of the target's integral, and the effective size of the weights behind it.

    It is up to a constant that depends on the number of dimensions alone.
    """
    log_weight = weighted_candidates(target, proposal, candidates, rng)[1]
    log_weight[np.isnan(log_weight)] = -np.inf
    log_volume = np.linalg.slogdet(proposal.covariance)[1] / 2
    log_mean = np.logaddexp.reduce(log_weight) - np.log(candidates)
    return float(log_mean + log_volume), effective_size(log_weight)
