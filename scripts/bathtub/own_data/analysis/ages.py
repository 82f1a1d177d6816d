"""The ages that the data speak for, and the shape of a fit's failure rate over them."""

from functools import lru_cache

import numpy as np

from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.summaries.shape import Shape, hazard_shape

# The shape is judged without the ages of the first and last two failures, or tenths of them all:
# a turn that rests on fewer is the formula's, not the data's.
_END_FAILURES = 2
_END_SHARE = 0.1
# So few units, or a tenth of them all, say next to nothing of the ages at which they were alone.
_STRAGGLERS = 4
# An entry at under this share of the age by which a tenth of the failures came is as good as new.
_AS_GOOD_AS_NEW = 0.01


def observed_ages(sample: Sample) -> tuple[float, float]:
    """From the entry age to the last record."""
    return entry_age(sample), float(np.exp(sample.log_time[0, -1]))


@lru_cache(maxsize=1)  # every model of an analysis asks
def entry_age(sample: Sample) -> float:
    """The age from which the units were watched: 0, unless they are left-truncated.

    It is the end of the last gap before the bulk of the data: a doubling of age during which no
    more than a few stragglers were watched.
    """
    if sample.log_entry is None:
        return 0.0
    order = np.argsort(sample.log_entry[0])
    log_entries = sample.log_entry[0, order]
    units = sample.units[0, order]
    gap_starts = log_entries - np.log(2)
    entered = np.r_[0, units.cumsum()][np.searchsorted(log_entries, log_entries)]
    left = np.r_[0, sample.units[0].cumsum()][np.searchsorted(sample.log_time[0], gap_starts)]
    is_after_gap = entered - left <= min(_STRAGGLERS, _END_SHARE * units.sum())
    weight_by_time = sample.failures[0] if sample.failures.any() else sample.units[0]
    weight = weight_by_time[order]
    is_before_bulk = weight.cumsum() - weight < weight.sum() / 2
    # Those who entered during the gap are the first of the rest.
    earliest = log_entries[log_entries >= gap_starts[is_after_gap & is_before_bulk][-1]][0]
    is_late = weight_by_time.cumsum() > _END_SHARE * weight.sum()
    if earliest < sample.log_time[0, is_late][0] + np.log(_AS_GOOD_AS_NEW):
        return 0.0
    # Twelve digits undo the rounding error of the trip through logarithms.
    return float(f"{np.exp(earliest):.12g}")


@np.errstate(all="ignore")
def shape_ages(dist: Distribution, theta: Theta, sample: Sample) -> tuple[float, float]:
    """The ages over which the data can show the shape of this fit's failure rate."""
    first, last = observed_ages(sample)
    spent = -dist.logsf(first, *theta) if first else 0.0
    failing = -np.expm1(dist.logsf(last, *theta) + spent)
    end = min(_END_FAILURES / sample.failures.sum(), _END_SHARE)
    hazards = spent - np.log1p(-failing * np.array([end, 1 - end]))
    early, late = np.exp(dist.log_time_at(hazards, theta))
    if sample.log_lower is not None:  # nothing is known of the shape before the first inspection
        early = min(max(early, np.exp(sample.log_time[0, 0]) / 2), late)
    smallest = 0.5 if dist.discrete else np.finfo(float).tiny
    return float(max(early, smallest)), float(max(late, smallest))


def fitted_shape(dist: Distribution, theta: Theta, sample: Sample) -> Shape:
    return hazard_shape(dist, theta, *shape_ages(dist, theta, sample))
