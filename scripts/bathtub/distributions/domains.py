"""Where a parameter may lie, and a smooth map of that range onto the whole real line."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Real


@dataclass(frozen=True)
class Domain:
    low: float
    high: float
    to_free: Callable[[Real], Real]
    from_free: Callable[[Real], Real]


POSITIVE = Domain(0.0, np.inf, np.log, np.exp)
REAL = Domain(-np.inf, np.inf, lambda x: x, lambda u: u)
BELOW_TWO = Domain(-np.inf, 2.0, lambda q: np.log(2 - q), lambda u: 2 - np.exp(u))
UNIT = Domain(0.0, 1.0, lambda q: np.log(-np.log(q)), lambda u: np.exp(-np.exp(u)))


@dataclass(frozen=True)
class Parameter:
    """`horizon` is the range of the search coordinate beyond which a fit is running away.

    By default it is 1e-4 to 6e4, far beyond any shape that data could pin down.
    `time_power` is 1 for a scale and -1 for a rate: how it follows a change of time unit.
    """

    name: str
    symbol: str
    domain: Domain = POSITIVE
    horizon: tuple[float, float] = (-9.0, 11.0)
    time_power: int = 0


# For scales and rates, whose size says nothing: only the range of a float limits them.
# It ends at exp(709); the rest is room for a product.
ANY_SIZE = (-600.0, 600.0)
