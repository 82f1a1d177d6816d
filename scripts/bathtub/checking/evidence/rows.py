"""What the data say about one printed row, before anything is judged."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, isfinite, nan

import numpy as np

from bathtub.checking.reading.table import PrintedRow
from bathtub.checking.refitting.refit import Refit
from bathtub.comparison.causes import Place
from bathtub.comparison.fit_statistics import (
    LOGLIK,
    LOGLIKS,
    Convention,
    likelihood_statistics,
)
from bathtub.comparison.model_fits import SOFTWARE_ERROR, ModelFit, criteria_follow
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.printed_points import Points, PrintedPoint
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches
from bathtub.core.arrays import Array
from bathtub.core.printed import half_unit
from bathtub.core.streams import stream
from bathtub.inference.likelihood import loglik

# Estimates do not describe the data at all if they lose this much log-likelihood, and this much
# for each unit.
_HOPELESS = 10.0
_HOPELESS_A_UNIT = 0.5
# The directions in which a paper's optimiser may have stopped short of the maximum.
_DIRECTIONS = 48


@dataclass(frozen=True)
class RowEvidence:
    """A model `is_standard` if its fit is that of a well-known one, so its formula has no typo."""

    row: PrintedRow
    refit: Refit
    is_standard: bool

    @cached_property
    def printed(self) -> dict[Place, str]:
        return self.row.printed

    @cached_property
    def fit(self) -> ModelFit:
        """The row as the judge sees it."""
        instead = None if self.row.estimates else self._where_it_may_have_stopped()
        return replace(self._cells, highest=self.our_loglik, instead=instead)

    @cached_property
    def _cells(self) -> ModelFit:
        row = self.row
        refit = self.refit
        estimates = [row.estimate_place(name) for name in row.estimates]
        fit = ModelFit.of(refit.dist, refit.sample, refit.highest, estimates, row.statistic_places)
        errors = {
            row.error_place(name): refit.dist.names.index(name) for name in row.standard_errors
        }
        return replace(fit, errors=errors)

    # Our fit.

    @cached_property
    def is_at_local_maximum(self) -> bool:
        """Whether we compare with a local maximum. We do, unless the printed fit is well above
        it: with no global maximum, the best local one is the usual estimate."""
        refit = self.refit
        is_above = self._cells.loglik_reached(self.printed) > refit.local_loglik + NEAR_MAXIMUM
        return refit.has_maximum or (refit.has_local_maximum and not is_above)

    @property
    def our_point(self) -> Array:
        return self.refit.local_maximum if self.is_at_local_maximum else self.refit.best_point

    @property
    def our_loglik(self) -> float:
        if self.is_at_local_maximum:
            return self.refit.local_loglik
        return self.refit.highest if self.refit.has_highest else nan

    @property
    def our_estimates(self) -> Array:
        refit = self.refit
        limits = refit.dist.domain_limits
        nearer_limit = np.where(self.our_point - limits[0] < limits[1] - self.our_point, *limits)
        estimates = np.where(refit.at_limit, nearer_limit, refit.local_maximum)
        return np.where(refit.confounded | (not self.is_at_local_maximum), nan, estimates)

    @property
    def our_errors(self) -> Array:
        has_none = np.isnan(self.our_estimates) | self.refit.at_limit
        return np.where(has_none, nan, np.sqrt(np.diag(self.refit.covariance)))

    @cached_property
    @np.errstate(all="ignore")
    def _our_points(self) -> Points:
        """The rest allow for a paper that rounded its estimates first, where that is harmless."""
        dist = self.refit.dist
        sample = self.refit.sample
        points = self.our_point[:, None]
        if self.is_at_local_maximum and self.row.estimates:
            near = replace(self.point.box, centre=self.our_point).points
            is_harmless = loglik(dist, sample, list(near)) > self.our_loglik - NEAR_MAXIMUM
            points = np.hstack([points, near[:, is_harmless]])
        return Points(dist, sample, points)

    def our_measure(self, name: str) -> Value:
        if not isfinite(self.our_loglik):
            return Value()
        measure = self._our_points.measure(name)
        return replace(measure, value=self.our_loglik) if name == LOGLIK else measure

    def our_value(self, convention: Convention) -> Value:
        return convention.value(self.our_measure(convention.measure))

    @np.errstate(all="ignore")
    def _where_it_may_have_stopped(self) -> Points | None:
        """Points as far below our maximum as the printed log-likelihood allows."""
        if not (self.is_at_local_maximum and self.likelihood_statistics):
            return None
        claimed = self._cells.logliks_claimed(self.printed)
        distance = min(abs(self.our_loglik - value) for value in claimed)
        gap = distance + self.loglik_unit + SOFTWARE_ERROR
        variances, axes = np.linalg.eigh(np.nan_to_num(self.refit.covariance))
        steps = stream(0, "directions").normal(size=(len(axes), _DIRECTIONS))
        steps *= np.sqrt(2 * min(gap, NEAR_MAXIMUM)) / np.linalg.norm(steps, axis=0)
        points = self.our_point[:, None] + axes * np.sqrt(variances.clip(0)) @ steps
        dist = self.refit.dist
        sample = self.refit.sample
        points = points[:, loglik(dist, sample, list(points)) > self.our_loglik - 2 * NEAR_MAXIMUM]
        return Points(dist, sample, np.hstack([self.our_point[:, None], points]))

    # The printed fit.

    @property
    def point(self) -> PrintedPoint:
        """Only a row with estimates has one."""
        return self._cells.point(self.printed)

    @property
    def loglik_reached(self) -> float:
        """By the printed estimates, or in a row with none, by the printed log-likelihood."""
        return self.fit.loglik_reached(self.printed)

    @property
    def shortfall(self) -> float:
        return self.our_loglik - self.loglik_reached

    @property
    def is_near_maximum(self) -> bool:
        return self.fit.is_near_maximum(self.printed)

    @property
    def is_hopeless(self) -> bool:
        limit = max(_HOPELESS, _HOPELESS_A_UNIT * self.refit.sample.units.sum())
        return bool(self.row.estimates) and (self.shortfall > limit or self.loglik_reached == -inf)

    @property
    def has_our_estimates(self) -> bool:
        pairs = zip(self.row.estimates.values(), self.our_estimates, strict=False)
        return bool(self.row.estimates) and all(matches(x, Value(float(ours))) for x, ours in pairs)

    def at_printed(self, statistic: str, convention: Convention) -> Value:
        """At the printed estimates, if there are any."""
        if not self.row.estimates:
            return Value()
        measure = self.fit.measure(convention.measure, self.printed)
        return self.fit.statistic(statistic, convention, measure, self.printed)

    def gives(self, statistic: str, value: Value) -> bool:
        return self.fit.gives(self.printed[self.row.place(statistic)], value)

    def is_given_by(self, statistic: str, measure: Value) -> bool:
        """Whether this value of its measure gives the statistic, by some convention."""
        return any(
            self.gives(statistic, self.fit.statistic(statistic, convention, measure, self.printed))
            for convention in self.fit.conventions(statistic)
        )

    def passes(self, statistic: str, convention: Convention) -> bool:
        """Whether it is ours, or follows from the printed estimates."""
        is_ours = matches(self.printed[self.row.place(statistic)], self.our_value(convention))
        return is_ours or self.gives(statistic, self.at_printed(statistic, convention))

    # The printed log-likelihood and criteria.

    @property
    def likelihood_statistics(self) -> list[str]:
        return likelihood_statistics(self.row.statistics)

    @property
    def loglik_unit(self) -> float:
        """What the last digit of the first of them is worth, in log-likelihood."""
        first = self.likelihood_statistics[0]
        behind = self._cells.conventions(first)[0].loglik_behind
        return abs(behind(2 * half_unit(self.row.statistics[first])) - behind(0))

    def inconsistent(self, k: int | None = None) -> list[str]:
        """The criteria that do not follow from the first, if the model has k parameters."""
        relations = criteria_follow(
            self.row.statistic_places, k or self.row.size, self.refit.sample
        )
        return [relation.cells[0][2] for relation in relations if relation.fails(self.printed)]

    @property
    def implied_size(self) -> int | None:
        """Another number of parameters with which the printed criteria would be consistent."""
        sizes = range(1, 2 * self.row.size + 2) if self.inconsistent() else ()
        return next((k for k in sizes if not self.inconsistent(k)), None)

    def given_by(self, log_likelihood: Value) -> list[bool]:
        """Whether it gives the printed one, and each printed criterion."""
        return [self.is_given_by(name, log_likelihood) for name in self.likelihood_statistics]

    @property
    def own_loglik(self) -> Value:
        return self.fit.measure(LOGLIK, self.printed) if self.row.estimates else Value()

    @cached_property
    def has_own_loglik(self) -> bool:
        """Whether the printed estimates give the printed log-likelihood, or a criterion."""
        return any(self.given_by(self.own_loglik))

    @cached_property
    def has_our_loglik(self) -> bool:
        return any(self.given_by(self.our_measure(LOGLIK)))

    @cached_property
    def is_miss(self) -> bool:
        """Whether the criteria agree with one another, but with neither the estimates nor us."""
        logliks = self.own_loglik, self.our_measure(LOGLIK)
        return not (self.inconsistent() or any(all(self.given_by(at)) for at in logliks))

    @cached_property
    def is_near_miss(self) -> bool:
        """Whether they miss by too little to matter."""
        measure = self.own_loglik if self.row.estimates else self.our_measure(LOGLIK)
        low, high = measure.band or (nan, nan)
        wider = replace(measure, band=(low - NEAR_MAXIMUM, high + NEAR_MAXIMUM))
        return self.is_miss and all(self.given_by(wider))

    @property
    def claims_more_than_our_best(self) -> bool:
        excesses = (at - self.refit.highest for at in self.fit.logliks_claimed(self.printed))
        return min(excesses, key=abs, default=0.0) > NEAR_MAXIMUM

    def other_heading(self, statistic: str) -> str:
        """The heading under which a log-likelihood that is out by a factor of 2 is right."""
        if statistic not in LOGLIKS:
            return ""
        measure = self.fit.measure(LOGLIK, self.printed)
        values = {
            heading: self.fit.statistic(
                statistic, self.fit.conventions(heading)[0], measure, self.printed
            )
            for heading in LOGLIKS
        }
        fitting = [heading for heading, value in values.items() if self.gives(statistic, value)]
        is_right = any(abs(LOGLIKS[heading]) == abs(LOGLIKS[statistic]) for heading in fitting)
        return fitting[0] if fitting and not is_right else ""
