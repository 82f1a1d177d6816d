"""The rules for a printed maximum likelihood fit, in the five papers and in `bathtub check`.

A fit that stops a little short of the maximum is as good as ours, with every statistic that
follows from it, unless that small gap changes the table's winner.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import isfinite, nan

import numpy as np

from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.rounding import at_printed
from bathtub.comparison.rounding_box import Box
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches
from bathtub.core.arrays import Array
from bathtub.core.printed import half_unit, printed_value

# In log-likelihood. Such a point is at most 0.7 standard errors from the maximum.
NEAR_MAXIMUM = 0.25
# Scores this near are equal: two searches for one maximum differ by less.
_TIED = 1e-5


@dataclass(frozen=True)
class PrintedFit:
    """The cells of one maximum likelihood fit. For a `Distribution`, `ModelFit` fills it in.

    `loglik` takes the `estimates`, in their order, and its maximum is `highest`. Each of the
    `statistics` is a cell and a function of the estimates; a cell may be listed once for each
    reading of its formula.
    """

    estimates: Sequence[Place]
    loglik: Callable[..., float]
    highest: float
    statistics: Sequence[tuple[Place, Callable[..., float]]] = ()

    @property
    def places(self) -> list[Place]:
        return [*self.estimates, *(place for place, _ in self.statistics)]

    def vouches_for(self, place: Place, printed: Digits) -> bool | None:
        """Whether the printed point is near the maximum, and this cell follows from it.

        None leaves the cell to be judged by the size of its difference.
        """
        if self.is_near_maximum(printed):
            values = self.values_near_maximum(place, printed)
            if place in self.estimates or any(self.gives(printed[place], v) for v in values):
                return True
        return None if self.is_judged_by_size(place, printed) else False

    def is_near_maximum(self, printed: Digits) -> bool:
        return abs(self.highest - self.loglik_reached(printed)) <= NEAR_MAXIMUM

    @staticmethod
    def gives(digits: str, value: Value) -> bool:
        """The last digit may have been cut off, which only ever moves a number towards 0."""
        if not value.band:
            return False
        cut = half_unit(digits)
        low, high = value.band
        band = (low - cut, high) if value.value > 0 else (low, high + cut)
        return matches(digits, Value(value.value, rounding=value.rounding, band=band))

    # The evidence. `ModelFit` has the derivatives and conventions to gather it more finely.

    def digits(self, printed: Digits) -> tuple[str, ...]:
        return tuple(printed.get(estimate, "") for estimate in self.estimates)

    def loglik_reached(self, printed: Digits) -> float:
        """The highest among the parameters that may be printed as the estimates."""
        band = _over_rounding(self.loglik, self.digits(printed)).band
        return band[1] if band else nan

    def values_near_maximum(self, place: Place, printed: Digits) -> Iterator[Value]:
        """A statistic at the printed estimates, under each reading."""
        for cell, formula in self.statistics:
            if cell == place:
                yield _over_rounding(formula, self.digits(printed))

    def is_judged_by_size(self, place: Place, printed: Digits) -> bool:
        return False


def with_range(values: Array) -> Value:
    """The first of the values, with the range of all."""
    finite = values[np.isfinite(values)]
    band = (float(finite.min()), float(finite.max())) if finite.size else None
    return Value(float(values[0]) if np.isfinite(values[0]) else nan, band=band)


@lru_cache(maxsize=64)  # every cell of a fit asks
def _over_rounding(function: Callable[..., float], estimates: tuple[str, ...]) -> Value:
    corners = Box.of(estimates).corners.T
    return with_range(np.array([at_printed(function, corner) for corner in corners]))


def ranks(scores: Mapping[str, float]) -> dict[str, int]:
    """The lowest is first, and equals share a rank."""
    known = {name: score for name, score in scores.items() if isfinite(score)}
    ordered = np.sort(list(known.values()))
    return {name: 1 + int(ordered.searchsorted(score - _TIED)) for name, score in known.items()}


def leaders(scores: Mapping[str, float]) -> list[str]:
    return [name for name, rank in ranks(scores).items() if rank == 1]


@dataclass(frozen=True)
class Ranking:
    """A column by which a table ranks its rows. The lowest wins, unless `highest_wins`.

    A row that does not print it may have one of the `stand_ins`: another of its cells, with the
    function that turns that into this column, as a log-likelihood gives an AIC.
    """

    item: str
    column: str
    highest_wins: bool = False
    stand_ins: Mapping[Place, Callable[[float], float]] = field(default_factory=dict)

    def cell_of(self, row: str) -> Place:
        others = (place for place in self.stand_ins if place[1] == row)
        return next(others, (self.item, row, self.column))

    def score(self, place: Place, number: float) -> float:
        """The lowest wins."""
        number = self.stand_ins.get(place, float)(number)
        return -number if self.highest_wins else number

    def printed_scores(self, printed: Digits) -> dict[str, float]:
        return {p[1]: self.score(p, printed_value(printed[p])) for p in self._cells(printed)}

    def is_changed_by(self, row: str, printed: Digits, ours: Mapping[Place, Value]) -> bool:
        """Whether the printed winner is not ours, and this row's gap alone would make it so.

        That must hold under every reading of the column.
        """
        cells = self._cells(printed)
        own = self.cell_of(row)
        if own not in cells:
            return False
        theirs = leaders(self.printed_scores(printed))
        ends = (printed_value(printed[own]) + side * half_unit(printed[own]) for side in (-1, 1))
        low, high = sorted(self.score(own, end) for end in ends)

        def is_changed(reading: str) -> bool:
            values = {p: ours[p].readings.get(reading, ours[p]).value for p in cells}
            scores = {p[1]: self.score(p, value) for p, value in values.items()}
            first = set(leaders(scores))
            as_printed = scores | {row: float(np.clip(scores[row], low, high))}
            return bool(first) and first.isdisjoint([*theirs, *leaders(as_printed)])

        readings = {"", *(name for place in cells for name in ours[place].readings)}
        return all(map(is_changed, readings))

    def _cells(self, printed: Digits) -> list[Place]:
        in_column = (p for p in printed if p[2] == self.column and p[0] == self.item)
        return [*in_column, *self.stand_ins]
