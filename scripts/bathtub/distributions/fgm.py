"""Two lifetimes joined by the Farlie-Gumbel-Morgenstern copula."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Distribution, Theta


@dataclass(frozen=True)
class BivariateFGM:
    """The joint CDF G(x1, x2) = G1 G2 [1 + rho (1 - G1)(1 - G2)], for rho from -1 to 1.

    The margins G1 and G2 are `distribution` with the parameters `first` and `second`.
    """

    distribution: Distribution
    first: Theta
    second: Theta
    rho: float

    def __post_init__(self) -> None:
        if not -1 <= self.rho <= 1:
            raise BathtubError(f"rho must lie from -1 to 1, not {self.rho}")

    def _margins(self, x1: ArrayLike, x2: ArrayLike) -> tuple[Array, Array]:
        return self.distribution.cdf(x1, *self.first), self.distribution.cdf(x2, *self.second)

    def cdf(self, x1: ArrayLike, x2: ArrayLike) -> Array:
        u, v = self._margins(x1, x2)
        return u * v * (1 + self.rho * (1 - u) * (1 - v))

    def sf(self, x1: ArrayLike, x2: ArrayLike) -> Array:
        """P(X1 > x1, X2 > x2), which is not 1 - cdf."""
        u, v = self._margins(x1, x2)
        return (
            self.distribution.sf(x1, *self.first)
            * self.distribution.sf(x2, *self.second)
            * (1 + self.rho * u * v)
        )

    def pdf(self, x1: ArrayLike, x2: ArrayLike) -> Array:
        u, v = self._margins(x1, x2)
        margins = self.distribution.pdf(x1, *self.first) * self.distribution.pdf(x2, *self.second)
        return margins * (1 + self.rho * (1 - 2 * u) * (1 - 2 * v))

    def hazard(self, x1: ArrayLike, x2: ArrayLike) -> Array:
        """pdf / sf, built from the marginal hazards so that it outlasts their underflow."""
        u, v = self._margins(x1, x2)
        hazard = self.distribution.hazard
        margins = hazard(x1, *self.first) * hazard(x2, *self.second)
        return margins * (1 + self.rho * (1 - 2 * u) * (1 - 2 * v)) / (1 + self.rho * u * v)
