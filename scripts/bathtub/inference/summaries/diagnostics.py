"""R-hat and effective sample size, for plain chains and for ensembles.

Both are the rank-normalised ones of Vehtari and others (2021). ArviZ would rank each parameter
three times, by a slow sort that then costs as much as drawing it, so it is given the scores.
"""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.threads import PROCESS_SETTINGS
from bathtub.inference.summaries.arviz import array_stats
from bathtub.inference.summaries.draws import RHAT_LIMIT, Draws

# 100 for each of four chains: the least at which Vehtari and others (2021) trust R-hat.
_LEAST_ESS = 400
# Blom's offset, with which a rank's normal quantile is close to its expected order statistic.
_BLOM = 3 / 8


def _normal_scores(x: Array) -> Array:
    """Tied values share their mean rank."""
    from scipy.special import ndtri  # slow to import

    _, place, ties = np.unique(x, return_inverse=True, return_counts=True)
    rank = ties.cumsum() - (ties - 1) / 2
    return ndtri((rank - _BLOM) / (x.size + 1 - 2 * _BLOM))[place].reshape(x.shape)


def _rhat(x: Array, scores: Array) -> float:
    """The worse of the split R-hats for the runs' centres and for their spreads."""
    folded = _normal_scores(np.abs(x - np.median(x)))
    both = [array_stats().rhat(z.reshape(len(z), -1), method="split") for z in (scores, folded)]
    return float(np.max(both))


def _bulk_ess(scores: Array) -> float:
    # Walkers of one ensemble depend on each other, so take the error of their mean at each
    # step, and ask how many independent draws would give the same.
    by_step = scores.mean(-1)
    if by_step.var() == 0:
        return 0.0
    with PROCESS_SETTINGS:
        ess = array_stats().ess(by_step, method="mean")
    return float(ess * scores.var() / by_step.var())


def diagnose(values: Array, least_ess: float = _LEAST_ESS, thin: int = 1) -> Draws:
    """`values` is (parameter, run, step, walker) or, for plain chains, (parameter, run, step)."""
    values = values[..., None] if values.ndim == 3 else values
    scores = [_normal_scores(x) for x in values]
    rhat = np.array([_rhat(x, z) for x, z in zip(values, scores, strict=True)])
    ess = np.array([_bulk_ess(z) for z in scores])
    converged = bool(rhat.max() < RHAT_LIMIT and ess.min() >= least_ess)
    return Draws(values, rhat, ess, converged, thin)
