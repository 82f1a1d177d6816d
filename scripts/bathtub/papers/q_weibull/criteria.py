"""Table 6: information criteria at each estimate."""

from dataclasses import replace

import numpy as np

from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.likelihood import loglik
from bathtub.papers.q_weibull.estimates import classical_estimates
from bathtub.papers.q_weibull.inputs import DATA, STATED_DRAWS, SYMBOLS, TABLE6_ORDER
from bathtub.papers.q_weibull.posteriors import reference_draws

LOGLIK = "Log-likelihood"
CRITERIA = {"ML": "deviance", "AIC": "aic", "AICC": "aicc", "BIC": "bic", "HQC": "hqc"}


def bayes_row(setting: int) -> str:
    return f"Bayes / Setting {setting}"


def _with_criteria(at: Value, n: int) -> dict[str, Value]:
    if not np.isfinite(at.value):
        none = Value(note="The likelihood is zero here: a failure lies beyond the support.")
        return dict.fromkeys((LOGLIK, *CRITERIA), none)
    doubled = replace(at, mcse=2 * at.mcse, paper_error=2 * at.paper_error)
    values = criteria(at.value, 3, n)
    return {LOGLIK: at} | {c: replace(doubled, value=values[key]) for c, key in CRITERIA.items()}


def table6(context: Context) -> Table:
    sample = Sample.of(context.times(DATA))

    def height(theta: Array) -> float:
        return float(loglik(q_weibull, sample, list(theta)))

    table = Table("Method")
    for method, theta in classical_estimates(context).items():
        table.add(method, dict(zip(SYMBOLS, theta, strict=True)))
        table.add(method, _with_criteria(Value(height(theta)), sample.width))
    for setting in TABLE6_ORDER:
        draws = reference_draws(context, setting)
        means = [Value.sampled(draws.mean(i), STATED_DRAWS, draws.warning) for i in range(3)]
        at_mean = Value.sampled(draws.at_mean(height), STATED_DRAWS, draws.warning)
        table.add(bayes_row(setting), dict(zip(SYMBOLS, means, strict=True)))
        table.add(bayes_row(setting), _with_criteria(at_mean, sample.width))
    return table
