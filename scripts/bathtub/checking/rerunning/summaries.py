"""What a row's replicates say about each parameter, in every form that a table may print."""

from collections.abc import Callable
from dataclasses import dataclass
from math import nan, sqrt
from typing import NamedTuple

import numpy as np

from bathtub.checking.formula.population import Population
from bathtub.checking.reading.simulation import BIASES
from bathtub.checking.rerunning.fitting import Replicates
from bathtub.checking.rerunning.limits import Extremes, Limits, extrapolated, limits_of_mean
from bathtub.core.arrays import Array
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.simulation import measures

_Z = normal_quantile(0.95)
# A few replicates carry a mean if the most extreme 1% hold this share of the squared deviations.
# Of normal errors they hold 8%.
_FEW = 0.01
_CARRIED = 0.5
# A paper's optimiser matters if it can move a number by this share of the paper's own error. It
# always does if more than this share of the samples have no maximum: others are then hard to fit.
_MATTERS = 0.25
_MOST_WITHOUT_MAXIMUM = 0.001
# With fewer estimates than this, no tail can be seen.
_FEWEST = 100
# Replicates to a group. Methods share their samples, so groups show the error of a difference.
GROUP = 100
MEASURES = ("bias", "absolute error", "variance", "MSE", "coverage", "width")
# The measure from which each statistic of a table follows.
MEASURE_OF = {name: name for name in MEASURES} | {"SD": "variance", "RMSE": "MSE"}
MEASURE_OF |= dict.fromkeys(("mean", *BIASES), "bias")


class Precision(NamedTuple):
    """The paper's replicates, and for each kind of statistic the chance of passing each limit."""

    papers: int
    tails: dict[str, float]


class MeasureSummary(NamedTuple):
    """A mean over the replicates that have a maximum."""

    value: float = nan
    mcse: float = 0.0
    limits: Limits = Limits(nan, nan, nan, nan)
    is_carried_by_few: bool = False
    turns_on_optimiser: bool = False

    @property
    def can_refute(self) -> bool:
        """Whether it can refute a printed number."""
        is_in_doubt = self.is_carried_by_few or self.turns_on_optimiser
        return bool(np.isfinite(self.value)) and not is_in_doubt


@dataclass(frozen=True)
class RowSummary:
    """`summaries` are by parameter and then by measure.

    The others with an axis have a row for each parameter: the median absolute error with its own
    error, counting a sample with no maximum as far off; and the MSE of each GROUP of replicates.
    """

    replicates: int
    without_maximum: int
    on_limit: int
    share_with_several: float  # of local maxima, as a second start shows
    summaries: dict[str, dict[str, MeasureSummary]]
    median_errors: Array
    grouped_mse: Array


class _Parameter:
    """One parameter's replicates."""

    def __init__(self, population: Population, i: int, found: Replicates, precision: Precision):
        self.found = found
        self.precision = precision
        self.domain = population.dist.parameters[i].domain
        self.truth = population.theta[i]
        self.ends = found.end[i]
        self.second_ends = found.second_end[i]
        self.margins = _Z * found.error[i]

    def summaries(self) -> dict[str, MeasureSummary]:
        if self.found.is_interior.sum() < _FEWEST:
            return dict.fromkeys(MEASURES, MeasureSummary(turns_on_optimiser=True))
        mean = self.ends[self.found.has_maximum].mean()
        mse = self._of_estimates("spread", lambda x: (x - self.truth) ** 2)
        # An interval's own fate under another optimiser is not known, so it shares the estimate's.
        intervals = {
            name: summary._replace(turns_on_optimiser=True) if mse.turns_on_optimiser else summary
            for name, summary in self._of_intervals().items()
        }
        return {
            "bias": self._of_estimates("centre", lambda x: x - self.truth),
            "absolute error": self._of_estimates("centre", lambda x: np.abs(x - self.truth)),
            "variance": self._of_estimates("spread", lambda x: (x - mean) ** 2),
            "MSE": mse,
            **intervals,
        }

    def _of_estimates(self, kind: str, term: Callable[[Array], Array]) -> MeasureSummary:
        found = self.found
        far_out = extrapolated(self.domain.to_free(self.ends[found.is_interior]))
        terms = term(self.ends)
        summary = self._summary(
            kind,
            terms[found.has_maximum],
            self.ends[found.has_maximum],
            lambda chance: term(self.domain.from_free(far_out(chance))),
        )
        # A paper may drop a sample with no maximum, or keep it where its optimiser stopped. And
        # of several local maxima, its optimiser may reach another than ours. It may do so
        # in just the samples that pull one way, so those moves must not be allowed to cancel.
        by_keeping = terms.mean() - terms[found.is_interior].mean()
        by_switching = np.abs(term(self.second_ends) - terms)[~np.isnan(self.second_ends)].mean()
        papers_error = summary.mcse * sqrt(len(found) / self.precision.papers)
        is_steady = np.all(np.abs([by_keeping, by_switching]) <= _MATTERS * papers_error)
        are_few = (~found.is_interior).mean() <= _MOST_WITHOUT_MAXIMUM
        return summary._replace(turns_on_optimiser=not (is_steady and are_few))

    def _of_intervals(self) -> dict[str, MeasureSummary]:
        has_interval = np.isfinite(self.margins)
        if has_interval.sum() < _FEWEST:
            return dict.fromkeys(("coverage", "width"), MeasureSummary())
        widths = 2 * self.margins[has_interval]
        far_out = extrapolated(np.log(widths))
        covers = np.abs(self.ends - self.truth) <= self.margins
        return {
            "coverage": self._summary("coverage", covers[has_interval].astype(float)),
            "width": self._summary("width", widths, widths, lambda chance: np.exp(far_out(chance))),
        }

    def _summary(
        self, kind: str, terms: Array, values: Array | None = None, extremes: Extremes | None = None
    ) -> MeasureSummary:
        """The mean of `terms`, which are made from `values` that may have a long tail."""
        papers, tails = self.precision
        mean = measures.mean(terms)
        limits = limits_of_mean(terms, papers, tails[kind], extremes)
        is_carried = values is not None and _is_carried_by_few(values)
        return MeasureSummary(mean.value, mean.mcse, limits, is_carried)


def _is_carried_by_few(values: Array) -> bool:
    squares = np.sort((values - np.median(values)) ** 2)
    return bool(squares[-round(_FEW * len(squares)) :].sum() > _CARRIED * squares.sum())


@np.errstate(all="ignore")
def summarise(population: Population, found: Replicates, precision: Precision) -> RowSummary:
    names = population.dist.names
    errors = np.abs(found.end - np.array(population.theta)[:, None])
    far_off = np.where(found.has_maximum, errors, errors.max(1, keepdims=True))
    whole_groups = len(found) // GROUP * GROUP
    squares = np.where(found.has_maximum, errors**2, 0)[:, :whole_groups]
    return RowSummary(
        replicates=len(found),
        without_maximum=int((~found.has_maximum).sum()),
        on_limit=int(found.is_on_limit.sum()),
        share_with_several=found.share_with_several,
        summaries={
            name: _Parameter(population, i, found, precision).summaries()
            for i, name in enumerate(names)
        },
        median_errors=np.array([measures.quantile(row, 0.5)[:2] for row in far_off]),
        grouped_mse=squares.reshape(len(names), -1, GROUP).mean(-1),
    )
