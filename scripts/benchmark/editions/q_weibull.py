"""One chain of the paper's length for each setting, either interval, and one predicted sample."""

from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.arrays import Array
from bathtub.core.catalogue import replication_inputs
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.likelihood import loglik
from bathtub.papers.q_weibull.classical import ROWS, asymptotic_intervals, to_rate
from bathtub.papers.q_weibull.criteria import LOGLIK, bayes_row
from bathtub.papers.q_weibull.estimates import classical_estimates
from bathtub.papers.q_weibull.inputs import (
    DATA,
    SYMBOLS,
    TABLE6_DECIMALS,
    WINBUGS_DIGITS,
    by_number,
)
from bathtub.papers.q_weibull.posteriors import row_label
from bathtub.papers.q_weibull.sampling import appendix, componentwise
from bathtub.papers.q_weibull.searches import TAILS, bootstrap
from benchmark.editions.common import (
    OPTIMISERS,
    Numbers,
    chain_summary,
    choose,
    drawn_inputs,
    in_row,
    information_criteria,
    maximise,
    significant,
)

_BURN_IN = 10_000
_STATED = replication_inputs("q_weibull")


def _described(x: Array) -> dict[str, float]:
    names = ("Min", "Q1", "Median", "Q3", "Max")
    lower, upper = stats.norm.interval(0.95, x.mean(), stats.sem(x))
    moments = {"Mean": x.mean(), "SD": x.std(ddof=1), LOWER: lower, UPPER: upper}
    return dict(zip(names, np.percentile(x, [0, 25, 50, 75, 100]), strict=True)) | moments


def _limits(context: Context, inputs: dict[str, Any]) -> Array:
    """By (end, parameter)."""
    asymptotic = asymptotic_intervals(context)[1]
    if inputs["interval"] in asymptotic:
        return asymptotic[inputs["interval"]]
    refits, is_found = bootstrap(context, inputs["interval"], round(inputs["resamples"]))
    keeps_strays = context.rng("strays").random() < 0.5
    return np.nanquantile(refits[:, is_found | keeps_strays], list(TAILS.values()), axis=1)


def _table2(limits: Array, classical: dict[str, Array]) -> Numbers:
    for i, row in enumerate(ROWS):
        estimates = {method: float(to_rate(theta)[i]) for method, theta in classical.items()}
        yield from in_row("table2", row, estimates | {LOWER: limits[0, i], UPPER: limits[1, i]})


def edition(context: Context, k: int) -> Numbers:
    x = context.times(DATA)
    rng = context.rng("prediction")
    sample = Sample.of(x)
    inputs = drawn_inputs(context)
    loglik_at = partial(loglik, q_weibull, sample)
    mle = maximise(loglik_at, [0.9, 0.8, 5.0], choose(OPTIMISERS, k))
    estimates = classical_estimates(context) | {"MLE": mle}
    yield from in_row("table1", "Observed", _described(x))
    yield from _table2(_limits(context, inputs), estimates)

    for table, priors in _STATED["priors"].items():
        chains = componentwise(context, table, priors, _BURN_IN, _STATED["paper_draws"])
        for setting, runs in chains.items():
            chain = runs.values[:, 0, :, 0]
            estimates[bayes_row(setting)] = chain.mean(1)
            for i, draws in enumerate(chain):
                summary = chain_summary(draws, hpd=choose([False, True], k))
                cells = {c: significant(v, WINBUGS_DIGITS) for c, v in summary.items()}
                yield from in_row(table, row_label(setting, by_number(priors)[setting], i), cells)

    yield from in_row("table5", "Observed", _described(x))
    if inputs["setting"] == "appendix":
        bayes = appendix(context, _STATED["prediction_priors"], {"ess": 1000}).flat.mean(1)
    else:
        bayes = estimates[bayes_row(inputs["setting"])]
    for method, theta in (("MLE", mle), ("LSE", estimates["LSE"]), ("Bayes", bayes)):
        predicted = q_weibull.ppf(rng.random(len(x)), *theta)
        yield from in_row("table5", f"Predicted by {method}", _described(predicted))

    for row, theta in estimates.items():
        yield from in_row("table6", row, dict(zip(SYMBOLS, theta, strict=True)))
        at = float(loglik_at(list(choose([theta, theta.round(TABLE6_DECIMALS)], k // 4))))
        criteria = information_criteria(at, len(theta), len(x))
        yield from in_row("table6", row, {LOGLIK: at, "ML": -2 * at} | criteria)
