"""A large sample in a few hundred records, with nearly the same likelihood.

Neighbouring records of the same kind are merged into one, at their mean log time and with their
total count. A unit's log-likelihood is smooth in its log time, so the first-order errors within a
merged record cancel.
"""

from functools import lru_cache

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample

# The extremes, which steer a fit most, are kept as they are.
_KEPT_AT_EACH_END = 40
# Intervals that end in one bin are merged only with those of like length.
_LENGTHS = 4


def _kinds(sample: Sample) -> Array:
    """0 right-censored, 1 exact, 2 left-censored, and from 3 up interval-censored, by length."""
    kind = (sample.failures[0] > 0).astype(int)
    length = np.where(sample.log_reached < sample.log_time, sample.log_time - sample.log_reached, 0)
    kind[length[0] > 0] = 2
    bounded = np.flatnonzero((length > 0) & (length < np.inf))
    if bounded.size:
        by_length = bounded[np.argsort(length[0, bounded])]
        kind[by_length] = 3 + np.arange(len(bounded)) * _LENGTHS // len(bounded)
    return kind


def _entries(sample: Sample, log_entry: Array, units: Array, log_reached: Array) -> Array:
    """A log entry for each merged record.

    An entry's term in the likelihood is the same whichever unit it belongs to. So the entries are
    dealt out afresh in rising order, which gives each record entries that are nearly equal.
    """
    rising = np.argsort(log_entry)
    order = np.argsort(log_reached, kind="stable")
    weight = sample.units[0, rising]
    dealt = weight.cumsum()
    total = (weight * np.exp(log_entry[rising])).cumsum()
    sums = np.diff(np.interp(np.r_[0, units[order].cumsum()], np.r_[0, dealt], np.r_[0, total]))
    mean = np.empty(len(units))
    mean[order] = np.maximum(sums, 0) / units[order]
    return np.minimum(np.log(mean), log_reached)


@lru_cache(maxsize=4)  # every model of an analysis asks for the same ones
@np.errstate(all="ignore")
def condensed(sample: Sample, records: int = 750) -> Sample:
    """One sample, with neighbouring records of the same kind merged at their mean log times.

    With 750 records, an estimate moves by a small part of its standard error.
    """
    if sample.width <= records + 2 * _KEPT_AT_EACH_END:
        return sample
    place = np.arange(sample.width)
    middle = place.clip(_KEPT_AT_EACH_END, sample.width - _KEPT_AT_EACH_END)
    kinds = _kinds(sample)
    bins = place - middle + middle * (records // max(len(np.unique(kinds)), 2)) // sample.width
    _, first, group = np.unique(
        bins * (3 + _LENGTHS) + kinds, return_index=True, return_inverse=True
    )
    units = np.bincount(group, sample.units[0])
    logs, lower = (
        np.bincount(group, sample.units[0] * field[0]) / units
        for field in (sample.log_time, sample.log_reached)
    )
    entry = (
        None if sample.log_entry is None else _entries(sample, sample.log_entry[0], units, lower)
    )
    return Sample.of_logs(logs, sample.failures[0, first] > 0, units, lower, entry)
