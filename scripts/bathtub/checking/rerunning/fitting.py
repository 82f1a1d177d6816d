"""Fits many samples at once, as papers do: each from the true values.

The search is in plain arithmetic. Where it ends, the careful arithmetic checks it at the sample's
least, middle and greatest value, since digits are lost first in a tail. The few samples that fail
are fitted again with that arithmetic.
"""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from bathtub.checking.formula.distribution import FormulaDistribution, quick
from bathtub.checking.formula.plain import PlainFormula
from bathtub.checking.formula.population import Population
from bathtub.checking.rerunning.criteria import CRITERIA, WITH_INTERVALS
from bathtub.core.arrays import Array
from bathtub.distributions.base import Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Runs, in_parameters, maximise_from
from bathtub.inference.estimators.newton import Outcome

# A fit needs about five Newton steps. The rest are for following a ridge.
_ITERATIONS = 60
# It stops within 0.005 standard errors of the maximum, and its last step removes most of that.
_TOLERANCE = 1e-5
# On the log scale: a parameter that is a million times its true value has run off.
_RUN_OFF = 14.0
# A parameter is on a limit of its range within 0.1% of it, if no other has moved 150-fold.
_ON_A_LIMIT = 7.0
_MOVED_FAR = 5.0
# The two arithmetics must agree this well in a log density, or relative to a tail's probability.
_SAME = 1e-5
# Two runs on one sample have ended at different maxima if they are this far apart in height.
_DISTINCT = 1e-3


@dataclass(frozen=True)
class Replicates:
    """The replicate is the last axis of each array.

    `end` is where the search ended. It is an estimate where the sample has a maximum: one that
    `is_interior`, or `is_on_limit` of a stated range. `error` is its standard error, or NaN.
    `second_end` is another local maximum or a higher point, if a second start found one. It is
    `end` if that found none, and NaN if none was tried.
    """

    end: Array
    second_end: Array
    error: Array
    value: Array
    is_interior: Array
    is_on_limit: Array

    def __len__(self) -> int:
        return len(self.value)

    @property
    def has_maximum(self) -> Array:
        return self.is_interior | self.is_on_limit

    @property
    def share_with_several(self) -> float:
        was_tried = ~np.isnan(self.second_end[0])
        return float((self.second_end != self.end).any(0)[was_tried].mean())

    @classmethod
    def joined(cls, batches: list["Replicates"]) -> "Replicates":
        return cls(*(np.concatenate([vars(b)[f.name] for b in batches], -1) for f in fields(cls)))


class Fitter:
    def __init__(self, population: Population, method: str):
        self.truth = population.theta
        self.method = method
        self.centre = np.array(population.dist.to_search(self.truth))[:, None]
        bounded = tuple(
            replace(p, search_bounds=(float(at - _RUN_OFF), float(at + _RUN_OFF)))
            for p, at in zip(population.dist.parameters, self.centre[:, 0], strict=True)
        )
        self.careful = replace(quick(population.dist), parameters=bounded)
        self.plain = PlainFormula.of(self.careful)

    @np.errstate(all="ignore")
    def fit(self, samples: Sample, start: Array | None = None) -> Replicates:
        """`start` has a column for each sample. By default all start from the true values."""
        if start is None:
            start = np.repeat(np.array(self.truth)[:, None], len(samples), 1)
        runs = self._search(self.plain, samples, start)
        has_run_off = runs.outcome[0] == Outcome.ESCAPED
        again = np.flatnonzero(~has_run_off & ~self._is_confirmed(samples, runs))
        if again.size:
            better = self._search(self.careful, samples[again], start[:, again])
            is_valid = np.isfinite(self._careful_log_density(samples[again], better)).all(1)
            better.outcome[:, ~is_valid] = Outcome.STUCK
            for name, field in vars(runs).items():
                field[..., again] = getattr(better, name)
        return self._replicates(runs)

    def fit_twice(self, samples: Sample) -> Replicates:
        """Each sample's second start is the estimate of the sample before it."""
        first = self.fit(samples)
        estimates = np.where(first.is_interior, first.end, np.array(self.truth)[:, None])
        second = self.fit(samples, np.roll(estimates, 1, axis=1))
        with np.errstate(invalid="ignore"):
            gain = second.value - first.value
        is_other = (np.abs(gain) > _DISTINCT) & second.has_maximum
        is_other |= gain > _DISTINCT
        return replace(
            first, second_end=np.where(first.has_maximum & is_other, second.end, first.end)
        )

    def _search(self, dist: FormulaDistribution, samples: Sample, start: Array) -> Runs:
        criterion: Any = CRITERIA[self.method]
        return maximise_from(
            [list(start)], dist, samples, criterion, _ITERATIONS, tolerance=_TOLERANCE
        )

    def _theta(self, runs: Runs) -> Theta:
        return self.careful.from_search(list(runs.point[:, 0, :, None]))

    def _careful_log_density(self, samples: Sample, runs: Runs) -> Array:
        """NaN outside the support. Least squares may leave an observation there."""
        log_density = self.careful.log_density(_checked_values(samples), self._theta(runs))
        return log_density if self.method in WITH_INTERVALS else log_density[:, 1:2]

    def _is_confirmed(self, samples: Sample, runs: Runs) -> Array:
        log_x = _checked_values(samples)
        theta = self._theta(runs)
        log_density = self._careful_log_density(samples, runs)
        if self.method == "mle":
            plain = [self.plain.summed_log_density(x[:, None], theta) for x in log_x.T]
            is_same = np.abs(np.transpose(plain) - log_density) < _SAME
        else:
            survival = np.exp(self.careful.log_survival(log_x, theta))
            gap = np.abs(1 - self.plain.probability(log_x, theta) - survival)
            is_same = gap <= _SAME * survival
        return is_same.all(1) & np.isfinite(log_density.sum(1) + runs.value[0])

    def _replicates(self, runs: Runs) -> Replicates:
        point = runs.point[:, 0]
        outcome = runs.outcome[0]
        end, covariance = in_parameters(self.careful, point, runs.hessian[:, :, 0])
        is_interior = outcome == Outcome.MAXIMUM
        has_interval = is_interior & (self.method in WITH_INTERVALS)
        error = np.where(has_interval, np.sqrt(np.einsum("iim->im", covariance)), np.nan)

        at_limit = self._at_a_stated_limit(point)
        others_stayed = (at_limit | (np.abs(point - self.centre) < _MOVED_FAR)).all(0)
        has_settled = np.isin(outcome, (Outcome.FLAT, Outcome.ESCAPED))
        is_on_limit = has_settled & at_limit.any(0) & others_stayed
        return Replicates(
            end, np.full_like(end, np.nan), error, runs.value[0], is_interior, is_on_limit
        )

    def _at_a_stated_limit(self, point: Array) -> Array:
        """A parameter that is merely positive only tends to 0."""
        low, high = self.careful.domain_limits[:, :, None]
        may_be_zero = np.isin(self.careful.names, self.careful.may_be_zero)[:, None]
        # A distance from 0 has no unit of its own, so it is measured against the true value's.
        is_tiny = point - np.where(low == 0, self.centre.clip(max=0), 0) < -_ON_A_LIMIT
        at_low = is_tiny & np.isfinite(low) & ((low != 0) | may_be_zero)
        at_high = (point > _ON_A_LIMIT) & np.isfinite(high)
        return at_low | at_high


def _checked_values(samples: Sample) -> Array:
    return samples.log_time[:, [0, samples.width // 2, -1]]
