"""Hands a table to the judge of the five papers."""

from collections.abc import Iterator, Mapping

from bathtub.checking.evidence.doubts import caution
from bathtub.checking.evidence.optim import errors_by_optim
from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.evidence.table import TableEvidence
from bathtub.checking.judging import answers
from bathtub.checking.judging.cells import TableCell, cells_of, is_in_doubt
from bathtub.checking.judging.ranking import Standings
from bathtub.checking.judging.result import OPTIM, CheckedRow, CheckedTable
from bathtub.checking.reading.table import ITEM, PrintedRow
from bathtub.comparison.blocks import Explanation
from bathtub.comparison.causes import Place
from bathtub.comparison.checks import Relation
from bathtub.comparison.fit_statistics import CRITERIA
from bathtub.comparison.judge import Judge
from bathtub.comparison.model_fits import criteria_follow
from bathtub.comparison.recording import judged_records
from bathtub.comparison.records import Record

_BY_OPTIM = "R's optim gives it by default, since its differences are too coarse for this fit."


def judged(evidence: TableEvidence) -> CheckedTable:
    table = evidence.table
    standings = Standings(evidence)
    cells = {row.name: cells_of(row, evidence) for row in table.rows}
    by_place = {cell.place: cell for row in cells.values() for cell in row}
    judge = Judge(
        ours={place: cell.ours for place, cell in by_place.items()},
        causes=list(_causes(evidence, by_place)),
        layouts={ITEM: lambda row, column: f"{row} / {by_place[ITEM, row, column].block}"},
        relations=list(_relations(evidence)),
        fits=[row.fit for row in evidence.rows.values()],
        rankings=[standings.ranking(name) for name in CRITERIA if name == standings.printed_by],
    )
    as_typed = {place: digits for row in table.rows for place, digits in row.as_typed.items()}
    found = judged_records(table.path.stem, judge, table.printed, as_typed, remarks={}, planted={})
    records = {record.place: record for record in found}
    rows = [_with_answers(row, cells[row.name], records, evidence) for row in table.rows]
    return CheckedTable(evidence, rows, standings)


def _causes(evidence: TableEvidence, cells: Mapping[Place, TableCell]) -> Iterator[Explanation]:
    by_optim = {
        place: value.noting(_BY_OPTIM)
        for row in evidence.rows.values()
        for place, value in errors_by_optim(row).items()
    }
    yield Explanation("explained", OPTIM, "departure", by_optim)
    at_printed = {place: cell.at_printed for place, cell in cells.items() if cell.at_printed}
    yield Explanation("explained", "at_printed_parameters", "identity", at_printed)


def _arithmetic_is_sure(row: RowEvidence, evidence: TableEvidence) -> bool:
    """Even the criteria rest on the file: its headings, and its counts of units and parameters."""
    may_be_miscounted = is_in_doubt(row.row.name, evidence) and row.implied_size
    has_other_heading = any(map(row.other_heading, row.row.statistics))
    return bool(evidence.confirmation) and not (may_be_miscounted or has_other_heading)


def _relations(evidence: TableEvidence) -> Iterator[Relation]:
    for row in evidence.rows.values():
        if _arithmetic_is_sure(row, evidence):
            yield from criteria_follow(row.row.statistic_places, row.row.size, row.refit.sample)


def _with_answers(
    row: PrintedRow, cells: list[TableCell], records: Mapping[Place, Record], table: TableEvidence
) -> CheckedRow:
    own = [records[cell.place] for cell in cells]
    evidence = table.rows.get(row.name)
    if evidence is None:
        return CheckedRow(
            row, None, cells, own, [answers.NOT_ASKED] * 3, f"Not checked: {row.fault}"
        )
    has_wrong_cell = any(record.assessment == "wrong" for record in own)
    is_unsure = is_in_doubt(row.name, table) or not has_wrong_cell
    said = [
        answers.from_estimates(evidence, cells, own),
        answers.from_loglik(evidence).hedged(not _arithmetic_is_sure(evidence, table)),
        answers.is_maximum(evidence).hedged(is_unsure),
    ]
    return CheckedRow(row, evidence, cells, own, said, table.doubts[row.name] or caution(evidence))
