"""A prior cut down to the values that its parameter can take, as in BUGS and Stan."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from bathtub.core.arrays import Real
from bathtub.inference.posteriors.priors import Prior, Uniform

# Bisection for a share of the prior ends below the rounding error of 1.
_HALVINGS = 60


@dataclass(frozen=True)
class TruncatedPrior(Prior):
    """`whole` reaches beyond the parameter's `limits`, as a normal does for a shape."""

    whole: Prior
    limits: tuple[float, float]

    def __str__(self) -> str:
        low, high = self.support
        if low == self.whole.support[0]:
            return f"{self.whole}, below {high:g}"
        return f"{self.whole}, " + (f"above {low:g}" if high == inf else f"{low:g} to {high:g}")

    @property
    def support(self) -> tuple[float, float]:
        low, high = self.whole.support
        return max(low, self.limits[0]), min(high, self.limits[1])

    @property
    def is_on_log_scale(self) -> bool:
        return self.support == (0, inf)

    # With one open end, the free coordinate is the log of the distance from the other.

    def from_free(self, u: Real) -> Real:
        low, high = self.support
        if high == inf:
            return low + np.exp(u)
        return high - np.exp(u) if low == -inf else Uniform(low, high).from_free(u)

    def to_free(self, x: Real) -> Real:
        low, high = self.support
        if high == inf:
            return np.log(x - low)
        return np.log(high - x) if low == -inf else Uniform(low, high).to_free(x)

    def log_jacobian(self, u: Real) -> Real:
        return Uniform(*self.support).log_jacobian(u) if np.isfinite(self.support).all() else u

    def log_kernel(self, u: Real) -> Real:
        return self.whole.log_density(self.from_free(u)) + self.log_jacobian(u)

    def _share_below(self, x: float) -> float:
        """The whole prior's CDF."""
        share = 0.0
        for step in 0.5 ** np.arange(1, _HALVINGS):
            share += step * (self.whole.ppf(share + step) <= x)
        return float(share)

    @cached_property
    def shares(self) -> tuple[float, float]:
        """The whole prior's CDF at the two ends of the support."""
        low, high = map(self._share_below, self.support)
        return low, min(high, 1.0)

    def ppf(self, p: Real) -> Real:
        low, high = self.shares
        return self.whole.ppf(low + (high - low) * p)
