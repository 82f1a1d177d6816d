"""Turns what a judge finds into rows of comparison.csv, for a paper and for a user's table."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import isfinite, nan

from bathtub.comparison.assessment import USABLE, tolerances
from bathtub.comparison.blocks import CORRECT, block_name
from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.judge import Judge
from bathtub.comparison.notes import FLAG_NOTES, match_set_aside, origin
from bathtub.comparison.records import BARELY_USABLE, BORDERLINE, CHANGES_WINNER, Record
from bathtub.comparison.verdicts import tolerance

_SEED_ERRORS = 2.0  # how many of our standard errors another seed commonly moves a value by
# The same for a nearest miss, as a share of its gap. It is the least of many noisy approximations.
_SEED_STRETCH = 0.25


def judged_records(
    paper: str,
    judge: Judge,
    printed: Digits,
    as_typed: Digits,
    remarks: Mapping[Place, list[str]],
    planted: Mapping[Place, list[str]],
) -> Iterator[Record]:
    """`printed` is what the numbers `as_typed` mean. `planted` is from `Judge.planted_errors`."""
    blocks = judge.blocks(printed)
    accepted = defaultdict(set)
    for (item, _, _), block in blocks.items():
        accepted[item].add(block.accepted)

    for place, digits in printed.items():
        item, row, column = place
        block = blocks[place]
        ours = judge.ours[place]
        failed = judge.failed_checks(place, printed)
        grounds = judge.grounds(block, place, printed)
        verdict = block.verdict(place)
        explanation = block.explanation_of(place) or CORRECT
        value = block.value(explanation, place)
        other_seeds = {
            1 + side * _SEED_STRETCH: replace(block, extra_errors=side * _SEED_ERRORS)
            for side in (-1, 1)
            if ours.mcse > 0 or ours.assumes
        }
        verdicts = {other.verdict(place) for other in other_seeds.values()}
        assessments = {
            judge.grounds(other, place, printed, stretch).assessment
            for stretch, other in other_seeds.items()
        }
        note = [origin(block, place, accepted[item]), ours.note]
        if (not ours.has_counterpart or ours.obstacle == "formula") and verdict == "differs":
            del note[0]  # nothing was run for it
        evidence = None if grounds.assessment in USABLE else judge.evidence(place, printed)
        if evidence:
            if block.accepted and block.accepted.verdict == "underspecified":
                del note[0]  # it would name the same choice again
            note.insert(0, evidence.note(place, block.printed))
        note.insert(0, match_set_aside(block, place, grounds))
        if grounds.assessment != "agrees":
            note += remarks.get(place, [])
        flags = []
        if grounds.assessment == "wrong" and judge.changes_winner(place, printed):
            flags.append(CHANGES_WINNER)
        if verdicts - {verdict} or assessments - {grounds.assessment}:
            flags.append(BORDERLINE)
        if grounds.assessment in USABLE and assessments.difference(USABLE):
            flags.append(BARELY_USABLE)
        note += [FLAG_NOTES[flag] for flag in flags]
        yield Record(
            paper=paper,
            item=item,
            row=row,
            column=column,
            printed=as_typed[place],
            recomputed=ours.value,
            mcse=ours.mcse if isfinite(ours.value) else 0.0,
            as_published=value.value if verdict == "explained" else nan,
            tolerance=tolerance(digits, value),
            verdict=verdict,
            cause=explanation.name if verdict == "explained" else "",
            note=" ".join(filter(None, dict.fromkeys(note))),
            block=block_name(place, ours, judge.layout(item)),
            basis=explanation.basis,
            contradicts=tuple(failed),
            decoys_passed=block.share_of_planted_passing(place),
            assessment=grounds.assessment,
            grounds=grounds.sentence,
            assumes=ours.assumes,
            planted_errors=tuple(planted.get(place, ())),
            flags=tuple(flags),
            **tolerances(block, place, judge.is_near_maximum(place, printed)),
        )
