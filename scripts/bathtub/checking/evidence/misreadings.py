"""The usual ways in which a paper's estimates come to be misread."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, permutations

import numpy as np

from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.formula.distribution import quick
from bathtub.comparison.printed_fits import NEAR_MAXIMUM, with_range
from bathtub.comparison.printed_points import PrintedPoint
from bathtub.comparison.rounding_box import Box
from bathtub.core.arrays import Array
from bathtub.core.formatting import number
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik

# Powers of ten, and the ratios among seconds, minutes, hours, days, weeks, months and years.
_UNITS = (10, 100, 1000, 1e4, 1e5, 1e6, 7, 12, 24, 30, 52, 60, 365, 3600, 8760)
# Only the misreadings that fit best are worth searching within their rounding.
_SEARCHED = 4
_OTHER_FORMS: dict[str, Callable[[float], float]] = {
    "1/θ, as a rate is for a scale": lambda v: 1 / v,
    "-θ": lambda v: -v,
    "1 - θ": lambda v: 1 - v,
    "θ^2": np.square,
    "sqrt(θ)": np.sqrt,
    "exp(θ)": np.exp,
    "log(θ)": np.log,
}


@dataclass(frozen=True)
class Misreading:
    """The estimates and data as the paper may mean them, if the data are `factor` times ours."""

    words: str
    box: Box
    factor: float = 1.0

    def sample(self, ours: Sample) -> Sample:
        logs = {name: getattr(ours, name) for name in ("log_time", "log_lower", "log_entry")}
        moved = {name: log + np.log(self.factor) for name, log in logs.items() if log is not None}
        return replace(ours, **moved)


@np.errstate(all="ignore")
def misreading(row: RowEvidence, other_units: bool) -> str:
    """One under which the estimates give the printed log-likelihood or, lacking that, ours."""
    if not row.row.estimates or row.is_near_maximum or row.has_own_loglik:
        return ""
    dist = quick(row.refit.dist)
    sample = row.refit.sample
    best = row.refit.highest if np.isnan(row.our_loglik) else row.our_loglik

    def logliks(reading: Misreading, points: Array) -> Array:
        return loglik(dist, reading.sample(sample), list(points))

    def in_our_unit(reading: Misreading, points: Array) -> float:
        jacobian = sample.exact_failures.sum() * np.log(reading.factor)
        return logliks(reading, points).max() + jacobian

    readings = list(_misreadings(row.point.box, list(row.row.estimates), other_units))
    # A corner joins the centre, which loses its digits if a scale equals an observation.
    fits = np.array([in_our_unit(reading, reading.box.corners[:, :2]) for reading in readings])
    for reading in (readings[i] for i in sorted(np.argsort(-fits)[:_SEARCHED])):
        nearest = PrintedPoint(dist, reading.sample(sample), reading.box).nearest
        points = np.hstack([nearest[:, None], reading.box.points])
        if row.likelihood_statistics:
            works = row.given_by(with_range(logliks(reading, points)))[0]
        else:
            works = in_our_unit(reading, points) >= best - NEAR_MAXIMUM
        if works:
            return reading.words
    return ""


def _misreadings(box: Box, names: list[str], other_units: bool) -> Iterator[Misreading]:
    """The simplest come first."""
    theta = box.centre
    places = range(len(names))

    def replaced(i: int, text: str, function: Callable[[float], float]) -> Misreading:
        centre = theta.copy()
        half_units = box.half_units.copy()
        centre[i] = function(theta[i])
        half_units[i] = abs(function(theta[i] + half_units[i]) - centre[i])
        words = f"{names[i]} is replaced by {text.replace('θ', names[i], 1)}"
        return Misreading(words, Box(centre, half_units, box.limits))

    for i, j in combinations(places, 2):
        order = [{i: j, j: i}.get(place, place) for place in places]
        swapped = Box(theta[order], box.half_units[order], box.limits)
        yield Misreading(f"{names[i]} and {names[j]} are swapped", swapped)
    for text, function in _OTHER_FORMS.items():
        yield from (replaced(i, text, function) for i in places)
    for size in _UNITS if other_units else ():
        for verb, factor in (("multiplied", size), ("divided", 1 / size)):
            yield Misreading(f"the data are {verb} by {number(size)}, to another unit", box, factor)
    # One paper writes exp(-(λx)^k), the next exp(-λ x^k), and a third exp(-(x/λ)^k).
    for i, j in permutations(places, 2):
        k = theta[j]
        for text, power in (("", k), ("-", -k), ("1/", 1 / k), ("-1/", -1 / k)):
            yield replaced(i, f"θ^({text}{names[j]})", partial(pow, exp=power))
