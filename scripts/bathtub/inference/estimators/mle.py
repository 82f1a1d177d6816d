"""Maximum likelihood from several starts, with a status that says what was found.

`climb_from` takes every start uphill until it reaches a peak, levels off, or runs away towards
the edge of the parameter space. `judge` holds the best peak against the runaways and against the
law's known limits: it is an estimate only if nothing is higher. `fit_many` does both.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.jet import variables
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import GAIN_TOLERANCE, Outcome, covariance, maximise
from bathtub.inference.estimators.spike import can_pile_up, rises_without_limit, spike_grows
from bathtub.inference.likelihood import Criterion, loglik_terms, search_objective

# Two log-likelihoods closer than this are the same height: 1,000 times the search's tolerance.
SAME_HEIGHT = 1e-7
# A run that stalled is harmless unless it is this much higher than every run that finished.
_STALLED_ABOVE = 1e-4
# In search coordinates, which are logarithms. A start may lie outside the law's horizon, and still
# gets this much room; and a run that stalls a factor of 3,000 from its start was running away.
_ROOM, _FAR = 2.0, 8.0
# Newton's method needs about ten steps to a peak; the rest are for following a ridge. A
# simulation allows fewer, since its slowest sample holds up the whole batch.
ITERATIONS_ALONE, _ITERATIONS_IN_A_BATCH = 400, 100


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
    `summits` (d, starts) is where each run finished, or NaN: the likelihood may have several hills.
    `has_spike` marks a search for the best regular maximum that set an endless spike aside.
    """

    law: Distribution
    status: Status
    peak: Array
    peak_value: float
    covariance: Array
    highest: float
    last_point: Array
    summits: Array
    has_spike: bool = False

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
    summits: Array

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
            self.summits[..., i],
        )


@dataclass(frozen=True)
class Runs:
    """Where each start ended. The last two axes of every array are (start, sample).

    `point` and `hessian` are in search coordinates. `endless` marks a rise without limit.
    """

    point: Array
    value: Array
    hessian: Array
    outcome: Array
    endless: Array

    def best(self, outcomes: Sequence[Outcome]) -> tuple[Array, Array]:
        """For each sample, the highest run with one of these outcomes, and its height or -inf."""
        heights = np.where(np.isin(self.outcome, outcomes), self.value, -np.inf)
        return heights.argmax(0), heights.max(0)


def fit(
    law: Distribution,
    sample: Sample,
    starts: Sequence[Theta] | None = None,
    criterion: Criterion = loglik_terms,
) -> Fit:
    """Fit one sample, by default from all of the law's starts."""
    starts = law.starts(sample) if starts is None else starts
    return fit_many(law, sample, starts, criterion, ITERATIONS_ALONE)[0]


@np.errstate(all="ignore")
def fit_many(
    law: Distribution,
    sample: Sample,
    starts: Sequence[Theta] | None = None,
    criterion: Criterion = loglik_terms,
    iterations: int = _ITERATIONS_IN_A_BATCH,
) -> Fits:
    """Fit every row of `sample` at once, by default from the law's simulation starts."""
    if starts is None:
        starts = law.starts(sample)[: law.simulation_starts]
    if law.discrete:  # counts have few distinct values
        sample = sample.grouped()
    runs = climb_from(starts, law, sample, criterion, iterations, follow=can_pile_up(law, sample))
    limit = law.limit_loglik(sample) if criterion is loglik_terms else np.full(len(sample), -np.inf)
    return judge(law, runs, limit, spike_grows(law, sample, criterion))


@np.errstate(all="ignore")
def climb_from(
    starts: Sequence[Theta],
    law: Distribution,
    sample: Sample,
    criterion: Criterion,
    iterations: int,
    tolerance: float = GAIN_TOLERANCE,
    follow: Array | bool = False,
) -> Runs:
    """Climb from every start on every sample, all as one batch.

    For the samples marked in `follow`, a runaway is followed further to see if its rise ends.
    """
    shape = (len(starts), len(sample))
    stacked = np.hstack([[np.broadcast_to(v, len(sample)) for v in start] for start in starts])
    start = np.array(law.to_search(list(stacked.astype(float))))
    low, high = np.array(law.horizons).T[:, :, None]
    box = (np.minimum(low, start - _ROOM), np.maximum(high, start + _ROOM))
    objective = search_objective(law, sample, criterion)
    climb = maximise(objective, start, box, iterations=iterations, tolerance=tolerance)
    endless = rises_without_limit(objective, climb, box, np.broadcast_to(follow, shape).ravel())

    # A run that stalls far from its start, or past the horizon, was on its way out.
    far = (np.abs(climb.point - start) > _FAR) | (climb.point < low) | (climb.point > high)
    climb.outcome[(climb.outcome == Outcome.STUCK) & far.any(0)] = Outcome.ESCAPED
    # One that ran out of floating-point range has shown nothing about where the maximum is.
    overflowed = (np.abs(climb.point) > ANY_SIZE[1]).any(0)
    climb.outcome[overflowed], endless[overflowed] = Outcome.STUCK, False
    fields = (climb.point, climb.value, climb.hessian, climb.outcome, endless)
    return Runs(*(field.reshape(*field.shape[:-1], *shape) for field in fields))


@np.errstate(all="ignore")
def judge(law: Distribution, runs: Runs, limit: Array, is_unbounded: Array) -> Fits:
    """Give each sample its status, and its best peak.

    `limit` is the height of the best law known to lie on the family's edge, and `is_unbounded`
    marks the samples already known to have no maximum.
    """
    best_run, peak = runs.best([Outcome.PEAK])
    edge = np.maximum(runs.best([Outcome.FLAT, Outcome.ESCAPED])[1], limit)
    highest = runs.value.max(0)
    # A run that escaped below a peak may only have been on its way there.
    endless = runs.endless & (runs.value >= peak)

    is_unbounded = is_unbounded | endless.any(0) | (limit == np.inf)
    has_failed = ~(highest < np.maximum(peak, edge) + _STALLED_ABOVE)
    # A peak as high as a known limit is that limit, reached to the last digit.
    is_the_limit = np.abs(limit - peak) < SAME_HEIGHT
    edge_is_best = (edge > peak + SAME_HEIGHT) | is_the_limit
    status = np.select(
        [is_unbounded, has_failed, edge_is_best],
        [Status.UNBOUNDED, Status.FAILED, Status.BOUNDARY],
        Status.OK,
    )

    samples = np.arange(len(status))
    theta, spread = _in_parameters(
        law, runs.point[:, best_run, samples], runs.hessian[..., best_run, samples]
    )
    found = (peak > -np.inf) & ~is_the_limit
    furthest = np.where(endless, np.inf, runs.value).argmax(0)
    ends = np.array(law.from_search(list(runs.point)))
    return Fits(
        law,
        status,
        peak=np.where(found, theta, np.nan),
        peak_value=np.where(found, peak, np.nan),
        covariance=np.where(found, spread, np.nan),
        highest=np.maximum(highest, limit),
        last_point=ends[:, furthest, samples],
        summits=np.where(runs.outcome == Outcome.STUCK, np.nan, ends),
    )


def _in_parameters(law: Distribution, point: Array, hessian: Array) -> tuple[Array, Array]:
    """The parameters at each peak, and their covariance by the delta method."""
    jets = law.in_order(law.from_search(variables(point)))
    jacobian = np.array([jet.dense(len(jets))[1] for jet in jets])
    half = np.einsum("ijm,jkm->ikm", jacobian, covariance(hessian))
    return np.array([jet.value for jet in jets]), np.einsum("ikm,lkm->ilm", half, jacobian)
