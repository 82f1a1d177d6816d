"""The truth drawn from the prior or fixed, and other rules for a sample with no MLE."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.priors import Beta, Gamma
from bathtub.papers.discrete_chen.estimators import bayes_estimates, ml_estimates
from bathtub.papers.discrete_chen.inputs import (
    BETA_PRIOR,
    Q_PRIORS,
    SAMPLE_SIZES,
    STATED_REPLICATES,
    SYMBOLS,
)
from bathtub.simulation.ties import by_width
from benchmark.editions.common import Numbers, choose, in_row

_TRUTHS = (None, (0.4, 2 / 3), (0.8, 0.5), (0.6, 1.5))  # None: drawn from the prior
_STAND_INS = (np.nan, 3.0, 10.0)  # for a β with no MLE; NaN leaves its sample out


def _risks(table: str, n: int, k: int, rng: np.random.Generator) -> dict[str, float]:
    q, beta, count = Beta(*Q_PRIORS[table]), Gamma(*BETA_PRIOR), STATED_REPLICATES
    if fixed := choose(_TRUTHS, k):
        truth = np.repeat(np.array(fixed)[:, None], count, 1)
    else:
        truth = np.array([rng.beta(q.a, q.b, count), rng.gamma(beta.shape, 1 / beta.rate, count)])

    def estimate(rows: Sample) -> dict[str, Array]:
        return bayes_estimates(rows.grouped(), q, beta, exact=False) | ml_estimates(rows)

    found = by_width(estimate, discrete_chen.simulate(list(truth), count, n, rng))
    stand_in = np.array([found["limit_q"], np.full(count, choose(_STAND_INS, k))])
    methods = {
        "MLE": np.where(np.isnan(found["mle"]), stand_in, found["mle"]),
        "Bayes": found["tierney_kadane"],
    }
    return {
        f"{method} / {symbol}": np.nanmean((estimates[i] - truth[i]) ** 2)
        for method, estimates in methods.items()
        for i, symbol in enumerate(SYMBOLS)
    }


def edition(context: Context, k: int) -> Numbers:
    for table in Q_PRIORS:
        for n in SAMPLE_SIZES:
            yield from in_row(table, f"n = {n}", _risks(table, n, k, context.rng(table, n)))
