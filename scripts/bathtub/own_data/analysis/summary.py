"""The headline figures: one model's estimates, with intervals that allow for the choice of model.

A model's own interval takes that model as true. But the best of many is often not the true one, so
the headline's interval runs from the lowest limit to the highest of a few plausible models.
docs/fitting.md gives the coverage that this achieves.
"""

from collections.abc import Sequence

import numpy as np

from bathtub.own_data.analysis.estimates import (
    CONDITIONAL,
    LOWEST_RATE_AGE,
    RELIABILITY,
    Estimate,
    Interval,
    Quantity,
    Summary,
)
from bathtub.own_data.analysis.intervals import quantities_from_age
from bathtub.own_data.analysis.population import Analysis
from bathtub.own_data.analysis.ranking import PLAUSIBLE

# The usual models for a failure rate that rises or falls, for a hump, and (two) for a bathtub.
# Spanning every plausible model would leave half of all mean lives with no upper limit.
_STANDARD = ("weibull", "lognormal", "chen", "additive_weibull")


def _spanned(part: Analysis, family: str | None) -> list[Estimate]:
    fitted = part.fitted
    chosen = [e for e in fitted if e.distribution.name == family] + fitted[:1]
    # With too few units for an AICc, nothing speaks against a model.
    chosen += [
        e
        for e in fitted
        if e.distribution.name in _STANDARD and not e.scores.delta_aicc > PLAUSIBLE
    ]
    return list({e.distribution.name: e for e in chosen}.values())


def _figures(part: Analysis, estimate: Estimate, age: float) -> list[Quantity]:
    """The lives, then the reliabilities."""
    found = [q for q in estimate.quantities if q.name != LOWEST_RATE_AGE]
    if age:  # the reliabilities asked for stay, with a note if they rest on earlier ages
        found = quantities_from_age(estimate, part.data.sample, age, part.request)
        found += [q for q in estimate.reliabilities if q.key not in {other.key for other in found}]
    return sorted(found, key=lambda q: q.name in (RELIABILITY, CONDITIONAL))


def _widened(quantity: Quantity, by_model: Sequence[Sequence[Quantity]]) -> Quantity:
    _, lower, upper = np.transpose([quantity.among(others).value for others in by_model])
    limits = float(np.fmin.reduce(lower)), float(np.fmax.reduce(upper))
    return quantity._replace(value=Interval(quantity.value.estimate, *limits))


def summarise(part: Analysis, age: float, family: str | None = None) -> Summary:
    """For a unit of `age`, by the model called `family` if it has an estimate, or by the best."""
    if part.bounds:
        return Summary(part.bounds[-1].quantities)
    models = _spanned(part, family)
    if not models:
        return Summary()
    by_model = [_figures(part, estimate, age) for estimate in models]
    return Summary([_widened(quantity, by_model) for quantity in by_model[0]], models, age)
