"""A mixture of Student t distributions, fitted to one ensemble's draws to serve as its proposal.

A single t would do for most posteriors here, but not for a bent ridge, nor for the L of two
competing failure modes of which the data need only one. Points are (ensemble, coordinate, point).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bathtub.core.arrays import Array

# The t's tails outlast a posterior's, which in free coordinates fall exponentially.
_DEGREES = 5
# There is a component for every so many draws, up to a limit.
_DRAWS_EACH = 100
_MOST_COMPONENTS = 6
# EM need not converge: any proposal leaves the chain's target as it is.
_EM_STEPS = 12
# One more component spans all the draws, with this weight, for places that the others miss.
_SPANNING_WEIGHT = 0.1
# Each component's scatter gains this share of the covariance of all draws, and each variance of
# that is raised a little, so that draws in a line or at one point still give a Cholesky factor.
_SHRINKAGE = 0.1
_RIDGE = 1e-10
_TINY = 1e-200


@dataclass(frozen=True)
class StudentMixture:
    weight: Array  # (ensemble, component)
    centre: Array  # (ensemble, component, d, 1)
    factor: Array  # (ensemble, component, d, d): the Cholesky factor of the scale

    @cached_property
    def _whitening(self) -> tuple[Array, Array]:
        log_volume = np.log(np.diagonal(self.factor, 0, -2, -1)).sum(-1)
        return np.linalg.inv(self.factor), (np.log(self.weight) - log_volume)[..., None]

    def log_terms(self, points: Array) -> Array:
        """(ensemble, component, point), up to a constant."""
        inverse, log_constant = self._whitening
        z = inverse @ (points[:, None] - self.centre)
        power = (_DEGREES + points.shape[1]) / 2
        return log_constant - power * np.log1p((z * z).sum(2) / _DEGREES)

    def log_density(self, points: Array) -> Array:
        terms = self.log_terms(points)
        top = terms.max(1)
        return top + np.log(np.exp(terms - top[:, None]).sum(1))

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        ensembles, components, size, _ = self.centre.shape
        ends = self.weight.cumsum(1)[:, :-1, None]
        component = (rng.random((ensembles, 1, count)) > ends).sum(1)
        # Its place among the components of all ensembles: one index is quicker than two.
        chosen = component + components * np.arange(ensembles)[:, None]
        factor = self.factor.reshape(-1, size, size).take(chosen, axis=0)
        centre = self.centre.reshape(-1, size).take(chosen, axis=0)
        stretch = np.sqrt(_DEGREES / rng.chisquare(_DEGREES, (ensembles, count, 1)))
        z = rng.standard_normal((ensembles, count, size)) * stretch
        return (centre + np.einsum("epij,epj->epi", factor, z)).mT


def fit_mixture(points: Array, rng: np.random.Generator) -> StudentMixture:
    """By EM, from clusters around some of the points."""
    ensembles, size, count = points.shape
    mean = points.mean(2, keepdims=True)
    spread = points - mean
    covariance = (spread @ spread.mT / count)[:, None]
    whole = covariance * (1 + _RIDGE * np.eye(size)) + _TINY * np.eye(size)
    spanning = np.linalg.cholesky(whole)
    components = int(np.clip(count // _DRAWS_EACH, 1, _MOST_COMPONENTS))
    seeds = points[..., rng.choice(count, components, replace=False)].mT[..., None]
    weight = np.full((ensembles, components), 1 / components)
    mixture = StudentMixture(weight, seeds, spanning.repeat(components, 1) / 2)
    for _ in range(_EM_STEPS):
        terms = mixture.log_terms(points)
        share = np.exp(terms - terms.max(1, keepdims=True)) + _TINY
        share = (share / share.sum(1, keepdims=True))[:, :, None]
        mass = share.sum(-1, keepdims=True)
        centre = points[:, None] @ share.mT / mass
        gap = points[:, None] - centre
        scatter = ((gap * share) @ gap.mT + _SHRINKAGE * whole) / (mass + _SHRINKAGE)
        mixture = StudentMixture(mass[..., 0, 0] / count, centre, np.linalg.cholesky(scatter))
    spanning_weight = np.full((ensembles, 1), _SPANNING_WEIGHT)
    return StudentMixture(
        np.hstack([(1 - _SPANNING_WEIGHT) * mixture.weight, spanning_weight]),
        np.hstack([mixture.centre, mean[:, None]]),
        np.hstack([mixture.factor, spanning]),
    )
