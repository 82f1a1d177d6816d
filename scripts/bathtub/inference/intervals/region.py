"""The range of any function of the parameters over a likelihood region: its profile interval.

The region holds the parameters whose log-likelihood is within a drop c of the maximum.
With z a target's distance from its estimate and D the drop, each end maximises

    log z + barrier * log(c - D).

Every step stays inside the region, and no scale has to be guessed. At the solution the profile
behaves as D ~ z^e with e = (c - D) / (barrier * D), which gives the short way left to D = c.
All ends are climbed in one batch.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.newton import Outcome, maximise
from bathtub.inference.estimators.spike import has_spike_shape
from bathtub.inference.intervals.targets import Target, Targets, around_peak, free_parameters
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.inference.likelihood import Criterion, loglik_terms, search_objective

# The first keeps well inside, where steps can be long. The last leaves errors near 1e-5 of z.
BARRIERS = (0.2, 0.02)
# An end is looked at after so many Newton steps, at most so many times for each barrier.
_STEPS, _ROUNDS = 6, 6
# In log z: an end that gains less than this in a round has arrived.
_ARRIVED = 2e-3
# One that gains more than this in its last round has no limit that can be found.
_RUNNING = 0.05
# Shares of the Wald interval's half-width at which to try a start.
_LADDER = np.array([1.3, 0.85, 0.5, 0.25, 0.1, 0.01, 1e-4])
# Beyond a law's horizon the fit is running away, and this share of a target's reach shows it.
_REACH_PAST_HORIZON = 0.25
# So it is where a log parameter passes this, on its way to the end of the floats at 709.
_ENORMOUS = 300.0
# A mode whose hazard grows by e^3 from the last failure but one to the last holds the last alone.
_SPIKE_BEGINS = 3.0
# The log-likelihood charged for each squared unit of log steepness beyond that.
_SPIKE_CHARGE = 5.0


@dataclass(frozen=True)
class Region:
    """`margins` lead from each target's estimate to its (lower, upper) limit, and are infinite
    where it is open. `rim` (d, m) holds the parameters where they were found."""

    margins: Array
    rim: Array


class _SpikeGuard:
    """A charge on steepness where the likelihood starts to climb its spike.

    Up there any life at all would lie inside the region. Parameters go free of it, so that a
    steepness which the data do not limit is shown as open.
    """

    def __init__(self, fit: Fit, sample: Sample, targets: Targets):
        self._free = Targets(fit.law, [free_parameters(fit.law)], targets.centre, targets.axes)
        self._index, self._most = 0, np.inf
        times = np.unique(sample.log_time[sample.exact_failures > 0])
        if has_spike_shape(fit.law, sample) and fit.law.funnel and len(times) > 1:
            self._index = fit.law.funnel[1]
            steepest = _SPIKE_BEGINS / (times[-1] - times[-2])
            self._most = np.log(max(steepest, 2 * fit.peak[self._index]))

    def charge(self, point: Array) -> Array:
        if self._most == np.inf:
            return np.zeros(point.shape[1:])
        steepness = self._free.values(point, np.full(point.shape[-1], self._index))
        return _SPIKE_CHARGE * np.maximum(steepness - self._most, 0) ** 2

    def derivatives(self, point: Array) -> tuple[Array, Array, Array]:
        steepness, slope, bend = self._free.derivatives(point, np.full(len(point.T), self._index))
        excess = steepness - self._most
        return (
            _SPIKE_CHARGE * excess**2,
            2 * _SPIKE_CHARGE * excess * slope,
            2 * _SPIKE_CHARGE * (excess * bend + slope * slope[:, None]),
        )


class _Ends:
    """The lower ends of all targets, then the upper ends."""

    def __init__(
        self, fit: Fit, sample: Sample, targets: Sequence[Target], drop: float, criterion: Criterion
    ):
        self.law, self.sample, self.criterion, self.drop = fit.law, sample, criterion, drop
        self.height = search_objective(self.law, sample, criterion)
        self.targets, top, errors = around_peak(fit, self.height, targets)
        self.cut = top - drop
        self.number = np.tile(self.targets.numbers, 2)
        self.guard = _SpikeGuard(fit, sample, self.targets)
        self.is_guarded = ~self.targets.is_parameter[self.number]
        self.sign = np.repeat([-1.0, 1.0], len(self.targets.numbers))
        self.estimate, slope = (a[..., self.number] for a in self.targets.at_centre())
        slope = slope * errors
        error = np.linalg.norm(slope, axis=0)
        self.wald = self.sign * np.sqrt(2 * drop) * errors * slope / error
        reach = self.targets.reach[self.number]
        self.reach = np.clip(np.nan_to_num(6 * error), reach, 4 * reach)

    def distance(self, point: Array, ends: Array) -> Array:
        values = self.targets.values(point, self.number[ends])
        return self.sign[ends] * (values - self.estimate[ends])

    def slack(self, point: Array) -> Array:
        theta = self.law.from_search(list(self.targets.search_point(point)))
        height = self.criterion(self.law, self.sample, [v.reshape(-1, 1) for v in theta])
        return height.reshape(point.shape[1:]) - self.cut

    def is_open(self, point: Array, distance: Array, ends: Array) -> Array:
        low, high = np.array(self.law.horizons).T[:, :, None]
        place = self.targets.search_point(point)
        free = self.law.to_free(self.law.from_search(list(place)))
        past = ((place < low) | (place > high) | (np.abs(free) > _ENORMOUS)).any(0)
        return distance > self.reach[ends] * np.where(past, _REACH_PAST_HORIZON, 1)

    def best_of(self, points: Array, slack: Array, barrier: float) -> Array:
        """For each end i, the best of points[:, :, i] to start from."""
        ends = np.arange(len(self.number))
        merit = np.log(self.distance(points, ends)) + barrier * np.log(slack)
        return points[:, np.nan_to_num(merit, nan=-np.inf).argmax(0), ends]

    def merit(self, point: Array, ends: Array, barrier: float) -> tuple[Array, Array, Array]:
        axes, sign = self.targets.axes, self.sign[ends]
        value, slope, bend = self.targets.derivatives(point, self.number[ends])
        distance = sign * (value - self.estimate[ends])
        out = _log(distance, sign * slope, sign * bend)
        height, slope, bend = self.height(self.targets.search_point(point), ends)
        slack = [height - self.cut, axes.T @ slope, np.einsum("ai,abm,bj->ijm", axes, bend, axes)]
        if (charged := (self.guard.charge(point) > 0) & self.is_guarded[ends]).any():
            for part, charge in zip(slack, self.guard.derivatives(point[:, charged]), strict=True):
                part[..., charged] -= charge
        inside = _log(*slack)
        value, slope, bend = (a + barrier * b for a, b in zip(out, inside, strict=True))
        # With no slope, an end that has proved open leaves the batch.
        stop = self.is_open(point, distance, ends)
        return value, np.where(stop, 0.0, slope), np.where(stop, 0.0, bend)


def _log(value: Array, slope: Array, bend: Array) -> tuple[Array, Array, Array]:
    relative = slope / value
    return np.log(value), relative, bend / value - relative * relative[:, None]


def _climb(ends: _Ends, point: Array, barrier: float) -> Array:
    """Moves each column of `point` to its end, and says which were still running at the last."""
    active = np.arange(point.shape[1])
    reached = np.log(ends.distance(point, active))
    for _ in range(_ROUNDS):
        climb = maximise(
            lambda at, which: ends.merit(at, which, barrier),
            point[:, active],
            problems=active,
            iterations=_STEPS,
        )
        point[:, active] = climb.point
        gain = np.log(ends.distance(climb.point, active)) - reached[active]
        reached[active] += gain
        going = (climb.outcome == Outcome.STUCK) & (np.abs(gain) > _ARRIVED)
        active, gain = active[going], gain[going]
        if not active.size:
            break
    return active[gain > _RUNNING]


@np.errstate(all="ignore")
def profile_region(
    fit: Fit,
    sample: Sample,
    targets: Sequence[Target],
    level: float = 0.95,
    criterion: Criterion = loglik_terms,
    barriers: Sequence[float] = BARRIERS,
) -> Region:
    ends = _Ends(fit, sample, targets, normal_quantile(level) ** 2 / 2, criterion)
    every = np.arange(len(ends.number))
    ladder = _LADDER[:, None] * np.nan_to_num(ends.wald)[:, None]
    # The region may be in pieces, one round each hill that is high enough.
    summits = np.repeat(ends.targets.standardised(fit.summits)[:, :, None], len(every), 2)
    points = np.hstack([ladder, summits])
    slack = ends.slack(points) - ends.guard.charge(points)
    for barrier in barriers:
        point = ends.best_of(points, slack, barrier)
        running = _climb(ends, point, barrier)
        # A region may have several arms, so each end may go on from where any other got to.
        points = np.repeat(point[:, :, None], len(every), 2)
        height, charge = ends.slack(point), ends.guard.charge(point)
        left = height - charge * ends.is_guarded
        slack = np.where(every[:, None] == every, left, (height - charge)[:, None])

    distance = ends.distance(point, every)
    is_open = ends.is_open(point, distance, every) | np.isin(every, running)
    used = ends.drop - left
    stretch = (ends.drop / used) ** (barrier * used / left)
    # A target that no parameters in the region can move, such as a reliability of 0, stays put.
    distance = np.where(distance > 0, distance * np.where(stretch > 1, stretch, 1), 0)
    margins = ends.sign * np.where(is_open, np.inf, distance)
    rim = ends.law.from_search(list(ends.targets.search_point(point[:, height > charge])))
    return Region(margins.reshape(2, -1), np.array(rim))
