"""Maximum likelihood fits of several models to one sample, kept consistent with one another.

A model that contains a simpler one, even as a limit, has at least that one's likelihood. So the
simpler fit is a start for it, and a local maximum below the simpler fit is no estimate.
"""

from dataclasses import replace

import numpy as np

from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import SAME_LOGLIK, Fit, Status, fit
from bathtub.inference.estimators.search import best_fit
from bathtub.inference.failures import report_failure
from bathtub.inference.likelihood import loglik

# The relative rounding error of a log-likelihood that sums many records.
_ROUNDING = 1e-13


class Maxima:
    """`maxima[weibull]` is the Weibull's fit. Each is made when it is first asked for."""

    def __init__(self, sample: Sample):
        self.sample = sample
        self._fits: dict[Distribution, Fit] = {}

    def __getitem__(self, dist: Distribution) -> Fit:
        if dist not in self._fits:
            self._fits[dist] = self._fit(dist)
        return self._fits[dist]

    def of_submodels(self, dist: Distribution) -> list[Fit]:
        """The fits of the models that this one contains, less any that cannot be made."""
        fits = []
        for submodel in dist.submodels:
            try:
                fits.append(self[submodel])
            except Exception as error:
                report_failure(error)
        return fits

    @np.errstate(all="ignore")
    def _fit(self, dist: Distribution) -> Fit:
        sample = self.sample
        simpler = self.of_submodels(dist)
        last_time = float(np.exp(sample.log_time[0, -1]))
        starts = [
            dist.submodels[other.distribution](other.local_maximum, last_time)
            for other in simpler
            if other.has_local_maximum
        ]
        best_simpler = max((other.highest for other in simpler), default=-np.inf)
        limit = best_simpler
        problem = dist.limit_problem(sample)
        if problem:
            family, records = problem
            limit = max(limit, fit(family, records, family.starts(sample)).highest)
        result = best_fit(dist, sample, starts, limit=limit)

        further = dist.towards_limit(result.last_point) if result.status is Status.FAILED else None
        if further:
            at_limit = float(loglik(dist, sample, further))
            if at_limit > result.highest:
                result = replace(result, status=Status.BOUNDARY, highest=at_limit)
        if any(other.status is Status.UNBOUNDED for other in simpler):
            return replace(_without_maximum(result), status=Status.UNBOUNDED)
        if result.local_loglik < best_simpler - SAME_LOGLIK - _ROUNDING * abs(best_simpler):
            status = Status.BOUNDARY if result.status is Status.OK else result.status
            highest = max(result.highest, best_simpler)
            result = replace(_without_maximum(result), status=status, highest=highest)
        if result.has_spike and not result.has_local_maximum:
            return replace(result, status=Status.UNBOUNDED)
        return result


def _without_maximum(result: Fit) -> Fit:
    nowhere = np.full_like(result.local_maximum, np.nan)
    return replace(result, local_maximum=nowhere, local_loglik=np.nan)
