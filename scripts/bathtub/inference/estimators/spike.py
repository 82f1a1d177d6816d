"""Likelihoods that grow without limit, and how a spike is told from a regular maximum.

A distribution that can pile density on one failure, while it keeps some for the others, has a spike
there. It comes from treating a rounded time as exact. On the way up lie spurious maxima, where a
narrow mode rests on a few failures that happen to be close, as in a normal mixture.

`on_spike` is the one rule. It looks only at the fitted curve, so it serves any model however that
is written. The rest of this file asks whether a likelihood grows without limit.

docs/fitting.md says which fits set a spike aside.
"""

from collections.abc import Callable, Sequence

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.numerics import patch
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.newton import Maximisation, Outcome, maximise
from bathtub.inference.likelihood import Criterion, Objective

# A mode has two parameters, so it takes three failure times to say anything about it.
FAILURES_IN_A_MODE = 3
# A steep mode's hazard is nearly proportional to its cumulative hazard. Over the last three of its
# failures, the mean of that grows 5.5-fold if it has only those three (1/3 to 1/3 + 1/2 + 1), and
# 2-fold if it has ten. A hazard that grows far more is taken to belong to the last one or two.
STEEPEST_RISE = 10.0
# A narrow component shows as a peak in the hazard, which a single mode of failure hardly ever has
# in log time. It is this many times as high as the hazard this many failures away on both sides.
HIGHEST_PEAK = 1.5
FAILURES_BESIDE_A_PEAK = 4
_ON_THE_WAY = (1 / 3, 2 / 3, 1.0)
# Over the last three failures, survival is expected to fall 4.5-fold. This much is a support's end.
_SURVIVAL_VANISHES = 50.0

# So steep that the rest of the distribution has stopped changing, yet resolved by double precision.
_STEEPNESSES = (1e10, 1e11, 1e12)
# A rise is steady if a step gains this much log-likelihood, and this share of the step before.
# Near a finite limit the gain shrinks by exp(-_STRIDE), which is 0.61, or faster.
_LEAST_GAIN = 0.005
_STEADY_SHARE = 0.85
# The step by which a profile is followed outwards, and the Newton steps allowed at each.
_STRIDE = 0.5
_PROFILE_ITERATIONS = 25


def has_spike_shape(dist: Distribution, sample: Sample) -> bool:
    """Whether the distribution can form a spike at all."""
    return dist.spike(sample, 1.0) is not None


@np.errstate(all="ignore")
def on_spike(dist: Distribution, sample: Sample, theta: Theta) -> Array:
    """For one sample, whether each parameter vector has a mode that rests on a few failures.

    A failure within an interval has no density to pile up. A model that cannot form a spike may
    look like this in a tiny sample, so the answer counts only for one that can.
    """
    if not sample.exact_failures.any():
        return np.zeros(np.broadcast(*theta).shape, bool)
    columns = [np.asarray(value, float)[..., None] for value in np.broadcast_arrays(*theta)]
    return _ends_suddenly(dist, sample, columns) | _has_narrow_peak(dist, sample, columns)


def _ends_suddenly(dist: Distribution, sample: Sample, theta: Theta) -> Array:
    """Whether the hazard rises over STEEPEST_RISE times in the last three distinct failure times.

    The density must rise too. Where a support ends, the hazard soars with no mode, so there it
    must rise to a peak.
    """
    nowhere = np.zeros(np.shape(theta[0])[:-1], bool)
    failed = sample.failures[0] > 0
    last = sample.log_time[0, sample.exact_failures[0] > 0][-1]
    if last < sample.log_reached[0, failed].max():  # a later failure lies in an interval
        return nowhere
    times = np.unique(sample.log_time[0, failed & (sample.log_time[0] <= last)])
    if len(times) < FAILURES_IN_A_MODE:
        return ~nowhere
    times = times[-FAILURES_IN_A_MODE:]
    log_hazard, cumulative = dist.log_terms(times, theta)
    log_density = log_hazard - cumulative
    log_density = patch(np.isnan(log_density), lambda: dist.log_density(times, theta), log_density)
    highest = _at_least_density(log_hazard[..., -1], lambda: log_density[..., -1])
    is_steep = highest - log_hazard[..., 0] > np.log(STEEPEST_RISE)
    support_ends = cumulative[..., -1] - cumulative[..., 0] > np.log(_SURVIVAL_VANISHES)
    least_rise = np.where(support_ends, np.log(HIGHEST_PEAK), 0.0)
    return is_steep & (log_density[..., 1:] - log_density[..., :1] > least_rise[..., None]).any(-1)


def _has_narrow_peak(dist: Distribution, sample: Sample, theta: Theta) -> Array:
    is_timed = sample.exact_failures[0] > 0
    times, position = np.unique(sample.log_time[0, is_timed], return_inverse=True)
    ties = np.bincount(position, sample.exact_failures[0, is_timed])
    failures_by = ties.cumsum()
    earlier = np.searchsorted(failures_by, failures_by - ties - FAILURES_BESIDE_A_PEAK + 1)
    later = np.searchsorted(failures_by, failures_by + FAILURES_BESIDE_A_PEAK)
    has_earlier = failures_by - ties >= FAILURES_BESIDE_A_PEAK
    has_later = later < len(times)
    later = later.clip(max=len(times) - 1)
    # Near an end of the data, the same distance is taken on the side that lacks failures.
    before = np.where(has_earlier, times[earlier], 2 * times - times[later])
    after = np.where(has_later, times[later], 2 * times - times[earlier])

    def height(log_time: Array) -> Array:
        return dist.log_terms(log_time, theta)[0] + log_time

    def stands_above(side: Array) -> Array:
        """Above the lowest hazard on the way to that side."""
        valleys = [height(times + share * (side - times)) for share in _ON_THE_WAY]
        return peaks - np.fmin.reduce(valleys) > np.log(HIGHEST_PEAK)

    peaks = _at_least_density(height(times), lambda: dist.log_density(times, theta) + times)
    is_peak = stands_above(after) & (has_earlier | has_later)
    if is_peak.any():  # seldom, and the other side costs as much again
        # Below a threshold there is no hazard, though its formula may give NaN.
        is_peak &= stands_above(before) | np.isnan(height(before))
    return is_peak.any(-1)


def _at_least_density(log_hazard: Array, log_density: Callable[[], Array]) -> Array:
    """Far up a spike, a formula's survival loses its digits. The density is then a lower bound."""
    return patch(np.isnan(log_hazard), log_density, log_hazard)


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
