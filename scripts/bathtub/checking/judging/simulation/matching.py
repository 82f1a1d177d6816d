"""Finds the reading of its headings that a table follows, and how well it then matches."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from math import log
from statistics import NormalDist

from bathtub.checking.judging.simulation.readings import (
    READINGS,
    USUAL,
    Readings,
    group_of,
    is_firm,
    our_value,
)
from bathtub.checking.judging.simulation.relations import relations
from bathtub.checking.reading.simulation import SimulatedRow
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.comparison.values import STANDARD_ERRORS, Value
from bathtub.comparison.verdicts import matches, tolerance
from bathtub.core.printed import half_unit, is_inequality, printed_value

# The chance that a number is a slip, which may then be anything of about its printed size.
_SLIP = 0.1


@dataclass
class _Score:
    tests: int = 0
    passed: int = 0
    loglik: float = 0.0

    def add(self, has_passed: bool, loglik_if_passed: Callable[[], float] = float) -> None:
        self.tests += 1
        self.passed += has_passed
        self.loglik += loglik_if_passed() if has_passed else log(_SLIP)

    def improves_on(self, usual: "_Score") -> bool:
        """By passing every test; or else half of them, and two more than the usual reading."""
        is_enough = 2 * self.passed >= self.tests and self.passed >= usual.passed + 2
        return is_enough or self.passed == self.tests


def _log_density(digits: str, value: Value) -> float:
    """Of a normal error that the tolerance allows for, over that of a number of this size."""
    if is_inequality(digits):
        return 0.0
    sd = tolerance(digits, value) / STANDARD_ERRORS
    printed = printed_value(digits)
    span = 2 * (abs(printed) + half_unit(digits))
    return log(span * NormalDist(value.value, sd).pdf(printed))


@dataclass(frozen=True)
class Matching:
    """Some printed rows, each with our run of it. `replicates` is the paper's number."""

    found: Mapping[SimulatedRow, RowSummary]
    replicates: int

    @cached_property
    def readings(self) -> Readings:
        """One for the whole table. An unusual reading must pass more tests.

        It must also make the printed numbers likelier. Otherwise a reading would win by a wide
        tolerance alone: nearly any small number could be a percentage.
        """
        chosen = dict(USUAL)
        has_zero = any(row.true_value(p) == 0 for row in self.found for p, _ in row.digits)
        for group, (usual, *others) in READINGS.items():
            scores = {usual: self._score(group, chosen)}
            if scores[usual].passed == scores[usual].tests:
                continue
            for reading in (r for r in others if not (r.is_relative and has_zero)):
                score = self._score(group, {**chosen, group: reading})
                if score.improves_on(scores[usual]):
                    scores[reading] = score
            chosen[group] = max(scores, key=lambda reading: scores[reading].loglik)
        return chosen

    def _score(self, group: str, readings: Readings) -> _Score:
        """Each number of the group is a test. That a bias suits the row's others is one more."""
        score = _Score()
        for row, found in self.found.items():
            printed = {row.place(column): digits for column, digits in row.digits.items()}
            checks = list(relations(row, readings, self.replicates)) if group == "bias" else []
            for column, digits in row.digits.items():
                if group_of(column.statistic) == group:
                    value = our_value(row, column, found, readings)
                    score.add(matches(digits, value), partial(_log_density, digits, value))
                    if own := [check for check in checks if row.place(column) in check.cells]:
                        score.add(not any(check.fails(printed) for check in own))
        return score

    def outcomes(self, row: SimulatedRow) -> list[bool]:
        """Whether each number matches, of those that our run can refute."""
        values = {c: our_value(row, c, self.found[row], self.readings) for c in row.digits}
        return [matches(row.digits[c], value) for c, value in values.items() if is_firm(value)]
