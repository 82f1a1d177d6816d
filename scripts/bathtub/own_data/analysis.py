"""Fits every model by every method to one population, and ranks them."""

from dataclasses import dataclass, field

import numpy as np

from bathtub.core.progress import progress
from bathtub.core.streams import stream
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Status
from bathtub.own_data.bounds import Bound, lower_bounds
from bathtub.own_data.cautions import add_cautions, is_heavily_rounded
from bathtub.own_data.classical import maximum_likelihood, maximum_spacings
from bathtub.own_data.data import Data
from bathtub.own_data.estimates import Estimate
from bathtub.own_data.goodness import add_p_value, plan_resamples
from bathtub.own_data.intervals import add_intervals
from bathtub.own_data.models import UNIT_MATTERS
from bathtub.own_data.quantities import fitted_shape
from bathtub.own_data.ranking import rank
from bathtub.own_data.request import NOT_A_COUNT, Request
from bathtub.own_data.search import Maxima


@dataclass(frozen=True, eq=False)
class Analysis:
    """`estimates` are by method, and within a method in the order of the ranking.

    If nothing has failed there are none, and `bounds` stand in their place.
    """

    data: Data
    request: Request
    group: str | None
    estimates: list[Estimate] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    bounds: list[Bound] = field(default_factory=list)

    def by(self, method: str) -> list[Estimate]:
        return [estimate for estimate in self.estimates if estimate.method == method]

    @property
    def best(self) -> Estimate | None:
        """The first in the ranking or, if none can be ranked, the first with a maximum."""
        return next((e for e in self.by("mle") if e.status is Status.OK), None)

    @property
    def by_loo(self) -> list[Estimate]:
        """The Bayes fits that can be compared, best first."""
        scored = [(e.loo.elpd, e) for e in self.by("bayes") if e.loo and not e.law.discrete]
        return [e for _, e in sorted(scored, key=lambda pair: -pair[0])]


def _notes(data: Data, request: Request, bootstrap: str, tested: bool) -> list[str]:
    notes, laws = [bootstrap], request.laws
    if tested and is_heavily_rounded(data.sample) and not all(law.discrete for law in laws):
        notes.append("Many failure times are tied, which lowers a continuous model's p-value.")
    if names := [law.name for law in laws if law.name in UNIT_MATTERS]:
        notes.append(
            f"The time unit matters for {', '.join(names)}: with no scale parameter, the fit "
            "changes with it. For the other models only the scale changes."
        )
    if request.shape is not None:
        notes.append("--shape is for data with no failures, and was not used here.")
    return notes


def _estimate(
    law: Distribution, method: str, maxima: Maxima, request: Request, resamples: int
) -> Estimate:
    sample, rng = maxima.sample, stream(request.seed, law.name, method)
    if method == "bayes":
        from bathtub.own_data.bayes import posterior_estimate  # emcee is slow to import

        estimate = posterior_estimate(law, maxima, request, rng)
    else:
        estimate = (maximum_spacings if method == "mps" else maximum_likelihood)(law, maxima)
        if not estimate.parameters:
            return estimate
        estimate.shape = fitted_shape(law, estimate.theta, sample)
        add_intervals(estimate, maxima, request)
        if resamples and method == "mle":
            try:
                add_p_value(estimate, sample, resamples, rng)
            except Exception as error:  # the estimate stands without its test
                estimate.notes.append(f"Its fit could not be tested: {_reason(error)}")
    add_cautions(estimate, sample)
    return estimate


def _reason(error: Exception) -> str:
    return str(error) if isinstance(error, ValueError) and str(error) else repr(error)


def analyse(data: Data, request: Request, group: str | None = None) -> Analysis:
    if not data.failures:
        return Analysis(data, request, group, bounds=lower_bounds(data, request))
    resamples, sentence = plan_resamples(data.units, request.bootstrap)
    maxima, estimates = Maxima(data.sample), []
    tasks = [
        (law, method)
        for method in request.methods
        for law in request.laws
        if not (law.discrete and method == "mps")
    ]
    for law, method in progress(tasks, "fits done"):
        try:
            if law.discrete:
                data.refuse(~data.is_whole, NOT_A_COUNT)
            with np.errstate(all="ignore"):
                estimates.append(_estimate(law, method, maxima, request, resamples))
        except Exception as error:  # one model's trouble, of whatever kind, stops no other
            notes = [f"Not fitted: {_reason(error)}"]
            estimates.append(Estimate(law, method, Status.FAILED, notes=notes))
    notes = _notes(data, request, sentence, bool(resamples))
    return Analysis(data, request, group, rank(estimates), notes)
