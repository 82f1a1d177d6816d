"""What can be said when nothing has failed: one-sided lower confidence bounds.

Each is the least favourable value under which seeing no failure still has a chance of 1 minus the
confidence level.
"""

from dataclasses import dataclass
from math import inf, nan

import numpy as np

from bathtub.distributions.weibull import weibull
from bathtub.inference.summaries.life_measures import log_mean
from bathtub.own_data.analysis import quantities
from bathtub.own_data.analysis.ages import entry_age
from bathtub.own_data.analysis.cautions import BEFORE_ENTRY, EXTRAPOLATED, FAR
from bathtub.own_data.analysis.estimates import MEAN, RELIABILITY, Interval, Quantity
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.reading.data import Data


@dataclass(frozen=True)
class Bound:
    """`model` is "none", "exponential" or "weibull". No estimate exists, only lower limits."""

    model: str
    assumption: str
    quantities: list[Quantity]
    parameters: dict[str, Interval]


def _success_run(data: Data, request: Request) -> Bound:
    """n units that all outlived t put the reliability there above (1 - level)^(1/n)."""
    at = np.array(request.at)
    new = data.entry == 0
    if not at.size and new.any():
        at = np.unique([data.lower[new & (data.count > 0)].min(), data.lower[new].max()])
    found = []
    for time in at.tolist():
        survivors = data.count[new & (data.lower >= time)].sum()
        lower = float(np.exp(np.log1p(-request.level) / survivors)) if survivors else 0.0
        note = "" if survivors else "No unit was watched from new to this age."
        found.append(Quantity(RELIABILITY, time, Interval(nan, lower, 1.0), note=note))
    return Bound("none", "No model", found, {})


@np.errstate(all="ignore")
def _known_shape(data: Data, shape: float, request: Request) -> tuple[float, list[Quantity]]:
    """The scale at which the units' cumulative hazards add up to the expected failures."""
    oldest = data.lower[data.count > 0].max()
    exposure = data.count @ ((data.lower / oldest) ** shape - (data.entry / oldest) ** shape)
    expected_failures = -np.log1p(-request.level)
    theta = [shape, float(oldest * (exposure / expected_failures) ** (1 / shape))]
    ages = {name: float(weibull.ppf(share, *theta)) for name, share in request.lives.items()}
    ages[MEAN] = float(np.exp(log_mean(weibull, theta)))
    found = [(Quantity(name, nan, Interval(nan, age, inf)), age) for name, age in ages.items()]
    if request.at:
        measure = quantities.asked_survival(weibull, request)
        lowest = measure.shown(measure.at(theta)).tolist()
        found += [
            (Quantity(name, time, Interval(nan, lower, 1.0), age), np.nansum([age, time]))
            for (name, time, age), lower in zip(measure.labels, lowest, strict=True)
        ]
    is_truncated = entry_age(data.sample) > 0

    def note(quantity: Quantity, age_used: float) -> str:
        if is_truncated and np.isnan(quantity.age):
            return BEFORE_ENTRY
        return EXTRAPOLATED if age_used > FAR * oldest else ""

    return theta[1], [quantity._replace(note=note(quantity, age)) for quantity, age in found]


def lower_bounds(data: Data, request: Request) -> list[Bound]:
    """From the weakest assumption to the strongest that the user has made."""
    scale, found = _known_shape(data, 1.0, request)
    bounds = [
        _success_run(data, request),
        Bound("exponential", "Constant failure rate", found, {"scale": Interval(nan, scale, inf)}),
    ]
    if request.shape is not None:
        scale, found = _known_shape(data, request.shape, request)
        parameters = {"shape": Interval(float(request.shape)), "scale": Interval(nan, scale, inf)}
        bounds.append(Bound("weibull", f"Weibull, shape {request.shape:g}", found, parameters))
    return bounds
