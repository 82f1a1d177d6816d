"""Maximum likelihood from several starts, with a status that says what was found."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.jet import variables
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import Climb, Outcome, covariance, maximise
from bathtub.inference.likelihood import Criterion, Objective, loglik_terms, search_objective

# Two log-likelihoods closer than this are the same height.
_SAME_HEIGHT = 1e-7
_FAR = 8.0


class Status(IntEnum):
    OK = 0  # the highest point found is a maximum
    BOUNDARY = 1  # the likelihood levels off towards the edge of the parameter space
    UNBOUNDED = 2  # it grows without limit
    FAILED = 3  # the search ended without an answer

    def __str__(self) -> str:
        return self.name.lower()


@dataclass(frozen=True)
class Fit:
    """One sample's result.

    `peak` is the highest interior maximum found, or NaN. It is the estimate only if the status
    is OK; otherwise it is a local maximum. `highest` is the greatest value seen anywhere, and
    `last_point` where it was seen: a clue to the direction of a runaway, never an estimate.
    """

    law: Distribution
    status: Status
    peak: Array
    peak_value: float
    covariance: Array
    highest: float
    last_point: Array

    @property
    def estimate(self) -> Array:
        return self.peak if self.status is Status.OK else np.full_like(self.peak, np.nan)

    @property
    def has_peak(self) -> bool:
        return bool(np.isfinite(self.peak_value))

    @property
    def standard_error(self) -> Array:
        return np.sqrt(np.diag(self.covariance))


@dataclass(frozen=True)
class Fits:
    """The fields of Fit for many samples, the sample being the last axis."""

    law: Distribution
    status: Array
    peak: Array
    peak_value: Array
    covariance: Array
    highest: Array
    last_point: Array

    @property
    def estimate(self) -> Array:
        return np.where(self.status == Status.OK, self.peak, np.nan)

    @property
    def standard_error(self) -> Array:
        return np.sqrt(np.einsum("iim->im", self.covariance))

    def __getitem__(self, i: int) -> Fit:
        return Fit(
            self.law,
            Status(self.status[i]),
            self.peak[:, i],
            float(self.peak_value[i]),
            self.covariance[..., i],
            float(self.highest[i]),
            self.last_point[:, i],
        )


def fit(
    law: Distribution,
    sample: Sample,
    starts: Sequence[Theta] | None = None,
    criterion: Criterion = loglik_terms,
) -> Fit:
    """Fit one sample, by default from all of the law's starts."""
    starts = law.starts(sample) if starts is None else starts
    return fit_many(law, sample, starts, criterion, iterations=400)[0]


@np.errstate(all="ignore")
def fit_many(
    law: Distribution,
    sample: Sample,
    starts: Sequence[Theta] | None = None,
    criterion: Criterion = loglik_terms,
    iterations: int = 100,
) -> Fits:
    """Fit every row of `sample` at once, by default from the law's simulation starts."""
    count = len(sample)
    if starts is None:
        starts = law.starts(sample)[: law.simulation_starts]
    if law.discrete:  # counts have few distinct values
        sample = sample.grouped()
    stacked = np.hstack([[np.broadcast_to(v, count) for v in start] for start in starts])
    start = np.array(law.to_search(list(stacked.astype(float))))
    low, high = np.array([p.horizon for p in law.parameters]).T[:, :, None]
    box = (np.minimum(low, start - 2), np.maximum(high, start + 2))
    objective = search_objective(law, sample, criterion)
    climb = maximise(objective, start, box, iterations=iterations)
    endless = _grows_without_limit(
        objective, climb, box, np.tile(_has_room(law, sample), len(starts))
    )
    # A run that stalls this far from its start, or past the horizon, was on its way out.
    far = (np.abs(climb.point - start) > _FAR) | (climb.point < low) | (climb.point > high)
    climb.outcome[(climb.outcome == Outcome.STUCK) & far.any(0)] = Outcome.ESCAPED
    # One that ran out of floating-point range has shown nothing about where the maximum is.
    overflowed = (np.abs(climb.point) > ANY_SIZE[1]).any(0)
    climb.outcome[overflowed], endless[overflowed] = Outcome.STUCK, False

    value = climb.value.reshape(-1, count)
    outcome = climb.outcome.reshape(-1, count)
    peaks = np.where(outcome == Outcome.PEAK, value, -np.inf)
    edge = np.where(np.isin(outcome, (Outcome.FLAT, Outcome.ESCAPED)), value, -np.inf).max(0)
    limit = np.full(count, -np.inf)
    if criterion is loglik_terms:
        limit = law.limit_loglik(sample)
    best_peak, edge = peaks.max(0), np.maximum(edge, limit)
    # A run that escaped below a peak may only have been on its way there.
    endless = endless.reshape(-1, count) & (value >= best_peak)
    status = np.select(
        [
            endless.any(0) | (limit == np.inf) | _spike_grows(law, sample, criterion),
            ~(value.max(0) < np.maximum(best_peak, edge) + 1e-4),
            (edge > best_peak + _SAME_HEIGHT) | (limit > best_peak - _SAME_HEIGHT),
        ],
        [Status.UNBOUNDED, Status.FAILED, Status.BOUNDARY],
        Status.OK,
    )

    chosen = peaks.argmax(0) * count + np.arange(count)
    found = (best_peak > -np.inf) & ~(np.abs(limit - best_peak) < _SAME_HEIGHT)
    jets = law.in_order(law.from_search(variables(climb.point[:, chosen])))
    jacobian = np.array([jet.dense(len(jets))[1] for jet in jets])
    spread = np.einsum("ijm,jkm->ikm", jacobian, covariance(climb.hessian[..., chosen]))
    furthest = np.where(endless, np.inf, value).argmax(0) * count + np.arange(count)
    return Fits(
        law,
        status,
        np.where(found, [jet.value for jet in jets], np.nan),
        np.where(found, best_peak, np.nan),
        np.where(found, np.einsum("ikm,lkm->ilm", spread, jacobian), np.nan),
        np.maximum(value.max(0), limit),
        np.array(law.from_search(list(climb.point[:, furthest]))),
    )


def _keeps_rising(heights: Sequence[Array]) -> Array:
    """Judge three heights at equal steps of a log parameter.

    A likelihood with a finite limit gains less at each step. One that grows like a power of the
    parameter gains the same each time.
    """
    earlier, later = np.diff(heights, axis=0)
    return (later > 0.005) & (later > 0.85 * earlier)


def _spike_grows(law: Distribution, sample: Sample, criterion: Criterion) -> Array:
    """Test the law's spike. Its rise may begin too far out for any optimiser to meet it."""
    spikes = [law.spike(sample, steepness) for steepness in (1e10, 1e11, 1e12)]
    heights = [
        criterion(law, sample, [np.reshape(v, (-1, 1)) for v in theta])
        for theta in spikes
        if theta is not None
    ]
    return _keeps_rising(heights) if heights else np.zeros(len(sample), bool)


def _has_room(law: Distribution, sample: Sample) -> Array:
    """Whether the law could pile density on one time. If not, a steady rise must level off later.

    That time must be the last, or later units could not survive it; and only a law with a spike
    can do it while keeping density for earlier failures.
    """
    if law.discrete:
        return np.zeros(len(sample), bool)
    if law.spike(sample, 1.0) is None:
        return sample.fails_only_last
    return sample.fails_last


def _grows_without_limit(
    objective: Objective, climb: Climb, box: tuple[Array, Array], possible: Array
) -> Array:
    """Follow the profile of each escaped run further out, and see whether its rise slows."""
    endless = np.zeros(len(climb.value), bool)
    runs = np.flatnonzero((climb.outcome == Outcome.ESCAPED) & possible)
    if not runs.size:
        return endless
    point = climb.point[:, runs]
    direction = (point > box[1][:, runs]).astype(float) - (point < box[0][:, runs])
    heights = []
    for _ in range(3):
        profile = maximise(objective, point, fixed=direction != 0, problems=runs, iterations=25)
        heights.append(np.where(profile.outcome == Outcome.STUCK, np.nan, profile.value))
        point = profile.point + 0.5 * direction
    endless[runs] = _keeps_rising(heights)
    return endless
