"""The Cramér-von Mises and Anderson-Darling statistics of a complete sample.

With the fitted CDF u_1 <= ... <= u_n at the observations,

    W² = 1 / (12 n) + Σ (u_i - (2i - 1) / (2n))²  =  n / 3 + Σ u_i (u_i - (2i - 1) / n),
    A² = -n - Σ ((2i - 1) log u_i + (2n - (2i - 1)) log(1 - u_i)) / n.

Both are linear in 2i - 1, so tied observations can share their mean of it.
"""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.numerics import log1mexp


def quadratic_statistics(log_survival: Array, count: Array, normalise: bool) -> tuple[Array, Array]:
    """W² and A² for each row of log(1 - u), whose columns are observed `count` times.

    To `normalise` is Chen and Balakrishnan's (1995) first step: the normal scores of the u are
    standardised. That removes any error in their location and spread, so a bad fit can look good.
    """
    from scipy.special import log_ndtr, ndtri_exp

    n = count.sum()
    odd = 2 * count.cumsum() - count
    if normalise:
        scores = ndtri_exp(log_survival)
        centred = scores - (scores @ count / n)[:, None]
        log_survival = log_ndtr(centred / np.sqrt(centred**2 @ count / (n - 1))[:, None])
    log_cdf = log1mexp(-log_survival)
    cramer_von_mises = n / 3 + (np.exp(log_cdf) * (np.exp(log_cdf) - odd / n)) @ count
    return cramer_von_mises, -n - (odd * log_cdf + (2 * n - odd) * log_survival) @ count / n
