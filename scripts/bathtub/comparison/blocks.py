"""Verdicts by block: the cells that one method gives for one thing, such as one parameter."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from statistics import fmean

from bathtub.comparison.causes import INPUT, Digits, Place
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches
from bathtub.core.printed import is_inequality

# (row, column) -> the name of the block. It sees the labels alone, never which cells match.
Layout = Callable[[str, str], str]

PLANTED_FACTOR = 1.5


def by_row(row: str, column: str) -> str:
    return row


def by_column(row: str, column: str) -> str:
    return column


def by_column_group(row: str, column: str) -> str:
    """By a column's first level, so that the two ends of an interval stay together."""
    return column.partition(" / ")[0]


def as_a_whole(row: str, column: str) -> str:
    return "the whole table"


@dataclass(frozen=True, eq=False)
class Explanation:
    """A way in which some printed numbers may have come about, and the verdict that it earns them.

    It is the correct method under some reading of the paper (`reproduced`), a cause (`explained`,
    with its `basis`), or a choice of omitted inputs (`underspecified`). A cell that is not in
    `values` keeps our own value.
    """

    verdict: str
    name: str = ""
    basis: str = ""
    values: Mapping[Place, Value] = field(default_factory=dict)


CORRECT = Explanation("reproduced")


@dataclass(frozen=True)
class Block:
    """Printed numbers that are judged together, with our values and the other explanations.

    `extra_errors` widens every tolerance by that many of our own standard errors. That shows
    whether another seed could change a verdict.
    """

    printed: Digits
    ours: Mapping[Place, Value]
    explanations: Sequence[Explanation]
    extra_errors: float = 0.0

    def value(self, explanation: Explanation, place: Place) -> Value:
        return explanation.values.get(place, self.ours[place])

    def gives(self, explanation: Explanation, place: Place) -> bool:
        return matches(self.printed[place], self.value(explanation, place), self.extra_errors)

    def misses(self, explanation: Explanation) -> set[Place] | None:
        """The cells that the explanation does not give, or None if it fails for the block.

        It may miss one cell, as a slip of the pen, if it gives at least two others.
        """
        tested = {place for place in self.printed if self.value(explanation, place) is not INPUT}
        hits = {place for place in tested if self.gives(explanation, place)}
        missed = tested - hits
        has_a_part = explanation is CORRECT or not hits.isdisjoint(explanation.values)
        return missed if has_a_part and len(missed) <= 1 and len(hits) > len(missed) else None

    @cached_property
    def accepted(self) -> Explanation | None:
        """The one that misses least. A tie goes to the correct method, then by the order given."""
        misses = {e: self.misses(e) for e in (CORRECT, *self.explanations)}
        counts = {e: len(cells) for e, cells in misses.items() if cells is not None}
        return min(counts, key=counts.__getitem__, default=None)

    @cached_property
    def reading(self) -> Explanation:
        """The reading of the correct method that gives the most cells; in a tie, our own."""
        readings = [CORRECT, *(e for e in self.explanations if e.verdict == CORRECT.verdict)]
        return max(readings, key=lambda reading: sum(self.gives(reading, p) for p in self.printed))

    def explanation_of(self, place: Place) -> Explanation | None:
        """The explanation that gives this cell and its block, if any does."""
        if self.accepted and self.gives(self.accepted, place):
            return self.accepted if place in self.accepted.values else CORRECT
        return None

    def verdict(self, place: Place) -> str:
        explanation = self.explanation_of(place)
        return explanation.verdict if explanation else "differs"

    def with_digits(self, place: Place, digits: str) -> "Block":
        return replace(self, printed={**self.printed, place: digits})

    def share_of_planted_passing(self, place: Place) -> float:
        """The share of the errors planted in this one cell that would escape `differs`."""
        values = [self.value(explanation, place) for explanation in (CORRECT, *self.explanations)]

        def passes(planted: str) -> bool:
            if not any(matches(planted, value) for value in values):
                return False  # as most do not, which spares judging the block again
            return self.with_digits(place, planted).verdict(place) != "differs"

        return fmean(map(passes, planted_numbers(self.printed[place])))


def planted_numbers(printed: str) -> list[str]:
    """Wrong numbers with the same number of decimals. A printed 0 stays 0."""
    if is_inequality(printed):
        return [printed[0] + number for number in planted_numbers(printed[1:])]
    sign, digits, exponent = Decimal(printed).as_tuple()

    units = int(Decimal((sign, digits, 0)))
    factor = Fraction(PLANTED_FACTOR)
    return [str(Decimal(f"{round(units * f)}e{exponent}")) for f in (factor, 1 / factor)]


def _alternatives(verdict: str, by_place: Mapping[Place, Mapping[str, Value]]) -> list[Explanation]:
    by_name: dict[str, dict[Place, Value]] = {}
    for place, alternatives in by_place.items():
        for name, value in alternatives.items():
            by_name.setdefault(name, {})[place] = value
    return [Explanation(verdict, name, values=values) for name, values in by_name.items()]


def block_name(place: Place, ours: Value, layout: Layout) -> str:
    """Cells with no counterpart stand apart, or they would bring down the rest of their block."""
    name = layout(*place[1:])
    return name if ours.has_counterpart else f"{name} / with no counterpart"


def split(
    printed: Digits, ours: Mapping[Place, Value], causes: Sequence[Explanation], layout: Layout
) -> dict[str, Block]:
    """A table's blocks by name, each with its readings, causes and choices of omitted inputs."""
    parts: dict[str, dict[Place, str]] = {}
    for place, digits in printed.items():
        parts.setdefault(block_name(place, ours[place], layout), {})[place] = digits
    blocks = {}
    for name, part in parts.items():
        explanations = [
            *_alternatives("reproduced", {place: ours[place].readings for place in part}),
            *(cause for cause in causes if not part.keys().isdisjoint(cause.values)),
            *_alternatives("underspecified", {place: ours[place].choices for place in part}),
        ]
        blocks[name] = Block(part, ours, explanations)
    return blocks
