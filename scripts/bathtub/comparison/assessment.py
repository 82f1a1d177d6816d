"""What a reader may do with a printed number. One set of rules serves every paper."""

from enum import Enum
from math import isfinite, nan
from typing import TypedDict

from bathtub.comparison.blocks import Block
from bathtub.comparison.candidates import NEAR
from bathtub.comparison.causes import Place
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.values import SHARE_OF_SCALE, SHARE_OF_VALUE, Value
from bathtub.comparison.verdicts import WIDEST_RATIO, is_too_wide, tolerance
from bathtub.comparison.witnesses import Standing
from bathtub.core.printed import half_unit, printed_value

ASSESSMENTS = ("agrees", "close", "cannot_tell", "wrong")
USABLE = ("agrees", "close")
# An identity does not say where a number came from, so it refutes nothing.
REFUTING_BASES = ("departure", "recovered")


class Grounds(Enum):
    """Each way to an assessment, with its sentence for the reader."""

    WITHIN_TOLERANCE = "agrees", "It is within tolerance of our value."
    NEAR_MAXIMUM = (
        "close",
        f"It belongs to a fit that is within {NEAR_MAXIMUM} of the highest log-likelihood.",
    )
    SMALL_BESIDE_SCALE = (
        "close",
        "It differs from ours by under a tenth of the quantity's standard error or posterior SD.",
    )
    SMALL_BESIDE_VALUE = "close", f"It differs from ours by under {SHARE_OF_VALUE:.0%}."
    TOO_WIDE = (
        "cannot_tell",
        f"It is within tolerance of our value, but so are numbers {WIDEST_RATIO} times one "
        "another. Such a match confirms nothing.",
    )
    MATCH_IN_DOUBT = (
        "cannot_tell",
        "It is within tolerance of our value, but a consistency check casts doubt on it.",
    )
    LOPSIDED = (
        "cannot_tell",
        "Our replicates are so skewed that the error of our value is unknown, so it can neither "
        "confirm nor refute this one.",
    )
    DIAGNOSTIC = (
        "cannot_tell",
        "It depends on how well the paper's own sampler mixed, which we cannot know.",
    )
    OMITTED_INPUT = (
        "cannot_tell",
        "Our value rests on an input that the paper omits, and nothing else refutes this number.",
    )
    WITNESS = (
        "cannot_tell",
        "One choice that the paper allows gives its whole block. A fitted match confirms nothing.",
    )
    WITNESS_FOR_ESTIMATES = (
        "cannot_tell",
        "One choice that the paper allows gives it, along with its block's printed estimates.",
    )
    NEAR_A_CHOICE = (
        "cannot_tell",
        "Some choice that the paper allows comes near it: within twice that choice's tolerance.",
    )
    WHAT_IF = (
        "cannot_tell",
        "Our value rests on an input that you changed, so it cannot refute this number.",
    )
    NO_COUNTERPART = (
        "cannot_tell",
        "Under the changed inputs our table has no such row, so this number has no counterpart.",
    )
    CHECK_THE_FILE = (
        "cannot_tell",
        "It differs from our value, but the formula, estimates or data may not be the paper's.",
    )
    NOT_READ = "cannot_tell", "We could not use its formula, so we have no value for it."
    ON_A_SPIKE = (
        "cannot_tell",
        "Its fit is on a spike, where the likelihood has no maximum to compare it with.",
    )
    CAUSE = "wrong", "It differs from our value, and a named cause gives it."
    CAUSE_OVER_WIDE_MATCH = (
        "wrong",
        "A named cause gives it and its block. It is within our tolerance too, but that is so wide "
        "that it confirms nothing.",
    )
    CHECK = "wrong", "It contradicts what the paper itself states."
    OUT_OF_REACH = (
        "wrong",
        "We tried every choice that the paper allows, and none comes near its block.",
    )
    OUT_OF_REACH_GIVEN_ESTIMATES = (
        "wrong",
        "It is wrong given the printed estimates: no choice that gives them comes near it.",
    )
    NO_VALUE = "wrong", "No such value exists."
    DIFFERS = "wrong", "It differs from our value, which needs no input that the paper omits."

    def __init__(self, assessment: str, sentence: str):
        self.assessment = assessment
        self.sentence = sentence


_BY_STANDING = {
    Standing.WITNESSED: Grounds.WITNESS,
    Standing.GIVEN_WITH_ESTIMATES: Grounds.WITNESS_FOR_ESTIMATES,
    Standing.NEAR: Grounds.NEAR_A_CHOICE,
    Standing.OUT_OF_REACH: Grounds.OUT_OF_REACH,
    Standing.OUT_OF_REACH_GIVEN_ESTIMATES: Grounds.OUT_OF_REACH_GIVEN_ESTIMATES,
}


_BY_OBSTACLE = {
    "file": Grounds.CHECK_THE_FILE,
    "formula": Grounds.NOT_READ,
    "spike": Grounds.ON_A_SPIKE,
}


def assess(
    block: Block,
    place: Place,
    is_near_maximum: bool | None,
    fails_check: bool,
    standing: Standing = Standing.OPEN,
    is_blamed: bool = False,
) -> Grounds:
    """The first rule that fits.

    `is_near_maximum` is None for a cell outside any ML fit. `standing` is what a search of the
    admissible range found. A cell `is_blamed` by a failed check that cannot lie with another.
    """
    ours = block.ours[place]
    if not ours.has_counterpart:
        return Grounds.CHECK if fails_check else Grounds.NO_COUNTERPART
    is_guess = _is_guess(ours)
    is_within = _is_within_tolerance(block, place)
    is_match = is_within and (not is_guess or _is_within_as_a_whole(block))
    is_telling = is_within and not is_wide_match(block, place)
    if is_match and is_telling and not is_blamed:
        return Grounds.WITHIN_TOLERANCE
    small = _too_little_to_matter(block, place, is_near_maximum)
    if small and not is_blamed and (not is_guess or _is_close_as_a_whole(block)):
        return small

    searched = Grounds.WITNESS if _another_choice_gives(block) else _BY_STANDING.get(standing)
    explanation = block.explanation_of(place)
    has_witness = is_telling or searched in (Grounds.WITNESS, Grounds.WITNESS_FOR_ESTIMATES)
    is_explained = explanation is not None and explanation.basis in REFUTING_BASES
    if is_explained and not has_witness and not (ours.is_what_if or ours.obstacle):
        return Grounds.CAUSE_OVER_WIDE_MATCH if is_within else Grounds.CAUSE
    # A check also marks the right cells beside a slip. Our value clears those, if it is no chance.
    if fails_check and not (is_within and block.misses(block.reading) is not None):
        return Grounds.CHECK
    if is_match:
        return Grounds.MATCH_IN_DOUBT if is_blamed else Grounds.TOO_WIDE
    if ours.obstacle:
        return _BY_OBSTACLE[ours.obstacle]
    if ours.is_what_if:
        return Grounds.WHAT_IF
    if searched:
        return searched
    if ours.lopsided:
        return Grounds.LOPSIDED
    if ours.diagnostic:
        return Grounds.DIAGNOSTIC
    if ours.assumes:
        return Grounds.OMITTED_INPUT
    if ours.at_shortest_run and _is_near(block, place):
        return Grounds.NEAR_A_CHOICE
    return Grounds.DIFFERS if isfinite(ours.value) else Grounds.NO_VALUE


class Tolerances(TypedDict):
    """The columns of comparison.csv that say what a printed number was held against."""

    reading: str
    compared_with: float
    agrees_within: float
    close_within: float


def tolerances(block: Block, place: Place, is_near_maximum: bool | None) -> Tolerances:
    """Those that `assess` applies. One that does not apply to the cell is NaN."""
    digits = block.printed[place]
    ours = block.value(block.reading, place)
    has_tolerance = isfinite(ours.value) and not block.ours[place].lopsided
    is_judged_by_size = isfinite(ours.value) and is_near_maximum is None
    return Tolerances(
        reading=block.reading.name if place in block.reading.values else "",
        compared_with=ours.value,
        agrees_within=tolerance(digits, ours) if has_tolerance else nan,
        close_within=_small_gap(digits, ours) if is_judged_by_size else nan,
    )


def is_wide_match(block: Block, place: Place) -> bool:
    """Whether it is within a tolerance that would pass almost any number."""
    ours = block.value(block.reading, place)
    return is_too_wide(block.printed[place], ours) and _is_within_tolerance(block, place)


def is_lone_match(block: Block, place: Place) -> bool:
    """Whether it would agree or be close, were it not for the rest of its block."""
    if not _is_guess(block.ours[place]):
        return False
    if _is_within_tolerance(block, place):
        return not _is_within_as_a_whole(block)
    return bool(_too_little_to_matter(block, place, None)) and not _is_close_as_a_whole(block)


def _is_guess(ours: Value) -> bool:
    return bool(ours.assumes) or ours.is_what_if or ours.at_shortest_run


def _is_within_tolerance(block: Block, place: Place) -> bool:
    """The error of a mean that a few replicates carry is unknown, so it has no tolerance."""
    return not block.ours[place].lopsided and block.gives(block.reading, place)


def _is_near(block: Block, place: Place) -> bool:
    digits = block.printed[place]
    ours = block.value(block.reading, place)
    reach = NEAR * tolerance(digits, ours)
    if ours.limits and not ours.is_signed and printed_value(digits) < ours.value:
        # On the log scale, or no mean squared error would be too small.
        reach = ours.value * (1 - max(1 - tolerance(digits, ours) / ours.value, 0) ** NEAR)
    return abs(printed_value(digits) - ours.value) <= reach


def _is_within_as_a_whole(block: Block) -> bool:
    """Under a guessed input, a lone match may well be chance."""
    return all(block.ours[p].lopsided or block.gives(block.reading, p) for p in block.printed)


def _is_close_as_a_whole(block: Block) -> bool:
    """The same holds for a lone near miss."""
    return all(
        block.gives(block.reading, p) or _too_little_to_matter(block, p, None)
        for p in block.printed
    )


def _another_choice_gives(block: Block) -> bool:
    """A choice that our own table lists is a witness too, with or without a search."""
    choices = (e for e in block.explanations if e.verdict == "underspecified")
    return any(block.misses(choice) == set() for choice in choices)


def _too_little_to_matter(
    block: Block, place: Place, is_near_maximum: bool | None
) -> Grounds | None:
    if is_near_maximum is not None:
        return Grounds.NEAR_MAXIMUM if is_near_maximum else None
    digits = block.printed[place]
    ours = block.value(block.reading, place)
    gap = abs(printed_value(digits) - ours.value)
    if gap < _small_gap(digits, ours) + block.extra_errors * ours.mcse:
        return Grounds.SMALL_BESIDE_SCALE if ours.scale else Grounds.SMALL_BESIDE_VALUE
    return None


def _small_gap(digits: str, ours: Value) -> float:
    small = SHARE_OF_SCALE * ours.scale if ours.scale else SHARE_OF_VALUE * abs(ours.value)
    return half_unit(digits) + small
