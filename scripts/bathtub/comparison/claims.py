"""A paper's conclusions, judged from the results."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import hypot
from pathlib import Path

from bathtub.comparison.values import STANDARD_ERRORS, Value
from bathtub.core.changes import UNDER_YOUR_INPUTS, Change, labels
from bathtub.core.context import Context
from bathtub.core.rows import save_rows
from bathtub.simulation.measures import skewness as skewness  # a user's own paper may import it

# The usual rule of thumb for "approximately symmetric".
SLIGHT_SKEWNESS = 0.5
_VERDICTS = {True: "holds", False: "fails", None: "undecided"}


@dataclass(frozen=True)
class Claim:
    """`holds` is None when the results cannot decide. `item` is the table or figure to look at.

    `robustness` says what it takes to overturn a conclusion that holds. `section` is where the
    paper makes the claim. The `main` one is what it concludes. `changes` are those that it rests
    on, or None if that is not known. `gist` gives the verdict's reason in one sentence, for a
    reader who has not seen the paper.
    """

    claim: str
    holds: bool | None
    evidence: str
    item: str
    main: bool = False
    robustness: str = ""
    section: str = ""
    changes: Sequence[Change] | None = None
    gist: str = ""


@dataclass(frozen=True)
class ClaimRow:
    """A claim as a row of claims.csv, in which its robustness is headed `firmness`."""

    paper: str
    claim: str
    verdict: str
    evidence: str
    item: str
    main: int
    firmness: str
    section: str
    changed: tuple[str, ...] = ()
    gist: str = ""


def is_below(low: Value, high: Value) -> bool | None:
    """Whether low < high, or None if Monte Carlo error could account for the gap."""
    gap = high.value - low.value
    return bool(gap > 0) if abs(gap) > STANDARD_ERRORS * hypot(low.mcse, high.mcse) else None


def all_hold(parts: Iterable[bool | None]) -> bool | None:
    """One clear failure decides; otherwise one open part leaves the whole open."""
    outcomes = set(parts)
    if False in outcomes:
        return False
    return None if None in outcomes else True


def over_range(outcomes: Mapping[str, bool | None], is_covered: bool) -> tuple[bool | None, str]:
    """A claim's verdict from its outcome under each named choice, and a sentence if it is open.

    `is_covered` says whether those choices stand for the whole admissible range.
    """
    first = {outcome: name for name, outcome in reversed(list(outcomes.items()))}
    if len(first) == 1 and None not in first:
        if is_covered:
            return True in first, ""
        verb = "holds" if True in first else "fails"
        return None, f"It {verb} under every choice that we tried, but the paper allows others."
    verbs = {True: "holds", False: "fails", None: "is too close to call"}
    sides = [outcome for outcome in verbs if outcome in first][:2]
    return None, " ".join(f"It {verbs[outcome]} with {first[outcome]}." for outcome in sides)


def judged(context: Context, judges: Iterable[Callable[[Context], Claim]]) -> list[Claim]:
    """One at a time, so that each is marked only with the changes behind what it reads."""
    claims = []
    for judge in judges:
        own = replace(context, read=set())
        claims.append(replace(judge(own), changes=own.changes_used))
        context.read.update(own.read)
    return claims


def marked_claims(make: Callable[[Context], Iterable[Claim]], context: Context) -> list[Claim]:
    claims = list(make(context))
    used = context.changes_used
    return [replace(claim, changes=used) if claim.changes is None else claim for claim in claims]


def _evidence(claim: Claim) -> str:
    is_what_if = any(change.is_users for change in claim.changes or ())
    return f"{UNDER_YOUR_INPUTS} {claim.evidence}" if is_what_if else claim.evidence


def save_claims(claims: Iterable[Claim], paths: list[Path], size: str) -> None:
    rows = (
        ClaimRow(
            paper=paths[0].parent.name,
            claim=claim.claim,
            verdict=_VERDICTS[claim.holds],
            evidence=_evidence(claim),
            item=claim.item,
            main=int(claim.main),
            firmness=claim.robustness,
            section=claim.section,
            changed=labels(claim.changes or ()),
            gist=claim.gist,
        )
        for claim in claims
    )
    save_rows(ClaimRow, paths[0], rows)
