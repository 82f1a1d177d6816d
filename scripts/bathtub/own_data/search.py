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
from bathtub.inference.likelihood import Criterion, loglik, loglik_terms
from bathtub.own_data.condensing import condensed
from bathtub.own_data.models import CONTAINS, MODELS

# The records in a sample's condensed forms. The second has a maximum so near the true one that
# two or three steps on all the data reach it.
_SIZES = (750, 8000)
# Newton steps from the stage before. On the edge of a very large sample's likelihood a few find
# the height, and more would only follow the ridge.
_TO_REFINE, _ALONG_A_RIDGE = 40, 3
# The relative rounding error of a log-likelihood that sums many records.
_ROUNDING = 1e-13
# The q-Weibull is then within 1e-4 of its limit, and its scale still a float for beta above 0.02.
_LOWEST_Q = -1e4


@np.errstate(all="ignore")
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
    stages = [condensed(sample, size) for size in _SIZES if sample.width > 2 * size] + [sample]
    searched = anchored(law, stages[0])

    def search(rows: Sample, starts: Sequence[Theta], steps: int) -> Fit:
        aim, floor = (criterion, limit) if rows is sample else (loglik_terms, -np.inf)
        if aim is loglik_terms and has_spike_shape(law, rows):
            return fit_regular(searched, rows, starts, floor, steps)
        return fit_many(searched, rows, starts, aim, steps)[0]

    result = search(stages[0], [*searched.starts(stages[0]), *more_starts], ITERATIONS_ALONE)
    summits = result.summits
    for rows in stages[1:]:
        rough, finalists = result, [list(result.peak)] if result.has_peak else []
        if rough.status is not Status.OK:
            finalists.append(list(rough.last_point))
        is_costly = rows.width > 2 * _SIZES[-1] and criterion is loglik_terms
        on_a_ridge = is_costly and rough.status is not Status.OK
        result = search(rows, finalists, _ALONG_A_RIDGE if on_a_ridge else _TO_REFINE)
        if result.status is Status.FAILED and rough.status is not Status.OK:
            result = replace(result, status=rough.status)  # it was still following the same ridge
    return replace(result, law=law, summits=summits)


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


def _power_law(sample: Sample, stalled: Fit) -> float:
    """The height of the q-Weibull's limit as q falls, with the support and beta of a stalled fit.

    With the support ending at an inspection, the likelihood nears a kink that stops the search.
    """
    q, beta, eta = stalled.last_point
    scale = eta * ((1 - _LOWEST_Q) / (1 - q)) ** (1 / beta)
    return float(loglik(stalled.law, sample, (_LOWEST_Q, beta, scale)))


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
            except Exception:  # it is reported as that model's own failure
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
        is_stalled = name == "q_weibull" and result.status is Status.FAILED
        if is_stalled and (height := _power_law(self.sample, result)) > result.highest:
            result = replace(result, status=Status.BOUNDARY, highest=height)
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
