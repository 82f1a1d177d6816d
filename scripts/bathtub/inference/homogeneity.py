"""Bartlett's correction, for a likelihood-ratio test of whether groups share one distribution.

Twice the gain in log-likelihood from fitting the groups apart is about chi-square. But it runs too
large if they have few failures, or if the family is not quite the true one. So it is divided by the
correction: its mean when the groups are alike, over its degrees of freedom. We find that mean by
dealing the pooled units out at random, as a permutation test does, which assumes no family.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bathtub.distributions.sample import Sample
from bathtub.inference.condensing import condensed
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.search import refit
from bathtub.inference.likelihood import loglik

# Random groups in all, and the fewest of any one size. The correction's own error is about 3%.
_DEALS = 1200
_FEWEST = 50
# Records in the condensed form of a large sample, and the most units that numpy can deal from.
_RECORDS = 300
_MOST_UNITS = 10**9 - 1


def _dealt(pooled: Sample, size: int, deals: int, rng: np.random.Generator) -> Sample:
    """In each row, `size` of the pooled units. A short row repeats its last record with count 0."""
    units = pooled.units[0].astype(np.int64)
    if units.sum() <= _MOST_UNITS:
        taken = rng.multivariate_hypergeometric(units, size, deals)
    else:  # nearly the same, among so many
        taken = rng.binomial(units, size / units.sum(), (deals, len(units)))
    records = np.argsort(taken == 0, axis=1, kind="stable")[:, : (taken > 0).sum(1).max()]
    counts = np.take_along_axis(taken, records, 1)
    records = np.maximum.accumulate(records * (counts > 0), axis=1)
    return replace(pooled[np.zeros_like(records), records], count=counts.astype(float))


def _mean_gain(fit: Fit, pooled: Sample, size: int, deals: int, rng: np.random.Generator) -> float:
    """What a random group of this size gains in log-likelihood by a fit of its own, on average."""
    dist = fit.distribution
    groups = _dealt(pooled, size, deals, rng)
    theta = list(fit.local_maximum if fit.has_local_maximum else fit.last_point)
    _, highest = refit(dist, theta, pooled, groups)
    # With no failure the best log-likelihood is 0, for an endless life.
    gains = np.where(groups.failures.any(1), highest, 0.0) - loglik(dist, groups, theta)
    # A family with a shape has no maximum for such a group, and would not have been chosen.
    is_unbounded = groups.fails_only_last & (len(theta) > 1)
    gains = gains[np.isfinite(gains) & ~is_unbounded]
    return float(gains.mean()) if gains.size else len(theta) / 2


@np.errstate(all="ignore")
def bartlett_correction(
    fit: Fit, pooled: Sample, sizes: Sequence[int], rng: np.random.Generator
) -> float:
    """For groups of these numbers of units, given the fit to them all."""
    pooled = condensed(pooled, _RECORDS)
    gain = 0.0
    for size, groups in sorted(Counter(sizes).items()):
        deals = max(_FEWEST, _DEALS * groups // len(sizes))
        gain += groups * _mean_gain(fit, pooled, size, deals, rng)
    # Groups that were hardly watched lower the mean, by adding degrees of freedom and no gain.
    # They leave the upper tail as it is, so a correction below 1 would claim too much.
    return max(2 * gain / (len(fit.distribution.parameters) * (len(sizes) - 1)), 1.0)
