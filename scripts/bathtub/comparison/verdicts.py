"""Tolerances and the four verdicts. Nothing here is set for a single cell."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import expm1, hypot, isfinite, nan

from bathtub.comparison.values import Value
from bathtub.core.printed import half_unit

VERDICTS = ("reproduced", "explained", "underspecified", "differs")
STANDARD_ERRORS = 3.5
BORDERLINE = "Borderline: another seed could change this verdict."


def tolerance(printed: str, value: Value) -> float:
    random = STANDARD_ERRORS * hypot(value.mcse, value.paper_error)
    towards_zero = (float(printed) - value.value) * value.value < 0
    if value.lopsided and towards_zero:
        # A summary that a few huge replicates carry can have an error larger than itself, and would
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


def _is_borderline(printed: str, value: Value) -> bool:
    return abs(abs(float(printed) - value.value) - tolerance(printed, value)) < 2 * value.mcse


def judge(printed: str, recomputed: Value, causes: Sequence[tuple[str, Value]] = ()) -> Judgement:
    """`causes` are (name, value under it), simplest first; the first that matches is named."""
    borderline = False

    def matched(value: Value) -> bool:
        nonlocal borderline
        borderline = borderline or _is_borderline(printed, value)
        return matches(printed, value)

    def noted(note: str) -> str:
        return f"{note} {BORDERLINE}".strip() if borderline else note

    if matched(recomputed):
        return Judgement("reproduced", tolerance(printed, recomputed), note=noted(""))
    for name, value in causes:
        if matched(value):
            limit = tolerance(printed, value)
            return Judgement("explained", limit, name, value.value, noted(value.note))
    tried = "; ".join(
        f"{name} gives {value.value:.5g}" if isfinite(value.value) else f"{name} gives no value"
        for name, value in causes
    )
    note = f"Causes tried without a match: {tried}." if tried else ""
    if recomputed.plausible:
        low, high = recomputed.plausible
        nearer = min(low, high, key=lambda end: abs(end.value - float(printed)))
        if low.value <= float(printed) <= high.value or matched(nearer):
            return Judgement("underspecified", tolerance(printed, nearer), note=noted(note))
    note = note or "No departure that we ran gives it."
    return Judgement("differs", tolerance(printed, recomputed), note=noted(note))
