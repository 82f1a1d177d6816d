"""Whether any data could tell a model's parameters apart."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.jet import variables
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample

# Scores are dependent if a singular value is this small; their own errors are up to 1e-8.
_DEPENDENT = 1e-6


def confounded_parameters(
    dist: Distribution, sample: Sample, points: list[Theta]
) -> tuple[Array, Array]:
    """The parameters that cannot be identified; and as many of them as must be held to mend that.

    They cannot if the observations' scores are linearly dependent wherever the parameters lie.
    """
    size = len(dist.parameters)
    log_density = dist.log_density(sample.log_time, variables(np.array(points).T[..., None]))
    scores = log_density.dense(size)[1].transpose(1, 2, 0)  # points, observations, parameters
    scores = scores / np.linalg.norm(scores, axis=1, keepdims=True)
    scores = scores[np.isfinite(scores).all((1, 2))]

    def rank(columns: Array) -> int:
        return int(np.linalg.matrix_rank(scores[..., columns], _DEPENDENT).max())

    everything = np.arange(size)
    redundant = np.zeros(size, bool)
    if size == 1 or not len(scores):
        return redundant, redundant
    full = rank(everything)
    if full == size:
        return redundant, redundant
    confounded = np.array([rank(everything != i) == full for i in everything])
    for i in np.flatnonzero(confounded):
        rest = ~redundant & (everything != i)
        redundant[i] = rest.any() and rank(rest) == full
    return confounded, redundant
