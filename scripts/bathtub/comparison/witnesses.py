"""What a finished search of an admissible range says about each printed number.

A witness is one admissible choice of the omitted inputs under which the correct method gives the
printed numbers. docs/methods.md has the rules, and search.py does the searching.

A search stores every choice that it tried, and not its conclusions. So planted errors can be judged
against it too, and a claim can read its own quantities from it.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any

import numpy as np

from bathtub.comparison.candidates import Candidates
from bathtub.comparison.causes import SEARCH_PREFIX, Digits, Place
from bathtub.comparison.values import Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.formatting import number

# A choice that has no value for a cell counts as missing it by this many tolerances.
FARTHEST = 1e6


class Standing(Enum):
    WITNESSED = auto()  # the witness gives the cell's whole block
    GIVEN_WITH_ESTIMATES = auto()  # some choice gives it, and its block's estimates
    NEAR = auto()
    OUT_OF_REACH = auto()  # of every choice in a finite range
    OUT_OF_REACH_GIVEN_ESTIMATES = auto()
    OPEN = auto()  # no choice that we tried comes near, but the search is not sure


@dataclass(frozen=True, eq=False)
class Search:
    """The choices that were tried for cells of one table, and how much trying them proves.

    Attributes
    ----------
    searched : str
        What was searched, as a sentence for the reader.
    names, confirmed
        For each of the `candidates`: the choice in words, and whether the reference method gave
        its values, rather than an approximation. At least one is confirmed.
    is_estimate, is_unconfirmed
        For each place: whether it is a mean, median or point that narrows the range, and whether
        the reference method failed to confirm its nearest miss.
    is_exhaustive : bool
        The range is finite, and all of it was tried.
    pinned_inputs : int
        If that many printed estimates determine as many continuous inputs, their number; or else 0.
    """

    searched: str
    candidates: Candidates
    names: Sequence[str]
    confirmed: Array
    is_estimate: Array
    is_unconfirmed: Array
    is_exhaustive: bool = False
    pinned_inputs: int = 0

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Search":
        places = [tuple(place) for place in stored["candidates"]["places"].tolist()]
        return cls(
            searched=str(stored["searched"]),
            candidates=Candidates(**stored["candidates"] | {"places": places}),
            names=stored["names"].tolist(),
            confirmed=stored["confirmed"],
            is_estimate=stored["is_estimate"],
            is_unconfirmed=stored["is_unconfirmed"],
            is_exhaustive=bool(stored["is_exhaustive"]),
            pinned_inputs=int(stored["pinned_inputs"]),
        )

    @cached_property
    def columns(self) -> dict[Place, int]:
        return {place: j for j, place in enumerate(self.candidates.places)}


def search_jobs(context: Context) -> list[str]:
    return [job for job in context.needs if job.startswith(SEARCH_PREFIX)]


def load_searches(context: Context, *jobs: str) -> dict[str, Search]:
    """By the names that their jobs gave them. Of these jobs, or else of all among the inputs."""
    return {
        name: Search.from_stored(stored)
        for job in jobs or search_jobs(context)
        for name, stored in context.load(job).items()
    }


class Evidence:
    """A search, held against some printed numbers.

    `stretch` multiplies every tolerance, which shows whether another seed could change an answer.
    """

    def __init__(self, search: Search, printed: Digits, stretch: float = 1.0):
        self.search = search
        self._is_printed = np.array([place in printed for place in search.columns])
        self._gaps = search.candidates.gaps(printed) / stretch
        self._near_gaps = search.candidates.near_gaps(printed) / stretch
        self._gives = self._gaps <= 1 + 1e-9  # the margin is for binary fractions
        self._is_near = self._near_gaps <= 1
        self._estimates = search.is_estimate & self._is_printed
        self._estimates_missed = (~self._gives[:, self._estimates]).sum(1)
        # One choice serves one table, so only those that give the most of its estimates count.
        self.serves = self._estimates_missed == self._estimates_missed.min()

    @cached_property
    def best(self) -> int:
        """The witness, or the nearest miss: the confirmed choice that gives the most."""
        distance = np.log1p(np.minimum(self._gaps, FARTHEST)).sum(1)
        keys = (distance, (~self._gives).sum(1), self._estimates_missed, ~self.search.confirmed)
        return int(np.lexsort(keys)[0])

    @cached_property
    def is_pinned(self) -> bool:
        """Whether the printed estimates have narrowed the range to the choices that serve.

        One estimate may be a slip of the pen, if the others are more than enough to do so.
        """
        missed = self._estimates_missed[self.best]
        spare = self._estimates.sum() - missed - self.search.pinned_inputs
        return bool(
            self.search.pinned_inputs and self.serves[self.best] and missed <= min(spare, 1)
        )

    @property
    def has_witness(self) -> bool:
        """Whether one confirmed choice gives every printed number that was searched for."""
        return bool(self._gives[self.best].all())

    @property
    def is_covered(self) -> bool:
        """Whether the choices that serve stand for all that the paper could have used."""
        return self.search.is_exhaustive or self.is_pinned

    def comes_near(self, place: Place) -> bool:
        return bool(self._is_near[self.serves, self.search.columns[place]].any())

    def standing(self, place: Place, block: Collection[Place]) -> Standing:
        column = self.search.columns[place]
        cells = self._cells(block)
        if self._gives[self.best, cells].all():
            return Standing.WITNESSED
        with_estimates = self._gives[:, cells & self._estimates].all(1) & self._gives[:, column]
        if (cells & self._estimates).any() and with_estimates[self.serves].any():
            return Standing.GIVEN_WITH_ESTIMATES
        if self.search.is_exhaustive:
            return self._in_finite_range(column, cells)
        if self.comes_near(place):
            return Standing.NEAR
        is_sure = self.is_pinned and not self.search.is_unconfirmed[column]
        return Standing.OUT_OF_REACH_GIVEN_ESTIMATES if is_sure else Standing.OPEN

    def _cells(self, block: Collection[Place]) -> Array:
        return np.array([place in block for place in self.search.columns]) & self._is_printed

    def _in_finite_range(self, column: int, cells: Array) -> Standing:
        """A lone match in a block that no choice comes near is chance, unless most cells match."""
        if self._is_near[:, cells].all(1).any():
            return Standing.NEAR
        gives_most = 2 * self._gives[:, cells].sum(1) >= cells.sum()
        return Standing.NEAR if self._is_near[gives_most, column].any() else Standing.OUT_OF_REACH

    def nearest_miss(self, place: Place) -> int:
        """For one cell, among the choices that give the printed estimates."""
        gaps = np.where(self.serves, self._near_gaps[:, self.search.columns[place]], np.nan)
        return int(np.nanargmin(np.minimum(gaps, FARTHEST)))

    def extreme(self, place: Place, sign: int) -> int:
        """Likewise, the choice with the lowest value of a quantity (sign -1) or the highest (1)."""
        values = sign * self.search.candidates.value[:, self.search.columns[place]]
        return int(np.argmax(np.where(self.serves & np.isfinite(values), values, -np.inf)))

    def values(self, choice: int) -> dict[Place, Value]:
        """Each with the range that the shortest run could give as its band."""
        found = self.search.candidates
        return {
            place: Value(float(found.value[choice, j]), band=tuple(found.given[:, choice, j]))
            for place, j in self.search.columns.items()
        }

    def narrowed(self, place: Place, confirmed_only: bool = False) -> dict[str, float]:
        """A quantity under each choice, or only those that give the printed estimates if any do."""
        found = self.search.candidates.value[:, self.search.columns[place]]
        chosen = np.isfinite(found) & (self.serves | (not self.is_pinned))
        chosen &= self.search.confirmed | (not confirmed_only)
        return {name: float(found[k]) for k, name in enumerate(self.search.names) if chosen[k]}

    def note(self, place: Place, block: Collection[Place]) -> str:
        """Names the cell's witness, or its nearest miss."""
        standing = self.standing(place, block)
        column = self.search.columns[place]
        choice = self.best
        title = "Nearest miss"
        if standing is Standing.WITNESSED:
            title = "Witness"
        elif standing is Standing.GIVEN_WITH_ESTIMATES:
            title = "Witness for the estimates"
            if not self._gives[choice, column]:
                gives = self.serves & self._gives[:, column]
                choice = int(np.lexsort((~self.search.confirmed, ~gives))[0])
        elif self.is_pinned:
            gaps = np.where(self.serves & self.search.confirmed, self._gaps[:, column], np.inf)
            choice = int(gaps.argmin()) if np.isfinite(gaps).any() else choice
        how = "It" if self.search.confirmed[choice] else "By reweighted draws, it"
        values = _in_words(self.values(choice)[place])
        return f"{title}: {self.search.names[choice]}. {how} gives {values}."

    def summary(self) -> str:
        """What was searched, and what was found."""
        searched = self.search.searched
        name = self.search.names[self.best]
        if self.has_witness:
            return f"{searched} Witness: {name}."
        title = "Witness for the estimates" if self.is_pinned else "Nearest miss"
        gives = self._gives[self.best, self._is_printed]
        return f"{searched} {title}: {name}. It gives {gives.sum()} of the {len(gives)} numbers."


def _in_words(value: Value) -> str:
    assert value.band is not None
    low, high = (number(end, 3) for end in value.band)
    if np.isnan(value.value):
        return "no value"
    if np.isinf(value.band).any():
        return f"{low} or more" if np.isinf(value.band[1]) else f"{high} or less"
    return low if low == high else f"{low} to {high}"
