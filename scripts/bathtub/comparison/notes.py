"""The sentences in a cell's note that say where its printed number comes from."""

from collections.abc import Collection
from math import isfinite

from bathtub.comparison.assessment import USABLE, Grounds, is_lone_match, is_wide_match
from bathtub.comparison.blocks import CORRECT, Block, Explanation
from bathtub.comparison.causes import INPUT, Place
from bathtub.comparison.records import BARELY_USABLE, BORDERLINE, CHANGES_WINNER

FLAG_NOTES = {
    CHANGES_WINNER: "The gap from the maximum is small, but it changes the table's winner.",
    BORDERLINE: "Borderline: another seed could change this verdict or assessment.",
    BARELY_USABLE: "It passes by less than twice our own Monte Carlo error.",
}
_LONE_MATCH = "It is near our value, though not every number of its block is."
_WIDE_MATCH = "It is within the tolerance, but that is so wide that it confirms nothing."
_SPEAK_OF_THE_MATCH = (
    Grounds.WITHIN_TOLERANCE,
    Grounds.TOO_WIDE,
    Grounds.MATCH_IN_DOUBT,
    Grounds.CAUSE_OVER_WIDE_MATCH,
)


def match_set_aside(block: Block, place: Place, grounds: Grounds) -> str:
    """Why a number that is near ours does not get the assessment that a reader would expect."""
    if grounds in _SPEAK_OF_THE_MATCH:
        return ""
    if is_wide_match(block, place):
        return _WIDE_MATCH
    is_held_back = grounds.assessment not in USABLE and is_lone_match(block, place)
    return _LONE_MATCH if is_held_back else ""


def origin(block: Block, place: Place, needed: Collection[Explanation | None]) -> str:
    """Why the cell has its verdict. `needed` are the explanations accepted in its table."""
    accepted = block.accepted
    explanation = block.explanation_of(place)
    if accepted is None:
        return _unaccounted(block, place)
    value = block.value(accepted, place)
    if value is INPUT:
        return f"The rest of its block follows from it ({accepted.name})."
    if explanation is None:
        source = accepted.name or "the correct method"
        return f"The one miss in a block that {source} otherwise gives; that has {value.value:.5g}."
    if explanation.verdict == "explained":
        return value.note
    if explanation is not CORRECT:
        return f"With {explanation.name} we get {value.value:.5g}, and its block as a whole."
    also = (
        cause.name
        for cause in block.explanations
        if cause.verdict == "explained" and (cause in needed or cause.basis == "identity")
        if place in cause.values and block.gives(cause, place) and block.misses(cause) is not None
    )
    return next((f"The cause {name} gives its block too." for name in also), "")


def _unaccounted(block: Block, place: Place) -> str:
    if block.gives(CORRECT, place):
        return _LONE_MATCH
    others = "; ".join(
        f"{cause.name} gives {cause.values[place].value:.5g}"
        for cause in block.explanations
        if cause.verdict == "explained" and isfinite(cause.values.get(place, INPUT).value)
    )
    return "Nothing that we ran gives its block." + (f" Of the causes, {others}." if others else "")
