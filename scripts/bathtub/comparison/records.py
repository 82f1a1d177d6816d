"""One printed number with all that we concluded about it: a row of comparison.csv."""

from dataclasses import dataclass
from math import nan

from bathtub.comparison.assessment import USABLE
from bathtub.core.printed import printed_minus

# The entries of `Record.flags`. notes.py has the sentence for each.
CHANGES_WINNER = "changes_winner"
BORDERLINE = "borderline"
BARELY_USABLE = "barely_usable"


@dataclass(frozen=True)
class Record:
    """docs/targets.md describes each field."""

    paper: str
    item: str
    row: str
    column: str
    printed: str
    recomputed: float
    mcse: float = 0.0
    as_published: float = nan
    tolerance: float = 0.0
    verdict: str = "differs"
    cause: str = ""
    note: str = ""
    block: str = ""
    basis: str = ""
    contradicts: tuple[str, ...] = ()
    decoys_passed: float = 0.0
    assessment: str = "wrong"
    grounds: str = ""
    assumes: tuple[str, ...] = ()
    planted_errors: tuple[str, ...] = ()
    changed: tuple[str, ...] = ()
    reading: str = ""
    compared_with: float = nan
    agrees_within: float = nan
    close_within: float = nan
    flags: tuple[str, ...] = ()

    @property
    def place(self) -> tuple[str, str, str]:
        return self.item, self.row, self.column

    @property
    def is_usable(self) -> bool:
        return self.assessment in USABLE

    @property
    def failed_checks(self) -> tuple[str, ...]:
        """A check also marks the right numbers beside a slip. Our value clears those."""
        return () if self.is_usable else self.contradicts

    @property
    def difference(self) -> float:
        """From the value that it was compared with."""
        return abs(printed_minus(self.printed, self.compared_with))

    @property
    def could_be_overturned(self) -> bool:
        return BARELY_USABLE in self.flags

    @property
    def origin(self) -> str:
        """The verdict, or for an explained number its cause's basis."""
        return self.basis or self.verdict

    @property
    def label(self) -> str:
        """Where it stands in its table, in words."""
        return f"{self.row}; {self.column}".replace(" / ", ", ")
