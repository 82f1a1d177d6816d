"""Ranks the refitted models, with the standard ones, and says whether the winner still wins."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isfinite, nan

from bathtub.checking.cells import Votes
from bathtub.checking.evidence import Evidence
from bathtub.checking.refit import SAME_FIT, Refit, refit
from bathtub.checking.statistics import (
    CRITERIA,
    GOODNESS,
    LOGLIKS,
    Convention,
    conventions,
    measures,
)
from bathtub.comparison.values import Value
from bathtub.core.formatting import listed, number
from bathtub.core.printed import half_unit, printed_value
from bathtub.distributions.base import Distribution
from bathtub.distributions.gamma import gamma
from bathtub.distributions.loglogistic import loglogistic
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import weibull
from bathtub.inference.estimators.maxima import Maxima
from bathtub.own_data.analysis.ranking import CLOSE

STANDARD = (weibull, gamma, lognormal, loglogistic)


@dataclass(frozen=True)
class Entry:
    """A model of the paper, or one that we added."""

    name: str
    dist: Distribution
    refit: Refit
    sample: Sample
    is_added: bool = False

    @cached_property
    def measures(self) -> dict[str, Value]:
        """At the best point reached. An unbounded likelihood has none."""
        if self.refit.status == "unbounded" or not isfinite(highest := self.refit.fit.highest):
            return {}
        found = measures(self.dist, self.sample, self.refit.best_point[:, None], goodness=True)
        return found | {"loglik": Value(highest)}


def entries(rows: Sequence[Evidence], maxima: Maxima) -> Iterator[Entry]:
    yield from (Entry(r.model.name, r.model.dist, r.refit, r.sample) for r in rows)
    for dist in STANDARD:
        rival = refit(dist, maxima)
        # The paper may have it under any name and in any form.
        rivals = (r for r in rows if len(r.model.estimates) == len(dist.parameters))
        if not any(abs(r.refit.fit.highest - rival.fit.highest) < 1e-6 for r in rivals):
            is_taken = dist.title.lower() in (r.model.name.lower() for r in rows)
            name = f"{dist.title} (standard)" if is_taken else dist.title
            yield Entry(name, dist, rival, maxima.sample, is_added=True)


def ranks(scores: Mapping[str, float]) -> dict[str, int]:
    """The lowest is first, and equals share a rank."""
    known = {name: score for name, score in scores.items() if isfinite(score)}
    return {
        name: 1 + sum(other < score - SAME_FIT / 10 for other in known.values())
        for name, score in known.items()
    }


def _leaders(scores: Mapping[str, float]) -> list[str]:
    return [name for name, rank in ranks(scores).items() if rank == 1]


@dataclass(frozen=True)
class Ranking:
    """Every score is such that the lowest wins."""

    rows: Sequence[Evidence]
    entries: Sequence[Entry]
    votes: Votes
    named_winner: str

    def convention(self, statistic: str, model: Entry | Evidence) -> Convention:
        k = len(model.refit.confounded)
        found = conventions(statistic, k, model.sample)
        return max(found, key=lambda convention: self.votes[statistic, convention.name])

    def refitted(self, statistic: str) -> dict[str, float]:
        scores, sign = {}, -1 if statistic == "p" else 1
        for entry in self.entries:
            convention = self.convention(statistic, entry)
            measure = entry.measures.get(convention.measure, Value())
            scores[entry.name] = sign * convention.value(measure).value
        return scores

    def _printed(self, row: Evidence, statistic: str) -> tuple[float, float]:
        """A score and its rounding. Where a row prints no AIC, its log-likelihood gives one."""
        printed = row.model.statistics
        if digits := printed.get(statistic):
            return printed_value(digits) * (-1 if statistic == "p" else 1), half_unit(digits)
        for name in (name for name in printed if name in LOGLIKS and statistic == "AIC"):
            at = self.convention(name, row).loglik_behind(printed_value(printed[name]))
            return row.conventions("AIC")[0].function(at), 2 * half_unit(printed[name])
        return nan, nan

    def printed(self, statistic: str) -> dict[str, float]:
        return {row.model.name: self._printed(row, statistic)[0] for row in self.rows}

    @cached_property
    def statistics(self) -> list[str]:
        """Those that the paper prints for every model."""
        return [s for s in (*CRITERIA, *GOODNESS) if all(map(isfinite, self.printed(s).values()))]

    @cached_property
    def printed_by(self) -> str:
        """The statistic that gives the printed ranks: the first that makes the winner win."""
        winning = (s for s in self.statistics if self.named_winner in _leaders(self.printed(s)))
        return next(winning, next(iter(self.statistics), ""))

    @property
    def criterion(self) -> str:
        """That of the refitted ranks. Goodness of fit is no choice: it ignores a model's size."""
        return self.printed_by if self.printed_by in CRITERIA else "AIC"

    @property
    def winner(self) -> str:
        """The one that the file names, or else the first of several as printed."""
        first = _leaders(self.printed(self.printed_by)) if len(self.rows) > 1 else []
        return self.named_winner or next(iter(first), "")

    def changes_winner(self, row: Evidence) -> bool:
        """Whether this row's printed score, among our scores for the others, gives another one."""
        if self.printed_by not in CRITERIA or not row.has_own_loglik:
            return False
        ours = {
            r.model.name: r.our_value(self.convention(self.criterion, r)).value for r in self.rows
        }
        name, (score, rounding) = row.model.name, self._printed(row, self.criterion)
        as_printed = min(max(ours[name], score - rounding), score + rounding)
        leaders = set(_leaders(ours))
        return bool(leaders) and all(
            leaders.isdisjoint(_leaders(scores))
            for scores in (self.printed(self.criterion), ours | {name: as_printed})
        )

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
        winner, criterion, scores = self.winner, self.criterion, self.scores
        order = sorted(self.refitted_ranks, key=scores.__getitem__)
        added = {entry.name for entry in self.entries if entry.is_added}

        def called(name: str) -> str:
            return f"{name}, which we added," if name in added else name

        if winner not in order:
            problem = f"{winner} cannot be ranked, since we find no highest likelihood."
            best = f" Refitted, {called(order[0])} has the lowest {criterion}." if order else ""
            return (problem if winner else "The table names no winner.") + best
        if not (others := [name for name in order if name != winner]):
            return f"{winner} still wins: no other model can be ranked."
        gap, rival = scores[others[0]] - scores[winner], others[0]
        by = f"by {number(abs(gap), 2 if abs(gap) < 10 else 3)} in {criterion}"
        narrowly = ", though the gap is narrow" if abs(gap) < CLOSE else ""
        if rival in _leaders(scores) and self.winner_holds:
            return f"{winner} ties for first: refitted, {called(rival)} has the same {criterion}."
        if self.winner_holds:
            return f"{winner} still wins{narrowly}: refitted, it leads {called(rival)} {by}."
        return f"{winner} does not win{narrowly}: refitted, {called(rival)} leads it {by}."

    def remarks(self) -> Iterator[str]:
        """What qualifies the conclusion."""
        scores, by_name = self.scores, {e.name: e for e in self.entries}
        leaders = _leaders(scores)
        own = {name: score for name, score in scores.items() if not by_name[name].is_added}
        if self.winner_holds is False and len(own) > 1:
            first = _leaders(own)
            if self.winner in first:
                yield f"{self.winner} is still first among the paper's own models."
            elif first[0] not in leaders:
                yield f"Among the paper's own models, {first[0]} is first."
        for name in leaders:
            if by_name[name].refit.status == "boundary":
                yield f"{name} does so well only at the edge of its parameter space."
        is_whole = self.entries[0].sample.is_complete
        other_leaders: dict[str, list[str]] = {}
        for statistic in dict.fromkeys(["AIC", "BIC", *self.statistics]):
            first = _leaders(self.refitted(statistic)) if is_whole or statistic in CRITERIA else []
            if first and set(first).isdisjoint(leaders):
                other_leaders.setdefault(first[0], []).append(statistic)
        for name, statistics in other_leaders.items():
            yield f"By {listed(statistics)}, {name} is first."
        if unranked := [
            name for name, score in scores.items() if not isfinite(score) and name != self.winner
        ]:
            yield f"Not ranked: {listed(unranked)}."
