"""Searches an admissible range for a witness. A paper supplies the range and its method.

A search reads printed numbers, so nothing that it finds may become a value of ours.

A finite range is tried whole. In a continuous one, the reference method is run at one choice, and
an approximation then stands in for it nearby. The best choice by that approximation is run next,
until none promises better. If the printed estimates determine the inputs, we then map out all the
choices that give them, since the other numbers must be within reach of one of those.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bathtub.comparison.candidates import Candidates
from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.ranges import Range
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import FARTHEST, Evidence, Search
from bathtub.core.arrays import Array
from bathtub.core.printed import rounded_like

Choice = Mapping[str, Any]  # a value for each input; or for an approximation, an array of them

_MOST_STEPS = 8  # runs of the reference method, on the way to a witness
_MOST_CONFIRMED = 4  # and on nearest misses
_POPULATION, _GENERATIONS = 40, 25
# The search aims this far inside a tolerance, so that the confirming run's own error rarely
# carries it out again.
_AIM = 0.7
_WEIGHT_OF_ESTIMATES = 10.0
_LEAST_GAIN = 0.1  # the share of the loss that a further run must promise to save


def try_all(
    searched: str, choices: Mapping[str, Mapping[Place, Value]], is_exhaustive: bool = True
) -> Search:
    """`choices` has the correct method's values under each choice, by its name."""
    candidates = Candidates.of(list(choices.values()))
    nowhere = np.zeros(len(candidates.places), bool)
    everywhere = np.ones(len(choices), bool)
    return Search(searched, candidates, list(choices), everywhere, nowhere, nowhere, is_exhaustive)


@dataclass(frozen=True)
class Run:
    """The reference method at one choice.

    `nearby` approximates it at many choices at once, with NaN for any that is too far to trust.
    """

    choice: Choice
    result: Candidates
    nearby: Callable[[Choice], Candidates]


@dataclass(frozen=True)
class ContinuousRange:
    """A range with too many choices to try, and the paper's method on it.

    Attributes
    ----------
    method
        Runs the reference method, and returns None if that fails or does not converge.
    describe
        Puts a choice into words.
    estimates
        The printed means, medians or points, if they determine the inputs. Without them the
        search can find a witness, but refutes nothing.
    """

    searched: str
    inputs: Mapping[str, Range]
    method: Callable[[Choice], Run | None]
    describe: Callable[[Choice], str]
    estimates: Collection[Place] = ()

    def choices(self, shares: Array) -> Choice:
        """At points of the unit cube, whose first axis is the input."""
        return {name: span.at(shares[i]) for i, (name, span) in enumerate(self.inputs.items())}

    def shares(self, choice: Choice) -> Array:
        return np.array([span.share(choice[name]) for name, span in self.inputs.items()])


def search_range(
    space: ContinuousRange,
    printed: Digits,
    ours: Sequence[Run],
    rng: np.random.Generator,
    start: Choice | None = None,
    extremes_of: Place | None = None,
) -> Search:
    """Search from the runs that we have, and from `start` unless one of them is a witness.

    The first of `ours` is the one that our table shows. `extremes_of` is a quantity whose
    lowest and highest values a claim needs.
    """
    searcher = _Searcher(space, printed, list(ours), rng)
    searcher.descend(start)
    if extremes_of:
        searcher.run_at_extremes(extremes_of)
    if space.estimates:
        # Errors are planted in our own table too, and are judged against the choices that give it.
        own = dict(zip(ours[0].result.places, ours[0].result.value[0], strict=True))
        searcher.map_out(ours[0], {p: rounded_like(own[p], printed[p]) for p in searcher.printed})
    if (evidence := searcher.evidence()).is_pinned:
        searcher.map_out(searcher.runs[evidence.best], printed)
        searcher.confirm_misses()
    return searcher.result()


class _Searcher:
    def __init__(
        self, space: ContinuousRange, printed: Digits, runs: list[Run], rng: np.random.Generator
    ):
        self.space, self.runs, self.rng = space, runs, rng
        self.places = runs[0].result.places
        self.printed = {place: printed[place] for place in self.places if place in printed}
        self.is_estimate = np.array([place in space.estimates for place in self.places])
        self.is_unconfirmed = np.zeros(len(self.places), bool)
        self.approximated: list[Candidates] = []
        self.approximated_choices: list[Choice] = []

    @property
    def choices(self) -> list[Choice]:
        return [*(run.choice for run in self.runs), *self.approximated_choices]

    def result(self) -> Search:
        return Search(
            searched=self.space.searched,
            candidates=Candidates.joined([*(run.result for run in self.runs), *self.approximated]),
            names=list(map(self.space.describe, self.choices)),
            confirmed=np.arange(len(self.choices)) < len(self.runs),
            is_estimate=self.is_estimate,
            is_unconfirmed=self.is_unconfirmed,
            pinned_inputs=len(self.space.inputs) if self.space.estimates else 0,
        )

    def evidence(self) -> Evidence:
        return Evidence(self.result(), self.printed)

    def run(self, choice: Choice) -> Run | None:
        if run := self.space.method(choice):
            self.runs.append(run)
        return run

    def loss(self, candidates: Candidates) -> Array:
        """It grows only as the log of a gap, so that one wild number cannot lead it astray."""
        gaps = np.clip(candidates.gaps(self.printed), _AIM, FARTHEST)
        return np.log(gaps / _AIM) @ np.where(self.is_estimate, _WEIGHT_OF_ESTIMATES, 1.0)

    def has_witness(self) -> bool:
        return any((run.result.gaps(self.printed) <= 1).all() for run in self.runs)

    def descend(self, start: Choice | None) -> None:
        if start and not self.has_witness():
            self.run(self.space.choices(self.space.shares(start)))
        anchors: list[Run] = []
        while len(anchors) < _MOST_STEPS and not self.has_witness():
            anchor = min(self.runs, key=lambda run: self.loss(run.result)[0])
            if sum(anchor is earlier for earlier in anchors) > 1:
                return  # two steps from it have led nowhere
            anchors.append(anchor)
            choice, promised = self.best_near(anchor)
            if promised > (1 - _LEAST_GAIN) * self.loss(anchor.result)[0]:
                return
            self.run(choice)

    def best_near(self, anchor: Run) -> tuple[Choice, float]:
        from scipy.optimize import differential_evolution  # slow to import

        centre = self.space.shares(anchor.choice)
        population = self.jittered(np.repeat(centre[:, None], _POPULATION, 1))
        found = differential_evolution(
            lambda shares: self.loss(anchor.nearby(self.space.choices(shares))),
            bounds=[(0, 1)] * len(centre),
            init=population.T,
            x0=centre,
            maxiter=_GENERATIONS,
            vectorized=True,
            updating="deferred",
            polish=False,
            rng=self.rng,
        )
        return self.space.choices(found.x), float(found.fun)

    def jittered(self, shares: Array) -> Array:
        """Steps of every size, since an input may do nothing over most of its range."""
        size = np.exp(self.rng.uniform(np.log(0.002), np.log(0.5), shares.shape))
        moves = self.rng.random(shares.shape) < 0.5
        return np.clip(shares + moves * size * self.rng.standard_normal(shares.shape), 0, 1)

    def push_outwards(self, anchor: Run, digits: Digits) -> tuple[Array, Candidates]:
        """Choices that give the estimates among `digits` that the anchor gives.

        Each generation steps out from the choices with the lowest and highest value in some cell.
        """
        kept = self.is_estimate & (anchor.result.gaps(digits)[0] <= 1)
        shares, found = self.space.shares(anchor.choice)[:, None], anchor.result
        for _ in range(_GENERATIONS):
            ends = np.r_[found.value.argmin(0), found.value.argmax(0)]
            trials = self.jittered(shares[:, np.resize(ends, max(len(ends), _POPULATION))])
            tried = anchor.nearby(self.space.choices(trials))
            serves = (tried.gaps(digits)[:, kept] <= 1).all(1) & np.isfinite(tried.value).all(1)
            shares = np.hstack([shares, trials[:, serves]])
            found = Candidates.joined([found, tried.rows(serves)])
        return shares, found

    def map_out(self, anchor: Run, digits: Digits) -> None:
        shares, found = self.push_outwards(anchor, digits)
        self.approximated.append(found)
        columns = self.space.choices(shares)
        self.approximated_choices += [
            dict(zip(columns, values, strict=True))
            for values in zip(*columns.values(), strict=True)
        ]

    def run_at_extremes(self, place: Place) -> None:
        """Two steps towards each end, since one goes only as far as the approximation reaches."""
        j = self.places.index(place)
        for sign in (-1, 1, -1, 1):
            anchor = max(self.runs, key=lambda run: sign * run.result.value[0, j])
            shares, found = self.push_outwards(anchor, {})
            self.run(self.space.choices(shares[:, np.argmax(sign * found.value[:, j])]))

    def confirm_misses(self) -> None:
        """No cell is refuted unless the reference method agrees about its nearest miss."""
        evidence, choices = self.evidence(), self.choices
        results = {k: run.result for k, run in enumerate(self.runs)}
        allowed = _MOST_CONFIRMED
        for j, place in enumerate(self.places):
            if place not in self.printed or evidence.comes_near(place):
                continue
            miss = evidence.nearest_miss(place)
            if miss not in results and allowed:
                allowed -= 1
                if run := self.run(choices[miss]):
                    results[miss] = run.result
            is_far = miss in results and results[miss].near_gaps(self.printed)[0, j] > 1
            self.is_unconfirmed[j] = not is_far
