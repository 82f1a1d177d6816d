"""Searches an admissible range for a witness. A paper supplies the range and its method.

A search reads printed numbers, so nothing that it finds may become a value of ours.

A finite range is tried whole. In a continuous one, the reference method is run at one choice, and
an approximation then stands in for it nearby. The best choice by that approximation is run next;
from a dead end, we go on at a random choice. If the printed estimates determine the inputs, we then
map out the choices that give them, since the other numbers must be within reach of one of those.

The approximation reweights the run's draws, and differential evolution finds its best choice. A
witness is always a run of the reference method. For each cell that no choice gives, that method
runs at the nearest miss too. If _MOST_CONFIRMED such runs do not settle the cell, the search does
not refute it.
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

_MOST_STEPS = 16  # on the way to a witness
_MOST_CONFIRMED = 6  # runs of the reference method at nearest misses
_STEPS_TO_AN_EXTREME = 2
# A nearest miss is confirmed by a run whose own gap is at most this many times as large. The least
# of many approximations always flatters a little.
_CONFIRMED_WITHIN = 1.2
_POPULATION = 40
_GENERATIONS = 20
_STAY_STEP_JUMP = (0.5, 0.35, 0.15)  # the chances for each input of a trial choice
# The search aims this far inside a tolerance, so that the confirming run's own error rarely
# carries it out again.
_AIM = 0.7
_WEIGHT_OF_ESTIMATES = 10.0
_LEAST_GAIN = 0.3  # in the loss, that a further run must promise: a quarter off one gap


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
    extremes: Sequence[tuple[Place, int]] = (),
) -> Search:
    """Search from the runs that we have, and from `start` unless one of them is a witness.

    The first of `ours` is the one that our table shows. `extremes` are what the claims need: each a
    quantity, with -1 for its lowest value or 1 for its highest.
    """
    searcher = _Searcher(space, printed, list(ours), rng)
    searcher.descend(start)
    evidence = searcher.evidence()
    if evidence.is_pinned or extremes:
        searcher.explore(evidence.best, extremes)
    if space.estimates:
        # Errors are planted in our own table too, and are judged against the choices that give it.
        own = dict(zip(ours[0].result.places, ours[0].result.value[0], strict=True))
        digits = {place: rounded_like(own[place], x) for place, x in searcher.printed.items()}
        searcher.map_out(ours[0], {p: x for p, x in digits.items() if p in space.estimates})
    return searcher.result()


class _Searcher:
    def __init__(
        self, space: ContinuousRange, printed: Digits, runs: list[Run], rng: np.random.Generator
    ):
        self.space = space
        self.runs = runs
        self.rng = rng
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
        run = self.space.method(choice)
        if run:
            self.runs.append(run)
        return run

    def loss(self, candidates: Candidates) -> Array:
        """It grows only as the log of a gap, so that one wild number cannot lead it astray."""
        gaps = np.clip(candidates.gaps(self.printed), _AIM, FARTHEST)
        return np.log(gaps / _AIM) @ np.where(self.is_estimate, _WEIGHT_OF_ESTIMATES, 1.0)

    def descend(self, start: Choice | None) -> None:
        if start and not self.evidence().has_witness:
            self.run(self.space.choices(self.space.shares(start)))
        dead_ends: list[Run] = []
        for _ in range(_MOST_STEPS):
            if self.evidence().has_witness:
                return
            anchor = min(self.runs, key=lambda run: self.loss(run.result)[0])
            if not any(anchor is run for run in dead_ends) and self.improve_on(anchor):
                continue
            if self.evidence().is_pinned:
                return
            dead_ends.append(anchor)
            self.run(self.space.choices(self.rng.random(len(self.space.inputs))))

    def improve_on(self, anchor: Run) -> bool:
        loss = self.loss(anchor.result)[0]
        choice, promised = self.best_near(anchor)
        if loss - promised < min(loss / 2, _LEAST_GAIN):
            return False
        run = self.run(choice)
        return run is not None and bool(self.loss(run.result)[0] < loss)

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
        """Steps of every size, and jumps: an input may matter only in a sliver of its range."""
        size = np.exp(self.rng.uniform(np.log(0.002), np.log(0.5), shares.shape))
        stepped = np.clip(shares + size * self.rng.standard_normal(shares.shape), 0, 1)
        kind = self.rng.choice(3, shares.shape, p=_STAY_STEP_JUMP)
        return np.choose(kind, [shares, stepped, self.rng.random(shares.shape)])

    def map_out(self, anchor: Run, estimates: Digits) -> None:
        """Adds the choices near the anchor that give these estimates.

        Each generation steps out from the choices with the lowest and highest value in some cell.
        """
        shares = self.space.shares(anchor.choice)[:, None]
        found = anchor.result
        for _ in range(_GENERATIONS):
            ends = np.r_[found.value.argmin(0), found.value.argmax(0)]
            trials = self.jittered(shares[:, np.resize(ends, max(len(ends), _POPULATION))])
            tried = anchor.nearby(self.space.choices(trials))
            gives = np.asarray((tried.gaps(estimates) <= 1).all(1))
            is_kept = gives & np.isfinite(tried.value).all(1)
            shares = np.hstack([shares, trials[:, is_kept]])
            found = Candidates.joined([found, tried.rows(is_kept)])
        self.approximated.append(found)
        columns = self.space.choices(shares)
        self.approximated_choices += [
            dict(zip(columns, values, strict=True))
            for values in zip(*columns.values(), strict=True)
        ]

    def explore(self, witness: int, extremes: Sequence[tuple[Place, int]]) -> None:
        """Maps out the choices that give the same printed estimates as the witness.

        An approximation reaches only so far. So we run the reference method at the nearest miss of
        a cell, and map out from there, until that finds nothing much nearer.
        """
        gaps = self.runs[witness].result.gaps(self.printed)[0]
        given = {
            place for j, place in enumerate(self.places) if self.is_estimate[j] and gaps[j] <= 1
        }
        estimates = {place: x for place, x in self.printed.items() if place in given}
        anchors: list[Run] = []

        def step_to(k: int) -> None:
            run = self.runs[k] if k < len(self.runs) else self.run(self.choices[k])
            if run:
                anchors.append(run)
                self.map_out(run, estimates)

        step_to(witness)
        evidence = self.evidence()
        if not evidence.serves[evidence.best]:  # what seemed a slip is given after all
            step_to(int(np.argmin(self.loss(evidence.search.candidates))))
        for place, sign in [*extremes] * _STEPS_TO_AN_EXTREME:
            step_to(self.evidence().extreme(place, sign))
        for _ in range(_MOST_CONFIRMED):
            doubtful = self.unconfirmed(anchors)
            if not doubtful:
                break
            step_to(self.evidence().nearest_miss(doubtful[0]))
        doubtful = self.unconfirmed(anchors)
        self.is_unconfirmed = np.array([place in doubtful for place in self.places])

    def unconfirmed(self, anchors: Sequence[Run]) -> list[Place]:
        """Cells that no choice gives, but that some choice is clearly nearer to than any anchor."""
        evidence = self.evidence()
        if not evidence.is_pinned:
            return []
        nearest = evidence.search.candidates.gaps(self.printed)[evidence.serves].min(0)
        confirmed = np.min([run.result.gaps(self.printed)[0] for run in anchors], axis=0)
        is_doubtful = (nearest > 1) & (confirmed > _CONFIRMED_WITHIN * nearest)
        return [place for j, place in enumerate(self.places) if is_doubtful[j]]
