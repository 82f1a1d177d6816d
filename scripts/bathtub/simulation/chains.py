"""One Metropolis chain for each replicate, all run at once."""

from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Theta
from bathtub.inference.estimators.newton import Maximisation, cholesky, covariance
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.samplers.metropolis import tuned_random_walk
from bathtub.simulation.gauss_rule import gauss_rule

# The chains read their samples through the smaller of these Gauss rules that gives the log
# posterior to within the tolerance on average. That is what single precision costs them too, and
# far below what they could show: a chain's own error is about a tenth of an SD.
_TOLERANCE = 1e-4
_RULES = ((10, 0), (14, 10))  # nodes, and largest times kept beside them
# A rule is tried at this many points for each replicate, drawn from the Laplace approximation
# with twice its SDs. Those this far below the mode in log density are out of a chain's reach.
_PROBES = 8
_WIDENING = 2.0
_OUT_OF_REACH = 12.0


@np.errstate(all="ignore")
def replicate_draws(
    posterior: Posterior, start: Theta, burn_in: int, draws: int, rng: np.random.Generator
) -> Array:
    """Draws (parameter, replicate, step). Each chain starts at the mode reached from `start`.

    Priors that give some replicate no probability are refused. A replicate whose mode is not found
    gets NaN, and so is counted as lost.
    """
    point = np.broadcast_to(posterior.point(start), (len(start), len(posterior.sample)))
    whole = posterior
    posterior, modes = condensed(whole, whole.possible_starts(point), rng)
    whole.refuse_if_impossible(modes.point)
    first = modes.point.astype(np.float32)
    spread = covariance(modes.hessian)
    points = tuned_random_walk(
        _single(posterior), first, spread, burn_in=burn_in, steps=draws, rng=rng
    )
    points[:, ~np.isfinite(modes.value)] = np.nan
    return np.array(posterior.theta(points))


@np.errstate(all="ignore")
def condensed(
    posterior: Posterior, start: Array, rng: np.random.Generator
) -> tuple[Posterior, Maximisation]:
    """The posterior on the fewest points that stand in for its samples, and its modes.

    It keeps the whole samples if no rule is close enough.
    """
    sample = posterior.sample
    has_rule = sample.is_plain and (np.diff(sample.log_time) > 0).all()
    for size in (size for size in _RULES if has_rule and sum(size) < sample.width):
        rule = replace(posterior, sample=gauss_rule(sample, *size))
        modes = rule.maximise(start)
        normal = rng.standard_normal((_PROBES, *start.shape))
        offsets = np.einsum("ijm,tjm->tim", cholesky(covariance(modes.hessian)), normal)
        probes = modes.point + _WIDENING * offsets
        exact, near = (np.array([target(at) for at in probes]) for target in (posterior, rule))
        errors = np.abs(near - exact)[np.maximum(exact, near) > modes.value - _OUT_OF_REACH]
        if errors.size and errors.mean() < _TOLERANCE:
            return rule, modes
    return posterior, posterior.maximise(start)


def _single(posterior: Posterior) -> Posterior:
    """In single precision, and stored by column: numpy is quickest along the longer axis."""
    numbers = {name: getattr(posterior.sample, name) for name in ("log_time", "count")}
    single = {k: np.asfortranarray(v, np.float32) for k, v in numbers.items() if v is not None}
    return replace(posterior, sample=replace(posterior.sample, **single))
