"""Judges each printed number of a row, by the rules that the five papers are judged by."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import nan

from bathtub.checking.evidence import Evidence
from bathtub.checking.statistics import GOODNESS, STATISTICS, Convention
from bathtub.comparison.assessment import Grounds, assess, tolerances
from bathtub.comparison.blocks import Explanation, split
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.records import Record
from bathtub.comparison.values import SHARE_OF_SCALE, Value
from bathtub.comparison.verdicts import matches, tolerance

ESTIMATES, ERRORS = "Parameters", "Standard errors"
CHANGES_WINNER = "The gap from the maximum is small, but it changes the table's winner."
_CENSORED_GOODNESS = "how goodness of fit allows for censoring"
_HEADING = "whether the column holds the log-likelihood or twice that"
# How many rows of a table pass under each (statistic, convention).
Votes = Counter[tuple[str, str]]


@dataclass(frozen=True)
class Cell:
    """`at_printed` is its value at the printed estimates.

    `is_near` says whether it belongs to a fit near the maximum. If it is None, the number may
    still be close by its distance from ours.
    """

    column: str
    block: str
    printed: str
    ours: Value
    is_near: bool | None
    at_printed: Value | None = None
    convention: str = ""

    @property
    def is_statistic(self) -> bool:
        return self.column in STATISTICS

    @property
    def label(self) -> str:
        return self.column.removeprefix(f"{ESTIMATES} / ").replace(f"{ERRORS} / ", "SE of ")

    @property
    def follows(self) -> bool:
        return self.at_printed is not None and matches(self.printed, self.at_printed)


def _passes(row: Evidence, statistic: str, convention: Convention) -> bool:
    values = row.our_value(convention), row.value_at_printed(statistic, convention)
    return any(matches(row.model.statistics[statistic], value) for value in values)


def count_votes(rows: Iterable[Evidence]) -> Votes:
    return Counter(
        (statistic, convention.name)
        for row in rows
        for statistic in row.model.statistics
        for convention in row.conventions(statistic)
        if _passes(row, statistic, convention)
    )


def cells(row: Evidence, votes: Votes) -> Iterator[Cell]:
    names, is_near = list(row.model.estimates), row.is_near_maximum
    for name, ours in zip(names, row.our_estimates, strict=True):
        digits = row.model.estimates[name]
        yield Cell(f"{ESTIMATES} / {name}", "parameters", digits, Value(float(ours)), is_near)

    for name, digits in row.model.standard_errors.items():
        ours, at_printed = row.our_errors[i := names.index(name)], row.errors_at_printed[i]
        # A paper's information is numerical, so a gap that is too little to matter is allowed.
        at_printed = replace(at_printed, rounding=SHARE_OF_SCALE * at_printed.value)
        if row.refit.confounded[i]:  # the information is singular, but for rounding error
            at_printed = Value()
        follows = is_near and matches(digits, at_printed)
        column, value = f"{ERRORS} / {name}", Value(float(ours), scale=float(ours))
        yield Cell(column, "standard errors", digits, value, follows or None, at_printed)

    for statistic in row.model.statistics:
        yield _statistic(row, statistic, votes)


def _statistic(row: Evidence, statistic: str, votes: Votes) -> Cell:
    """Under a convention that gives it, and of those the one that most of the table follows."""
    convention = max(
        row.conventions(statistic),
        key=lambda c: (_passes(row, statistic, c), votes[statistic, c.name]),
    )
    digits, ours = row.model.statistics[statistic], row.our_value(convention)
    at_printed = near_maximum = row.value_at_printed(statistic, convention)
    if statistic not in GOODNESS and (band := row.at_printed["loglik"].band):
        # Coarse rounding may admit a log-likelihood that is itself far from the maximum.
        lowest = max(band[0], min(row.our_loglik - NEAR_MAXIMUM, band[1]))
        high_enough = Value(band[1], band=(lowest, band[1]))
        near_maximum = row.value_at_printed(statistic, convention, high_enough)
    # With censoring or truncation, a goodness-of-fit statistic has no one definition.
    if statistic in GOODNESS and not row.sample.is_complete:
        ours = ours.assuming(_CENSORED_GOODNESS)
    if row.other_heading(statistic):
        ours = ours.assuming(_HEADING)
    is_near = row.is_near_maximum and matches(digits, near_maximum)
    return Cell(
        column=statistic,
        block=statistic if ours.assumes else "goodness" if statistic in GOODNESS else "criteria",
        printed=digits,
        ours=ours,
        is_near=(is_near or None) if statistic in ("W*", "A*") else is_near,
        at_printed=at_printed,
        convention=convention.name,
    )


def records(
    paper: str,
    row: Evidence,
    found: list[Cell],
    doubtful: list[str],
    refuted: list[str],
    changes_winner: bool,
) -> Iterator[Record]:
    """A `doubtful` cell may be mistyped, and is wrong only if arithmetic alone has `refuted` it."""
    by_place = {("check", row.model.name, cell.column): cell for cell in found}
    at_printed = {place: cell.at_printed for place, cell in by_place.items() if cell.at_printed}
    blocks = split(
        printed={place: cell.printed for place, cell in by_place.items()},
        ours={place: cell.ours for place, cell in by_place.items()},
        causes=[Explanation("explained", "at_printed_parameters", "identity", at_printed)],
        layout=lambda model, column: by_place["check", model, column].block,
    )
    inconsistent = row.inconsistent()
    for place, cell in by_place.items():
        block, is_near = blocks[cell.block], cell.is_near and not changes_winner
        grounds = assess(block, place, is_near, fails_check=cell.column in refuted)
        if (
            cell.column in doubtful
            and grounds.assessment == "wrong"
            and grounds is not Grounds.CHECK
        ):
            grounds = Grounds.CHECK_THE_FILE
        cause = block.explanation_of(place) if block.verdict(place) == "explained" else None
        value = block.value(cause, place) if cause else cell.ours
        notes = [f"It is read as {cell.convention}."] if cell.convention else []
        if cell.is_near and changes_winner and grounds.assessment == "wrong":
            notes.append(CHANGES_WINNER)
        yield Record(
            paper,
            *place,
            printed=cell.printed,
            recomputed=cell.ours.value,
            as_published=value.value if cause else nan,
            tolerance=tolerance(cell.printed, value),
            verdict=block.verdict(place),
            cause=cause.name if cause else "",
            note=" ".join(notes),
            block=f"{row.model.name} / {cell.block}",
            basis=cause.basis if cause else "",
            contradicts=("formula",) if cell.column in inconsistent else (),
            decoys_passed=block.share_of_planted_passing(place),
            assessment=grounds.assessment,
            grounds=grounds.sentence,
            assumes=cell.ours.assumes,
            **tolerances(block, place, is_near),
        )
