"""The evidence on a whole table: on its rows, its data, and the conventions that it follows."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bathtub.checking.evidence.confirmation import Confirmation, confirmation, summary_misses
from bathtub.checking.evidence.doubts import doubt, unit_is_known
from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.reading.table import PrintedRow, TableOfFits
from bathtub.checking.refitting.refit import Refit
from bathtub.checking.refitting.rivals import EXPONENTIAL, is_same_model
from bathtub.comparison.fit_statistics import Convention, conventions


@dataclass(frozen=True)
class TableEvidence:
    """`rows` lacks any row whose formula could not be used, and `rivals` any that the paper has.

    `votes` counts the rows that pass under each (statistic, convention).
    """

    table: TableOfFits
    rows: dict[str, RowEvidence]
    rivals: dict[str, Refit]
    confirmation: Confirmation
    summary_misses: list[str]
    doubts: dict[str, str]
    votes: Counter[tuple[str, str]]

    def usual_convention(self, statistic: str, k: int) -> Convention:
        """The one that most of the table follows, for a model with k parameters."""
        found = conventions(statistic, k, self.table.data.sample)
        return max(found, key=lambda convention: self.votes[statistic, convention.name])

    def convention(self, row: PrintedRow, statistic: str) -> Convention:
        """One that gives the printed number, if any does."""
        evidence = self.rows[row.name]
        return max(
            evidence.fit.conventions(statistic),
            key=lambda c: (evidence.passes(statistic, c), self.votes[statistic, c.name]),
        )


def gather(
    table: TableOfFits, refits: Mapping[str, Refit], standard: Mapping[str, Refit]
) -> TableEvidence:
    rows = {}
    for row in table.rows:
        fit = refits.get(row.name)
        if fit:
            is_standard = any(is_same_model(fit, other) for other in standard.values())
            rows[row.name] = RowEvidence(row, fit, is_standard)
    found = list(rows.values())
    misses = summary_misses(table.summary, table.data)
    confirmed = confirmation(found, table.summary, misses)
    other_units = not (confirmed or unit_is_known(found))
    votes = Counter(
        (statistic, convention.name)
        for row in found
        for statistic in row.row.statistics
        for convention in row.fit.conventions(statistic)
        if row.passes(statistic, convention)
    )
    doubts = {name: doubt(row, other_units) for name, row in rows.items()}
    rivals = dict(_rivals(table, refits, standard))
    return TableEvidence(table, rows, rivals, confirmed, misses, doubts, votes)


def _rivals(
    table: TableOfFits, refits: Mapping[str, Refit], standard: Mapping[str, Refit]
) -> Iterator[tuple[str, Refit]]:
    taken = {row.name.lower() for row in table.rows}
    for name, rival in standard.items():
        if name != EXPONENTIAL and not any(is_same_model(fit, rival) for fit in refits.values()):
            yield f"{name} (standard)" if name.lower() in taken else name, rival
