"""Says where a number should not be used."""

from collections.abc import Sequence
from math import inf

import numpy as np

from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.summaries.life_measures import has_mean
from bathtub.own_data.analysis.estimates import CONDITIONAL, MEAN, RELIABILITY, Interval, Quantity
from bathtub.own_data.analysis.quantities import observed_ages

# An age over twice the oldest seen, or under half the youngest, is the formula's, not the data's.
FAR = 2.0
# A mean rests on the ages up to this quantile at least.
_TAIL = 0.9
# With more of the failures tied than this, the times are heavily rounded.
_MANY_TIED = 0.2
FEW_FAILURES, POOR_FIT = 10, 0.05
EXTRAPOLATED = "Far outside the ages observed: an extrapolation, not to be relied on."
NO_MEAN = "The model's tail is so heavy that its mean is infinite, or too large to compute."
ROUNDED_SPACINGS = (
    "The times are heavily rounded, which biases maximum product of spacings. Use maximum "
    "likelihood, or give each time as an interval with --lower-column and --upper-column."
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


@np.errstate(all="ignore")
def flagged(quantity: Quantity, dist: Distribution, theta: Theta, sample: Sample) -> Quantity:
    """The quantity, with a note if it does not exist or is an extrapolation."""
    first, last = observed_ages(sample)
    if quantity.name == MEAN and not has_mean(dist, theta):
        lower = quantity.value.lower if quantity.value.lower < FAR * last else np.nan
        return quantity._replace(value=Interval(inf, lower, inf), note=NO_MEAN)
    if all(first / FAR <= age <= last * FAR for age in _ages_used(quantity, dist, theta)):
        return quantity
    return quantity._replace(note=EXTRAPOLATED)
