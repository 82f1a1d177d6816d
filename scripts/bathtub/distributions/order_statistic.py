"""The age at which the r-th of n new units fails.

It has come by age x if at least r of the units have, so its CDF is the binomial tail
I(F(x); r, n - r + 1), where I is the regularised incomplete beta function.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import betainc, betainccinv, betaincinv, betaln, xlogy

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample


@dataclass(frozen=True)
class Rank:
    """The `order`-th failure among `units`."""

    units: int = 1
    order: int = 1

    @property
    def left(self) -> int:
        """The units that still work just before it. All of them must outlive any earlier age."""
        return self.units - self.order + 1


class OrderStatistic(Distribution):
    """It is not for fitting, and takes no Jets."""

    def __init__(self, unit: Distribution, rank: Rank):
        self.unit = unit
        self.rank = rank
        self.name = unit.name
        self.title = unit.title
        self.parameters = unit.parameters
        self.discrete = unit.discrete

    def log_survival(self, log_x: Array, theta: Theta) -> Array:
        survival = np.exp(self.unit.log_survival(log_x, theta))
        return np.log(betainc(self.rank.left, self.rank.order, survival))

    def log_density(self, log_x: Array, theta: Theta) -> Array:
        order = self.rank.order
        left = self.rank.left
        log_hazard, cumulative = self.unit.log_terms(log_x, theta)
        if self.discrete:
            reaching = betainc(left, order, np.exp(-cumulative))
            return np.log(np.maximum(reaching - np.exp(self.log_survival(log_x, theta)), 0))
        earlier = xlogy(order - 1, -np.expm1(-cumulative))
        return log_hazard - left * cumulative + earlier - betaln(order, left)

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Array, Array]:
        reaching = np.exp(-self.unit.log_terms(log_x, theta)[1])
        cumulative = -np.log(betainc(self.rank.left, self.rank.order, reaching))
        return self.log_density(log_x, theta) + cumulative, cumulative

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        order = self.rank.order
        left = self.rank.left
        survival = np.exp(-cumulative)
        # Each form keeps its digits while its argument is small.
        early = -np.log1p(-betainccinv(order, left, survival))
        late = -np.log(betaincinv(left, order, survival))
        return self.unit.log_time_at(np.where(early < 1, early, late), theta)

    def starts(self, sample: Sample) -> list[Theta]:
        return self.unit.starts(sample)
