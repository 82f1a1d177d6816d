"""A prior cut down to the values that its parameter can take, as in BUGS and Stan."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from bathtub.core.arrays import Real
from bathtub.distributions.domains import Domain
from bathtub.inference.posteriors.priors import Prior, Uniform

# Bisection for a share of the prior ends below the rounding error of 1.
_HALVINGS = 60


@dataclass(frozen=True)
class TruncatedPrior(Prior):
    """`whole` reaches beyond `domain`, as a normal does for a positive parameter."""

    whole: Prior
    domain: Domain

    def __str__(self) -> str:
        low, high = self.support
        if low == self.whole.support[0]:
            return f"{self.whole}, below {high:g}"
        return f"{self.whole}, " + (f"above {low:g}" if high == inf else f"{low:g} to {high:g}")

    @property
    def support(self) -> tuple[float, float]:
        low, high = self.whole.support
        return max(low, self.domain.low), min(high, self.domain.high)

    @property
    def is_on_log_scale(self) -> bool:
        return self.support == (0, inf)

    @cached_property
    def _coordinates(self) -> Uniform | Domain:
        """With one open end, the free coordinate is the log of the distance from the other."""
        return Uniform(*self.support) if np.isfinite(self.support).all() else self.domain

    def from_free(self, u: Real) -> Real:
        return self._coordinates.from_free(u)

    def to_free(self, x: Real) -> Real:
        return self._coordinates.to_free(x)

    def log_jacobian(self, u: Real) -> Real:
        return self._coordinates.log_jacobian(u) if isinstance(self._coordinates, Uniform) else u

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
