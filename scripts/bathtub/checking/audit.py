"""Checks a printed table: gathers the evidence on each row, ranks the models, then judges."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import isfinite, nan

from bathtub.checking import answers
from bathtub.checking.answers import Answer
from bathtub.checking.cells import CHANGES_WINNER, ERRORS, Cell, cells, count_votes, records
from bathtub.checking.evidence import Evidence
from bathtub.checking.ranking import Ranking, entries, ranks
from bathtub.checking.table_file import ModelTable
from bathtub.comparison.assessment import ASSESSMENTS
from bathtub.comparison.records import Record
from bathtub.core.formatting import listed
from bathtub.inference.estimators.maxima import Maxima


@dataclass(frozen=True)
class Row:
    """One of the paper's models, judged. `caution` says what to check in the file."""

    evidence: Evidence
    cells: list[Cell]
    records: list[Record]
    answers: list[Answer]
    caution: str

    @property
    def name(self) -> str:
        return self.evidence.model.name

    @property
    def assessment(self) -> str:
        return max((record.assessment for record in self.records), key=ASSESSMENTS.index)

    @property
    def errors_assessment(self) -> str:
        """That of its worst standard error, or "" if it prints none."""
        found = (record.assessment for record in self.records if record.column.startswith(ERRORS))
        return max(found, key=ASSESSMENTS.index, default="")

    @property
    def sentences(self) -> list[str]:
        """All that is said about it."""
        said = [self.caution, *(answer.sentence for answer in self.answers)]
        pairs = zip(self.cells, self.records, strict=True)
        missed = (c for c, record in pairs if record.assessment == "wrong" and not c.follows)
        if errors := [cell.label for cell in missed if cell.column.startswith(ERRORS)]:
            said.append(f"The observed information does not give the printed {listed(errors)}.")
        if any(CHANGES_WINNER in record.note for record in self.records):
            said.append(CHANGES_WINNER)
        return [sentence for sentence in said if sentence]


@dataclass(frozen=True)
class ModelRow:
    """A row of models.csv. docs/check.md describes each field."""

    model: str
    status: str
    loglik_at_printed: float
    loglik_best: float
    assessment: str
    rank_printed: int | None
    rank_refitted: int | None
    note: str
    source: str


@dataclass(frozen=True)
class Audit:
    table: ModelTable
    rows: list[Row]
    ranking: Ranking
    confirms_file: bool

    @property
    def cautions(self) -> list[str]:
        """What the user should look at before relying on the rest."""
        of_rows = [
            f"{listed(row.name for row in self.rows if row.caution == caution)}: {caution}"
            for caution in dict.fromkeys(row.caution for row in self.rows if row.caution)
        ]
        of_table = [] if self.confirms_file else [answers.TABLE_IN_DOUBT]
        return [*of_table, *of_rows, *self.table.data.warnings]

    @property
    def conclusion(self) -> str:
        is_sure = self.confirms_file and not any(row.caution for row in self.rows)
        sentence = self.ranking.conclusion()
        return (
            sentence if is_sure or not self.ranking.winner else f"If the file is right, {sentence}"
        )

    @property
    def records(self) -> list[Record]:
        return [record for row in self.rows for record in row.records]

    @property
    def conventions(self) -> dict[str, list[str]]:
        """For each statistic that has rival conventions, those that the table follows."""
        used = ((cell.column, cell.convention) for row in self.rows for cell in row.cells)
        found: dict[str, list[str]] = {}
        for statistic, convention in dict.fromkeys(used):
            if convention:
                found.setdefault(statistic, []).append(convention)
        return found

    def model_rows(self) -> Iterator[ModelRow]:
        ranking, rows = self.ranking, {row.name: row for row in self.rows}
        printed = ranks(ranking.printed(ranking.printed_by))
        for entry in ranking.entries:
            notes, highest = (
                [answers.describe(entry.refit, entry.dist.names)],
                entry.refit.fit.highest,
            )
            if row := rows.get(entry.name):
                notes = ["" if self.confirms_file else answers.TABLE_IN_DOUBT, *row.sentences]
            yield ModelRow(
                model=entry.name,
                status=entry.refit.status,
                loglik_at_printed=row.evidence.loglik_at_printed if row else nan,
                loglik_best=highest if isfinite(highest) else nan,
                assessment=row.assessment if row else "",
                rank_printed=printed.get(entry.name),
                rank_refitted=ranking.refitted_ranks.get(entry.name),
                note=" ".join(filter(None, notes)),
                source="paper" if row else "added",
            )


def audit(table: ModelTable, show_progress: Callable[[str], None] = lambda text: None) -> Audit:
    maxima, found = Maxima(table.data.sample), []
    for i, model in enumerate(table.models, 1):
        show_progress(f"Refitting {i} of {len(table.models)}: {model.name}")
        found.append(Evidence.gather(model, maxima))
    show_progress("Fitting the standard rivals, and comparing")
    ranking = Ranking(found, list(entries(found, maxima)), count_votes(found), table.winner)
    confirms_file = answers.confirms_file(found)
    rows = [_judged(table, row, ranking, confirms_file) for row in found]
    return Audit(table, rows, ranking, confirms_file)


def _judged(table: ModelTable, row: Evidence, ranking: Ranking, confirms_file: bool) -> Row:
    doubt, found = answers.doubt(row, ranking.rows), list(cells(row, ranking.votes))
    is_in_doubt = bool(doubt) or not confirms_file
    # Even the criteria rest on the file: on its headings, and its numbers of units and parameters.
    arithmetic_is_sure = confirms_file and not (is_in_doubt and row.implied_size)
    arithmetic_is_sure &= not any(map(row.other_heading, row.model.statistics))
    doubtful = [cell.column for cell in found] if is_in_doubt else []
    if row.is_near_miss and row.is_near_maximum:
        doubtful += row.likelihood_statistics
    refuted = row.inconsistent() if arithmetic_is_sure else []
    judged = list(
        records(table.path.stem, row, found, doubtful, refuted, ranking.changes_winner(row))
    )
    said = [
        answers.from_estimates(row, found, judged, is_in_doubt),
        answers.from_loglik(row).hedged(not arithmetic_is_sure),
        answers.is_maximum(row).hedged(is_in_doubt),
    ]
    return Row(row, found, judged, said, doubt or answers.caution(row))
