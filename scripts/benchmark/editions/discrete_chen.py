"""The truth drawn from the prior or fixed, and other rules for a sample with no MLE."""

from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.catalogue import replication_inputs
from bathtub.core.context import Context
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.discrete_chen.estimators import bayes_estimates, ml_estimates
from bathtub.papers.discrete_chen.inputs import SYMBOLS, TABLES
from bathtub.simulation import measures
from bathtub.simulation.ties import by_width
from benchmark.editions.common import Numbers, drawn_inputs, in_row

_STATED = replication_inputs("discrete_chen")


def _risks(
    table: str, n: int, inputs: dict[str, Any], rng: np.random.Generator
) -> dict[str, float]:
    q, beta = parse_priors([_STATED["q_priors"][table], _STATED["beta_prior"]])
    count = _STATED["paper_replicates"]
    if inputs["truth"] == "fixed":
        truth = np.repeat([[inputs[symbol]] for symbol in SYMBOLS], count, 1)
    else:
        truth = np.array([rng.beta(q.a, q.b, count), rng.gamma(beta.shape, 1 / beta.rate, count)])

    def estimate(rows: Sample) -> dict[str, Array]:
        return bayes_estimates(rows.grouped(), q, beta, exact=False) | ml_estimates(rows)

    found = by_width(estimate, discrete_chen.simulate(list(truth), count, n, rng))
    kept = np.array([found["limit_q"], np.full(count, inputs["stand-in for β"])])
    stand_in = np.nan if inputs["missing"] == "left out" else kept
    methods = {
        "MLE": np.where(np.isnan(found["mle"]), stand_in, found["mle"]),
        "Bayes": found["tierney_kadane"],
    }
    return {
        f"{method} / {symbol}": measures.risk(estimates[i], truth[i]).value
        for method, estimates in methods.items()
        for i, symbol in enumerate(SYMBOLS)
    }


def edition(context: Context, k: int) -> Numbers:
    for table in TABLES:
        for n in _STATED["sample_sizes"]:
            yield from in_row(
                table, f"n = {n}", _risks(table, n, drawn_inputs(context), context.rng(table, n))
            )
