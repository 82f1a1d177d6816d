"""What the data say about one printed row, before anything is judged."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import isfinite, nan

import numpy as np

from bathtub.checking.formula.distribution import quick
from bathtub.checking.misreadings import Misreading, misreadings
from bathtub.checking.refit import Refit, refit
from bathtub.checking.rounding import Box
from bathtub.checking.statistics import (
    GOODNESS,
    LOGLIKS,
    Convention,
    conventions,
    measures,
    with_range,
)
from bathtub.checking.table_file import PrintedModel
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches
from bathtub.core.arrays import Array
from bathtub.core.printed import half_unit, printed_value
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status, maximise_from
from bathtub.inference.estimators.newton import Outcome, covariance
from bathtub.inference.likelihood import jet_objective, loglik, loglik_terms

# What a paper's arithmetic may lose in the tails: of a log-likelihood, or as a share of the rest.
_SOFTWARE_ERROR = 1e-3
# Estimates do not describe the data at all if they lose this much log-likelihood, and this much
# for each unit.
_HOPELESS, _HOPELESS_A_UNIT = 10.0, 0.5
# Only the misreadings that fit best are worth searching within their rounding.
_MISREADINGS_SEARCHED = 4
# In log-likelihood below the best point nearby; and the Newton steps that a near maximum needs.
_ON_A_RIDGE, _FEW_STEPS = 0.001, 10


@dataclass(frozen=True)
class Evidence:
    """`nearest` has the highest likelihood of the points that round to the printed estimates."""

    model: PrintedModel
    sample: Sample
    nearest: Array
    refit: Refit

    @classmethod
    def gather(cls, model: PrintedModel, maxima: Maxima) -> "Evidence":
        nearest = Box.of(model).highest_point(maxima.sample)
        return cls(model, maxima.sample, nearest, refit(model.dist, maxima, nearest))

    def _loglik(self, theta: Array) -> Array:
        return loglik(self.model.dist, self.sample, list(theta))

    def conventions(self, statistic: str, k: int | None = None) -> list[Convention]:
        return conventions(statistic, len(self.model.estimates) if k is None else k, self.sample)

    # Our fit.

    @cached_property
    def is_at_local_maximum(self) -> bool:
        """Whether we compare with a local maximum. We do, unless the printed point is well above
        it: with no global maximum, the best local one is the usual estimate."""
        fit = self.refit.fit
        return fit.has_local_maximum and self.loglik_nearest <= fit.local_loglik + NEAR_MAXIMUM

    @property
    def our_point(self) -> Array:
        return self.refit.fit.local_maximum if self.is_at_local_maximum else self.refit.best_point

    @property
    def our_loglik(self) -> float:
        fit = self.refit.fit
        if self.is_at_local_maximum:
            return fit.local_loglik
        return nan if fit.status is Status.UNBOUNDED or fit.highest == -np.inf else fit.highest

    @property
    def our_estimates(self) -> Array:
        has_none = self.refit.confounded | (not self.is_at_local_maximum)
        return np.where(has_none, nan, self.refit.fit.local_maximum)

    @property
    def our_errors(self) -> Array:
        has_none = np.isnan(self.our_estimates) | self.refit.at_limit
        return np.where(has_none, nan, self.refit.fit.standard_error)

    @cached_property
    @np.errstate(all="ignore")
    def ours(self) -> dict[str, Value]:
        """The measures of our fit. Their ranges allow for a paper that rounded its estimates
        first, where that is harmless."""
        if not isfinite(self.our_loglik):
            return {}
        points = self.our_point[:, None]
        if self.is_at_local_maximum:
            near = replace(Box.of(self.model), centre=self.our_point).points
            points = np.hstack(
                [points, near[:, self._loglik(near) > self.our_loglik - NEAR_MAXIMUM]]
            )
        found = measures(self.model.dist, self.sample, points, self._prints_goodness)
        return found | {"loglik": replace(found["loglik"], value=self.our_loglik)}

    def our_value(self, convention: Convention) -> Value:
        return convention.value(self.ours.get(convention.measure, Value()))

    # The printed point.

    @cached_property
    def loglik_at_printed(self) -> float:
        value = float(self._loglik(np.array(self.model.theta)))
        return value if isfinite(value) and isfinite(self.loglik_nearest) else nan

    @cached_property
    def loglik_nearest(self) -> float:
        return float(self._loglik(self.nearest))

    @property
    def shortfall(self) -> float:
        return self.our_loglik - self.loglik_nearest

    @property
    def is_near_maximum(self) -> bool:
        return self.shortfall <= NEAR_MAXIMUM

    @property
    def is_hopeless(self) -> bool:
        limit = max(_HOPELESS, _HOPELESS_A_UNIT * self.sample.units.sum())
        return self.shortfall > limit or self.loglik_nearest == -np.inf

    @cached_property
    def _printed_points(self) -> Array:
        points = np.hstack([Box.of(self.model).points, self.nearest[:, None]])
        return points if isfinite(self.loglik_at_printed) else points[:, ::-1]

    @property
    def _prints_goodness(self) -> bool:
        return not self.model.statistics.keys().isdisjoint(GOODNESS)

    @cached_property
    def at_printed(self) -> dict[str, Value]:
        return measures(self.model.dist, self.sample, self._printed_points, self._prints_goodness)

    def value_at_printed(
        self, statistic: str, convention: Convention, measure: Value | None = None
    ) -> Value:
        """The paper may have cut the last digit off, or worked from another rounded statistic."""
        measure = measure or self.at_printed.get(convention.measure, Value())
        if not measure.band:
            return Value()
        printed = self.model.statistics
        slacks = [_SOFTWARE_ERROR * (1 if convention.measure == "loglik" else measure.value)]
        if convention.measure == "loglik":
            slacks += [half_unit(x) / abs(LOGLIKS[s]) for s, x in printed.items() if s in LOGLIKS]
        elif statistic == "p" and "KS" in printed:
            slacks.append(half_unit(printed["KS"]))
        slack = max(slacks)
        widened = replace(measure, band=(measure.band[0] - slack, measure.band[1] + slack))
        return replace(convention.value(widened), rounding=half_unit(printed[statistic]))

    @cached_property
    @np.errstate(all="ignore")
    def errors_at_printed(self) -> list[Value]:
        """Standard errors from the observed information at the printed estimates."""
        dist, points = self.model.dist, self._printed_points
        # The information changes quickly off a ridge, but an optimiser ends on one.
        is_on_ridge = self._loglik(points) >= self.loglik_nearest - _ON_A_RIDGE
        points = np.hstack([points[:, :1], points[:, is_on_ridge]])
        objective = jet_objective(lambda theta, rows: loglik_terms(dist, rows, theta), self.sample)
        hessians = objective(points, np.arange(points.shape[1]))[2]
        errors = np.sqrt(np.einsum("iim->im", covariance(hessians)))
        # Where rounding leaves the information indefinite, the best point stands in for the centre.
        return [with_range(row if np.isfinite(row[0]) else row[::-1]) for row in errors]

    @property
    def is_at_lower_maximum(self) -> bool:
        """Whether a search from the printed estimates stays there, although ours got higher."""
        start = [list(self.nearest)]
        run = maximise_from(start, quick(self.model.dist), self.sample, loglik_terms, _FEW_STEPS)
        has_stayed = run.value[0, 0] - self.loglik_nearest < NEAR_MAXIMUM
        return bool(run.outcome[0, 0] == Outcome.MAXIMUM and has_stayed)

    # The printed log-likelihood and criteria.

    @property
    def likelihood_statistics(self) -> dict[str, str]:
        """The log-likelihood comes first, if it is printed."""
        found = {s: x for s, x in self.model.statistics.items() if s not in GOODNESS}
        return dict(sorted(found.items(), key=lambda item: (item[0] not in LOGLIKS, item[0])))

    def inconsistent(self, k: int | None = None) -> list[str]:
        """The criteria that do not follow from the printed log-likelihood, or else from the first
        criterion, if the model has k parameters."""

        def logliks(statistic: str) -> Iterator[tuple[float, float]]:
            digits = self.likelihood_statistics[statistic]
            for convention in self.conventions(statistic, k):
                at = convention.loglik_behind(value := printed_value(digits))
                yield at, abs(convention.loglik_behind(value + 2 * half_unit(digits)) - at)

        first, *others = [*self.likelihood_statistics] or [""]
        return min(
            (
                [s for s in others if not any(abs(at - base) <= e + error for at, e in logliks(s))]
                for base, error in (logliks(first) if others else ())
            ),
            key=len,
            default=[],
        )

    @property
    def implied_size(self) -> int | None:
        """Another number of parameters with which the printed criteria would be consistent."""
        sizes = range(1, 2 * len(self.model.estimates) + 2) if self.inconsistent() else ()
        return next((k for k in sizes if not self.inconsistent(k)), None)

    def _given_by(self, measure: Value) -> list[bool]:
        """Whether this log-likelihood gives the printed one, and each printed criterion."""
        return [
            any(matches(x, self.value_at_printed(s, c, measure)) for c in self.conventions(s))
            for s, x in self.likelihood_statistics.items()
        ]

    @cached_property
    def has_own_loglik(self) -> bool:
        """Whether the printed estimates give the printed log-likelihood, or a criterion."""
        return any(self._given_by(self.at_printed["loglik"]))

    @cached_property
    def has_our_loglik(self) -> bool:
        return any(self._given_by(self.ours.get("loglik", Value())))

    @cached_property
    def is_miss(self) -> bool:
        """Whether the criteria agree with one another, but with neither the estimates nor us."""
        logliks = self.at_printed["loglik"], self.ours.get("loglik", Value())
        return not (self.inconsistent() or any(all(self._given_by(at)) for at in logliks))

    @cached_property
    def is_near_miss(self) -> bool:
        """Whether they miss by too little to matter."""
        low, high = (measure := self.at_printed["loglik"]).band or (nan, nan)
        wider = replace(measure, band=(low - NEAR_MAXIMUM, high + NEAR_MAXIMUM))
        return self.is_miss and all(self._given_by(wider))

    @property
    def claims_more_than_our_best(self) -> bool:
        """Whether the printed log-likelihood, or else the first criterion, is out of reach."""
        statistic, digits = next(iter(self.likelihood_statistics.items()))
        claimed = (c.loglik_behind(printed_value(digits)) for c in self.conventions(statistic))
        excess = min((at - self.refit.fit.highest for at in claimed), key=abs)
        return excess > NEAR_MAXIMUM

    def other_heading(self, statistic: str) -> str:
        """The heading under which a log-likelihood that is out by a factor of 2 is right."""
        measure, digits = self.at_printed["loglik"], self.model.statistics[statistic]
        fitting = [
            heading
            for heading in (LOGLIKS if statistic in LOGLIKS else ())
            if matches(
                digits, self.value_at_printed(statistic, self.conventions(heading)[0], measure)
            )
        ]
        is_right = any(abs(LOGLIKS[heading]) == abs(LOGLIKS[statistic]) for heading in fitting)
        return fitting[0] if fitting and not is_right else ""

    @property
    def has_our_estimates(self) -> bool:
        pairs = zip(self.model.estimates.values(), self.our_estimates, strict=True)
        return all(matches(digits, Value(float(ours))) for digits, ours in pairs)

    @np.errstate(all="ignore")
    def misreading(self, other_units: bool) -> str:
        """One under which the estimates give the printed log-likelihood or, lacking that, ours."""
        if self.is_near_maximum or self.has_own_loglik:
            return ""
        dist, names = quick(self.model.dist), list(self.model.estimates)
        best = self.refit.fit.highest if np.isnan(self.our_loglik) else self.our_loglik

        def logliks(reading: Misreading, points: Array) -> Array:
            return loglik(dist, reading.sample(self.sample), list(points))

        def in_our_unit(reading: Misreading, points: Array) -> float:
            jacobian = self.sample.exact_failures.sum() * np.log(reading.factor)
            return logliks(reading, points).max() + jacobian

        readings = list(misreadings(replace(Box.of(self.model), dist=dist), names, other_units))
        fits = np.array([in_our_unit(r, r.box.points[:, :1]) for r in readings])
        for reading in (readings[i] for i in sorted(np.argsort(-fits)[:_MISREADINGS_SEARCHED])):
            nearest = reading.box.highest_point(reading.sample(self.sample))
            points = np.hstack([nearest[:, None], reading.box.points])
            if self.likelihood_statistics:
                works = self._given_by(with_range(logliks(reading, points)))[0]
            else:
                works = in_our_unit(reading, points) >= best - NEAR_MAXIMUM
            if works:
                return reading.words
        return ""
