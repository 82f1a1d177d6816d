"""The reference posterior: independent emcee ensembles, run until they pass the diagnostics."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import emcee
import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Theta
from bathtub.inference.posteriors.laplace import Normal
from bathtub.inference.posteriors.posterior import LogDensity, Posterior
from bathtub.inference.summaries.diagnostics import diagnose
from bathtub.inference.summaries.draws import Draws

_THIN = 4


@dataclass(frozen=True)
class Effort:
    """Each ensemble runs `burn_in` steps, then `steps` at a time for at most `rounds` rounds."""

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
    for widening in (2.0, 0.1, 1e-3):
        wide = Normal(around.mean, widening * around.covariance)
        points, log_proposal = wide.draw(40 * walkers, rng)
        keys = target(points) - log_proposal + rng.gumbel(size=len(log_proposal))
        chosen = np.argsort(-keys)[:walkers]
        if np.isfinite(keys[chosen]).all():
            return points[:, chosen].T
    raise BathtubError("the data are impossible under these priors; widen the priors")


def run_ensembles(
    target: LogDensity,
    around: Normal,
    effort: Effort,
    rng: np.random.Generator,
    transform: Callable[[Array], Theta | Array] = lambda point: point,
) -> Draws:
    # Not the snooker move: in emcee 3.1.6 it gives too small a variance.
    moves = [(emcee.moves.DEMove(sigma=0.1), 0.85), (emcee.moves.StretchMove(), 0.15)]
    samplers = []
    for own in rng.spawn(effort.ensembles):
        sampler = emcee.EnsembleSampler(
            effort.walkers,
            len(around.mean),
            lambda points: target(points.T),
            moves=moves,
            vectorize=True,
        )
        # emcee takes no seed, and silently ignores anything but this legacy state tuple.
        sampler.random_state = np.random.RandomState(own.integers(2**32)).get_state()
        start = _spread_walkers(target, around, effort.walkers, own)
        sampler.run_mcmc(start, effort.burn_in, store=False, skip_initial_state_check=True)
        samplers.append(sampler)
    for _ in range(effort.rounds):
        for sampler in samplers:
            sampler.run_mcmc(
                None, effort.steps // _THIN, thin_by=_THIN, skip_initial_state_check=True
            )
        points = np.array([sampler.get_chain() for sampler in samplers]).transpose(3, 0, 1, 2)
        draws = diagnose(np.array(transform(points)), effort.ess, _THIN)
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
