"""Leave-one-out cross-validation, by Pareto-smoothed importance sampling (PSIS-LOO).

Weighting each posterior draw by 1 / (one unit's likelihood) gives the posterior without that unit,
and so the unit's predictive density given the others. The largest weights are noisy, so ArviZ's
`psislw` smooths them by a fitted Pareto tail; its documentation has the references. The elpd
(expected log predictive density) is the sum over the units.
"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array, blocks
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import record_terms
from bathtub.inference.summaries.arviz import array_stats

# Above this Pareto shape, importance sampling is unreliable (Vehtari, Gelman and Gabry, 2017).
PARETO_LIMIT = 0.7
# A log-likelihood that varies by less than this over the draws is as good as constant.
_CONSTANT = 0.01
# Weights that never exceed this multiple of their mean have no tail to smooth.
_NEARLY_EVEN = 2.0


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


def _log_weights(terms: Array) -> tuple[Array, float]:
    """From one record's log-likelihood at each draw: its log weights, and their Pareto shape."""
    # psislw fits a tail however small the differences are. If the largest weights are equal to
    # rounding error, it raises an error or gives NaN.
    if np.ptp(terms) > _CONSTANT:
        with suppress(ValueError):
            smoothed, shape = array_stats().psislw(terms)  # it negates its input
            if np.isfinite(smoothed).all() and np.isfinite(shape):
                return smoothed, float(shape)
    raw = -terms - np.logaddexp.reduce(-terms)
    return raw, 0.0 if np.exp(raw.max()) * len(raw) < _NEARLY_EVEN else np.inf


@np.errstate(all="ignore")
def leave_one_out(dist: Distribution, sample: Sample, theta: Array) -> Loo:
    """`theta` (d, m) are posterior draws, far enough apart to be nearly independent."""
    pointwise = []
    pareto_k = []
    for part in blocks(sample.width, theta.shape[1]):
        for terms in record_terms(dist, sample[:, part], list(theta[:, :, None])).T:
            log_weights, shape = _log_weights(terms)
            weighted = log_weights + terms
            pointwise.append(weighted.max() + np.log(np.exp(weighted - weighted.max()).sum()))
            pareto_k.append(shape)
    return Loo(np.array(pointwise), np.array(pareto_k), sample.units[0])
