"""The emcee move of the reference posterior.

Each half of an ensemble is updated in turn, while the other half stands still. A posterior costs
little more at 500 points than at 30, so all ensembles and several updates share each call to it.
The ensembles share nothing else.

Arrays of walkers are (ensemble, walker, coordinate).
"""

from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.slow_imports import unused_scipy_deferred
from bathtub.inference.samplers.mixture import fit_mixture

with unused_scipy_deferred():
    from emcee.moves.move import Move

# Metropolis-Hastings updates of each walker in one move: one by differential evolution, which
# creeps along a ridge, then the rest by independent proposals, which cross the bulk in a jump.
UPDATES = 4
# ter Braak (2006): a difference of two walkers, times 2.38 / sqrt(2 d), is the best step on a
# normal target. One step in ten takes the whole difference, which carries it between modes.
_BEST_SCALE = 2.38
_WHOLE_SHARE = 0.1
# The other steps are shortened by a log-uniform factor down to this, for narrow places.
_SHORTEST = 0.3
# The most draws of an ensemble that its proposal is fitted to; more would only cost time.
_MOST_DRAWS = 1000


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

    def __init__(self, start: Array, rng: np.random.Generator):
        self.ensembles = len(start)
        self.rng = rng
        self.learn(start)

    def learn(self, draws: Array) -> None:
        """Fit each ensemble's independent proposal to its own draws (ensemble, draw, d)."""
        some = self.rng.permutation(draws.shape[1])[:_MOST_DRAWS]
        self.proposal = fit_mixture(np.ascontiguousarray(draws[:, some].mT), self.rng)

    @np.errstate(all="ignore")
    def propose(self, model: Any, state: Any) -> tuple[Any, Array]:
        size = state.coords.shape[1]
        points = state.coords.reshape(self.ensembles, -1, size).copy()
        density = state.log_prob.reshape(self.ensembles, -1).copy()
        red = np.s_[:, : points.shape[1] // 2]
        blue = np.s_[:, points.shape[1] // 2 :]
        for half, other in ((red, blue), (blue, red)):
            points[half], density[half] = self._update(
                model.log_prob_fn, points[half], density[half], points[other]
            )
        moved = density.ravel() != state.log_prob
        state.coords = points.reshape(-1, size)
        state.log_prob = density.ravel()
        return state, moved

    def _update(
        self, target: Any, walkers: Array, density: Array, others: Array
    ) -> tuple[Array, Array]:
        # The places that a walker may visit: where it is, then the proposal of each update.
        ensembles, count, size = walkers.shape
        stepped = walkers + _differences(others, count, self.rng)
        drawn = self.proposal.draw((UPDATES - 1) * count, self.rng).mT
        places = np.hstack([walkers, stepped, drawn])
        proposed = target(places[:, count:].reshape(-1, size)).reshape(ensembles, -1)
        densities = np.hstack([density, proposed])
        weights = densities - self.proposal.log_density(np.ascontiguousarray(places.mT))
        weights = weights.reshape(ensembles, -1, count).swapaxes(0, 1)

        # A proposal is accepted if its log ratio beats minus an exponential variate. For an
        # independent one, that is the ratio of the weights: target over proposal density.
        allowance = self.rng.standard_exponential(weights.shape)
        chosen = (proposed[:, :count] + allowance[1] > density).astype(int)
        weight = np.where(chosen, weights[1], weights[0])
        for update in range(2, UPDATES + 1):
            accepted = weights[update] + allowance[update] > weight
            chosen[accepted] = update
            np.copyto(weight, weights[update], where=accepted)
        at = np.arange(ensembles)[:, None], chosen * count + np.arange(count)
        return places[at], densities[at]
