"""Estimates that assume no law."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample


def survival_steps(sample: Sample) -> Array:
    """The Kaplan-Meier estimate just after each entry, for every row."""
    at_risk = sample.units[:, ::-1].cumsum(1)[:, ::-1]
    return (1 - sample.failures / np.maximum(at_risk, 1)).cumprod(1)


def kaplan_meier(sample: Sample) -> tuple[Array, Array]:
    """Times from 0, and the survival from each time on, for one sample."""
    return np.r_[0, np.exp(sample.log_time[0])], np.r_[1, survival_steps(sample)[0]]


def scaled_ttt(sample: Sample) -> tuple[Array, Array]:
    """The share failed against the scaled total time on test: the area under Kaplan-Meier."""
    time, survival = kaplan_meier(sample)
    area = np.r_[0, (np.diff(time) * survival[:-1]).cumsum()]
    is_failure = np.r_[True, sample.failures[0] > 0]
    return 1 - survival[is_failure], area[is_failure] / area[-1]


def binned_hazard(sample: Sample, edges: Array) -> Array:
    """Failures over time at risk in each bin (edge, next edge]."""
    time = np.exp(sample.log_time[0])
    exposure = np.clip(time[:, None] - edges[:-1], 0, np.diff(edges)).T @ sample.units[0]
    # The allowance keeps a time on an edge in its bin despite the round trip through logs.
    place = np.clip(np.searchsorted(edges, time * (1 - 1e-12)) - 1, 0, len(edges) - 2)
    failures = np.bincount(place, sample.failures[0], len(edges) - 1)
    return failures / np.where(exposure > 0, exposure, np.nan)
