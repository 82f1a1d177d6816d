"""R-hat and effective sample size, for plain chains and for ensembles."""

import numpy as np
from arviz_stats.base import array_stats
from scipy.special import ndtri
from scipy.stats import rankdata

from bathtub.core.arrays import Array
from bathtub.inference.summaries.draws import Draws

RHAT_LIMIT = 1.01


def _bulk_ess(x: Array) -> float:
    # Walkers of one ensemble depend on each other, so take the error of their mean at each
    # step, and ask how many independent draws would give the same.
    z = ndtri((rankdata(x).reshape(x.shape) - 0.375) / (x.size + 0.25))
    by_step = z.mean(-1)
    if by_step.var() == 0:
        return 0.0
    return float(array_stats.ess(by_step, method="mean") * z.var() / by_step.var())


def diagnose(values: Array, least_ess: float, thin: int = 1) -> Draws:
    """`values` is (parameter, run, step, walker) or, for plain chains, (parameter, run, step)."""
    values = values[..., None] if values.ndim == 3 else values
    rhat = np.array([float(array_stats.rhat(x.reshape(len(x), -1))) for x in values])
    ess = np.array([_bulk_ess(x) for x in values])
    converged = bool(rhat.max() < RHAT_LIMIT and ess.min() >= least_ess)
    return Draws(values, rhat, ess, converged, thin)
