"""Tolerances and the four verdicts. Nothing here is set for a single cell."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import expm1, hypot, isfinite, nan

from bathtub.comparison.values import Value
from bathtub.core.printed import half_unit

VERDICTS = ("reproduced", "explained", "underspecified", "differs")
STANDARD_ERRORS = 3.5


def tolerance(printed: str, value: Value) -> float:
    random = STANDARD_ERRORS * hypot(value.mcse, value.paper_error)
    towards_zero = (float(printed) - value.value) * value.value < 0
    if value.lopsided and towards_zero:
        # A mean that a few huge replicates carry can have an error larger than itself, and would
        # match anything near 0. Its errors are multiplicative, so they are taken on the log scale.
        random = -abs(value.value) * expm1(-random / abs(value.value))
    return half_unit(printed) + value.rounding + random


def matches(printed: str, value: Value) -> bool:
    # The margin is for binary fractions: 0.37175 must round to 0.3718.
    return abs(float(printed) - value.value) <= tolerance(printed, value) * (1 + 1e-9)


@dataclass(frozen=True)
class Judgement:
    verdict: str
    tolerance: float
    cause: str = ""
    as_published: float = nan
    note: str = ""


def judge(printed: str, recomputed: Value, causes: Sequence[tuple[str, Value]] = ()) -> Judgement:
    """`causes` are (name, value under it), simplest first; the first that matches is named."""
    own_tolerance = tolerance(printed, recomputed)
    if matches(printed, recomputed):
        return Judgement("reproduced", own_tolerance)
    for name, value in causes:
        if matches(printed, value):
            return Judgement("explained", tolerance(printed, value), name, value.value, value.note)
    tried = "; ".join(
        f"{name} gives {value.value:.5g}" if isfinite(value.value) else f"{name} gives no value"
        for name, value in causes
    )
    note = f"Causes tried without a match: {tried}." if tried else ""
    if recomputed.plausible:
        low, high = recomputed.plausible
        nearer = min(low, high, key=lambda end: abs(end.value - float(printed)))
        if low.value <= float(printed) <= high.value or matches(printed, nearer):
            return Judgement("underspecified", tolerance(printed, nearer), note=note)
    return Judgement("differs", own_tolerance, note=note or "No cause was found.")
