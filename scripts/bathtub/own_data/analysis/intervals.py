"""Confidence intervals for a classical estimate's parameters, lives, reliabilities and curves.

inference/intervals has the methods. This applies them to the quantities that we report.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.anchored import anchored
from bathtub.distributions.sample import Sample
from bathtub.distributions.truncated import from_age
from bathtub.inference.condensing import condensed
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.failures import report_failure
from bathtub.inference.intervals.region import Region, profile_region
from bathtub.inference.intervals.targets import Target, free_parameters, parameter_limits
from bathtub.inference.intervals.wald import normal_quantile, wald_margins
from bathtub.own_data.analysis import quantities
from bathtub.own_data.analysis.cautions import flagged
from bathtub.own_data.analysis.classical import CRITERIA
from bathtub.own_data.analysis.estimates import Estimate, Interval, Quantity
from bathtub.own_data.analysis.request import Request

# Above this many records, the profile's shape is taken from the condensed sample.
_LARGE = 1000
# A band is found at so many ages evenly spaced, and as many again on a log axis. It is drawn
# through points just inside the region, and so is about 2% narrower than the tables' intervals.
_KNOTS = 6
_MANY_PARAMETERS = 4
_LOOSE = (
    "A simpler model fits about as well, so its parameters are even looser than their intervals "
    "show."
)


@dataclass(frozen=True)
class Intervals:
    parameters: list[Interval]
    quantities: list[Quantity]
    notes: list[str]


def _anchored_fit(estimate: Estimate, sample: Sample) -> Fit:
    assert estimate.fit is not None
    return replace(estimate.fit, distribution=anchored(estimate.distribution, sample))


def _profile(estimate: Estimate, sample: Sample, targets: Sequence[Target], level: float) -> Region:
    fit = _anchored_fit(estimate, sample)
    if sample.width > _LARGE:  # where the spacings and the likelihood have one shape, too
        return profile_region(fit, condensed(sample), targets, level)
    return profile_region(fit, sample, targets, level, CRITERIA[estimate.method])


def _wald(
    estimate: Estimate, sample: Sample, targets: Sequence[Target], level: float
) -> list[Array]:
    fit = _anchored_fit(estimate, sample)
    return wald_margins(fit, sample, targets, level, CRITERIA[estimate.method])


def _margins(
    estimate: Estimate, sample: Sample, targets: Sequence[Target], request: Request
) -> tuple[list[Array], list[str]]:
    """Each target's margins, and any notes. A failure costs the intervals, never the estimate."""
    notes = []
    if request.intervals == "profile":
        try:
            return _profile(estimate, sample, targets, request.level).margins, []
        except Exception as error:
            report_failure(error)
            notes = ["Its profile could not be followed; these are Wald intervals."]
    try:
        return _wald(estimate, sample, targets, request.level), notes
    except Exception as error:
        unknown = [np.full((2, len(target.arguments)), np.nan) for target in targets]
        return unknown, [f"No intervals: {report_failure(error).rstrip('.')}."]


def _quantities(
    estimate: Estimate,
    sample: Sample,
    measures: Sequence[quantities.QuantityKind],
    margins: Sequence[Array],
) -> list[Quantity]:
    found: list[Quantity] = []
    for measure, its_margins in zip(measures, margins, strict=True):
        value = measure.at(estimate.theta)
        found += measure.quantities(np.vstack([value, value + its_margins]))
    return [flagged(quantity, estimate.distribution, estimate.theta, sample) for quantity in found]


def _region_holds_a_submodel(estimate: Estimate, maxima: Maxima, level: float) -> bool:
    """Such a region has many arms, and not all may be found."""
    if estimate.method != "mle" or len(estimate.parameters) < _MANY_PARAMETERS:
        return False
    cutoff = estimate.loglik - normal_quantile(level) ** 2 / 2
    return any(simpler.highest > cutoff for simpler in maxima.of_submodels(estimate.distribution))


@np.errstate(all="ignore")
def confidence_intervals(estimate: Estimate, maxima: Maxima, request: Request) -> Intervals:
    """For the parameters of a point estimate, and for the quantities that follow from them."""
    assert estimate.fit is not None
    dist = estimate.distribution
    theta = estimate.theta
    sample = maxima.sample
    measures = quantities.measures(dist, estimate.shape, sample, request)
    targets = [free_parameters(dist), *(measure.target for measure in measures)]
    (of_parameters, *of_measures), notes = _margins(estimate, sample, targets, request)

    lower, upper = parameter_limits(estimate.fit, of_parameters)
    parameters = [Interval(*map(float, row)) for row in zip(theta, lower, upper, strict=True)]
    if _region_holds_a_submodel(estimate, maxima, request.level):
        notes = [_LOOSE, *notes]
    return Intervals(parameters, _quantities(estimate, sample, measures, of_measures), notes)


def quantities_alone(estimate: Estimate, sample: Sample, request: Request) -> list[Quantity]:
    """With no intervals, for a method that has none."""
    measures = quantities.measures(estimate.distribution, estimate.shape, sample, request)
    unknown = [np.full((2, len(measure.labels)), np.nan) for measure in measures]
    return _quantities(estimate, sample, measures, unknown)


@np.errstate(all="ignore")
def quantities_from_age(
    estimate: Estimate, sample: Sample, age: float, request: Request
) -> list[Quantity]:
    """The lives and reliabilities, with their intervals, of a unit that has reached `age`."""
    measures = quantities.measures_from_age(estimate.distribution, age, request)
    margins, _ = _margins(estimate, sample, [measure.target for measure in measures], request)
    return _quantities(estimate, sample, measures, margins)


@np.errstate(all="ignore")
def bands(estimate: Estimate, sample: Sample, ages: Array, start: float, request: Request) -> Array:
    """(lower, upper) limits at each age: for the reliability from `start`, then for the rate."""
    dist = from_age(estimate.distribution, start)
    level = request.level

    def curves(at: Array) -> list[quantities.QuantityKind]:
        return [quantities.survival(dist, np.zeros_like(at), at), quantities.failure_rate(dist, at)]

    if request.intervals == "wald":
        margins = _wald(estimate, sample, [curve.target for curve in curves(ages)], level)
        limits = [c.at(estimate.theta) + m for c, m in zip(curves(ages), margins, strict=True)]
    else:
        # The parameters found at the knots all lie in the region, and their curves fill the gaps.
        spaced = [spacing(ages[0], ages[-1], _KNOTS) for spacing in (np.linspace, np.geomspace)]
        knots = np.unique(np.r_[*spaced, dist.ppf([0.5, 0.75, 0.9], *estimate.theta)])
        knots = knots.clip(ages[0], ages[-1])
        region = _profile(estimate, sample, [curve.target for curve in curves(knots)], level)
        drawn = [curve.at(list(region.boundary)) for curve in curves(ages)]
        limits = [np.array([np.fmin.reduce(values), np.fmax.reduce(values)]) for values in drawn]
    reliability, rate = (c.shown(v) for c, v in zip(curves(ages), limits, strict=True))
    # The reliability's target is log(-log R), whose upper limit is R's lower one.
    return np.array([np.flipud(reliability), rate])
