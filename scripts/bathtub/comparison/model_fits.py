"""One row of a table of fits: a model's printed estimates, standard errors and statistics."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from math import inf, isfinite, nan

from bathtub.comparison.causes import Digits, Place
from bathtub.comparison.checks import Relation
from bathtub.comparison.fit_statistics import (
    GOODNESS,
    LOGLIK,
    LOGLIKS,
    QUADRATIC,
    Convention,
    conventions,
    likelihood_statistics,
)
from bathtub.comparison.printed_fits import NEAR_MAXIMUM, PrintedFit
from bathtub.comparison.printed_points import Points, PrintedPoint, printed_point
from bathtub.comparison.values import SHARE_OF_SCALE, Value
from bathtub.core.printed import half_unit, is_inequality, printed_value
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik

# What a paper's arithmetic may lose in the tails: of a log-likelihood, or as a share of the rest.
SOFTWARE_ERROR = 1e-3
# Software takes a p-value as 1 minus a probability, which leaves noise of this size.
_NOISE_IN_A_P_VALUE = 1e-14


def log_likelihood(dist: Distribution, sample: Sample, *theta: float) -> float:
    return float(loglik(dist, sample, theta))


@dataclass(frozen=True, kw_only=True)
class ModelFit(PrintedFit):
    """`cells` has the place of each statistic, by its name in fit_statistics.py. `errors` has the
    position of each standard error's parameter.

    In a row that prints no estimates, the points `instead` take their place.
    """

    dist: Distribution
    sample: Sample
    cells: Mapping[str, Place] = field(default_factory=dict)
    errors: Mapping[Place, int] = field(default_factory=dict)
    instead: Points | None = None

    @classmethod
    def of(
        cls,
        dist: Distribution,
        sample: Sample,
        highest: float,
        estimates: list[Place],
        cells: Mapping[str, Place] | None = None,
    ) -> "ModelFit":
        loglik_at = partial(log_likelihood, dist, sample)
        return cls(estimates, loglik_at, highest, dist=dist, sample=sample, cells=cells or {})

    @property
    def places(self) -> list[Place]:
        return [*self.estimates, *self.errors, *self.cells.values()]

    def point(self, printed: Digits) -> PrintedPoint:
        return printed_point(self.dist, self.sample, self.digits(printed))

    def conventions(self, statistic: str) -> list[Convention]:
        return conventions(statistic, len(self.dist.parameters), self.sample)

    def loglik_reached(self, printed: Digits) -> float:
        if self.estimates:
            return self.point(printed).loglik_nearest
        claimed = self.logliks_claimed(printed)
        return min(claimed, key=lambda value: abs(value - self.highest), default=nan)

    def logliks_claimed(self, printed: Digits) -> list[float]:
        """The log-likelihoods that its first such statistic stands for, one for each convention."""
        typed = self._statistics(printed)
        return [
            convention.loglik_behind(printed_value(typed[statistic]))
            for statistic in likelihood_statistics(typed)[:1]
            for convention in self.conventions(statistic)
        ]

    def measure(self, name: str, printed: Digits) -> Value:
        """At the printed estimates."""
        if self.estimates:
            return self.point(printed).around.measure(name)
        if name == LOGLIK and isfinite(self.highest):
            return Value(self.highest, band=(self.highest - NEAR_MAXIMUM, self.highest))
        return self.instead.measure(name) if self.instead else Value()

    def statistic(
        self, statistic: str, convention: Convention, measure: Value, printed: Digits
    ) -> Value:
        """What a paper could get for it from this measure.

        Its arithmetic is not exact, and it may have worked from another statistic as printed.
        """
        if not measure.band:
            return Value()
        is_loglik = convention.measure == LOGLIK
        slack = SOFTWARE_ERROR * (1 if is_loglik else measure.value)
        ends = [measure.band[0] - slack, measure.band[1] + slack]
        inexact = replace(measure, band=(ends[0], ends[1]))
        for other, digits in self._statistics(printed).items():
            is_source = other in LOGLIKS if is_loglik else (other, statistic) == ("KS", "p")
            if is_source and other != statistic and not is_inequality(digits):
                ends += [
                    printed_value(digits) / source.function(1)
                    for source in self.conventions(other)
                    if self.gives(digits, source.value(inexact))
                ]
        value = convention.value(replace(measure, band=(min(ends), max(ends))))
        return replace(value, rounding=_NOISE_IN_A_P_VALUE if statistic == "p" else 0.0)

    def standard_error(self, place: Place, printed: Digits) -> Value:
        """At the printed estimates. A paper's information is numerical, so a gap that is too
        little to matter is allowed."""
        value = self.point(printed).around.standard_errors[self.errors[place]]
        return replace(value, rounding=SHARE_OF_SCALE * value.value)

    def values_near_maximum(self, place: Place, printed: Digits) -> Iterator[Value]:
        if place in self.errors:
            yield self.standard_error(place, printed)
        for statistic in (name for name, cell in self.cells.items() if cell == place):
            for convention in self.conventions(statistic):
                measure = self.measure(convention.measure, printed)
                if statistic not in GOODNESS and measure.band:
                    # Coarse rounding may admit a log-likelihood that is far from the maximum.
                    low, high = measure.band
                    lowest = max(low, min(self.highest - NEAR_MAXIMUM, high))
                    measure = Value(high, band=(lowest, high))
                yield self.statistic(statistic, convention, measure, printed)

    def is_judged_by_size(self, place: Place, printed: Digits) -> bool:
        has_no_point = not (self.estimates or self.logliks_claimed(printed))
        return has_no_point or place in self.errors or place in map(self.cells.get, QUADRATIC)

    def _statistics(self, printed: Digits) -> dict[str, str]:
        return {name: printed[place] for name, place in self.cells.items() if place in printed}


@dataclass(frozen=True, kw_only=True)
class _SameLoglik(Relation):
    """Its cell and the given one must stand for one log-likelihood, each by some convention."""

    conventions: tuple[list[Convention], list[Convention]]

    def fails(self, printed: Digits) -> bool:
        digits = [printed.get(place, "") for place in (*self.cells, *self.given)]
        if not all(isfinite(printed_value(x)) for x in digits):
            return False
        own, given = map(_logliks_behind, digits, self.conventions)
        gaps = (max(a[0], b[0]) - min(a[1], b[1]) for a in own for b in given)
        return min(gaps, default=inf) > 0


def _logliks_behind(digits: str, in_use: list[Convention]) -> list[list[float]]:
    """The lowest and highest, for each convention. The last digit may have been cut off."""
    ends = [printed_value(digits) + side * 2 * half_unit(digits) for side in (-1, 1)]
    return [sorted(map(convention.loglik_behind, ends)) for convention in in_use]


def criteria_follow(cells: Mapping[str, Place], k: int, sample: Sample) -> list[Relation]:
    """A row's criteria follow from its log-likelihood, or else from its first criterion.

    `cells` is as for `ModelFit`, and the model has k parameters.
    """
    names = likelihood_statistics(cells)
    return [
        _SameLoglik(
            "formula",
            [cells[name]],
            lambda *values: 0.0,
            [cells[names[0]]],
            conventions=(conventions(name, k, sample), conventions(names[0], k, sample)),
        )
        for name in names[1:]
    ]
