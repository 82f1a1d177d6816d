"""Samples for a parametric bootstrap: lives drawn from a fit, and censored as the data were.

The null distribution of a statistic depends on the censoring, so each simulated unit keeps the
entry age of a real one, and gets its censoring time and inspections. Where the data do not show
these, the functions below say what stands in for them.
"""

from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.empirical import survival_steps
from bathtub.inference.likelihood import log_outliving


def _each_unit(sample: Sample) -> Array:
    return np.repeat(np.arange(sample.width), sample.units[0].astype(int))


def censoring_times(sample: Sample, resamples: int, rng: np.random.Generator) -> Array:
    """Log times at which each unit would have been right-censored.

    A censored unit keeps its own. For a failed one it is drawn from the Kaplan-Meier distribution
    of the censoring times, given that it came after the failure was seen.
    """
    record = _each_unit(sample)
    failed = sample.failures > 0
    uncensored = survival_steps(replace(sample, event=~failed, log_lower=None))[0]
    later = np.searchsorted(-uncensored, -uncensored[record] * rng.random((resamples, len(record))))
    return np.r_[sample.log_time[0], np.inf][np.where(failed[0, record], later, record)]


def _on_shared_schedule(sample: Sample, lives: Array) -> tuple[Array, Array] | None:
    """The inspections around each life, if no failure was seen inside another's interval."""
    failed = sample.failures[0] > 0
    lower = sample.log_reached[0, failed]
    upper = sample.log_time[0, failed]
    visits = np.unique(np.r_[-np.inf, lower, upper, sample.log_time[0, -1], np.inf])
    opens, closes = np.searchsorted(visits, [lower, upper])
    if (closes - opens > 1).any():
        return None
    # Where some failures were timed, so is every life outside the observed intervals.
    is_interval = np.full(len(visits), (opens < closes).all())
    is_interval[closes[opens < closes]] = True
    after = np.searchsorted(visits, lives).clip(1)
    low, high = np.where(is_interval[after], visits[[after - 1, after]], lives)
    return low, high


def _on_own_schedule(sample: Sample, lives: Array, rng: np.random.Generator) -> tuple[Array, Array]:
    """The inspections around each life, if a unit's are evenly spaced and include its record's.

    A failed unit's spacing is its own interval, which is 0 if it was timed. A censored unit
    borrows that of a failed one.
    """
    record = _each_unit(sample)
    seen = np.exp(sample.log_time[0, record])
    failed = sample.failures[0, record] > 0
    spacing = seen - np.exp(sample.log_reached[0, record])
    spacing = np.where(failed, spacing, rng.choice(spacing[failed], lives.shape))
    upper = seen + spacing * np.ceil((np.exp(lives) - seen) / spacing)
    low, high = np.where(spacing > 0, np.log([np.maximum(upper - spacing, 0), upper]), lives)
    return low, high


@np.errstate(all="ignore")
def resample(
    dist: Distribution, theta: Theta, sample: Sample, resamples: int, rng: np.random.Generator
) -> Sample:
    """Samples like the given one, less those in which nothing failed. Each unit keeps its entry."""
    record = _each_unit(sample)
    ends = censoring_times(sample, resamples, rng)
    entry = np.full(len(record), -np.inf)
    if sample.log_entry is not None:
        entry = sample.log_entry[0, record]
    hazard = rng.standard_exponential(ends.shape) - log_outliving(dist, entry, theta)
    lives = dist.log_time_at(hazard, theta)
    lower = lives
    upper = lives
    if sample.log_lower is not None:
        schedule = _on_shared_schedule(sample, lives)
        if schedule:
            lower, upper = schedule
        elif (sample.log_lower[0, record] == entry)[sample.failures[0, record] > 0].all():
            # Every failure was found at the first inspection, so each unit was inspected just once.
            ends = np.broadcast_to(sample.log_time[0, record], lives.shape)
            lower = entry
            upper = ends
        else:
            lower, upper = _on_own_schedule(sample, lives, rng)
    # No inspection follows the censoring time; without one, the unit was last seen working.
    time = np.minimum(upper, ends)
    failed = (lives <= ends) & (time < np.inf)
    lower = np.maximum(lower, entry)
    time = np.where(time < np.inf, time, lower)
    usable = failed.any(1)
    lower = np.where(failed, np.minimum(lower, time), time)
    simulated = Sample.of_logs(time[usable], failed[usable], None, lower[usable], entry)
    return simulated if sample.log_lower is None or not usable.any() else simulated.grouped()
