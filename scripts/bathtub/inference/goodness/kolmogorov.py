"""The Kolmogorov-Smirnov distance and its textbook p-values."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.empirical import survival_steps


@np.errstate(all="ignore")
def ks_distance(law: Distribution, sample: Sample, theta: Theta) -> Array:
    """The largest gap between the law and Kaplan-Meier, one for each sample."""
    columns = [np.reshape(v, (-1, 1)) for v in theta]
    after = survival_steps(sample)
    before = np.hstack([np.ones((len(sample), 1)), after[:, :-1]])
    y = sample.log_time
    # Among ties, only the first entry's `before` and the last one's `after` are the estimate's.
    rises = y[:, 1:] > y[:, :-1]
    edge = np.ones((len(sample), 1), bool)
    left = np.abs(before - np.exp(-law.log_terms(y, columns)[1])) * np.hstack([edge, rises])
    right = np.abs(after - np.exp(law.log_survival(y, columns))) * np.hstack([rises, edge])
    return np.maximum(left, right).max(1)


def ks_p_value(distance: float, n: int, exact: bool) -> float:
    """For a law fixed in advance. With fitted parameters it is too large; see bootstrap."""
    # scipy is imported late here and elsewhere: it takes longer to load than most jobs run.
    if exact:
        from scipy.stats import kstwo

        return float(kstwo.sf(distance, n))
    from scipy.special import kolmogorov

    return float(kolmogorov(np.sqrt(n) * distance))
