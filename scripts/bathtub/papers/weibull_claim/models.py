"""Tables 5 and 6: four models on the Kevlar data."""

from collections.abc import Sequence

from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.distributions.weibull_claim import exponential_claim, weibull_claim
from bathtub.inference.estimators.mle import fit
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_distance, ks_p_value
from bathtub.inference.likelihood import loglik
from bathtub.papers.weibull_claim.inputs import DATA

# Each model's law, and the paper's symbols for that law's parameters in order.
MODELS: dict[str, tuple[Distribution, str]] = {
    "W-claim": (weibull_claim, "σλγ"),
    "Exp-claim": (exponential_claim, "σλ"),
    "W-D": (weibull, "γλ"),
    "EXP-D": (exponential, "λ"),
}
# What the paper calls CAIC is the corrected AIC.
CRITERIA = {"AIC": "aic", "CAIC": "aicc", "BIC": "bic", "HQIC": "hqc"}
TESTS = ("K-S", "p-value")


def score(law: Distribution, sample: Sample, column: str, theta: Sequence[float]) -> float:
    if column in CRITERIA:
        return float(
            criteria(loglik(law, sample, theta), len(theta), sample.width)[CRITERIA[column]]
        )
    distance = float(ks_distance(law, sample, theta)[0])
    return distance if column == "K-S" else ks_p_value(distance, sample.width, exact=True)


def table5(context: Context) -> Table:
    sample, table = Sample.of(context.times(DATA)), Table("Model")
    for name, (law, symbols) in MODELS.items():
        theta = list(fit(law, sample).estimate)
        table.add(
            name, {f"Parameters / {s}": theta[symbols.index(s)] for s in "σγλ" if s in symbols}
        )
        table.add(name, {column: score(law, sample, column, theta) for column in CRITERIA})
    return table


def table6(context: Context) -> Table:
    sample, table = Sample.of(context.times(DATA)), Table("Model")
    for name, (law, _) in MODELS.items():
        theta = list(fit(law, sample).estimate)
        table.add(name, {column: score(law, sample, column, theta) for column in TESTS})
    return table
