"""Says where a number should not be used."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf

import numpy as np

from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.distributions.truncated import from_age
from bathtub.inference.goodness.empirical import survival_curve
from bathtub.inference.summaries.life_measures import has_mean
from bathtub.own_data.analysis.ages import observed_ages
from bathtub.own_data.analysis.estimates import (
    CONDITIONAL,
    LOWEST_RATE_AGE,
    MEAN,
    RELIABILITY,
    Interval,
    Quantity,
)

# An age over twice the oldest seen, or under half the youngest, is the formula's, not the data's.
# So is any age beyond the oldest at which the cumulative hazard is over twice that seen.
FAR = 2.0
# A mean rests on the ages up to this quantile at least.
_TAIL = 0.9
# With more of the failures tied than this, the times are heavily rounded.
_MANY_TIED = 0.2
FEW_FAILURES = 10
EXTRAPOLATED = "Far outside the ages observed: an extrapolation, not to be relied on."
BEYOND_FAILURES = "Far beyond the share that has failed: an extrapolation, not to be relied on."
BEFORE_ENTRY = (
    "It rests on ages before the units were watched: an extrapolation, not to be relied on."
)
EXTRAPOLATIONS = (EXTRAPOLATED, BEYOND_FAILURES, BEFORE_ENTRY)
NO_MEAN = "The model's tail is so heavy that its mean is infinite, or too large to compute."
ROUNDED_SPACINGS = (
    "The times are heavily rounded, which biases maximum product of spacings. Use maximum "
    "likelihood, with --rounded."
)


def is_heavily_rounded(sample: Sample) -> bool:
    exact = sample.exact_failures[0]
    distinct = len(np.unique(sample.log_time[0, exact > 0]))
    return bool(exact.sum() - distinct > _MANY_TIED * sample.failures.sum())


def _ages_used(quantity: Quantity, dist: Distribution, theta: Theta) -> Sequence[float]:
    if quantity.name == RELIABILITY:
        return [quantity.time] if quantity.time else []
    if quantity.name == CONDITIONAL:
        return [quantity.age, quantity.age + quantity.time]
    if quantity.name == MEAN:
        return [quantity.value.estimate, float(dist.ppf(_TAIL, *theta))]
    value = quantity.value
    return [value.upper if np.isnan(value.estimate) else value.estimate]


@lru_cache(maxsize=1)  # every quantity of every model asks
def share_failed(sample: Sample) -> float:
    """The nonparametric estimate of the share that had failed by the oldest age."""
    return float(1 - survival_curve(sample).survival[-1]) if sample.failures.any() else 0.0


def _extrapolation(quantity: Quantity, dist: Distribution, theta: Theta, sample: Sample) -> str:
    entry, oldest = observed_ages(sample)
    ages = np.array(_ages_used(quantity, dist, theta))
    is_from_new = np.isnan(quantity.age) and quantity.name != LOWEST_RATE_AGE
    if entry and ((ages < entry / FAR) | is_from_new).any():
        return BEFORE_ENTRY
    if not (ages <= oldest * FAR).all():
        return EXTRAPOLATED
    hazards = -from_age(dist, entry).logsf(ages[ages > oldest], *theta)
    return BEYOND_FAILURES if (hazards > -FAR * np.log1p(-share_failed(sample))).any() else ""


@np.errstate(all="ignore")
def flagged(quantity: Quantity, dist: Distribution, theta: Theta, sample: Sample) -> Quantity:
    """The quantity, with a note if it does not exist or is an extrapolation."""
    dist = from_age(dist, np.nan_to_num(quantity.age))
    if quantity.name == MEAN and not has_mean(dist, theta):
        lower = (
            quantity.value.lower
            if quantity.value.lower < FAR * observed_ages(sample)[1]
            else np.nan
        )
        return quantity._replace(value=Interval(inf, lower, inf), note=NO_MEAN)
    return quantity._replace(note=_extrapolation(quantity, dist, theta, sample))
