"""Finds the reading of its headings that a table follows, and how well it then matches."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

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
from bathtub.comparison.verdicts import matches


@dataclass(frozen=True)
class Matching:
    """Some printed rows, each with our run of it. `replicates` is the paper's number."""

    found: Mapping[SimulatedRow, RowSummary]
    replicates: int

    @cached_property
    def readings(self) -> Readings:
        """One for the whole table: the usual, unless another passes more tests, and half of all."""
        chosen = dict(USUAL)
        has_zero = any(row.true_value(p) == 0 for row in self.found for p, _ in row.digits)
        for group, options in READINGS.items():
            most_passed = 0
            for reading in (r for r in options if not (r.is_relative and has_zero)):
                tests = list(self._tests(group, {**chosen, group: reading}))
                is_credible = reading is USUAL[group] or 2 * sum(tests) >= len(tests)
                if is_credible and sum(tests) > most_passed:
                    chosen[group] = reading
                    most_passed = sum(tests)
                if all(tests):
                    break
        return chosen

    def _tests(self, group: str, readings: Readings) -> Iterator[bool]:
        """Whether each number of the group matches ours. A bias must also suit the row's others."""
        for row, found in self.found.items():
            printed = {row.place(column): digits for column, digits in row.digits.items()}
            checks = list(relations(row, readings, self.replicates)) if group == "bias" else []
            for column, digits in row.digits.items():
                if group_of(column.statistic) == group:
                    yield matches(digits, our_value(row, column, found, readings))
                    if own := [check for check in checks if row.place(column) in check.cells]:
                        yield not any(check.fails(printed) for check in own)

    def outcomes(self, row: SimulatedRow) -> list[bool]:
        """Whether each number matches, of those that our run can refute."""
        values = {c: our_value(row, c, self.found[row], self.readings) for c in row.digits}
        return [matches(row.digits[c], value) for c, value in values.items() if is_firm(value)]
