"""Maximum likelihood from several starts, with a status that says what was found.

`maximise_from` runs Newton's method from every start, until it reaches a local maximum, levels
off, or diverges towards the edge of the parameter space. `classify` compares the best local
maximum with the diverging runs and with the family's known limits: it is an estimate only if none
of those has a higher log-likelihood. `fit` and `fit_many` do both.

This looks for the global maximum, as the papers do, so a spike makes a fit `unbounded`. search.py
and checking/refitting/search.py build on it, and set the spike aside.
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

# Two log-likelihoods closer than this are the same: 1,000 times the search's tolerance.
SAME_LOGLIK = 1e-7
# A run that stalled is harmless unless it is this much higher than every run that finished.
_STALLED_ABOVE = 1e-4
# In search coordinates, which are logarithms. A start may lie outside the search bounds, and still
# gets this much room; and a run that stalls a factor of 3,000 from its start was diverging.
_ROOM = 2.0
_FAR = 8.0
# Newton's method needs about ten steps to a maximum; the rest are for following a ridge. A
# simulation allows fewer, since its slowest sample holds up the whole batch.
ITERATIONS = 400
_ITERATIONS_IN_A_BATCH = 100


class Status(IntEnum):
    OK = 0  # the highest point found is a maximum
    BOUNDARY = 1  # the likelihood levels off towards the edge of the parameter space
    UNBOUNDED = 2  # it grows without limit
    FAILED = 3  # the search ended without an answer

    def __str__(self) -> str:
        return self.name.lower()


@dataclass(frozen=True)
class Fit:
    """One sample's result. If the criterion was not the likelihood, read it for "log-likelihood".

    Attributes
    ----------
    local_maximum, local_loglik, covariance
        The parameters at the best interior maximum, its log-likelihood, and the inverse of the
        observed information there. NaN if none was found. It is the estimate only if `status` is
        OK.
    highest, last_point
        The greatest log-likelihood seen anywhere, and where. The point shows the direction in which
        a fit diverges, and is never an estimate.
    end_points : array of shape (parameters, starts)
        Where each run finished, or NaN. The likelihood may have several local maxima.
    has_spike : bool
        Whether the search set an unbounded spike aside; see spike.py.
    """

    distribution: Distribution
    status: Status
    local_maximum: Array
    local_loglik: float
    covariance: Array
    highest: float
    last_point: Array
    end_points: Array
    has_spike: bool = False

    @property
    def estimate(self) -> Array:
        return (
            self.local_maximum
            if self.status is Status.OK
            else np.full_like(self.local_maximum, np.nan)
        )

    @property
    def has_local_maximum(self) -> bool:
        return bool(np.isfinite(self.local_loglik))

    @property
    def as_starts(self) -> list[Theta]:
        """The local maximum, if there is one, for another search to start from."""
        return [list(self.local_maximum)] if self.has_local_maximum else []

    @property
    def standard_error(self) -> Array:
        return np.sqrt(np.diag(self.covariance))


@dataclass(frozen=True)
class Fits:
    """The fields of Fit for many samples, the sample being the last axis."""

    distribution: Distribution
    status: Array
    local_maximum: Array
    local_loglik: Array
    covariance: Array
    highest: Array
    last_point: Array
    end_points: Array

    @property
    def estimate(self) -> Array:
        return np.where(self.status == Status.OK, self.local_maximum, np.nan)

    @property
    def standard_error(self) -> Array:
        return np.sqrt(np.einsum("iim->im", self.covariance))

    def __getitem__(self, i: int) -> Fit:
        return Fit(
            distribution=self.distribution,
            status=Status(self.status[i]),
            local_maximum=self.local_maximum[:, i],
            local_loglik=float(self.local_loglik[i]),
            covariance=self.covariance[..., i],
            highest=float(self.highest[i]),
            last_point=self.last_point[:, i],
            end_points=self.end_points[..., i],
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
        """For each sample, the highest run with one of these outcomes, and its value or -inf."""
        values = np.where(np.isin(self.outcome, outcomes), self.value, -np.inf)
        return values.argmax(0), values.max(0)


def fit(
    dist: Distribution,
    sample: Sample,
    starts: Sequence[Theta] | None = None,
    criterion: Criterion = loglik_terms,
) -> Fit:
    """Fit one sample, by default from all of the distribution's starts."""
    starts = dist.starts(sample) if starts is None else starts
    return fit_many(dist, sample, starts, criterion, ITERATIONS)[0]


@np.errstate(all="ignore")
def fit_many(
    dist: Distribution,
    sample: Sample,
    starts: Sequence[Theta] | None = None,
    criterion: Criterion = loglik_terms,
    iterations: int = _ITERATIONS_IN_A_BATCH,
) -> Fits:
    """Fit every row of `sample` at once, by default from the distribution's simulation starts."""
    if starts is None:
        starts = dist.starts(sample)[: dist.simulation_starts]
    if dist.discrete:  # counts have few distinct values
        sample = sample.grouped()
    may_be_unbounded = can_pile_up(dist, sample)
    runs = maximise_from(starts, dist, sample, criterion, iterations, follow=may_be_unbounded)
    no_limit = np.full(len(sample), -np.inf)
    limit = dist.limit_loglik(sample) if criterion is loglik_terms else no_limit
    return classify(dist, runs, limit, spike_grows(dist, sample, criterion))


@np.errstate(all="ignore")
def maximise_from(
    starts: Sequence[Theta],
    dist: Distribution,
    sample: Sample,
    criterion: Criterion,
    iterations: int,
    *,
    tolerance: float = GAIN_TOLERANCE,
    follow: Array | bool = False,
) -> Runs:
    """Maximise from every start on every sample, all as one batch.

    For the samples marked in `follow`, a diverging run is followed further to see if its rise ends.
    """
    shape = (len(starts), len(sample))
    stacked = np.hstack([[np.broadcast_to(v, len(sample)) for v in start] for start in starts])
    start = np.array(dist.to_search(list(stacked.astype(float))))
    low, high = np.array(dist.search_bounds).T[:, :, None]
    box = (np.minimum(low, start - _ROOM), np.maximum(high, start + _ROOM))
    objective = search_objective(dist, sample, criterion)
    found = maximise(objective, start, box, iterations=iterations, tolerance=tolerance)
    endless = rises_without_limit(objective, found, box, np.broadcast_to(follow, shape).ravel())

    # A run that stalls far from its start, or past the search bounds, was on its way out.
    far = (np.abs(found.point - start) > _FAR) | (found.point < low) | (found.point > high)
    found.outcome[(found.outcome == Outcome.STUCK) & far.any(0)] = Outcome.ESCAPED
    # One that ran out of floating-point range has shown nothing about where the maximum is.
    overflowed = (np.abs(found.point) > ANY_SIZE[1]).any(0)
    found.outcome[overflowed] = Outcome.STUCK
    endless[overflowed] = False
    fields = (found.point, found.value, found.hessian, found.outcome, endless)
    return Runs(*(field.reshape(*field.shape[:-1], *shape) for field in fields))


@np.errstate(all="ignore")
def classify(dist: Distribution, runs: Runs, limit: Array, is_unbounded: Array) -> Fits:
    """Give each sample its status, and its best local maximum.

    `limit` is the best log-likelihood known on the family's edge, and `is_unbounded`
    marks the samples already known to have no maximum.
    """
    best_run, interior = runs.best([Outcome.MAXIMUM])
    edge = np.maximum(runs.best([Outcome.FLAT, Outcome.ESCAPED])[1], limit)
    highest = runs.value.max(0)
    # A run that escaped below a maximum may only have been on its way there.
    endless = runs.endless & (runs.value >= interior)

    is_unbounded = is_unbounded | endless.any(0) | (limit == np.inf)
    has_failed = ~(highest < np.maximum(interior, edge) + _STALLED_ABOVE)
    # A maximum as high as a known limit is that limit, reached to the last digit.
    is_the_limit = np.abs(limit - interior) < SAME_LOGLIK
    edge_is_best = (edge > interior + SAME_LOGLIK) | is_the_limit
    status = np.select(
        [is_unbounded, has_failed, edge_is_best],
        [Status.UNBOUNDED, Status.FAILED, Status.BOUNDARY],
        Status.OK,
    )

    samples = np.arange(len(status))
    point = runs.point[:, best_run, samples]
    hessian = runs.hessian[..., best_run, samples]
    theta, spread = in_parameters(dist, point, hessian)
    found = (interior > -np.inf) & ~is_the_limit
    furthest = np.where(endless, np.inf, runs.value).argmax(0)
    ends = np.array(dist.from_search(list(runs.point)))
    return Fits(
        dist,
        status,
        local_maximum=np.where(found, theta, np.nan),
        local_loglik=np.where(found, interior, np.nan),
        covariance=np.where(found, spread, np.nan),
        highest=np.maximum(highest, limit),
        last_point=ends[:, furthest, samples],
        end_points=np.where(runs.outcome == Outcome.STUCK, np.nan, ends),
    )


def in_parameters(dist: Distribution, point: Array, hessian: Array) -> tuple[Array, Array]:
    """The parameters at each maximum, and their covariance by the delta method."""
    jets = dist.in_order(dist.from_search(variables(point)))
    jacobian = np.array([jet.dense(len(jets))[1] for jet in jets])
    half = np.einsum("ijm,jkm->ikm", jacobian, covariance(hessian))
    return np.array([jet.value for jet in jets]), np.einsum("ikm,lkm->ilm", half, jacobian)
