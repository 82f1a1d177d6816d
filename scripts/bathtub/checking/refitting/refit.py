"""Our fit of a model, and what kind of maximum its likelihood has."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, isfinite, nan

import numpy as np

from bathtub.checking.formula.distribution import quick
from bathtub.checking.reading.table import Model
from bathtub.checking.refitting.search import SAME_FIT, at_limits, search
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.printed_points import Points, printed_point
from bathtub.comparison.values import Value
from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, Status
from bathtub.inference.estimators.spike import on_spike


@dataclass(frozen=True)
class Refit:
    """All that the later steps know of a search.

    Attributes
    ----------
    status : str
        As in models.csv.
    highest, best_point
        The highest log-likelihood reached, and where. That is an estimate only if the status is ok.
    local_loglik, local_maximum, covariance
        The best local maximum, or NaN.
    at_limit, confounded : array of bool
        The parameters with no standard error. The first lie on a limit of their stated range. The
        second enter the CDF only through fewer combinations.
    has_spike : bool
        Whether a spike was higher, and was set aside.
    printed_is_on_spike : bool
        Whether the printed estimates are on one. All else is then about that, and not set aside.
    printed_is_local_maximum : bool
        Whether a search from them stays near them.
    """

    dist: Distribution
    sample: Sample
    status: str
    highest: float
    best_point: Array
    local_loglik: float
    local_maximum: Array
    covariance: Array
    at_limit: Array
    confounded: Array
    has_spike: bool = False
    printed_is_on_spike: bool = False
    printed_is_local_maximum: bool = False

    @classmethod
    def of(cls, fit: Fit, sample: Sample) -> "Refit":
        unmarked = np.zeros(len(fit.local_maximum), bool)
        return cls(
            fit.distribution,
            sample,
            status=str(fit.status),
            highest=fit.highest,
            best_point=fit.local_maximum if fit.status is Status.OK else fit.last_point,
            local_loglik=fit.local_loglik,
            local_maximum=fit.local_maximum,
            covariance=fit.covariance,
            at_limit=unmarked,
            confounded=unmarked,
        )

    @property
    def has_maximum(self) -> bool:
        return self.status in ("ok", "unidentified")

    @property
    def has_local_maximum(self) -> bool:
        return isfinite(self.local_loglik)

    @property
    def has_highest(self) -> bool:
        """Whether `highest` says how well the model can fit, and not only where a search ended."""
        return isfinite(self.highest) and (self.status != "unbounded" or self.has_local_maximum)

    @cached_property
    def _at_best_point(self) -> Points:
        return Points(self.dist, self.sample, self.best_point[:, None])

    def measure(self, name: str) -> Value:
        """At the best point reached."""
        return self._at_best_point.measure(name) if self.has_highest else Value()


@np.errstate(all="ignore")
def refit(model: Model, sample: Sample, estimates: tuple[str, ...] = ()) -> Refit:
    dist = model.dist
    point = printed_point(dist, sample, estimates)
    at_printed = point.loglik_nearest if estimates else -inf
    found = search(quick(dist), sample, list(point.nearest) if at_printed > -inf else None)

    result = Refit.of(found.regular, sample)
    own = found.from_printed
    stays = own is not None and own.local_loglik - at_printed < NEAR_MAXIMUM
    if found.spike > result.highest:
        result = replace(result, has_spike=True)
        if result.highest == -inf:
            result = replace(result, status="unbounded", highest=found.spike)

    if own and stays and own.local_loglik > found.regular.highest + SAME_FIT:
        # The maximum that a paper chose is the one to compare with, even if we would not choose it.
        result = replace(Refit.of(own, sample), status="unbounded", printed_is_on_spike=True)
    elif at_printed > found.regular.highest + SAME_FIT:  # its own run was set aside
        is_spike = result.has_spike or bool(on_spike(dist, sample, list(point.nearest)))
        result = replace(
            result,
            status="unbounded" if is_spike else "failed",
            highest=at_printed,
            best_point=point.nearest,
            printed_is_on_spike=is_spike,
        )
        if is_spike and at_printed > result.local_loglik + NEAR_MAXIMUM:
            result = replace(result, local_loglik=nan, local_maximum=nan * result.local_maximum)
    if result.status == "ok" and found.confounded.any():
        result = replace(result, status="unidentified")
    free = np.array(dist.to_free(list(result.local_maximum[:, None])))
    at_limit = at_limits(quick(dist), sample, free)[:, 0]
    return replace(
        result,
        dist=dist,
        at_limit=at_limit & result.has_local_maximum,
        highest=max(result.highest, at_printed),
        confounded=found.confounded,
        printed_is_local_maximum=stays,
    )
