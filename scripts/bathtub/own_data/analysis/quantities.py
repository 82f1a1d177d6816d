"""The lives and reliabilities that are reported, as functions of a distribution's parameters.

Each is defined once, for the estimate, for both kinds of interval, and for posterior draws.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from math import nan

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.distributions.truncated import from_age
from bathtub.inference.intervals.targets import Target
from bathtub.inference.summaries import life_measures
from bathtub.inference.summaries.shape import Shape
from bathtub.own_data.analysis.estimates import (
    CONDITIONAL,
    LOWEST_RATE_AGE,
    MEAN,
    RELIABILITY,
    Interval,
    Quantity,
)
from bathtub.own_data.analysis.request import Request

# The lowest failure rate is looked for from this far, in log time, before the first failure.
_EARLIER = 5.0
# A mean that can be e^7, or 1,000, times its estimate is on its way to not existing.
_MEAN_REACH = 7.0


@dataclass(frozen=True)
class QuantityKind:
    """One kind of quantity, such as the reliability, at each of its arguments.

    `labels` are the (name, time, age) of each. `target` computes them on a scale with no bounds, on
    which intervals are found, and `shown` takes them back from it.
    """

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


def _lives(dist: Distribution, request: Request, age: float = 0.0) -> QuantityKind:
    dist = from_age(dist, age)
    labels = [(name, nan, age or nan) for name in request.lives]
    shares = np.array(list(request.lives.values()))
    if not dist.discrete:
        return QuantityKind(labels, Target(partial(life_measures.log_life, dist), shares))

    def unrounded(share: Array, theta: Theta) -> Array:  # a whole number has no gradient
        continuous, its_theta = dist.before_rounding(theta)
        return life_measures.log_life(continuous, share, its_theta)

    return QuantityKind(labels, Target(unrounded, shares), lambda y: np.floor(np.exp(y)))


def survival(dist: Distribution, ages: Array, further: Array) -> QuantityKind:
    def log_cumulative_hazard(index: Array, theta: Theta) -> Array:
        start = ages[index]
        end = (ages + further)[index]
        return life_measures.log_cumulative_hazard(dist, start, end, theta)

    labels = [
        (CONDITIONAL, time, age) if age else (RELIABILITY, time, nan)
        for age, time in zip(ages.tolist(), further.tolist(), strict=True)
    ]
    target = Target(log_cumulative_hazard, np.arange(len(ages)))
    return QuantityKind(labels, target, lambda y: np.exp(-np.exp(y)))


def asked_survival(dist: Distribution, request: Request) -> QuantityKind:
    ages, further = np.meshgrid(sorted({0.0, *request.age}), request.at, indexing="ij")
    return survival(dist, ages.ravel(), further.ravel())


def failure_rate(dist: Distribution, ages: Array) -> QuantityKind:
    target = Target(lambda age, theta: dist.log_terms(np.log(age), theta)[0], ages)
    return QuantityKind([("failure rate", age, nan) for age in ages], target)


def _mean(dist: Distribution, age: float = 0.0) -> QuantityKind:
    dist = from_age(dist, age)
    target = Target(lambda _, theta: life_measures.log_mean(dist, theta), np.zeros(1), _MEAN_REACH)
    return QuantityKind([(MEAN, nan, age or nan)], target)


def _lowest_rate_age(dist: Distribution, sample: Sample) -> QuantityKind:
    logs = sample.log_time[0]
    span = float(logs[sample.failures[0] > 0][0] - _EARLIER), float(logs[-1])

    def shown(y: Array) -> Array:
        return np.select([y <= span[0], y >= span[1]], [0.0, np.inf], np.exp(y))

    log_age = partial(life_measures.log_age_of_lowest_hazard, dist, span)
    target = Target(lambda _, theta: log_age(theta), np.zeros(1))
    return QuantityKind([(LOWEST_RATE_AGE, nan, nan)], target, shown)


def measures(
    dist: Distribution, shape: Shape | None, sample: Sample, request: Request
) -> list[QuantityKind]:
    """What is reported for a fit whose failure rate has this shape."""
    found = [_lives(dist, request)]
    if request.at:
        found.append(asked_survival(dist, request))
    if not dist.discrete:
        found.append(_mean(dist))
        if shape is Shape.BATHTUB and sample.failures.any():
            found.append(_lowest_rate_age(dist, sample))
    return found


def measures_from_age(dist: Distribution, age: float, request: Request) -> list[QuantityKind]:
    """For a unit that has reached `age`: its lives, and its chance of reaching each later `at`."""
    found = [_lives(dist, request, age)]
    further = [float(f"{time - age:.12g}") for time in request.at if time > age]
    if further:
        found.append(survival(dist, np.full(len(further), age), np.array(further)))
    return found if dist.discrete else [*found, _mean(dist, age)]
