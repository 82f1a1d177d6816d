"""Table 6: information criteria at each estimate."""

from dataclasses import replace

import numpy as np

from bathtub.comparison.rounding import rounding_effect
from bathtub.comparison.summaries import effective_draws, summary
from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.likelihood import loglik
from bathtub.papers.q_weibull.estimates import classical_estimates
from bathtub.papers.q_weibull.inputs import (
    DATA,
    SYMBOLS,
    TABLE6_DECIMALS,
    TABLE6_ORDER,
)
from bathtub.papers.q_weibull.posteriors import paper_sampler_draws, reference_draws

LOGLIK = "Log-likelihood"
CRITERIA = {"ML": "deviance", "AIC": "aic", "AICC": "aicc", "BIC": "bic", "HQC": "hqc"}


def bayes_row(setting: int) -> str:
    return f"Bayes / Setting {setting}"


def _with_criteria(at: Value, n: int) -> dict[str, Value]:
    if not np.isfinite(at.value):
        none = Value(note="The likelihood is zero here: a failure lies beyond the support.")
        return dict.fromkeys((LOGLIK, *CRITERIA), none)
    doubled = replace(
        at, mcse=2 * at.mcse, paper_error=2 * at.paper_error, rounding=2 * at.rounding
    )
    values = criteria(at.value, 3, n)
    return {LOGLIK: at} | {c: replace(doubled, value=values[key]) for c, key in CRITERIA.items()}


def table6(context: Context, paper_draws: int) -> Table:
    sample = Sample.of(context.times(DATA))

    def loglik_at(theta: Array) -> float:
        return float(loglik(q_weibull, sample, list(theta)))

    def rounding(theta: Array) -> float:
        """The paper may take the criteria at its estimates as it prints them."""
        half_units = [0.5 * 10.0**-TABLE6_DECIMALS] * len(theta)
        return rounding_effect(lambda *point: loglik_at(np.array(point)), list(theta), half_units)

    table = Table("Method")
    errors = fit(q_weibull, sample).standard_error
    for method, theta in classical_estimates(context).items():
        for symbol, estimate, error in zip(SYMBOLS, theta, errors, strict=True):
            table.add(method, {symbol: Value(float(estimate), scale=float(error))})
        at_estimate = Value(loglik_at(theta), rounding=rounding(theta))
        table.add(method, _with_criteria(at_estimate, sample.width))
    for setting in TABLE6_ORDER:
        draws = reference_draws(context, setting)
        chains = paper_sampler_draws(context, setting)
        effective_sizes = [effective_draws(chains, i, paper_draws) for i in range(3)]
        for i, symbol in enumerate(SYMBOLS):
            table.add(bayes_row(setting), {symbol: summary(draws, i, effective_sizes[i])["Mean"]})
        at_mean = Value.sampled(draws.at_mean(loglik_at), min(effective_sizes)).warned(
            draws.warning
        )
        at_mean = replace(at_mean, rounding=rounding(draws.flat.mean(1)))
        table.add(bayes_row(setting), _with_criteria(at_mean, sample.width))
    return table
