"""Nonparametric estimates: Kaplan-Meier's, or Turnbull's for left- or interval-censored data.

If every unit is left-truncated, they are conditional on reaching the earliest entry age.
"""

from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.turnbull import product_limit, turnbull

# Keeps a time on a bin's edge in its bin despite the round trip through logarithms.
_JUST_BELOW = 1 - 1e-12


@dataclass(frozen=True)
class Curve:
    """From 1 at the age `start`, it falls within each (lower, upper] to `survival`."""

    name: str
    start: float
    lower: Array
    upper: Array
    survival: Array


def log_first_entry(sample: Sample) -> Array:
    return np.full(len(sample), -np.inf) if sample.log_entry is None else sample.log_entry.min(1)


def survival_steps(sample: Sample) -> Array:
    """The estimate just after each record, for every row."""
    if sample.log_lower is not None:
        return turnbull(sample).after
    return product_limit(sample.failures, sample.at_risk, sample.yet_to_enter)


def survival_curve(sample: Sample) -> Curve:
    """The estimate for one sample."""
    start = float(np.exp(log_first_entry(sample)[0]))
    if sample.log_lower is None:
        name = "Kaplan-Meier" if sample.log_entry is None else "Kaplan-Meier, left-truncated"
        failed = sample.failures[0] > 0
        time = np.exp(sample.log_time[0, failed])
        return Curve(name, start, time, time, survival_steps(sample)[0, failed])
    found = turnbull(sample)
    lower, upper = np.exp([found.log_lower[0], found.log_upper[0]])
    return Curve("Turnbull", start, lower, upper, found.survival[0, 1:])


def _outline(sample: Sample) -> tuple[Array, Array, Array]:
    """The corners of the curve, drawn straight across each step, and the area up to each."""
    curve = survival_curve(sample)
    ends = np.column_stack([curve.lower, curve.upper]).ravel()
    time = np.r_[curve.start, ends, np.exp(sample.log_time[0, -1])]
    survival = np.repeat(np.r_[1, curve.survival], 2)
    return time, survival, np.r_[0, (np.diff(time) * (survival[1:] + survival[:-1]) / 2).cumsum()]


def scaled_ttt(sample: Sample) -> tuple[Array, Array]:
    """The share failed against the scaled total time on test: the area under the estimate."""
    _, survival, area = _outline(sample)
    return 1 - survival[::2], area[::2] / area[-1]


def binned_hazard(sample: Sample, edges: Array) -> Array:
    """Failures over time at risk in each bin (edge, next edge]."""
    if sample.log_lower is not None:
        time, survival, area = _outline(sample)
        at = edges / _JUST_BELOW
        fall = -np.diff(np.interp(at, time, survival))
        exposure = np.diff(np.interp(at, time, area))
        return fall / np.where(exposure > 0, exposure, np.nan)

    def time_in_bins(log_age: Array) -> Array:
        return np.clip(np.exp(log_age).T - edges[:-1], 0, np.diff(edges)).T @ sample.units[0]

    exposure = time_in_bins(sample.log_time)
    if sample.log_entry is not None:
        exposure = exposure - time_in_bins(sample.log_entry)
    time = np.exp(sample.log_time[0])
    place = np.clip(np.searchsorted(edges, time * _JUST_BELOW) - 1, 0, len(edges) - 2)
    failures = np.bincount(place, sample.failures[0], len(edges) - 1)
    return failures / np.where(exposure > 0, exposure, np.nan)
