"""A judged table, with all that is said about it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import isfinite, nan

from bathtub.checking.evidence.confirmation import Confirmation
from bathtub.checking.evidence.doubts import CHECK_FIRST
from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.evidence.table import TableEvidence
from bathtub.checking.judging.answers import Answer, describe
from bathtub.checking.judging.cells import TableCell
from bathtub.checking.judging.ranking import Standings
from bathtub.checking.reading.table import ERRORS, PrintedRow, TableOfFits
from bathtub.checking.refitting.fit_test import bootstrap
from bathtub.comparison.assessment import ASSESSMENTS, USABLE, Grounds
from bathtub.comparison.notes import FLAG_NOTES
from bathtub.comparison.printed_fits import leaders, ranks
from bathtub.comparison.records import CHANGES_WINNER, Record
from bathtub.core.formatting import listed
from bathtub.own_data.analysis.estimates import FitTest

OPTIM = "optim_differences"
_ADD_A_SUMMARY = "If the paper prints their mean or SD, give it under `summary`."


@dataclass(frozen=True)
class CheckedRow:
    """One of the paper's models, judged. `caution` says what to check in the file.

    There is no `evidence` if its formula could not be used.
    """

    printed: PrintedRow
    evidence: RowEvidence | None
    cells: list[TableCell]
    records: list[Record]
    answers: list[Answer]
    caution: str

    @property
    def name(self) -> str:
        return self.printed.name

    @property
    def assessment(self) -> str:
        return max((record.assessment for record in self.records), key=ASSESSMENTS.index)

    @property
    def errors_assessment(self) -> str:
        """That of its worst standard error, or "" if it prints none."""
        found = (record.assessment for record in self.records if record.column.startswith(ERRORS))
        return max(found, key=ASSESSMENTS.index, default="")

    @property
    def about_optim(self) -> str:
        """That its standard errors are the software's doing, if they are."""
        if not any(r.cause == OPTIM and r.assessment != "agrees" for r in self.records):
            return ""
        sentence = (
            "The printed standard errors are those of R's optim with its default step of 0.001, "
            "which is too coarse for these parameters."
        )
        others = (r for r in self.records if not r.column.startswith(ERRORS))
        stands = all(record.assessment in USABLE for record in others)
        return f"{sentence} The fit itself stands." if stands else sentence

    @property
    def sentences(self) -> list[str]:
        """All that is said about it."""
        said = [self.caution, *(answer.sentence for answer in self.answers), self.about_optim]
        errors = [
            cell.label
            for cell, record in zip(self.cells, self.records, strict=True)
            if cell.is_error and record.assessment == "wrong"
            if not (cell.follows or record.cause == OPTIM)
        ]
        if errors:
            said.append(f"The observed information does not give the printed {listed(errors)}.")
        if self.evidence and not self.printed.estimates:
            names = self.evidence.refit.dist.names
            noun = "parameter" if len(names) == 1 else "parameters"
            said.append(f"It prints no estimates. We took {listed(names)} as its {noun}.")
        if any(CHANGES_WINNER in record.flags for record in self.records):
            said.append(FLAG_NOTES[CHANGES_WINNER])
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
    ks_p: float


@dataclass(frozen=True)
class CheckedTable:
    evidence: TableEvidence
    rows: list[CheckedRow]
    standings: Standings

    @property
    def table(self) -> TableOfFits:
        return self.evidence.table

    @property
    def records(self) -> list[Record]:
        return [record for row in self.rows for record in row.records]

    @cached_property
    def doubt_about_data(self) -> str:
        """It is said only if it keeps some number from being judged."""
        if not any(record.grounds == Grounds.CHECK_THE_FILE.sentence for record in self.records):
            return ""
        advice = "" if self.table.summary else f" {_ADD_A_SUMMARY}"
        if self.evidence.confirmation is Confirmation.NONE:
            return (
                "Nothing in the table confirms that these are the paper's data, so no number is "
                f"called wrong. {CHECK_FIRST}{advice}"
            )
        if self.evidence.confirmation is Confirmation.ROUGH:
            return (
                "The table confirms the data only roughly, so a gap that one mistyped observation "
                f"could explain is not called wrong. Check the data.{advice}"
            )
        return ""

    @property
    def cautions(self) -> list[str]:
        """What the user should look at before relying on the rest."""
        of_table = [self.doubt_about_data]
        misses = self.evidence.summary_misses
        if misses:
            of_table.append(f"The data do not give the paper's summary: {'; '.join(misses)}.")
        of_rows = [
            f"{listed(row.name for row in self.rows if row.caution == caution)}: {caution}"
            for caution in dict.fromkeys(row.caution for row in self.rows if row.caution)
        ]
        return [*filter(None, of_table), *of_rows, *self.table.data.warnings]

    @property
    def conclusion(self) -> str:
        sentence = self.standings.conclusion()
        doubts = [self.doubt_about_data, *self.evidence.summary_misses]
        is_unsure = any(doubts) or any(row.caution for row in self.rows)
        is_ranked = self.standings.winner in self.standings.fits
        return f"If the file is right, {sentence}" if is_unsure and is_ranked else sentence

    @cached_property
    def tests_of_fit(self) -> dict[str, tuple[FitTest, str]]:
        """For the paper's winner and for ours, each with why it has no p-value, if it has none."""
        standings = self.standings
        own = [row.name for row in self.rows]
        winner = standings.winner or (own[0] if len(own) == 1 else "")
        names = [name for name in [winner] if name in standings.refitted_ranks]
        if not set(names) & set(leaders(standings.scores)):
            names += leaders(standings.scores)[:1]
        return {name: bootstrap(standings.fits[name]) for name in names}

    @property
    def about_fit(self) -> list[str]:
        """Whether the winners fit at all."""
        sentences = []
        for name, (test, why_not) in self.tests_of_fit.items():
            if why_not:
                sentences.append(f"The fit of {name} is not tested: {why_not}.")
            else:
                outcome = "is rejected by" if test.rejects else "passes"
                p = f"{test.p:.3f}" if test.p < 0.1 else f"{test.p:.2f}"
                sentences.append(f"{name} {outcome} a test of fit (bootstrap K-S p = {p}).")
        return sentences

    @property
    def remarks(self) -> list[str]:
        return [*self.about_fit, *self.standings.remarks()]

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
        standings = self.standings
        rows = {row.name: row for row in self.rows}
        printed_ranks = ranks(standings.printed(standings.printed_by))
        for name in standings.scores:
            row = rows.get(name)
            fit = standings.fits.get(name)
            notes = (
                [self.doubt_about_data, *row.sentences] if row else [describe(standings.fits[name])]
            )
            evidence = row.evidence if row and row.printed.estimates else None
            yield ModelRow(
                model=name,
                status=fit.status if fit else "not_checked",
                loglik_at_printed=evidence.point.loglik_as_printed if evidence else nan,
                loglik_best=fit.highest if fit and isfinite(fit.highest) else nan,
                assessment=row.assessment if row else "",
                rank_printed=printed_ranks.get(name),
                rank_refitted=standings.refitted_ranks.get(name),
                note=" ".join(filter(None, notes)),
                source="paper" if row else "added",
                ks_p=self.tests_of_fit[name][0].p if name in self.tests_of_fit else nan,
            )
