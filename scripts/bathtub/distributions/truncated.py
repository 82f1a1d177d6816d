"""A distribution as it is for a unit that has reached some age."""

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample


class _LeftTruncated(Distribution):
    """S(x) / S(age), for x from `age` on. Ages still count from new. It is not for fitting."""

    def __init__(self, whole: Distribution, age: float):
        self.whole = whole
        self.age = age
        self.name = whole.name
        self.title = whole.title
        self.parameters = whole.parameters
        self.discrete = whole.discrete

    def _spent(self, theta: Theta) -> Real:
        """The cumulative hazard that the unit has outlived."""
        return -self.whole.log_survival(
            np.log(np.floor(self.age) if self.discrete else self.age), theta
        )

    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        log_hazard, cumulative = self.whole.log_terms(log_x, theta)
        log_hazard = np.where(log_x < np.log(self.age), -np.inf, log_hazard)
        return log_hazard, np.maximum(cumulative - self._spent(theta), 0)

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        return np.minimum(self.whole.log_survival(log_x, theta) + self._spent(theta), 0)

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        return self.whole.log_time_at(cumulative + self._spent(theta), theta)

    def before_rounding(self, theta: Theta) -> tuple[Distribution, Theta]:
        continuous, its_theta = self.whole.before_rounding(theta)
        return _LeftTruncated(continuous, np.floor(self.age) + 1), its_theta

    def starts(self, sample: Sample) -> list[Theta]:
        return self.whole.starts(sample)


def from_age(dist: Distribution, age: float) -> Distribution:
    """The life of a unit that has outlived `age`."""
    return _LeftTruncated(dist, age) if age else dist
