"""The reference posterior: independent emcee ensembles, run until they pass the diagnostics."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil

import emcee
import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Theta
from bathtub.inference.posteriors.laplace import Normal
from bathtub.inference.posteriors.posterior import LogDensity, Posterior
from bathtub.inference.samplers.move import UPDATES, EnsemblesMove
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws

# Walkers start among this many candidates each, drawn with the Laplace covariance times the first
# of these factors that leaves enough of them inside the support.
_CANDIDATES, _WIDENINGS = 40, (2.0, 0.1, 1e-3)


@dataclass(frozen=True)
class Effort:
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
    target: LogDensity, around: Normal, walkers: int, rng: np.random.Generator
) -> Array:
    """Distinct points picked by importance from a widened normal; none is left stranded."""
    for widening in _WIDENINGS:
        wide = Normal(around.mean, widening * around.covariance)
        points, log_proposal = wide.draw(_CANDIDATES * walkers, rng)
        # The largest log weights plus Gumbel noise are a weighted draw without replacement.
        keys = target(points) - log_proposal + rng.gumbel(size=len(log_proposal))
        chosen = np.argsort(-keys)[:walkers]
        if np.isfinite(keys[chosen]).all():
            # Shuffled, so that the two halves of the ensemble start alike.
            return points[:, rng.permutation(chosen)].T
    raise BathtubError("the data are impossible under these priors; widen the priors")


def run_ensembles(
    target: LogDensity,
    around: Normal,
    effort: Effort,
    rng: np.random.Generator,
    transform: Callable[[Array], Theta | Array] = lambda point: point,
) -> Draws:
    size, (moving, *starting) = len(around.mean), rng.spawn(1 + effort.ensembles)
    if effort.walkers < 2 * size:
        raise BathtubError(f"{size} parameters need at least {2 * size} walkers in `sampler`")
    start = np.vstack([_spread_walkers(target, around, effort.walkers, own) for own in starting])
    # The move has its own stream: emcee takes no seed, and draws only to choose among moves.
    sampler = emcee.EnsembleSampler(
        len(start),
        size,
        lambda points: target(points.T),
        moves=EnsemblesMove(effort.ensembles, moving),
        vectorize=True,
    )
    burn_in, steps = (max(ceil(n / UPDATES), 1) for n in (effort.burn_in, effort.steps))
    sampler.run_mcmc(start, burn_in, store=False, skip_initial_state_check=True)
    for _ in range(effort.rounds):
        sampler.run_mcmc(None, steps, skip_initial_state_check=True)
        chain = sampler.get_chain().reshape(-1, effort.ensembles, effort.walkers, size)
        points = np.ascontiguousarray(chain.transpose(3, 1, 0, 2))
        draws = diagnose(np.array(transform(points)), effort.ess, UPDATES)
        if draws.converged:
            break
    return draws


def sample_posterior(
    posterior: Posterior, effort: Effort, rng: np.random.Generator, starts: Sequence[Theta] = ()
) -> Draws:
    if not posterior.is_proper():
        raise BathtubError(
            f"the {posterior.law.title} posterior is improper: the likelihood outgrows the "
            "priors along its spike. Truncate the shape's prior, or give it a lighter tail."
        )
    return run_ensembles(posterior, Normal(*posterior.mode(starts)), effort, rng, posterior.theta)
