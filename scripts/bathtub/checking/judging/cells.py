"""Our value for each printed number, in the form that the judge takes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from bathtub.checking.evidence.confirmation import Confirmation
from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.evidence.table import TableEvidence
from bathtub.checking.reading.table import ERRORS, ESTIMATES, PrintedRow
from bathtub.comparison.causes import Place
from bathtub.comparison.fit_statistics import GOODNESS, QUADRATIC, STATISTICS
from bathtub.comparison.printed_fits import NEAR_MAXIMUM, PrintedFit
from bathtub.comparison.values import Value

# What a paper may leave open.
_CENSORED_GOODNESS = "how goodness of fit allows for censoring"
_HEADING = "whether the column holds the log-likelihood or twice that"
_ESTIMATES = "the estimates"


@dataclass(frozen=True)
class TableCell:
    """`at_printed` is its value at the printed estimates, and `follows` whether that gives it."""

    place: Place
    block: str
    ours: Value
    at_printed: Value | None = None
    follows: bool = False
    convention: str = ""

    @property
    def column(self) -> str:
        return self.place[2]

    @property
    def is_statistic(self) -> bool:
        return self.column in STATISTICS

    @property
    def is_error(self) -> bool:
        return self.column.startswith(ERRORS)

    @property
    def label(self) -> str:
        return self.column.removeprefix(f"{ESTIMATES} / ").replace(f"{ERRORS} / ", "SE of ")


def cells_of(row: PrintedRow, table: TableEvidence) -> list[TableCell]:
    if row.name not in table.rows:
        return [
            TableCell(place, "not checked", Value(obstacle="formula")) for place in row.as_typed
        ]
    evidence = table.rows[row.name]
    statistics = (_statistic(evidence, name, table) for name in row.statistics)
    cells = [*_estimates(evidence), *_standard_errors(evidence), *statistics]
    return [_with_obstacle(cell, evidence, table) for cell in cells]


def _estimates(evidence: RowEvidence) -> Iterator[TableCell]:
    for place, ours in zip(evidence.fit.estimates, evidence.our_estimates, strict=False):
        yield TableCell(place, "parameters", Value(float(ours)))


def _standard_errors(evidence: RowEvidence) -> Iterator[TableCell]:
    for place, i in evidence.fit.errors.items():
        ours = float(evidence.our_errors[i])
        at_printed = evidence.fit.standard_error(place, evidence.printed)
        if evidence.refit.confounded[i]:  # the information is singular, but for rounding error
            at_printed = Value()
        follows = PrintedFit.gives(evidence.printed[place], at_printed)
        yield TableCell(place, "standard errors", Value(ours, scale=ours), at_printed, follows)


def _statistic(evidence: RowEvidence, statistic: str, table: TableEvidence) -> TableCell:
    row = evidence.row
    convention = table.convention(row, statistic)
    ours = evidence.our_value(convention)
    if convention.name:
        ours = ours.noting(f"It is read as {convention.name}.")
    # With censoring or truncation, a goodness-of-fit statistic has no one definition.
    if statistic in GOODNESS and not evidence.refit.sample.is_complete:
        ours = ours.assuming(_CENSORED_GOODNESS)
    if statistic in GOODNESS and not (row.estimates or evidence.fit.instead):
        ours = ours.assuming(_ESTIMATES)
    if evidence.other_heading(statistic):
        ours = ours.assuming(_HEADING)
    at_printed = evidence.at_printed(statistic, convention)
    return TableCell(
        row.place(statistic),
        block=statistic if ours.assumes else "goodness" if statistic in GOODNESS else "criteria",
        ours=ours,
        at_printed=at_printed if row.estimates else None,
        follows=evidence.gives(statistic, at_printed),
        convention=convention.name,
    )


def is_in_doubt(name: str, table: TableEvidence) -> bool:
    """Whether a typo in the file could account for anything in this row."""
    return bool(table.doubts[name]) or not table.confirmation


def _with_obstacle(cell: TableCell, evidence: RowEvidence, table: TableEvidence) -> TableCell:
    """Marks our value if it cannot refute the printed number."""
    if is_in_doubt(evidence.row.name, table) or _one_observation_explains(cell, evidence, table):
        return replace(cell, ours=replace(cell.ours, obstacle="file"))
    if _has_only_a_spike(evidence) and (
        cell.follows or not (cell.is_statistic and cell.at_printed)
    ):
        return replace(cell, ours=replace(cell.ours, obstacle="spike"))
    return cell


def _has_only_a_spike(evidence: RowEvidence) -> bool:
    """Whether the printed fit is above every regular one, with no maximum of its own."""
    refit = evidence.refit
    if not evidence.row.estimates:
        is_above = not evidence.loglik_reached <= evidence.our_loglik + NEAR_MAXIMUM
        return refit.has_spike and is_above
    return refit.status == "unbounded" and not refit.has_local_maximum


def _one_observation_explains(cell: TableCell, evidence: RowEvidence, table: TableEvidence) -> bool:
    """Whether a slip in one observation could have moved it so far, and yet gone unseen."""
    if not cell.is_statistic:
        return False
    is_rough = table.confirmation is Confirmation.ROUGH
    is_nearly_right = evidence.is_near_maximum or not evidence.row.estimates
    if evidence.is_near_miss and (is_nearly_right or is_rough):
        return True
    if cell.column not in GOODNESS:
        return False
    if not is_rough or cell.column in QUADRATIC:
        return is_rough
    # The empirical CDF moves by 1 / n at most.
    distance = evidence.fit.measure("KS", evidence.printed)
    if not distance.band:
        return False
    step = 1 / evidence.refit.sample.units.sum()
    wider = replace(distance, band=(distance.band[0] - step, distance.band[1] + step))
    return evidence.is_given_by(cell.column, wider)
