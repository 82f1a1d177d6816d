"""What can be said when nothing has failed: one-sided lower confidence bounds.

Each is the least favourable value under which seeing no failure still has a chance of 5%.
"""

from dataclasses import dataclass
from math import inf, nan

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.weibull import weibull
from bathtub.inference.summaries.life_measures import log_mean
from bathtub.own_data.analysis import quantities
from bathtub.own_data.analysis.cautions import EXTRAPOLATED, FAR
from bathtub.own_data.analysis.estimates import LEVEL, LIVES, MEAN, RELIABILITY, Interval, Quantity
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.reading.data import Data

_EXPECTED_FAILURES = -np.log1p(-LEVEL)


@dataclass(frozen=True)
class Bound:
    """`model` is "none", "exponential" or "weibull". No estimate exists, only lower limits."""

    model: str
    assumption: str
    quantities: list[Quantity]
    parameters: dict[str, Interval]


def _success_run(data: Data, at: Array) -> Bound:
    """n units that all outlived t put the reliability there above 0.05^(1/n)."""
    new = data.entry == 0
    if not at.size and new.any():
        at = np.unique([data.lower[new & (data.count > 0)].min(), data.lower[new].max()])
    found = []
    for time in at.tolist():
        survivors = data.count[new & (data.lower >= time)].sum()
        lower = float(np.exp(-_EXPECTED_FAILURES / survivors)) if survivors else 0.0
        note = "" if survivors else "No unit was watched from new to this age."
        found.append(Quantity(RELIABILITY, time, Interval(nan, lower, 1.0), note=note))
    return Bound("none", "No model", found, {})


@np.errstate(all="ignore")
def _known_shape(data: Data, shape: float, request: Request) -> tuple[float, list[Quantity]]:
    """The scale at which the units' cumulative hazards add up to the expected failures."""
    oldest = data.lower[data.count > 0].max()
    exposure = data.count @ ((data.lower / oldest) ** shape - (data.entry / oldest) ** shape)
    theta = [shape, float(oldest * (exposure / _EXPECTED_FAILURES) ** (1 / shape))]
    ages = {name: float(weibull.ppf(share, *theta)) for name, share in LIVES.items()}
    ages[MEAN] = float(np.exp(log_mean(weibull, theta)))
    found = [(Quantity(name, nan, Interval(nan, age, inf)), age) for name, age in ages.items()]
    if request.at:
        measure = quantities.asked_survival(weibull, request)
        lowest = measure.shown(measure.at(theta)).tolist()
        found += [
            (Quantity(name, time, Interval(nan, lower, 1.0), age), np.nansum([age, time]))
            for (name, time, age), lower in zip(measure.labels, lowest, strict=True)
        ]
    return theta[1], [q._replace(note=EXTRAPOLATED) if t > FAR * oldest else q for q, t in found]


def lower_bounds(data: Data, request: Request) -> list[Bound]:
    scale, found = _known_shape(data, 1.0, request)
    bounds = [
        _success_run(data, np.array(request.at)),
        Bound("exponential", "Constant failure rate", found, {"scale": Interval(nan, scale, inf)}),
    ]
    if request.shape is not None:
        scale, found = _known_shape(data, request.shape, request)
        parameters = {"shape": Interval(float(request.shape)), "scale": Interval(nan, scale, inf)}
        bounds.append(Bound("weibull", f"Weibull, shape {request.shape:g}", found, parameters))
    return bounds
