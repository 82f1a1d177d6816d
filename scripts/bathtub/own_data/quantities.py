"""The lives and reliabilities that are reported, as functions of a law's parameters.

Each is defined once, for the estimate, for both kinds of interval, and for posterior draws.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from math import nan

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.chen import chen
from bathtub.distributions.sample import Sample
from bathtub.inference.intervals.targets import Target
from bathtub.inference.summaries import lives
from bathtub.inference.summaries.shape import Shape, hazard_shape
from bathtub.own_data.estimates import (
    CONDITIONAL,
    LIVES,
    MEAN,
    RELIABILITY,
    SAFEST_AGE,
    Estimate,
    Interval,
    Quantity,
)
from bathtub.own_data.request import Request

# The shape is judged without the ages of the first and last two failures, or tenths of them all:
# a turn that rests on fewer is the formula's, not the data's.
_END_FAILURES, _END_SHARE = 2, 0.1
# The lowest failure rate is looked for from this far, in log time, before the first failure.
_EARLIER = 5.0
# A mean that can be e^7, or 1,000, times its estimate is on its way to not existing.
_MEAN_REACH = 7.0


@dataclass(frozen=True)
class Measure:
    """`labels` are (name, time, age) for each argument; `shown` undoes the target's scale."""

    labels: list[tuple[str, float, float]]
    target: Target
    shown: Callable[[Array], Array] = np.exp

    def at(self, theta: Theta) -> Array:
        """On the target's scale. The arguments are the last axis."""
        columns = [np.asarray(v, float)[..., None] + 0 * self.target.arguments for v in theta]
        return self.target.function(self.target.arguments, columns)

    def quantities(self, values: Array) -> Iterator[Quantity]:
        """From (estimate, one limit, the other) on the target's scale."""
        for (name, time, age), (middle, *ends) in zip(
            self.labels, self.shown(values).T.tolist(), strict=True
        ):
            yield Quantity(name, time, Interval(middle, *sorted(ends)), age)


def observed_ages(sample: Sample) -> tuple[float, float]:
    """From the first entry, which is 0 if any unit was watched from new, to the last record."""
    first = -np.inf if sample.log_entry is None else sample.log_entry.min()
    return float(np.exp(first)), float(np.exp(sample.log_time[0, -1]))


@np.errstate(all="ignore")
def fitted_shape(law: Distribution, theta: Theta, sample: Sample) -> Shape:
    """The shape of the failure rate over the ages at which failures were seen."""
    first, last = observed_ages(sample)
    spent = -law.logsf(first, *theta) if first else 0.0
    failing = -np.expm1(law.logsf(last, *theta) + spent)
    end = min(_END_FAILURES / sample.failures.sum(), _END_SHARE)
    hazards = spent - np.log1p(-failing * np.array([end, 1 - end]))
    early, late = np.exp(law.log_time_at(hazards, theta))
    if sample.log_lower is not None:  # nothing is known of the shape before the first inspection
        early = min(max(early, np.exp(sample.log_time[0, 0]) / 2), late)
    smallest = 0.5 if law.discrete else np.finfo(float).tiny
    return hazard_shape(law, theta, max(early, smallest), max(late, smallest))


def _lives(law: Distribution) -> Measure:
    labels, shares = [(name, nan, nan) for name in LIVES], np.array(list(LIVES.values()))
    if not law.discrete:
        return Measure(labels, Target(partial(lives.log_life, law), shares))

    def unrounded(share: Array, theta: Theta) -> Array:  # a whole number has no slope
        return lives.log_life(chen, share, [theta[1], -np.log(theta[0])])

    return Measure(labels, Target(unrounded, shares), lambda y: np.floor(np.exp(y)))


def survival(law: Distribution, ages: Array, further: Array) -> Measure:
    def risk(index: Array, theta: Theta) -> Array:
        return lives.log_risk(law, ages[index], (ages + further)[index], theta)

    labels = [
        (CONDITIONAL, time, age) if age else (RELIABILITY, time, nan)
        for age, time in zip(ages.tolist(), further.tolist(), strict=True)
    ]
    return Measure(labels, Target(risk, np.arange(len(ages))), lambda y: np.exp(-np.exp(y)))


def asked_survival(law: Distribution, request: Request) -> Measure:
    ages, further = np.meshgrid(sorted({0.0, *request.age}), request.at, indexing="ij")
    return survival(law, ages.ravel(), further.ravel())


def failure_rate(law: Distribution, ages: Array) -> Measure:
    target = Target(lambda age, theta: law.log_terms(np.log(age), theta)[0], ages)
    return Measure([("failure rate", age, nan) for age in ages], target)


def _mean(law: Distribution) -> Measure:
    target = Target(lambda _, theta: lives.log_mean(law, theta), np.zeros(1), _MEAN_REACH)
    return Measure([(MEAN, nan, nan)], target)


def _safest_age(law: Distribution, sample: Sample) -> Measure:
    logs = sample.log_time[0]
    span = float(logs[sample.failures[0] > 0][0] - _EARLIER), float(logs[-1])

    def shown(y: Array) -> Array:
        return np.select([y <= span[0], y >= span[1]], [0.0, np.inf], np.exp(y))

    target = Target(lambda _, theta: lives.log_safest_age(law, span, theta), np.zeros(1))
    return Measure([(SAFEST_AGE, nan, nan)], target, shown)


def measures(estimate: Estimate, sample: Sample, request: Request) -> list[Measure]:
    law, found = estimate.law, [_lives(estimate.law)]
    if request.at:
        found.append(asked_survival(law, request))
    if not law.discrete:
        found.append(_mean(law))
        if estimate.shape is Shape.BATHTUB:
            found.append(_safest_age(law, sample))
    return found
