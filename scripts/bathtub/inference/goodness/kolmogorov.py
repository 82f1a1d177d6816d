"""The Kolmogorov-Smirnov distance and its textbook p-values."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.empirical import log_first_entry, survival_steps
from bathtub.inference.goodness.turnbull import turnbull
from bathtub.inference.likelihood import log_outliving


@np.errstate(all="ignore")
def ks_distance(dist: Distribution, sample: Sample, theta: Theta) -> Array:
    """The largest gap between the model's CDF and the nonparametric estimate, for each sample."""
    columns = [np.reshape(v, (-1, 1)) for v in theta]
    y = sample.log_time
    log_given = 0.0
    if sample.log_entry is not None:
        log_given = log_outliving(dist, log_first_entry(sample)[:, None], columns)
    log_before = -dist.log_terms(y, columns)[1]
    log_after = dist.log_survival(y, columns) if dist.discrete else log_before
    if sample.log_lower is None:
        after = survival_steps(sample)
        before = np.hstack([np.ones((len(sample), 1)), after[:, :-1]])
        # Among ties, only the first record's `before` and the last one's `after` are the curve's.
        rises = y[:, 1:] > y[:, :-1]
        edge = np.ones((len(sample), 1), bool)
        has_before = np.hstack([edge, rises])
        has_after = np.hstack([rises, edge])
    else:  # Turnbull's estimate is defined at both ends of every record
        before = turnbull(sample).before
        after = turnbull(sample).after
        at_lower = log_outliving(dist, sample.log_lower, columns)
        log_before = np.where(sample.log_lower < y, at_lower, log_before)
        has_before = sample.failures > 0
        has_after = sample.units > 0
    left = np.abs(before - np.exp(log_before - log_given)) * has_before
    right = np.abs(after - np.exp(log_after - log_given)) * has_after
    return np.maximum(left, right).max(1)


def ks_p_value(distance: float, n: int, exact: bool) -> float:
    """For a distribution fixed in advance. With fitted parameters it is too large."""
    # scipy is imported late here and elsewhere: it takes longer to load than most jobs run.
    if exact:
        from scipy.stats import kstwo

        return float(kstwo.sf(distance, n))
    from scipy.special import kolmogorov

    return float(kolmogorov(np.sqrt(n) * distance))
