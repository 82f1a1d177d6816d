"""Information criteria."""

from math import log, nan

from bathtub.core.arrays import Real


def criteria(loglik: Real, k: int, n: float) -> dict[str, Real]:
    """For k parameters and n units. AICc does not exist unless n > k + 1."""
    deviance = -2 * loglik
    return {
        "deviance": deviance,
        "aic": deviance + 2 * k,
        "aicc": deviance + (2 * k * n / (n - k - 1) if n > k + 1 else nan),
        "bic": deviance + k * log(n),
        "hqc": deviance + (2 * k * log(log(n)) if n > 1 else nan),
    }
