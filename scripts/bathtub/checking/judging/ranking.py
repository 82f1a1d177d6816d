"""Ranks the refitted models, with the standard ones, and says whether the winner still wins."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from math import inf, isfinite, nan

from bathtub.checking.evidence.table import TableEvidence
from bathtub.checking.reading.table import ITEM, PrintedRow
from bathtub.checking.refitting.refit import Refit
from bathtub.comparison.causes import Place
from bathtub.comparison.fit_statistics import CRITERIA, GOODNESS, LOGLIK, LOGLIKS, Convention
from bathtub.comparison.printed_fits import Ranking, leaders, ranks
from bathtub.comparison.values import Value
from bathtub.core.formatting import listed, number
from bathtub.own_data.analysis.ranking import CLOSE


@dataclass(frozen=True)
class Standings:
    """Every score is such that the lowest wins."""

    evidence: TableEvidence

    # As printed.

    def ranking(self, statistic: str) -> Ranking:
        """Where a row prints no AIC, its log-likelihood gives one."""
        stand_ins: dict[Place, Callable[[float], float]] = {}
        for row in self.evidence.table.rows:
            logliks = [name for name in row.statistics if name in LOGLIKS]
            if statistic == "AIC" and "AIC" not in row.statistics and logliks and row.size:
                stand_ins[row.place(logliks[0])] = partial(self._as_aic, row, logliks[0])
        return Ranking(ITEM, statistic, highest_wins=statistic == "p", stand_ins=stand_ins)

    def _as_aic(self, row: PrintedRow, statistic: str, value: float) -> float:
        log_likelihood = self._conventions[row.name][statistic].loglik_behind(value)
        return self.evidence.usual_convention("AIC", row.size).function(log_likelihood)

    @cached_property
    def _conventions(self) -> dict[str, dict[str, Convention]]:
        """Of each row's log-likelihood, which may have either sign."""
        evidence = self.evidence
        return {
            row.name: {
                name: evidence.convention(row, name)
                if row.model
                else evidence.usual_convention(name, row.size)
                for name in row.statistics
                if name in LOGLIKS
            }
            for row in evidence.table.rows
        }

    def printed(self, statistic: str) -> dict[str, float]:
        return self.ranking(statistic).printed_scores(self.evidence.table.printed)

    @cached_property
    def statistics(self) -> list[str]:
        """Those that the paper prints for every model."""
        models = len(self.evidence.table.rows)
        return [name for name in (*CRITERIA, *GOODNESS) if len(self.printed(name)) == models]

    @cached_property
    def printed_by(self) -> str:
        """The statistic that gives the printed ranks: the first that makes the winner win."""
        named = self.evidence.table.winner
        winning = (name for name in self.statistics if named in leaders(self.printed(name)))
        return next(winning, next(iter(self.statistics), ""))

    @cached_property
    def winner(self) -> str:
        """The one that the file names, or else the first of several as printed."""
        table = self.evidence.table
        first = leaders(self.printed(self.printed_by)) if len(table.rows) > 1 else []
        return table.winner or next(iter(first), "")

    # Refitted.

    @cached_property
    def fits(self) -> dict[str, Refit]:
        """The paper's models, and then those that we added."""
        return {name: row.refit for name, row in self.evidence.rows.items()} | self.evidence.rivals

    @property
    def criterion(self) -> str:
        """That of the refitted ranks. Goodness of fit is no choice: it ignores a model's size."""
        return self.printed_by if self.printed_by in CRITERIA else "AIC"

    def refitted(self, statistic: str) -> dict[str, float]:
        scores = dict.fromkeys((row.name for row in self.evidence.table.rows), nan)
        for name, fit in self.fits.items():
            convention = self.evidence.usual_convention(statistic, len(fit.best_point))
            is_criterion = convention.measure == LOGLIK and fit.has_highest
            measure = Value(fit.highest) if is_criterion else fit.measure(convention.measure)
            value = convention.value(measure).value
            scores[name] = -value if statistic == "p" else value
        # A spike that the paper itself fitted is ranked, but it never overturns the winner.
        rank = ranks(scores)
        for name, fit in self.fits.items():
            if fit.printed_is_on_spike and rank.get(name, inf) < rank.get(self.winner, 0):
                scores[name] = nan
        return scores

    @cached_property
    def scores(self) -> dict[str, float]:
        """Each model's criterion, refitted."""
        return self.refitted(self.criterion)

    @cached_property
    def refitted_ranks(self) -> dict[str, int]:
        return ranks(self.scores)

    @property
    def winner_holds(self) -> bool | None:
        rank = self.refitted_ranks.get(self.winner)
        return None if rank is None else rank == 1

    def conclusion(self) -> str:
        winner = self.winner
        criterion = self.criterion
        scores = self.scores
        order = sorted(self.refitted_ranks, key=scores.__getitem__)

        def called(name: str) -> str:
            return f"{name}, which we added," if name in self.evidence.rivals else name

        if winner not in order:
            why = (
                "we find no highest likelihood"
                if winner in self.fits
                else "we could not use its formula"
            )
            problem = f"{winner} cannot be ranked, since {why}."
            best = f" Refitted, {called(order[0])} has the lowest {criterion}." if order else ""
            return (problem if winner else "The table names no winner.") + best
        others = [name for name in order if name != winner]
        if not others:
            return f"{winner} still wins: no other model can be ranked."
        rival = others[0]
        gap = abs(scores[rival] - scores[winner])
        by = f"by {number(gap, 2 if gap < 10 else 3)} in {criterion}"
        narrowly = ", though the gap is narrow" if gap < CLOSE else ""
        if rival in leaders(scores) and self.winner_holds:
            return f"{winner} ties for first: refitted, {called(rival)} has the same {criterion}."
        if self.winner_holds:
            return f"{winner} still wins{narrowly}: refitted, it leads {called(rival)} {by}."
        return f"{winner} does not win{narrowly}: refitted, {called(rival)} leads it {by}."

    def remarks(self) -> Iterator[str]:
        """What qualifies the conclusion."""
        scores = self.scores
        best = leaders(scores)
        own = {name: score for name, score in scores.items() if name not in self.evidence.rivals}
        if self.winner_holds is False and len(own) > 1:
            first = leaders(own)
            if self.winner in first:
                yield f"{self.winner} is still first among the paper's own models."
            elif first[0] not in best:
                yield f"Among the paper's own models, {first[0]} is first."
        for name in best:
            if self.fits[name].status == "boundary":
                yield f"{name} does so well only at the edge of its parameter space."
            elif self.fits[name].printed_is_on_spike:
                yield f"{name} does so well only on a spike, which rests on a few observed times."
        is_complete = self.evidence.table.data.sample.is_complete
        other_leaders: dict[str, list[str]] = {}
        for statistic in dict.fromkeys(["AIC", "BIC", *self.statistics]):
            first = (
                leaders(self.refitted(statistic)) if is_complete or statistic in CRITERIA else []
            )
            if first and set(first).isdisjoint(best):
                other_leaders.setdefault(first[0], []).append(statistic)
        for name, statistics in other_leaders.items():
            yield f"By {listed(statistics)}, {name} is first."
        unranked = [
            name for name, score in scores.items() if not isfinite(score) and name != self.winner
        ]
        if unranked:
            yield f"Not ranked: {listed(unranked)}."
