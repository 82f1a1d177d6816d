"""Bayes estimates under asymmetric loss, from draws along the last axis."""

import numpy as np

from bathtub.core.arrays import Array


def linex(draws: Array, rho: float) -> Array:
    """The estimate under the loss exp(rho e) - rho e - 1, where e = estimate - theta.

    Setting the derivative of the expected loss to zero gives -log E[exp(-rho theta)] / rho.
    """
    exponent = -rho * draws
    top = exponent.max(-1, keepdims=True)
    return -(np.log(np.exp(exponent - top).mean(-1)) + top[..., 0]) / rho


def general_entropy(draws: Array, epsilon: float) -> Array:
    """E[theta^-epsilon]^(-1 / epsilon), which is LINEX on the log scale."""
    return np.exp(linex(np.log(draws), epsilon))
