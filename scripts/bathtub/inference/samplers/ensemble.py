"""The reference posterior: independent emcee ensembles, run until they pass the diagnostics.

Walkers start around the posterior mode. Burn-in tunes the proposal of move.py, and is dropped.
Sampling then goes on in rounds, until R-hat across the ensembles and the bulk ESS are good enough.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.slow_imports import unused_scipy_deferred
from bathtub.distributions.base import Theta
from bathtub.inference.posteriors.laplace import MultivariateNormal
from bathtub.inference.posteriors.posterior import IMPOSSIBLE, LogDensity, Posterior
from bathtub.inference.samplers.move import UPDATES, EnsemblesMove
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws

with unused_scipy_deferred():
    import emcee

# Walkers start among this many candidates each, drawn with the Laplace covariance times the first
# of these factors that leaves enough of them inside the support.
_CANDIDATES = 40
_WIDENINGS = (2.0, 0.1, 1e-3)
# The move's proposal is refitted after each stage of the burn-in.
_BURN_IN_STAGES = 5
# An early round whose ESS is below this share of its draws counts as further burn-in.
_POOR_MIXING = 0.05


@dataclass(frozen=True)
class SamplerSettings:
    """Each ensemble runs `burn_in` steps, then `steps` at a time for at most `rounds` rounds.

    A step is one Metropolis-Hastings update of every walker. One step in `UPDATES` is kept.
    """

    ensembles: int = 4
    walkers: int = 64
    burn_in: int = 200
    steps: int = 600
    rounds: int = 12
    ess: int = 4000


def _spread_walkers(
    target: LogDensity, around: MultivariateNormal, walkers: int, rng: np.random.Generator
) -> Array:
    """Distinct points picked by importance from a widened normal; none is left stranded."""
    for widening in _WIDENINGS:
        wide = MultivariateNormal(around.mean, widening * around.covariance)
        points, log_proposal = wide.draw(_CANDIDATES * walkers, rng)
        # The largest log weights plus Gumbel noise are a weighted draw without replacement.
        keys = target(points) - log_proposal + rng.gumbel(size=len(log_proposal))
        chosen = np.argsort(-keys)[:walkers]
        if np.isfinite(keys[chosen]).all():
            # Shuffled, so that the two halves of the ensemble start alike.
            return points[:, rng.permutation(chosen)].T
    raise BathtubError(IMPOSSIBLE)


def run_ensembles(
    target: LogDensity,
    around: MultivariateNormal,
    settings: SamplerSettings,
    rng: np.random.Generator,
    transform: Callable[[Array], Theta | Array] = lambda point: point,
) -> Draws:
    size = len(around.mean)
    moving, *starting = rng.spawn(1 + settings.ensembles)
    if settings.walkers < 2 * size:
        raise BathtubError(f"{size} parameters need at least {2 * size} walkers in `sampler`")
    start = np.array([_spread_walkers(target, around, settings.walkers, own) for own in starting])
    # The move has its own stream: emcee takes no seed, and draws only to choose among moves.
    move = EnsemblesMove(start, moving)
    state = start.reshape(-1, size)
    sampler = emcee.EnsembleSampler(
        len(state), size, lambda points: target(points.T), moves=move, vectorize=True
    )

    def advance(steps: float) -> Array:
        """Returns all that is stored, as (ensemble, step, walker, coordinate)."""
        nonlocal state
        moves = max(ceil(steps / UPDATES), 1)
        state = sampler.run_mcmc(state, moves, skip_initial_state_check=True)
        return sampler.get_chain().reshape(-1, *start.shape).swapaxes(0, 1)

    def learn_from(chain: Array) -> None:
        """Draws that shaped the proposal are dropped, so those kept come from one fixed kernel."""
        move.learn(chain.reshape(settings.ensembles, -1, size))
        sampler.reset()

    for _ in range(_BURN_IN_STAGES):
        learn_from(advance(settings.burn_in / _BURN_IN_STAGES))
    for done in range(1, settings.rounds + 1):
        chain = advance(settings.steps)
        points = np.ascontiguousarray(np.moveaxis(chain, -1, 0))
        draws = diagnose(np.array(transform(points)), settings.ess, UPDATES)
        if draws.converged:
            break
        if done <= settings.rounds // 2 and draws.ess.min() < _POOR_MIXING * draws.values[0].size:
            learn_from(chain)
    return draws


def sample_posterior(
    posterior: Posterior,
    settings: SamplerSettings,
    rng: np.random.Generator,
    starts: Sequence[Theta] = (),
) -> Draws:
    posterior.refuse_if_improper()
    around = MultivariateNormal(*posterior.mode(starts))
    posterior.refuse_if_impossible(around.mean[:, None])
    return run_ensembles(posterior, around, settings, rng, posterior.theta)
