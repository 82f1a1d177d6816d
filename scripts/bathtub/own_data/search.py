"""Finds each model's best regular maximum, and holds it against the models on its edge."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bathtub.distributions.anchored import anchored
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import weibull
from bathtub.inference.estimators.mle import (
    ITERATIONS_ALONE,
    SAME_HEIGHT,
    Fit,
    Status,
    fit,
    fit_many,
)
from bathtub.inference.estimators.regular import fit_regular
from bathtub.inference.estimators.spike import has_spike_shape
from bathtub.inference.likelihood import Criterion, loglik_terms
from bathtub.own_data.condensing import condensed
from bathtub.own_data.models import CONTAINS, MODELS

# Above this many records, a search on the condensed sample is the quicker.
_LARGE = 1500
# The relative rounding error of a log-likelihood that sums many records.
_ROUNDING = 1e-13
# Newton steps on all of a large sample: from a maximum of the condensed one, and from a point on
# its edge, where a few find the height and more would only follow the ridge.
_FROM_A_PEAK, _FROM_AN_EDGE = 40, 4


def best_fit(
    law: Distribution,
    sample: Sample,
    more_starts: Sequence[Theta],
    criterion: Criterion,
    limit: float = -np.inf,
) -> Fit:
    """The best regular maximum. `limit` is the height of the best model on the law's edge.

    A large sample is explored in condensed form; only the finalists climb on all of it.
    """
    small = sample if sample.width <= _LARGE else condensed(sample)
    searched = anchored(law, small)

    def search(rows: Sample, starts: Sequence[Theta], aim: Criterion, steps: int) -> Fit:
        if aim is loglik_terms and has_spike_shape(law, rows):
            found = fit_regular(searched, rows, starts, limit if rows is sample else -np.inf, steps)
        else:
            found = fit_many(searched, rows, starts, aim, steps)[0]
        return replace(found, law=law)

    with np.errstate(all="ignore"):
        starts = [*searched.starts(small), *more_starts]
    if small is sample:
        return search(sample, starts, criterion, ITERATIONS_ALONE)
    rough = search(small, starts, loglik_terms, ITERATIONS_ALONE)
    finalists = [list(rough.peak)] if rough.has_peak else []
    if rough.status is not Status.OK:
        finalists.append(list(rough.last_point))
    result = search(sample, finalists, criterion, _FROM_A_PEAK if rough.has_peak else _FROM_AN_EDGE)
    if result.status is Status.FAILED and rough.status is not Status.OK:
        return replace(result, status=rough.status)  # it was still following the same ridge
    return result


def _threshold_weibull(sample: Sample) -> float:
    """The height of a Weibull hazard that sets in at the first failure.

    It is the Kumaraswamy-Weibull's limit as a grows and b falls, which is neared too slowly for
    any search to reach. It is fitted as a Weibull on units that all entered at that age.
    """
    threshold = sample.log_reached[sample.failures > 0].min()
    entry = np.maximum(threshold, -np.inf if sample.log_entry is None else sample.log_entry)
    later = replace(sample, log_entry=np.broadcast_to(entry, sample.log_time.shape))
    later = later[:, sample.log_reached[0] >= threshold]
    return fit(weibull, later, weibull.starts(sample)).highest


def _without_peak(result: Fit) -> Fit:
    return replace(result, peak=np.full_like(result.peak, np.nan), peak_value=np.nan)


class Maxima:
    """The maximum likelihood fits of one sample, each made when first asked for."""

    def __init__(self, sample: Sample):
        self.sample = sample
        self._found: dict[str, Fit] = {}

    def inner(self, name: str) -> list[Fit]:
        """The fits of the models that this one contains, less any that cannot be made."""
        fits = []
        for inner in CONTAINS.get(name, {}):
            try:
                fits.append(self[inner])
            except (ValueError, ArithmeticError):  # it is reported as that model's own failure
                continue
        return fits

    def __getitem__(self, name: str) -> Fit:
        if name not in self._found:
            self._found[name] = self._fit(name)
        return self._found[name]

    @np.errstate(all="ignore")
    def _fit(self, name: str) -> Fit:
        last, inners = float(np.exp(self.sample.log_time[0, -1])), self.inner(name)
        starts = [CONTAINS[name][f.law.name](f.peak, last) for f in inners if f.has_peak]
        simpler = max((f.highest for f in inners), default=-np.inf)
        limit = simpler
        if name == "kumaraswamy_weibull":
            limit = max(limit, _threshold_weibull(self.sample))
        result = best_fit(MODELS[name], self.sample, starts, loglik_terms, limit)
        if any(f.status is Status.UNBOUNDED for f in inners):
            return replace(_without_peak(result), status=Status.UNBOUNDED)
        if result.peak_value < simpler - SAME_HEIGHT - _ROUNDING * abs(simpler):
            # A peak below a simpler model, which lies on this one's edge, is of no use.
            status = Status.BOUNDARY if result.status is Status.OK else result.status
            result = replace(
                _without_peak(result), status=status, highest=max(result.highest, simpler)
            )
        if result.has_spike and not result.has_peak:
            return replace(result, status=Status.UNBOUNDED)
        return result
