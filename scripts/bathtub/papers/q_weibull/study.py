"""The simulation studies: maximum likelihood behind Figure 2, and the Bayes study claimed."""

from functools import partial
from typing import Any

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.arrays import Array
from bathtub.core.changes import as_typed
from bathtub.core.context import Context
from bathtub.core.errors import blaming
from bathtub.distributions.q_weibull import q_weibull
from bathtub.inference.estimators.mle import Status, fit_many
from bathtub.inference.intervals.wald import wald
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.q_weibull.inputs import SYMBOLS
from bathtub.simulation import measures
from bathtub.simulation.chains import replicate_draws
from bathtub.simulation.shards import Shard, gather, run_shard

Truths = list[list[float]]
_BURN_IN = 400


def row_label(truth: list[float], i: int, n: int) -> str:
    return f"Truth ({', '.join(f'{v:g}' for v in truth)}) / {SYMBOLS[i]} / n = {n}"


def _ml_batch(truth: list[float], n: int, count: int, rng: np.random.Generator) -> dict[str, Array]:
    fits = fit_many(q_weibull, q_weibull.simulate(truth, count, n, rng))
    lower, upper = np.where(fits.status == Status.OK, wald(fits), np.nan)
    return {"estimate": fits.estimate, "lower": lower, "upper": upper}


def ml_shard(
    context: Context, truths: Truths, sizes: list[int], replicates: int, shard: list[int]
) -> Shard:
    cells = {
        f"{k}_{n}": partial(_ml_batch, truth, n) for k, truth in enumerate(truths) for n in sizes
    }
    return run_shard(context, "ml", cells, replicates, batch_size=2500, shard=shard)


def bayes_shard(
    context: Context,
    truths: Truths,
    replicates: int,
    sizes: list[int],
    priors: list[list[Any]],
    draws: int,
    shard: list[int],
) -> Shard:
    def batch(truth: list[float], n: int, count: int, rng: np.random.Generator) -> dict[str, Array]:
        posterior = Posterior(
            q_weibull, q_weibull.simulate(truth, count, n, rng), parse_priors(priors)
        )
        # A start at q = 1 has every observation inside its support.
        start = q_weibull.starts(posterior.sample)[3]
        with blaming(f"q_weibull.bayes_priors, on samples from {as_typed(truth)}"):
            values = replicate_draws(posterior, start, _BURN_IN, draws, rng)
        lower, upper = np.quantile(values, [0.025, 0.975], axis=-1)
        return {"estimate": values.mean(-1, float), "lower": lower, "upper": upper}

    cells = {f"{k}_{n}": partial(batch, truth, n) for k, truth in enumerate(truths) for n in sizes}
    return run_shard(context, "bayes", cells, replicates, batch_size=500, shard=shard)


def _table(context: Context, study: str, truths: Truths, sizes: list[int]) -> Table:
    rows = {}
    for k, truth in enumerate(truths):
        for n in sizes:
            cell = gather(context, study, f"{k}_{n}")
            for i, true in enumerate(truth):
                estimate, lower, upper = (
                    cell[key][i] / true for key in ("estimate", "lower", "upper")
                )
                rows[k, i, n] = {
                    "Relative bias": measures.bias(estimate, 1),
                    "Relative MSE": measures.risk(estimate, 1),
                    "Relative width": measures.mean(upper - lower),
                    "Median relative / error": measures.quantile(estimate - 1, 0.5),
                    "Median relative / width": measures.quantile(upper - lower, 0.5),
                    "95% coverage": measures.coverage(lower, upper, 1),
                }
    table = Table("Truth (q, β, η)")
    for (k, i, n), row in sorted(rows.items()):
        lost = row["Relative bias"].lost
        table.add(row_label(truths[k], i, n), {**row, "No finite estimate": lost})
    return table


def ml_table(context: Context, truths: Truths, sizes: list[int]) -> Table:
    return _table(context, "ml", truths, sizes)


def bayes_table(context: Context, truths: Truths, sizes: list[int]) -> Table:
    return _table(context, "bayes", truths, sizes)
