"""Fits every model by every method to one population, and ranks them."""

from dataclasses import dataclass, field, replace

import numpy as np

from bathtub.core.progress import progress
from bathtub.core.streams import stream
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status
from bathtub.inference.failures import report_failure
from bathtub.own_data.analysis.bounds import Bound, lower_bounds
from bathtub.own_data.analysis.cautions import is_heavily_rounded
from bathtub.own_data.analysis.classical import (
    least_squares_estimate,
    maximum_likelihood,
    maximum_spacings,
)
from bathtub.own_data.analysis.estimates import Estimate, Summary
from bathtub.own_data.analysis.goodness import bootstrap_test, plan_resamples
from bathtub.own_data.analysis.intervals import confidence_intervals, quantities_alone
from bathtub.own_data.analysis.ranking import rank
from bathtub.own_data.analysis.request import NOT_A_COUNT, Request
from bathtub.own_data.analysis.rounding import rounding_matters
from bathtub.own_data.reading.data import Data


@dataclass(frozen=True, eq=False)
class Analysis:
    """`estimates` are by method, and within a method in the order of the ranking.

    If nothing has failed, `bounds` stand in their place, and only a model with all of the user's
    priors has one. `coarse_step` is the step to which the failure times seem to be rounded, if
    that is coarse enough to matter.
    """

    data: Data
    request: Request
    group: str | None
    estimates: list[Estimate] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    bounds: list[Bound] = field(default_factory=list)
    coarse_step: float = 0.0
    summary: Summary = field(default_factory=Summary)

    def by(self, method: str) -> list[Estimate]:
        return [estimate for estimate in self.estimates if estimate.method == method]

    @property
    def fitted(self) -> list[Estimate]:
        """The maximum likelihood fits that have an estimate."""
        return [e for e in self.by("mle") if e.status is Status.OK]

    @property
    def best(self) -> Estimate | None:
        """The first in the ranking or, if none can be ranked, the first with a maximum."""
        return next(iter(self.fitted), None)

    @property
    def weibull(self) -> Estimate | None:
        """Its maximum likelihood fit, if it has an estimate."""
        return next((e for e in self.fitted if e.distribution.name == "weibull"), None)

    @property
    def by_loo(self) -> list[Estimate]:
        """The Bayes fits that can be compared, best first."""
        continuous = (e for e in self.by("bayes") if not e.distribution.discrete)
        scored = [(e.bayes.loo.elpd, e) for e in continuous if e.bayes.loo]
        return [e for _, e in sorted(scored, key=lambda pair: -pair[0])]

    def with_fewer_draws(self, most: int) -> "Analysis":
        def thinned(e: Estimate) -> Estimate:
            draws = e.bayes.draws
            return replace(e, bayes=replace(e.bayes, draws=draws.thinned(most))) if draws else e

        return replace(self, estimates=list(map(thinned, self.estimates)))

    def loo_deficit(self, estimate: Estimate) -> tuple[float, float]:
        """How far its elpd is below the best, with a standard error. NaN if it has none."""
        if estimate.distribution.discrete or not estimate.bayes.loo:
            return np.nan, np.nan
        best = self.by_loo[0].bayes.loo
        assert best is not None
        return estimate.bayes.loo.elpd_difference(best)


def _has_continuous(request: Request) -> bool:
    return not all(dist.discrete for dist in request.models)


def _notes(data: Data, request: Request, bootstrap: str, tested: bool) -> list[str]:
    notes = [bootstrap]
    if tested and _has_continuous(request) and is_heavily_rounded(data.sample):
        notes.append("Many failure times are tied, which lowers a continuous model's p-value.")
    names = [dist.name for dist in request.models if not dist.has_scale]
    if names:
        notes.append(
            f"The time unit matters for {', '.join(names)}: with no scale parameter, the fit "
            "changes with it. For the other models only the scale changes."
        )
    if request.shape is not None:
        notes.append("--shape is for data with no failures, and was not used here.")
    return notes


@np.errstate(all="ignore")
def _estimate(
    dist: Distribution, method: str, maxima: Maxima, request: Request, resamples: int
) -> Estimate:
    rng = stream(request.seed, dist.name, method)
    if method == "bayes":
        from bathtub.own_data.analysis.bayes import posterior_estimate  # emcee is slow to import

        return posterior_estimate(dist, maxima, request, rng)
    if method == "lse":
        line = least_squares_estimate(dist, maxima)
        found = quantities_alone(line, maxima.sample, request) if line.parameters else []
        return replace(line, quantities=found)
    point = maximum_spacings(dist, maxima) if method == "mps" else maximum_likelihood(dist, maxima)
    if not point.parameters:
        return point
    intervals = confidence_intervals(point, maxima, request)
    test = point.test
    notes = [*point.notes, *intervals.notes]
    if resamples and method == "mle":
        test, about_test = bootstrap_test(
            point.distribution, point.theta, maxima.sample, resamples, rng
        )
        notes += about_test
    parameters = intervals.parameters
    quantities = intervals.quantities
    return replace(point, parameters=parameters, quantities=quantities, test=test, notes=notes)


def _estimates(
    tasks: list[tuple[Distribution, str]], data: Data, request: Request, resamples: int
) -> list[Estimate]:
    """`tasks` are models, each with a method."""
    maxima = Maxima(data.sample)
    estimates = []
    for dist, method in progress(tasks, "fits done"):
        try:
            if dist.discrete:
                data.refuse(~data.is_whole, NOT_A_COUNT)
            estimates.append(_estimate(dist, method, maxima, request, resamples))
        except Exception as error:  # one model's trouble, of whatever kind, stops no other
            notes = [f"Not fitted: {report_failure(error)}"]
            estimates.append(Estimate(dist, method, Status.FAILED, notes=notes))
    return estimates


def analyse(data: Data, request: Request, step: float, group: str | None = None) -> Analysis:
    """`step` is that to which the times were recorded. The summary is left for later."""
    if not data.failures:
        # The default priors are centred on the failures, and the other methods need some too.
        tasks = [(dist, "bayes") for dist in request.models if request.has_all_priors(dist)]
        estimates = _estimates(tasks, data, request, resamples=0)
        return Analysis(data, request, group, estimates, bounds=lower_bounds(data, request))
    resamples, sentence = plan_resamples(data.units, request.bootstrap)
    tasks = [
        (dist, method)
        for method in request.methods
        for dist in request.models
        if not (dist.discrete and method in ("mps", "lse"))
    ]
    estimates = _estimates(tasks, data, request, resamples)
    notes = _notes(data, request, sentence, bool(resamples))
    is_coarse = _has_continuous(request) and rounding_matters(data, step)
    return Analysis(
        data, request, group, rank(estimates), notes, coarse_step=step if is_coarse else 0.0
    )
