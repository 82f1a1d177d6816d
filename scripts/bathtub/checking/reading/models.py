"""A row's model. One that is given by name becomes its formula, so both are checked alike."""

from collections.abc import Mapping, Sequence

import numpy as np

from bathtub.checking.formula.distribution import FormulaDistribution, ranged
from bathtub.checking.formula.parser import parse
from bathtub.checking.formula.typography import right_side, spelt_as
from bathtub.checking.formula.validity import why_not_a_cdf
from bathtub.checking.reading.table import Model
from bathtub.comparison.rounding_box import Box
from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed
from bathtub.own_data.analysis.models import MODELS

# The continuous models of `bathtub fit`, in its names for their parameters.
CDFS = {
    "exponential": "1 - exp(-x / scale)",
    "weibull": "1 - exp(-(x / scale)^shape)",
    "lognormal": "Phi((log(x) - mu) / sigma)",
    "gamma": "gammainc(shape, x / scale)",
    "loglogistic": "1 - 1 / (1 + (x / scale)^shape)",
    "chen": "1 - exp(lambda * (1 - exp(x^beta)))",
    "q_weibull": "1 - (1 - (1 - q) * (x / eta)^beta)^((2 - q) / (1 - q))",
    "weibull_claim": "sigma * G^2 / (1 - (1 - sigma) * G)",
    "additive_weibull": "1 - exp(-(x / scale1)^shape1 - (x / scale2)^shape2)",
    "chen_weibull": "1 - exp(lambda * (1 - exp(x^gamma)) - (alpha * x)^beta)",
    "kumaraswamy_weibull": "1 - (1 - (1 - exp(-(lambda * x)^c))^a)^b",
}
_PARTS = {"G": "1 - exp(-(x / lambda)^gamma)"}
_LABEL = "The CDF"
# The limits that a file states for a parameter. One with none is positive.
Ranges = Mapping[str, tuple[float, float]]


def from_formula(
    name: str,
    cdf: str,
    parameters: Sequence[str],
    parts: Mapping[str, str],
    ranges: Ranges,
    given_in: str = "estimates",
) -> Model:
    """With no `parameters` given, they are the names that the formula leaves open."""
    parsed = parse(cdf, parameters, parts, given_in)
    stated = {spelt_as(symbol, parsed.parameters): limits for symbol, limits in ranges.items()}
    unknown = [symbol for symbol in stated if symbol not in parsed.parameters]
    if unknown:
        raise BathtubError(f"the formula does not use {listed(unknown)}, which `ranges` gives.")
    dist = FormulaDistribution(
        name,
        name,
        parsed.formula,
        tuple(ranged(symbol, *stated.get(symbol, ())) for symbol in parsed.parameters),
        may_be_zero=tuple(symbol for symbol, limits in stated.items() if 0 in limits),
    )
    return Model(
        dist, {_LABEL: right_side(cdf), **{part: right_side(parts[part]) for part in parsed.parts}}
    )


def by_name(name: str, distribution: str, typed: Sequence[str]) -> Model:
    """Its parameters take the names or symbols that are `typed` for them, if any are."""
    own = MODELS[distribution].parameters
    names = [p.name for p in own]
    if typed:
        symbols = [spelt_as(p.symbol, typed) for p in own]
        names = [
            s if s in typed else spelt_as(n, typed) for s, n in zip(symbols, names, strict=True)
        ]
        if set(names) != set(typed):
            raise BathtubError(
                f"the parameters of {distribution} are {listed(p.name for p in own)}. If the paper "
                "has others, give its `cdf`."
            )
    parsed = parse(CDFS[distribution], [p.name for p in own], _PARTS)
    parameters = (ranged(n, p.domain.low, p.domain.high) for n, p in zip(names, own, strict=True))
    dist = FormulaDistribution(name, name, parsed.formula, tuple(parameters))
    return Model(dist, {_LABEL: CDFS[distribution], **{p: _PARTS[p] for p in parsed.parts}})


def refuse_if_no_cdf(dist: FormulaDistribution, estimates: Sequence[str], log_times: Array) -> None:
    box = Box.of(estimates)
    low, high = dist.domain_limits
    # An estimate outside its range is a finding, and one of 0 was rounded.
    if not np.all((low <= box.centre) & (box.centre <= high) & ((box.centre != 0) | (low < 0))):
        return
    # A formula may be 0/0 at a round value, such as a q of 1.000, that the estimate only rounds to.
    is_singular = not np.isfinite(dist.log_density(log_times, list(box.centre))).any()
    if is_singular and not why_not_a_cdf(dist, list(box.centre + box.half_units / 2), log_times):
        return
    fault = why_not_a_cdf(dist, list(box.centre), log_times)
    if fault:
        raise BathtubError(
            f"at the printed estimates this is not a CDF: {fault}. Check the formula, the "
            "estimates and the data. Give any `ranges` that the paper states."
        )
