"""Tolerances: when one number matches another. Nothing here is set for a single cell."""

from math import copysign, expm1, hypot

from bathtub.comparison.values import STANDARD_ERRORS, Value
from bathtub.core.printed import half_unit, is_inequality, printed_minus, printed_value

VERDICTS = ("reproduced", "explained", "underspecified", "differs")
# A tolerance that lets in numbers this many times one another would pass almost any number.
WIDEST_RATIO = 10


def tolerance(printed: str, value: Value) -> float:
    """Half a unit of the last digit, plus the effect of rounded inputs, plus Monte Carlo error."""
    random = STANDARD_ERRORS * hypot(value.mcse, value.paper_error)
    gap = printed_value(printed) - value.value
    if value.limits:
        random = abs(value.limits[1 if gap > 0 else 0] - value.value)
    elif value.band:
        random += abs(value.band[1 if gap > 0 else 0] - value.value)
    elif value.lopsided and gap * value.value < 0:
        # A summary that a few huge replicates carry can have an error larger than itself, and would
        # match anything near 0. Its errors are multiplicative, so they are taken on the log scale.
        random = -abs(value.value) * expm1(-random / abs(value.value))
    return half_unit(printed) + value.rounding + random


def matches(printed: str, value: Value, extra_errors: float = 0.0) -> bool:
    """`extra_errors` widens the tolerance by that many of our own standard errors."""
    # The margin is for binary fractions: 0.37175 must round to 0.3718.
    limit = tolerance(printed, value) * (1 + 1e-9) + extra_errors * value.mcse
    return abs(printed_minus(printed, value.value)) <= limit


def is_too_wide(printed: str, value: Value) -> bool:
    """Whether the numbers that would match span more than an order of magnitude.

    Few digits do not make it so: 0.0000 is all that four decimals can say of a tiny value.
    """
    if value.is_signed or is_inequality(printed):
        return False
    random = 0.0 if value.limits else STANDARD_ERRORS * hypot(value.mcse, value.paper_error)
    ends = value.limits or value.band or (value.value, value.value)
    least, most = sorted(copysign(1, value.value) * end for end in ends)
    return most + random > WIDEST_RATIO * max(least - random, half_unit(printed))
