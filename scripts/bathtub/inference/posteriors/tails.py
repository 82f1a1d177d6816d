"""Whether a posterior expectation exists. Draws cannot say: their average is always finite.

E[g] is infinite if, far out, g grows as fast as the posterior density falls. So a few chains are
sent out from the draws, on a posterior that is flattened more at each stage. The *depth* of a point
that they reach is how far its log density lies below a typical draw's. The expectation diverges if
log g keeps up with the depth at some very deep point. This is a search, and no proof.

It cannot see beyond the range of a float: with a half-Cauchy prior on a Weibull's scale, it finds
that the scale has no SD from 20 failures, but not from 100. And it counts as not existing a moment
that is too great for a float, or one that only the likelihood keeps finite, by a margin of under 5%
in the power of its tail.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Theta
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import Prior
from bathtub.inference.samplers.metropolis import random_walk

_CHAINS = 128
_STEPS = 6
# One draw in so many gives the typical density. And so many points start a search for a peak.
_THIN = 16
_WEIGHTIEST = 8
_STEP_SIZES = np.geomspace(0.3, 3, _CHAINS)  # as multiples of the chains' own spread
# The density's power falls by this factor at each stage, until it weighs as much as a small share
# of one unit: then the chains reach the ends of the range of a float.
_FLATTENING = 3.0
_LEAST_WEIGHT = 1 / 30
_LEAST_UNITS = 100
# Once log g has grown by this much, a tail has its final form. So it has at the end of the range of
# a float, where a little growth is enough.
DEEP = 450.0
_AT_THE_END = 20.0
# A tail that falls no faster than g grows diverges too, so each test leaves a margin: a wide one
# for the points of a search, and otherwise for rounding error.
_KEEPS_UP = 0.95
ROUNDING = 1 - 1e-9
# Free coordinates far out in a prior's two tails.
_FAR_OUT = np.array([[-300.0, -600.0], [300.0, 600.0]])

# log g as a function of one parameter.
LogIntegrand = Callable[[Real], Real]


@np.errstate(all="ignore")
def prior_has_expectation(prior: Prior, log_g: LogIntegrand) -> bool:
    """If so, the posterior has it too, and needs no search."""
    kernel = prior.log_kernel(_FAR_OUT)
    far, further = (ROUNDING * kernel + log_g(prior.from_free(_FAR_OUT))).T
    return bool(((further < far) | (kernel[:, 1] == -np.inf) | (further == -np.inf)).all())


@dataclass(frozen=True)
class Tails:
    """Points far out in a posterior. `draws` (d, m) are its parameters, as they were drawn."""

    posterior: Posterior
    draws: Array
    rng: np.random.Generator

    def _flattened(self, power: float, point: Array) -> Array:
        return power * self.posterior(point)

    @cached_property
    @np.errstate(all="ignore")
    def explored(self) -> tuple[Array, Array]:
        """The parameters (d, m) at each point, as they are reported, and its depth."""
        posterior = self.posterior
        point = posterior.point(list(self.rng.choice(self.draws, _CHAINS, replace=False, axis=1)))
        visited = []
        weight = max(posterior.sample.units.sum(), _LEAST_UNITS)
        power = 1.0
        while power * weight > _LEAST_WEIGHT:
            power /= _FLATTENING
            # Steps of many sizes, since a tail may be narrower or far wider than the rest.
            spread = np.linalg.cholesky(np.atleast_2d(np.cov(point)))
            factor = spread[..., None] * self.rng.permutation(_STEP_SIZES)
            walk = random_walk(partial(self._flattened, power), point, factor, _STEPS, self.rng)
            point = walk[..., -1]
            visited.append(walk.reshape(len(point), -1))
        return self._sounded(np.array(posterior.theta(np.unique(np.hstack(visited), axis=1))))

    @cached_property
    def _typical_density(self) -> float:
        return float(np.median(self.posterior(self.posterior.point(list(self.draws[:, ::_THIN])))))

    def _sounded(self, theta: Array) -> tuple[Array, Array]:
        """Those of the parameters that are possible, as they are reported, and their depths."""
        dist = self.posterior.distribution
        depth = self._typical_density - self.posterior(self.posterior.point(list(theta)))
        low, high = dist.domain_limits[..., None]
        is_valid = ((low < theta) & (theta < high)).all(0) & np.isfinite(depth)
        return np.array(dist.in_order(list(theta[:, is_valid]))), depth[is_valid]

    @np.errstate(all="ignore")
    def has_expectation(self, i: int, log_g: LogIntegrand) -> bool:
        """Of g(parameter i)."""
        prior = self.posterior.priors[i]
        if prior_has_expectation(prior, log_g):
            return True
        theta, depth = self.explored
        typical = np.median(log_g(self.draws[i]))
        if keeps_up(log_g(theta[i]) - typical, depth, DEEP):
            return False
        # The chains spread in all directions, and could miss one where this parameter runs alone.
        is_moved = np.arange(len(theta))[:, None] == i
        for value in prior.from_free(_FAR_OUT).ravel():
            moved, depth = self._sounded(np.where(is_moved, value, theta))
            if keeps_up(log_g(moved[i]) - typical, depth, _AT_THE_END):
                return False
        return True

    @np.errstate(all="ignore")
    def weightiest(self, i: int, log_g: LogIntegrand) -> list[Theta]:
        """The parameters at the few points that add most to the expectation of g(parameter i)."""
        theta, depth = self.explored
        return [list(theta[:, j]) for j in np.argsort(depth - log_g(theta[i]))[:_WEIGHTIEST]]


def keeps_up(log_ratio: Array, depth: Array, least: float) -> bool:
    """`log_ratio` is the log of g over its typical value. It counts only from `least` up."""
    return bool(((log_ratio > least) & (log_ratio >= _KEEPS_UP * depth)).any())
