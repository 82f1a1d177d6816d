"""Likelihoods that grow without limit, and how a spike is told from a regular maximum.

A distribution that can pile density on the last failure, while it keeps some for the others, has a
spike there. It comes from treating a rounded time as exact. On the way up lie spurious maxima,
whose sudden mode rests on one or two failures, as in a normal mixture.
"""

from collections.abc import Sequence

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import Maximisation, Outcome, maximise
from bathtub.inference.likelihood import Criterion, Objective

# A mode has two parameters, so it takes three failure times to say anything about it.
FAILURES_IN_A_MODE = 3
# A steep mode's hazard is nearly proportional to its cumulative hazard. Over the last three of its
# failures, the mean of that grows 5.5-fold if it has only those three (1/3 to 1/3 + 1/2 + 1), and
# 2-fold if it has ten. A hazard that grows far more is taken to belong to the last one or two.
STEEPEST_RISE = 10.0

# So steep that the rest of the distribution has stopped changing, yet resolved by double precision.
_STEEPNESSES = (1e10, 1e11, 1e12)
# A rise is steady if a step gains this much log-likelihood, and this share of the step before.
# Near a finite limit the gain shrinks by exp(-_STRIDE), which is 0.61, or faster.
_LEAST_GAIN, _STEADY_SHARE = 0.005, 0.85
# The step by which a profile is followed outwards, and the Newton steps allowed at each.
_STRIDE, _PROFILE_ITERATIONS = 0.5, 25


def has_spike_shape(dist: Distribution, sample: Sample) -> bool:
    """Whether the distribution can form a spike at all."""
    return dist.spike(sample, 1.0) is not None


@np.errstate(all="ignore")
def on_spike(dist: Distribution, sample: Sample, theta: Theta) -> Array:
    """For one sample, whether each parameter vector lies on the spike rather than being regular.

    It does if its hazard at the last failure is over STEEPEST_RISE times that at the third-last
    distinct failure time. A failure within an interval has no density to pile up.
    """
    shape, failed = np.broadcast(*theta).shape, sample.failures[0] > 0
    timed = sample.log_time[0, sample.exact_failures[0] > 0]
    if not (has_spike_shape(dist, sample) and timed.size):
        return np.zeros(shape, bool)
    if timed[-1] < sample.log_reached[0, failed].max():  # a later failure lies in an interval
        return np.zeros(shape, bool)
    times = np.unique(sample.log_time[0, failed & (sample.log_time[0] <= timed[-1])])
    if len(times) < FAILURES_IN_A_MODE:
        return np.ones(shape, bool)
    earlier, last = (dist.log_terms(times[i], theta)[0] for i in (-FAILURES_IN_A_MODE, -1))
    return last - earlier > np.log(STEEPEST_RISE)


def keeps_rising(logliks: Sequence[Array]) -> Array:
    """Judge three log-likelihoods at equal steps of a log parameter.

    A likelihood with a finite limit gains less at each step. One that grows like a power of the
    parameter gains the same each time.
    """
    earlier, later = np.diff(logliks, axis=0)
    return (later > _LEAST_GAIN) & (later > _STEADY_SHARE * earlier)


@np.errstate(all="ignore")
def spike_grows(dist: Distribution, sample: Sample, criterion: Criterion) -> Array:
    """Test the spike that the distribution declares. It may begin beyond any optimiser's reach."""
    spikes = [dist.spike(sample, steepness) for steepness in _STEEPNESSES]
    logliks = [
        criterion(dist, sample, [np.reshape(v, (-1, 1)) for v in theta])
        for theta in spikes
        if theta is not None
    ]
    return keeps_rising(logliks) if logliks else np.zeros(len(sample), bool)


def can_pile_up(dist: Distribution, sample: Sample) -> Array:
    """Whether density could pile up on one time. If not, a steady rise must level off later.

    That time must be the last, or later units could not survive it; and only a distribution with a
    spike can do it while keeping density for earlier failures.
    """
    if dist.discrete:
        return np.zeros(len(sample), bool)
    return sample.fails_last if has_spike_shape(dist, sample) else sample.fails_only_last


def rises_without_limit(
    objective: Objective, found: Maximisation, box: tuple[Array, Array], possible: Array
) -> Array:
    """Follow the profile of each run that left its box further out, and see if its rise slows."""
    endless = np.zeros(len(found.value), bool)
    runs = np.flatnonzero((found.outcome == Outcome.ESCAPED) & possible)
    if not runs.size:
        return endless
    point = found.point[:, runs]
    direction = (point > box[1][:, runs]).astype(float) - (point < box[0][:, runs])
    logliks = []
    for _ in range(3):
        profile = maximise(
            objective, point, fixed=direction != 0, problems=runs, iterations=_PROFILE_ITERATIONS
        )
        logliks.append(np.where(profile.outcome == Outcome.STUCK, np.nan, profile.value))
        point = profile.point + _STRIDE * direction
    endless[runs] = keeps_rising(logliks)
    return endless
