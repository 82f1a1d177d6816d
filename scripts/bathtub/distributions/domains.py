"""Where a parameter may lie, and a smooth map of that range onto the whole real line."""

from collections.abc import Callable
from dataclasses import InitVar, dataclass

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
    """One parameter of a distribution.

    Attributes
    ----------
    name, symbol : str
        For files and code, and for pages.
    domain : Domain
        The values that it may take.
    search_bounds : (float, float)
        A fit whose search coordinate leaves this range is diverging. The default, in logs, is
        1e-4 to 6e4: far beyond any shape that data could determine.
    time_power : int
        How it follows a change in the unit of time: 1 for a scale, -1 for a rate, 0 for a shape.
    """

    name: str
    symbol: str
    domain: Domain = POSITIVE
    search_bounds: tuple[float, float] = (-9.0, 11.0)
    time_power: int = 0
    # An alias of `search_bounds`, which a user's own distribution may give.
    horizon: InitVar[tuple[float, float] | None] = None

    def __post_init__(self, horizon: tuple[float, float] | None) -> None:
        if horizon is not None:
            object.__setattr__(self, "search_bounds", horizon)


# For scales and rates, whose size says nothing: only the range of a float limits them.
# It ends at exp(709); the rest is room for a product.
ANY_SIZE = (-600.0, 600.0)
