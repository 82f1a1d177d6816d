"""Bayes estimates under asymmetric loss, from draws along the last axis."""

from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array, Real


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


LOSSES = {"linex": linex, "entropy": general_entropy}
# If log g varies less than this, exp would round its differences away, and log E[g] is E[log g].
_NEARLY_CONSTANT = 1e-6


@dataclass(frozen=True)
class Loss:
    """One of `LOSSES` with its constant. Its estimate follows from one expectation, E[g(theta)]."""

    family: str
    constant: float

    def __str__(self) -> str:
        return f"{self.family}:{self.constant:.10g}"

    @property
    def needs_positive(self) -> bool:
        return self.family == "entropy"

    def estimate(self, draws: Array) -> float:
        log_g = self.log_integrand(draws)
        if np.ptp(log_g) < _NEARLY_CONSTANT:
            return self.from_log_expectation(float(log_g.mean()))
        return float(LOSSES[self.family](draws, self.constant))

    def log_integrand(self, theta: Real) -> Real:
        """log g(theta)."""
        return -self.constant * (np.log(theta) if self.needs_positive else theta)

    def from_log_expectation(self, log_expectation: float) -> float:
        value = -log_expectation / self.constant
        return float(np.exp(value) if self.needs_positive else value)
