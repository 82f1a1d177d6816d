"""Finds the reading of its headings that a table follows, and how well it then matches."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import log
from statistics import NormalDist

from bathtub.checking.judging.simulation.readings import (
    READINGS,
    USUAL,
    Readings,
    can_refute,
    group_of,
    our_value,
)
from bathtub.checking.judging.simulation.relations import relations
from bathtub.checking.reading.simulation import BIASES, SimulatedRow
from bathtub.checking.rerunning.summaries import RowSummary
from bathtub.comparison.values import STANDARD_ERRORS, Value
from bathtub.comparison.verdicts import matches
from bathtub.core.printed import half_unit, is_inequality, printed_value

# The chance that a number is a slip, which may then be anything of about its printed size.
_SLIP = 0.1
# A reading is not credible if the printed numbers are smaller than it expects by this factor.
_FAR_SMALLER = 3


@dataclass
class _Score:
    """How well some numbers suit a reading. The squares are in its standard errors."""

    tests: int = 0
    passed: int = 0
    loglik: float = 0.0
    printed_squares: float = 0.0
    expected_squares: float = 0.0

    def add_check(self, has_passed: bool) -> None:
        self.tests += 1
        self.passed += has_passed
        self.loglik += 0 if has_passed else log(_SLIP)

    def add_number(self, digits: str, ours: Value) -> None:
        has_passed = matches(digits, ours)
        self.add_check(has_passed)
        if has_passed and ours.limits and not is_inequality(digits):
            printed = printed_value(digits)
            reach = max(abs(limit - ours.value) for limit in ours.limits)
            error = (reach + half_unit(digits)) / STANDARD_ERRORS
            size = abs(printed) + half_unit(digits)
            density = NormalDist(ours.value, error).pdf(printed)
            self.loglik += log(max(2 * size * density, _SLIP))
            self.printed_squares += (size / error) ** 2
            self.expected_squares += (ours.value / error) ** 2 + 1

    def improves_on(self, usual: "_Score") -> bool:
        """It must pass all of several tests; or else half, and two more than the usual reading."""
        is_enough = 2 * self.passed >= self.tests and self.passed >= usual.passed + 2
        is_of_the_size = _FAR_SMALLER**2 * self.printed_squares >= self.expected_squares
        is_perfect = self.passed == self.tests > 1
        return (is_enough or is_perfect) and is_of_the_size and self.loglik > usual.loglik


@dataclass(frozen=True)
class Matching:
    """Some printed rows, each with our run of it. `replicates` is the paper's number."""

    found: Mapping[SimulatedRow, RowSummary]
    replicates: int

    @cached_property
    def readings(self) -> Readings:
        """One for the whole table. An unusual reading must pass more tests.

        It must also make the printed numbers likelier, and expect them at about their size.
        Otherwise it could win by a wide tolerance: nearly any small number passes as a percentage.
        """
        chosen = dict(USUAL)
        has_zero = any(row.true_value(p) == 0 for row in self.found for p, _ in row.digits)
        for group, (_, *others) in READINGS.items():
            as_usual = self._score(group, chosen)
            best = as_usual
            for reading in (r for r in others if not (r.is_relative and has_zero)):
                if best.passed < best.tests:
                    score = self._score(group, {**chosen, group: reading})
                    if score.passed > best.passed and score.improves_on(as_usual):
                        chosen[group] = reading
                        best = score
        return chosen

    def _score(self, group: str, readings: Readings) -> _Score:
        """Each number of the group is a test. That a bias suits the row's others is one more."""
        score = _Score()
        for row, found in self.found.items():
            printed = {row.place(column): digits for column, digits in row.digits.items()}
            checks = list(relations(row, readings, self.replicates)) if group in BIASES else []
            for column, digits in row.digits.items():
                if group_of(column.statistic) == group:
                    score.add_number(digits, our_value(row, column, found, readings))
                    own = [check for check in checks if row.place(column) in check.cells]
                    if own:
                        score.add_check(not any(check.fails(printed) for check in own))
        return score

    def outcomes(self, row: SimulatedRow) -> list[bool]:
        """Whether each number matches, of those that our run can refute."""
        values = {c: our_value(row, c, self.found[row], self.readings) for c in row.digits}
        return [matches(row.digits[c], value) for c, value in values.items() if can_refute(value)]
