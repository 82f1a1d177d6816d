"""Another Gibbs chain and optimiser. Only one admissible prior gives a predictive."""

from functools import partial

import numpy as np

from bathtub.core.catalogue import replication_inputs
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.likelihood import loglik
from bathtub.papers.kumaraswamy_weibull import sampling
from bathtub.papers.kumaraswamy_weibull.exact import exact_predictive
from bathtub.papers.kumaraswamy_weibull.inputs import (
    DATASETS,
    MOMENT_DIGITS,
    POSTERIOR_TABLES,
    PREDICTIVE_COLUMNS,
    SYMBOLS,
    WINBUGS_DIGITS,
)
from bathtub.papers.kumaraswamy_weibull.prediction import interval_cells, moment_rows
from benchmark.editions.common import (
    OPTIMISERS,
    Numbers,
    chain_summary,
    choose,
    in_row,
    maximise,
    significant,
)

_BURN_IN = 1000
_STATED = replication_inputs("kumaraswamy_weibull")
_BOX = _STATED["log_box"]


def edition(context: Context, k: int) -> Numbers:
    for data, name in DATASETS.items():
        sample = Sample.of(context.times(data))
        near = fit(kumaraswamy_weibull, sample)
        if near.has_local_maximum:
            loglik_at = partial(loglik, kumaraswamy_weibull, sample)
            start = near.local_maximum * context.rng("start").uniform(0.8, 1.25, len(SYMBOLS))
            mle = maximise(loglik_at, start, choose(OPTIMISERS, k))
            yield from in_row("mle", name, dict(zip(SYMBOLS, mle, strict=True)))

        chain = sampling.gibbs(context, data, _BOX, _BURN_IN, _STATED["paper_draws"])
        for symbol, x in zip(SYMBOLS, chain.flat, strict=True):
            cells = {c: significant(v, WINBUGS_DIGITS) for c, v in chain_summary(x).items()}
            yield from in_row(POSTERIOR_TABLES[data], symbol, cells)

        predictive = exact_predictive(context.times(data), _BOX)
        column = PREDICTIVE_COLUMNS[data]
        raw = np.array([significant(m, MOMENT_DIGITS) for m in predictive.raw_moments()])
        for row, moment in moment_rows(raw).items():
            yield ("table3", row, column), significant(moment, MOMENT_DIGITS)
        for place, limit in interval_cells(predictive, column, _STATED["levels"]).items():
            yield ("table4", *place), limit.value
