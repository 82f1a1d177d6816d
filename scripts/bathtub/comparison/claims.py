"""A paper's conclusions, judged from the results."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import hypot
from pathlib import Path

from bathtub.comparison.values import STANDARD_ERRORS, Value
from bathtub.core.arrays import Array
from bathtub.core.rows import save_rows

# The usual rule of thumb for "approximately symmetric".
SLIGHT_SKEWNESS = 0.5
_VERDICTS = {True: "holds", False: "fails", None: "undecided"}


@dataclass(frozen=True)
class Claim:
    """`holds` is None when the results cannot decide. `item` is the table or figure to look at.

    `robustness` says what it takes to overturn a conclusion that holds. `section` is where the
    paper makes the claim. The `main` one is the abstract's.
    """

    claim: str
    holds: bool | None
    evidence: str
    item: str
    main: bool = False
    robustness: str = ""
    section: str = ""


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


def in_all(parts: Iterable[bool | None]) -> bool | None:
    """For one claim under several choices of an omitted input: open unless they all agree."""
    outcomes = set(parts)
    return outcomes.pop() if len(outcomes) == 1 else None


def skewness(x: Array) -> float:
    return float((((x - x.mean()) / x.std()) ** 3).mean())


def save_claims(claims: Iterable[Claim], paths: list[Path], size: str) -> None:
    rows = (
        ClaimRow(
            paper=paths[0].parent.name,
            claim=claim.claim,
            verdict=_VERDICTS[claim.holds],
            evidence=claim.evidence,
            item=claim.item,
            main=int(claim.main),
            firmness=claim.robustness,
            section=claim.section,
        )
        for claim in claims
    )
    save_rows(ClaimRow, paths[0], rows)
