"""Array type names, and the block size that keeps array work inside the processor's cache."""

from collections.abc import Iterator
from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

# A float, an array or a Jet: formulas written for this type also give their derivatives.
Real: TypeAlias = Any

# 250 KiB of doubles: temporaries stay in cache, and numpy's cost for a call is spread thin.
BLOCK = 32_000


def blocks(rows: int, width: int) -> Iterator[slice]:
    """Slices of `rows` rows of `width` elements, each about one block in size."""
    step = max(1, BLOCK // max(width, 1))
    for first in range(0, rows, step):
        yield slice(first, first + step)
