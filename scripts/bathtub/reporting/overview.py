"""A paper's answer in a few lines, for the report's first screen."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bathtub.comparison.claims import ClaimRow
from bathtub.core.changes import UNDER_YOUR_INPUTS
from bathtub.reporting.items import Item

_WORST_FIRST = ("do_not_use", "use_ours", "use_in_part", "cannot_check", "use")


class Conclusion(NamedTuple):
    claim: str
    reason: str  # for our verdict on it


def conclusion_in_brief(claim: ClaimRow, in_plain_words: str | None) -> Conclusion:
    """Where a paper has no plain words, its own claim and the start of our evidence serve."""
    evidence = claim.evidence.removeprefix(UNDER_YOUR_INPUTS).strip()
    first_sentence = re.split(r"(?<=\.)\s", evidence, maxsplit=1)[0]
    return Conclusion(in_plain_words or claim.claim, claim.gist or first_sentence)


def advice_in_brief(tables: Sequence[Item]) -> dict[str, dict[str, list[Item]]]:
    """The tables by their advice, the worst first, and then by its reason."""
    found: dict[str, dict[str, list[Item]]] = {advice: {} for advice in _WORST_FIRST}
    for table in tables:
        if table.advice:
            found[table.advice.advice].setdefault(table.advice.gist, []).append(table)
    return {advice: by_reason for advice, by_reason in found.items() if by_reason}
