"""Our addition: how much the printed priors decide."""

import numpy as np

from bathtub.comparison.summaries import Summarisable, load_chains
from bathtub.comparison.values import Table, Value
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.inference.summaries.draws import Draws
from bathtub.inference.summaries.predictive import Predictive
from bathtub.papers.kumaraswamy_weibull.exact import (
    exact_posterior,
    exact_predictive,
    suits_quadrature,
)
from bathtub.papers.kumaraswamy_weibull.inputs import CORRECTED, DATASETS, SYMBOLS, Box
from bathtub.papers.kumaraswamy_weibull.reference import COMPONENTS, posterior_of, predictive_of


def prior_cases(
    context: Context, data: str, box: Box
) -> dict[str, tuple[Summarisable, Predictive]]:
    label = "Changed priors" if context.is_given("log_box") else "Printed priors"
    cases: dict[str, tuple[Summarisable, Predictive]] = {
        label: (posterior_of(context, data, box), predictive_of(context, data, box))
    }
    corrected = context.times(CORRECTED[data])
    if CORRECTED[data] != data and suits_quadrature(corrected, box):
        restored = (exact_posterior(corrected, box), exact_predictive(corrected, box))
        cases[f"{label}, 247 restored"] = restored
    for case, draws in load_chains(context, f"wide_{data}").items():
        cases[case] = (draws, Predictive.from_draws(kumaraswamy_weibull, draws, COMPONENTS))
    return cases


def table(context: Context, box: Box) -> Table:
    result = Table("Data, priors")
    for data, name in DATASETS.items():
        for case, (posterior, predictive) in prior_cases(context, data, box).items():
            row = f"{name} / {case}"
            warning = posterior.warning if isinstance(posterior, Draws) else ""
            for i, symbol in enumerate(SYMBOLS):
                median = Value.sampled(posterior.quantile(i, 0.5)).warned(warning)
                result.add(row, {f"Posterior median / {symbol}": median})
            for p in (0.05, 0.5, 0.95):
                quantile = Value(np.exp(predictive.log_quantile(p))).warned(warning)
                result.add(row, {f"Predictive quantile / {p:.0%}": quantile})
            beyond = 1 - predictive.cdf(context.times(CORRECTED[data]).max())
            result.add(row, {"Chance to outlive the data": Value(float(beyond)).warned(warning)})
    return result
