"""Finds each model's maximum for data of any size, and holds it against the models it contains."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, Status, fit, fit_many
from bathtub.inference.likelihood import Criterion, loglik_terms
from bathtub.own_data.models import CONTAINS, MODELS

_BINS, _KEPT_AT_EACH_END = 400, 40
_LARGE = 1500


def _condensed(sample: Sample) -> Sample:
    """Neighbouring times merged into bins. The extremes, which steer a fit most, are kept."""
    place = np.arange(sample.width)
    middle = place.clip(_KEPT_AT_EACH_END, sample.width - _KEPT_AT_EACH_END)
    bins = place - middle + _KEPT_AT_EACH_END + middle * _BINS // sample.width
    keys, group = np.unique(2 * bins + (sample.failures[0] > 0), return_inverse=True)
    units = np.bincount(group, sample.units[0])
    logs = np.bincount(group, sample.units[0] * sample.log_time[0]) / units
    return Sample.of_logs(logs, keys % 2, units)


def best_fit(
    law: Distribution, sample: Sample, more_starts: Sequence[Theta], criterion: Criterion
) -> Fit:
    """A large sample is explored in condensed form; only the finalists climb on all of it."""
    if sample.width <= _LARGE or not sample.is_right_censored:
        return fit(law, sample, [*law.starts(sample), *more_starts], criterion)
    small = _condensed(sample)
    rough = fit(law, small, [*law.starts(small), *more_starts])
    finalists = [list(rough.peak)] if rough.has_peak else []
    if not rough.has_peak or rough.status in (Status.BOUNDARY, Status.FAILED):
        finalists.append(list(rough.last_point))
    result = fit_many(law, sample, finalists, criterion, iterations=40)[0]
    if result.status is Status.FAILED and rough.status is not Status.OK:
        return replace(result, status=rough.status)  # it was still following the same ridge
    return result


def _without_peak(result: Fit) -> Fit:
    return replace(result, peak=np.full_like(result.peak, np.nan), peak_value=np.nan)


class Maxima:
    """The maximum likelihood fits of one sample, each made when first asked for."""

    def __init__(self, sample: Sample):
        self.sample = sample
        self._found: dict[str, Fit] = {}

    def inner(self, name: str) -> list[Fit]:
        return [self[inner] for inner in CONTAINS.get(name, {})]

    def __getitem__(self, name: str) -> Fit:
        if name not in self._found:
            self._found[name] = self._fit(name)
        return self._found[name]

    def _fit(self, name: str) -> Fit:
        last = float(np.exp(self.sample.log_time[0, -1]))
        starts = [CONTAINS[name][f.law.name](f.peak, last) for f in self.inner(name) if f.has_peak]
        result = best_fit(MODELS[name], self.sample, starts, loglik_terms)
        for inner in self.inner(name):
            if inner.status is Status.UNBOUNDED:
                result = replace(_without_peak(result), status=Status.UNBOUNDED)
            elif result.peak_value < inner.highest - 1e-7 - 1e-13 * abs(inner.highest):
                # The simpler model lies on this one's edge, and is higher than the peak found.
                status = Status.BOUNDARY if result.status is Status.OK else result.status
                result = replace(
                    _without_peak(result), status=status, highest=max(result.highest, inner.highest)
                )
        return result
