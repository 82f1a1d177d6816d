"""Leave-one-out cross-validation, by Pareto-smoothed importance sampling (PSIS-LOO).

Weighting each posterior draw by 1 / (one unit's likelihood) gives the posterior without that unit,
and so the unit's predictive density given the others. The largest weights are noisy, so ArviZ's
`psislw` smooths them by a fitted Pareto tail; its documentation has the references. The elpd
(expected log predictive density) is the sum over the units.
"""

from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array, blocks
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import record_terms

# Above this Pareto shape, importance sampling is unreliable (Vehtari, Gelman and Gabry, 2017).
PARETO_LIMIT = 0.7


@dataclass(frozen=True)
class Loo:
    """For each record: the log predictive density of one of its units, given all the others."""

    pointwise: Array
    pareto_k: Array
    units: Array

    @property
    def elpd(self) -> float:
        return float(self.pointwise @ self.units)

    @property
    def unreliable(self) -> int:
        return int(self.units[self.pareto_k > PARETO_LIMIT].sum())

    def elpd_difference(self, other: "Loo") -> tuple[float, float]:
        """How far this elpd is below the other's, and the standard error of that."""
        gaps = other.pointwise - self.pointwise
        centred = gaps - np.average(gaps, weights=self.units)
        return float(gaps @ self.units), float(np.sqrt(centred**2 @ self.units))


@np.errstate(all="ignore")
def leave_one_out(dist: Distribution, sample: Sample, theta: Array) -> Loo:
    """`theta` (d, m) are posterior draws, far enough apart to be nearly independent."""
    from arviz_stats.base import array_stats  # slow to import

    pointwise, pareto_k = np.empty((2, sample.width))
    for part in blocks(sample.width, theta.shape[1]):
        terms = record_terms(dist, sample[:, part], list(theta[:, :, None])).T
        # A record that every draw finds certain has no tail to smooth, and needs none.
        varies = np.ptp(terms, axis=1) > 0
        log_weights, shapes = np.full(terms.shape, -np.log(theta.shape[1])), np.zeros(len(terms))
        if varies.any():
            log_weights[varies], shapes[varies] = array_stats.psislw(terms[varies])
        weighted = log_weights + terms
        top = weighted.max(1)
        pointwise[part] = top + np.log(np.exp(weighted - top[:, None]).sum(1))
        pareto_k[part] = shapes
    return Loo(pointwise, pareto_k, sample.units[0])
