"""Confidence intervals for a classical estimate's parameters, lives, reliabilities and curves."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.anchored import anchored
from bathtub.distributions.sample import Sample
from bathtub.inference.intervals.region import Region, profile_region
from bathtub.inference.intervals.targets import Target, free_parameters
from bathtub.inference.intervals.wald import normal_quantile, wald_margins
from bathtub.own_data import quantities
from bathtub.own_data.condensing import condensed
from bathtub.own_data.estimates import LEVEL, Estimate, Interval
from bathtub.own_data.request import Request
from bathtub.own_data.search import Maxima

# Above this many records, the profile's shape is taken from the condensed sample.
_LARGE = 1000
# A band is found exactly at so many ages evenly spaced, and as many again on a log axis.
_KNOTS = 6
_MANY_PARAMETERS = 4


def _region(estimate: Estimate, sample: Sample, targets: Sequence[Target]) -> Region:
    assert estimate.fit is not None
    fit = replace(estimate.fit, law=anchored(estimate.law, sample))
    if sample.width > _LARGE:  # where the spacings and the likelihood have one shape, too
        return profile_region(fit, condensed(sample), targets, LEVEL)
    return profile_region(fit, sample, targets, LEVEL, estimate.criterion)


def _wald(estimate: Estimate, sample: Sample, targets: Sequence[Target]) -> Array:
    assert estimate.fit is not None
    fit = replace(estimate.fit, law=anchored(estimate.law, sample))
    return wald_margins(fit, sample, targets, LEVEL, estimate.criterion)


def _margins(estimate: Estimate, sample: Sample, targets: Sequence[Target], kind: str) -> Array:
    """A failure here costs the intervals, never the estimate."""
    if kind == "profile":
        try:
            return _region(estimate, sample, targets).margins
        except (ValueError, ArithmeticError):
            estimate.notes.append("Its profile could not be followed; these are Wald intervals.")
    try:
        return _wald(estimate, sample, targets)
    except (ValueError, ArithmeticError) as error:
        estimate.notes[len(estimate.notes) - (kind == "profile") :] = [f"No intervals: {error}."]
        return np.full((2, sum(len(target.arguments) for target in targets)), np.nan)


def _note_loose_parameters(estimate: Estimate, maxima: Maxima) -> None:
    """Where the region takes in a simpler model it has many arms, and not all may be found."""
    if estimate.method == "mle" and len(estimate.parameters) >= _MANY_PARAMETERS:
        cut = estimate.loglik - normal_quantile(LEVEL) ** 2 / 2
        if any(simpler.highest > cut for simpler in maxima.inner(estimate.law.name)):
            estimate.notes.append(
                "A simpler model fits about as well, so its parameters are even looser than "
                "their intervals show."
            )


@np.errstate(all="ignore")
def add_intervals(estimate: Estimate, maxima: Maxima, request: Request) -> None:
    """Give the parameters their limits, and add the quantities."""
    law, theta, sample = estimate.law, estimate.theta, maxima.sample
    _note_loose_parameters(estimate, maxima)
    measures = quantities.measures(estimate, sample, request)
    targets = [free_parameters(law), *(measure.target for measure in measures)]
    margins = _margins(estimate, sample, targets, request.intervals)
    starts = np.cumsum([len(target.arguments) for target in targets])[:-1]
    own, *others = np.split(margins, starts, axis=1)
    ends = np.sort([law.from_free(list(side)) for side in law.to_free(theta) + own], axis=0)
    estimate.parameters = [Interval(*map(float, row)) for row in zip(theta, *ends, strict=True)]
    estimate.quantities = [
        quantity
        for measure, margin in zip(measures, others, strict=True)
        for quantity in measure.quantities(measure.at(theta) + np.insert(margin, 0, 0, axis=0))
    ]


@np.errstate(all="ignore")
def bands(estimate: Estimate, sample: Sample, ages: Array, kind: str) -> tuple[Array, Array]:
    """Pointwise (lower, upper) limits at `ages`, for the reliability and for the failure rate."""
    law = estimate.law

    def curves(at: Array) -> list[quantities.Measure]:
        return [quantities.survival(law, 0 * at, at), quantities.failure_rate(law, at)]

    if kind == "wald":
        margins = np.split(_wald(estimate, sample, [c.target for c in curves(ages)]), 2, axis=1)
        limits = [c.at(estimate.theta) + m for c, m in zip(curves(ages), margins, strict=True)]
    else:
        # The parameters found at the knots all lie in the region, and their curves fill the gaps.
        spaced = [spacing(ages[0], ages[-1], _KNOTS) for spacing in (np.linspace, np.geomspace)]
        knots = np.unique(np.r_[*spaced, law.ppf([0.5, 0.75, 0.9], *estimate.theta)])
        knots = knots.clip(ages[0], ages[-1])
        rim = _region(estimate, sample, [curve.target for curve in curves(knots)]).rim
        drawn = [curve.at(list(rim)) for curve in curves(ages)]
        limits = [np.array([np.fmin.reduce(values), np.fmax.reduce(values)]) for values in drawn]
    reliability, rate = (c.shown(v) for c, v in zip(curves(ages), limits, strict=True))
    return reliability[::-1], rate
