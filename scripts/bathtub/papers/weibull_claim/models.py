"""Tables 5 and 6: four models on the Kevlar data."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from bathtub.comparison.fit_statistics import conventions
from bathtub.comparison.fits import estimate_cells
from bathtub.comparison.rounding import rounding_effect
from bathtub.comparison.values import Table, Value
from bathtub.core.context import Context
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.distributions.weibull_claim import exponential_claim, weibull_claim
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.papers.weibull_claim.inputs import DATA, TABLE5_DECIMALS

# Each model's distribution, and the paper's symbols for its parameters in order.
MODELS: dict[str, tuple[Distribution, str]] = {
    "W-claim": (weibull_claim, "σλγ"),
    "Exp-claim": (exponential_claim, "σλ"),
    "W-D": (weibull, "γλ"),
    "EXP-D": (exponential, "λ"),
}
CRITERIA = ("AIC", "CAIC", "BIC", "HQIC")
# Each column of Table 6, and its name in fit_statistics.py.
TESTS = {"K-S": "KS", "p-value": "p"}


def formulas(dist: Distribution, sample: Sample, column: str) -> dict[str, Callable[..., float]]:
    """The column as a function of the parameters: ours under "", then any other reading."""
    usual, *others = conventions(TESTS.get(column, column), len(dist.parameters), sample)
    readings = {"": usual} | {convention.name: convention for convention in others}
    return {name: partial(convention.at, dist, sample) for name, convention in readings.items()}


def _at_maximum(result: Fit, sample: Sample, column: str) -> Value:
    """The paper may take it at its estimates as it prints them."""
    theta = list(result.estimate)
    half_units = [0.5 * 10.0**-TABLE5_DECIMALS] * len(theta)
    values = {
        reading: Value(formula(*theta), rounding=rounding_effect(formula, theta, half_units))
        for reading, formula in formulas(result.distribution, sample, column).items()
    }
    return replace(values.pop(""), readings=values)


def table5(context: Context) -> Table:
    sample = Sample.of(context.times(DATA))
    table = Table("Model")
    for name, (dist, symbols) in MODELS.items():
        result = fit(dist, sample)
        estimates = dict(zip(symbols, estimate_cells(result), strict=True))
        table.add(name, {f"Parameters / {s}": estimates[s] for s in "σγλ" if s in symbols})
        table.add(name, {column: _at_maximum(result, sample, column) for column in CRITERIA})
    return table


def table6(context: Context) -> Table:
    sample = Sample.of(context.times(DATA))
    table = Table("Model")
    for name, (dist, _) in MODELS.items():
        result = fit(dist, sample)
        table.add(name, {column: _at_maximum(result, sample, column) for column in TESTS})
    return table
