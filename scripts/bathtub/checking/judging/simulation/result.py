"""A judged simulation table, with all that is said about it."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from bathtub.checking import effort
from bathtub.checking.judging.simulation.contest import Contest
from bathtub.checking.judging.simulation.readings import OPTIMISER, USUAL, Readings, group_of
from bathtub.checking.judging.simulation.trends import MEDIAN_ERROR, Trend
from bathtub.checking.reading.simulation import SimulatedRow, SimulationTable
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.comparison.assessment import USABLE
from bathtub.comparison.causes import Place
from bathtub.comparison.records import Record
from bathtub.comparison.values import Value
from bathtub.core.formatting import listed, number, plural

_MOST_NAMED = 3


def about_samples(found: RowSummary) -> str:
    """How many samples lack a single maximum inside the parameters' ranges, if any do."""
    of_all = f"of our {found.replicates:,} samples"
    said = []
    if found.without_maximum:
        said.append(
            f"No regular maximum was found for {found.without_maximum:,} {of_all}; we drop those."
        )
    if found.on_limit:
        said.append(f"For {found.on_limit:,} {of_all} the maximum is on the limit of a range.")
    if found.share_with_several:
        said.append(f"About {number(100 * found.share_with_several, 2)}% have several maxima.")
    return " ".join(said)


def some_of(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return "; ".join(names[:_MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")


@dataclass(frozen=True)
class CheckedSimulation:
    """`labellings` holds, for each block that fits another labelling, the words after "if"."""

    table: SimulationTable
    seed: int
    found: Mapping[SimulatedRow, RowSummary]
    readings: Readings
    ours: Mapping[Place, Value]
    cells: Mapping[Place, Record]
    labellings: dict[str, str]
    trends: list[Trend]
    contests: list[Contest]

    @property
    def records(self) -> list[Record]:
        return list(self.cells.values())

    @property
    def counts(self) -> Counter[str]:
        return Counter(record.assessment for record in self.records)

    @property
    def errors_fall(self) -> bool | None:
        outcomes = {trend.errors.falls for trend in self.trends}
        return False if False in outcomes else True if outcomes == {True} else None

    @property
    def best_method_holds(self) -> bool | None:
        return self.contests[0].holds if self.contests and not self.labellings else None

    @property
    def conclusion(self) -> str:
        counts = self.counts
        total = counts.total()
        usable = sum(counts[name] for name in USABLE)
        wrong = counts["wrong"]
        if wrong:
            verb = "is" if wrong == 1 else "are"
            sentence = f"{wrong:,} of the simulation's {plural(total, 'number')} {verb} wrong."
            return f"If the file is right, {sentence}" if self.cautions else sentence
        if self.labellings:
            return "The simulation does not fit as it is typed, but another labelling does."
        if usable == total and self._is_read_unusually:
            return "The simulation holds, if its headings mean what we take them to."
        if usable == total:
            return "The simulation holds: our rerun confirms every number."
        if not usable:
            return "We can neither confirm nor refute the simulation's numbers."
        return f"We confirm {usable:,} of the simulation's {total:,} numbers, and refute none."

    @property
    def _is_read_unusually(self) -> bool:
        """A coverage in per cent needs no guess."""
        groups = {group_of(column.statistic) for column in self.table.columns}
        return any(self.readings[g] != USUAL[g] for g in groups & USUAL.keys() - {"coverage"})

    @property
    def about_contradictions(self) -> str:
        rows = list(dict.fromkeys(record.row for record in self.records if record.failed_checks))
        return f"The table contradicts itself at {some_of(rows)}." if rows else ""

    @property
    def about_trends(self) -> str:
        if not self.trends:
            return ""
        cases: dict[bool | None, list[str]] = {True: [], False: [], None: []}
        for trend in self.trends:
            cases[trend.errors.falls].append(f"{trend.parameter} at {trend.block}")
        if cases[False]:
            rising = some_of(cases[False])
            return f"In our rerun the errors do not always fall with n: not for {rising}."
        if not cases[True]:
            return "We cannot tell whether the errors fall with n."
        sentence = "In our rerun the errors fall with n"
        if any(trend.measure == MEDIAN_ERROR for trend in self.trends):
            sentence += " (by the median absolute error, where we cannot rely on the MSE)"
        return sentence + (
            f", but we cannot tell for {some_of(cases[None])}." if cases[None] else "."
        )

    @property
    def about_readings(self) -> list[str]:
        """That of a bias is always named, and the others if they are not the usual."""
        sentences = []
        for group, reading in self.readings.items():
            printed = [s for _, s in self.table.columns if group_of(s) == group]
            if printed and reading.name:
                statistics = list(dict.fromkeys(printed))
                verb = "is" if len(statistics) == 1 else "are"
                sentences.append(f"The {listed(statistics)} {verb} read as {reading.name}.")
        return sentences

    @property
    def about_doubts(self) -> list[str]:
        """Why some numbers could not be refuted."""
        doubted = [
            (self.found[row], self.ours[row.place(column)])
            for row in self.table.rows
            for column in row.digits
            if self._turns_on_its_fits(row.place(column))
        ]
        rows = [found for found, _ in doubted]
        reasons = {
            "some samples have no regular maximum": any(row.without_maximum for row in rows),
            "some maxima lie on the limit of a range": any(row.on_limit for row in rows),
            "some samples have several maxima": any(row.share_with_several for row in rows),
            "a few extreme replicates can carry a mean": any(ours.lopsided for _, ours in doubted),
        }
        sentences = []
        if doubted:
            sentences.append(
                f"For {plural(len(doubted), 'number')}, much depends on where an optimiser stops "
                "and which fits are dropped, so we cannot tell: "
                f"{'; '.join(reason for reason, applies in reasons.items() if applies)}."
            )
        if self.table.replicates is None:
            sentences.append(
                "No number of replicates is given, so we allow for as few as "
                f"{effort.FEWEST_OF_A_PAPER}."
            )
        return sentences

    def _turns_on_its_fits(self, place: Place) -> bool:
        ours = self.ours[place]
        is_untold = self.cells[place].assessment == "cannot_tell"
        return is_untold and (ours.lopsided or OPTIMISER in ours.assumes)

    @property
    def remarks(self) -> list[str]:
        best = [contest.sentence for contest in self.contests[:1] if not self.labellings]
        return [*filter(None, [self.about_contradictions, self.about_trends]), *best]

    @property
    def cautions(self) -> list[str]:
        """What the user should look at before relying on the rest."""
        cautions = []
        for words in dict.fromkeys(self.labellings.values()):
            blocks = [block for block, own in self.labellings.items() if own == words]
            cautions.append(
                f"The numbers for {some_of(blocks)} fit if {words}. The slip may be yours or the "
                "paper's, so they are not called wrong. Check the file against the paper."
            )
        counts = self.counts
        if counts["wrong"] > max(1, sum(counts[name] for name in USABLE)):
            cautions.append(
                "More of the simulation's numbers miss than match, and no other labelling fits. "
                "Check the formula, the true values, the methods and the order of the columns."
            )
        return cautions
