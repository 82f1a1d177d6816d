"""The emcee move of the reference posterior.

Each half of an ensemble is updated in turn, with proposals built from its other half, which
stands still meanwhile. A posterior costs little more at 500 points than at 30, so all ensembles
and several updates share each call to it. The ensembles share nothing else.

Arrays of walkers are (ensemble, walker, coordinate).
"""

from typing import Any

import numpy as np
from emcee.moves.move import Move

from bathtub.core.arrays import Array

# Metropolis-Hastings updates of each walker in one move: one by differential evolution, which
# follows a bent ridge, then the rest by independent proposals, which cross the bulk in a jump.
UPDATES = 4
# Of the Student t. Its tails outlast a posterior's, which in free coordinates fall exponentially.
_DEGREES = 3
# ter Braak (2006): a difference of two walkers, times 2.38 / sqrt(2 d), is the best step on a
# normal target. One step in ten takes the whole difference, which carries it between modes.
_BEST_SCALE, _WHOLE_SHARE = 2.38, 0.1
# The other steps are shortened by a log-uniform factor down to this, for narrow places.
_SHORTEST = 0.3
# Variances are raised by this share and this amount, so that walkers in a line or at one point
# still have a Cholesky factor.
_RIDGE, _TINY = 1e-10, 1e-200


class _Student:
    """For each ensemble, a Student t with the mean of some walkers and their scatter as scale."""

    def __init__(self, walkers: Array):
        count, self.size = walkers.shape[1:]
        self.centre = walkers.mean(1, keepdims=True)
        spread = walkers - self.centre
        scatter = spread.mT @ spread * ((1 + _RIDGE * np.eye(self.size)) / (count - 1))
        self.factor = np.linalg.cholesky(scatter + _TINY * np.eye(self.size)).mT

    def draw(self, shape: tuple[int, ...], rng: np.random.Generator) -> Array:
        stretch = np.sqrt(_DEGREES / rng.chisquare(_DEGREES, (*shape, 1)))
        return self.centre + (rng.standard_normal((*shape, self.size)) * stretch) @ self.factor

    def log_density(self, points: Array) -> Array:
        """Up to a constant."""
        z = (points - self.centre) @ np.linalg.inv(self.factor)
        return -(_DEGREES + self.size) / 2 * np.log1p(np.einsum("...i,...i", z, z) / _DEGREES)


def _differences(others: Array, walkers: int, rng: np.random.Generator) -> Array:
    """A symmetric step for each of `walkers` walkers, along the line between two of `others`."""
    ensembles, count, size = others.shape
    first, gap, whole, shortening = rng.random((4, ensembles, walkers))
    first = (first * count).astype(int)
    second = (first + 1 + (gap * (count - 1)).astype(int)) % count
    scale = _BEST_SCALE / np.sqrt(2 * size) * _SHORTEST**shortening
    scale[whole < _WHOLE_SHARE] = 1.0
    own = np.arange(ensembles)[:, None]
    return scale[..., None] * (others[own, first] - others[own, second])


class EnsemblesMove(Move):
    """For a vectorised sampler whose walkers are those of several ensembles, one after another."""

    def __init__(self, ensembles: int, rng: np.random.Generator):
        self.ensembles, self.rng = ensembles, rng

    @np.errstate(all="ignore")
    def propose(self, model: Any, state: Any) -> tuple[Any, Array]:
        size = state.coords.shape[1]
        points = state.coords.reshape(self.ensembles, -1, size).copy()
        density = state.log_prob.reshape(self.ensembles, -1).copy()
        red, blue = np.s_[:, : points.shape[1] // 2], np.s_[:, points.shape[1] // 2 :]
        for half, other in ((red, blue), (blue, red)):
            points[half], density[half] = self._update(
                model.log_prob_fn, points[half], density[half], points[other]
            )
        moved = density.ravel() != state.log_prob
        state.coords, state.log_prob = points.reshape(-1, size), density.ravel()
        return state, moved

    def _update(
        self, target: Any, walkers: Array, density: Array, others: Array
    ) -> tuple[Array, Array]:
        # The places that a walker may visit: where it is, then the proposal of each update.
        student = _Student(others)
        stepped = walkers + _differences(others, walkers.shape[1], self.rng)
        drawn = student.draw((UPDATES - 1, *density.shape), self.rng)
        places = np.concatenate([[walkers, stepped], drawn])
        proposed = target(places[1:].reshape(-1, student.size)).reshape(UPDATES, *density.shape)
        heights = np.concatenate([[density], proposed])

        # A proposal is accepted if its log ratio beats minus an exponential variate. For an
        # independent one, that is the ratio of the weights: target over proposal density.
        allowance = self.rng.standard_exponential(heights.shape)
        weights = heights - student.log_density(places)
        chosen = (heights[1] + allowance[1] > heights[0]).astype(int)
        weight = np.where(chosen, weights[1], weights[0])
        for update in range(2, UPDATES + 1):
            accepted = weights[update] + allowance[update] > weight
            chosen[accepted] = update
            np.copyto(weight, weights[update], where=accepted)
        at = (chosen, *np.indices(chosen.shape, sparse=True))
        return places[at], heights[at]
