"""Tables 5 and 6: four models on the Kevlar data."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from bathtub.comparison.fits import estimate_cells
from bathtub.comparison.rounding import rounding_effect
from bathtub.comparison.values import Table, Value
from bathtub.core.context import Context
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.distributions.weibull_claim import exponential_claim, weibull_claim
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_distance, ks_p_value
from bathtub.inference.likelihood import loglik
from bathtub.papers.weibull_claim.inputs import DATA, TABLE5_DECIMALS

# Each model's distribution, and the paper's symbols for its parameters in order.
MODELS: dict[str, tuple[Distribution, str]] = {
    "W-claim": (weibull_claim, "σλγ"),
    "Exp-claim": (exponential_claim, "σλ"),
    "W-D": (weibull, "γλ"),
    "EXP-D": (exponential, "λ"),
}
# What the paper calls CAIC is the corrected AIC.
CRITERIA = {"AIC": "aic", "CAIC": "aicc", "BIC": "bic", "HQIC": "hqc"}
TESTS = ("K-S", "p-value")


def score(dist: Distribution, sample: Sample, column: str, theta: Sequence[float]) -> float:
    if column in CRITERIA:
        values = criteria(loglik(dist, sample, theta), len(theta), sample.width)
        return float(values[CRITERIA[column]])
    distance = float(ks_distance(dist, sample, theta)[0])
    return distance if column == "K-S" else ks_p_value(distance, sample.width, exact=True)


def formulas(dist: Distribution, sample: Sample, column: str) -> dict[str, Callable[..., float]]:
    """The column as a function of the parameters: ours under "", then any other reading."""

    def consistent_aic(*theta: float) -> float:
        return score(dist, sample, "BIC", theta) + len(theta)

    def asymptotic_p(*theta: float) -> float:
        return ks_p_value(score(dist, sample, "K-S", theta), sample.width, exact=False)

    others: dict[str, dict[str, Callable[..., float]]] = {
        "CAIC": {"the consistent AIC": consistent_aic},
        "p-value": {"the asymptotic p-value": asymptotic_p},
    }
    return {"": lambda *theta: score(dist, sample, column, theta)} | others.get(column, {})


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
    sample, table = Sample.of(context.times(DATA)), Table("Model")
    for name, (dist, symbols) in MODELS.items():
        result = fit(dist, sample)
        estimates = dict(zip(symbols, estimate_cells(result), strict=True))
        table.add(name, {f"Parameters / {s}": estimates[s] for s in "σγλ" if s in symbols})
        table.add(name, {column: _at_maximum(result, sample, column) for column in CRITERIA})
    return table


def table6(context: Context) -> Table:
    sample, table = Sample.of(context.times(DATA)), Table("Model")
    for name, (dist, _) in MODELS.items():
        result = fit(dist, sample)
        table.add(name, {column: _at_maximum(result, sample, column) for column in TESTS})
    return table
