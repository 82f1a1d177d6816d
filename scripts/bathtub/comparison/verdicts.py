"""Tolerances: when one number matches another. Nothing here is set for a single cell."""

from math import expm1, hypot

from bathtub.comparison.values import Value
from bathtub.core.printed import half_unit

VERDICTS = ("reproduced", "explained", "underspecified", "differs")
# A right number misses by this much once in 2,000 cells, so less than once in all our papers.
STANDARD_ERRORS = 3.5


def tolerance(printed: str, value: Value) -> float:
    random = STANDARD_ERRORS * hypot(value.mcse, value.paper_error)
    towards_zero = (float(printed) - value.value) * value.value < 0
    if value.lopsided and towards_zero:
        # A summary that a few huge replicates carry can have an error larger than itself, and would
        # match anything near 0. Its errors are multiplicative, so they are taken on the log scale.
        random = -abs(value.value) * expm1(-random / abs(value.value))
    return half_unit(printed) + value.rounding + random


def matches(printed: str, value: Value, luck: float = 0.0) -> bool:
    """`luck` widens the tolerance by that many of our own standard errors."""
    # The margin is for binary fractions: 0.37175 must round to 0.3718.
    limit = tolerance(printed, value) * (1 + 1e-9) + luck * value.mcse
    return abs(float(printed) - value.value) <= limit


def is_in_range(printed: str, value: Value) -> bool:
    """Whether it matches the value, or lies anywhere in its range over an omitted input."""
    low, high = value.plausible or (value, value)
    near = any(matches(printed, end) for end in (low, value, high))
    return near or low.value <= float(printed) <= high.value
