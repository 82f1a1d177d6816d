"""The Cramér-von Mises and Anderson-Darling statistics of a complete sample.

With the fitted CDF u_1 <= ... <= u_n at the observations,

    W² = 1 / (12 n) + Σ (u_i - (2i - 1) / (2n))²,
    A² = -n - Σ (2i - 1) (log u_i + log(1 - u_(n+1-i))) / n.
"""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.numerics import log1mexp


def quadratic_statistics(log_survival: Array, normalise: bool) -> tuple[Array, Array]:
    """W² and A² for each row of log(1 - u).

    To `normalise` is Chen and Balakrishnan's (1995) first step: the normal scores of the u are
    standardised. That removes any error in their location and spread, so a bad fit can look good.
    """
    from scipy.special import log_ndtr, ndtri_exp

    if normalise:
        scores = ndtri_exp(log_survival)
        centred = scores - scores.mean(-1, keepdims=True)
        log_survival = log_ndtr(centred / scores.std(-1, ddof=1, keepdims=True))
    log_cdf, n = log1mexp(-log_survival), log_survival.shape[-1]
    odd = 2 * np.arange(n) + 1
    cramer_von_mises = 1 / (12 * n) + ((np.exp(log_cdf) - odd / (2 * n)) ** 2).sum(-1)
    return cramer_von_mises, -n - (odd * (log_cdf + log_survival[..., ::-1])).mean(-1)
