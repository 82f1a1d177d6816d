"""The simulation. If each replicate draws its parameters from the prior, a risk is a Bayes risk."""

from functools import partial

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.discrete_chen.estimators import bayes_estimates, ml_estimates
from bathtub.papers.discrete_chen.inputs import (
    DRAWN,
    READINGS,
    Prior,
    QPriors,
    Truth,
    other_reading,
)
from bathtub.simulation.shards import Shard, run_shard
from bathtub.simulation.ties import by_width

_BATCH = 1250


def _batch(
    priors: list[Prior],
    design: Truth,
    n: int,
    count: int,
    rng: np.random.Generator,
    *,
    every_estimator: bool,
) -> dict[str, Array]:
    q, beta = parse_priors(priors)
    if design == DRAWN:
        truth = np.array([rng.beta(q.a, q.b, count), rng.gamma(beta.shape, 1 / beta.rate, count)])
    else:
        truth = np.repeat(np.array(design, float)[:, None], count, axis=1)
    sample = discrete_chen.simulate(list(truth), count, n, rng)

    def estimates(rows: Sample) -> dict[str, Array]:
        bayes = bayes_estimates(rows.grouped(), q, beta, exact=every_estimator)
        return bayes | (ml_estimates(rows) if every_estimator else {})

    return {"truth": truth} | by_width(estimates, sample)


def risks_shard(
    context: Context,
    table: str,
    q_prior: Prior,
    beta_prior: Prior,
    truth: Truth,
    sizes: list[int],
    replicates: int,
    shard: list[int],
) -> Shard:
    priors = [q_prior, beta_prior]
    cells = {str(n): partial(_batch, priors, truth, n, every_estimator=True) for n in sizes}
    return run_shard(context, f"risks_{table}", cells, replicates, batch_size=_BATCH, shard=shard)


def readings_shard(
    context: Context,
    q_priors: QPriors,
    beta_prior: Prior,
    truths: dict[str, Truth],
    sizes: list[int],
    replicates: int,
    shard: list[int],
) -> Shard:
    cells = {
        f"{reading}_{table}_{n}": partial(
            _batch, [q, other_reading(beta_prior, reading)], truths[table], n, every_estimator=False
        )
        for reading in READINGS
        for table, q in q_priors.items()
        for n in sizes
    }
    return run_shard(context, "readings", cells, replicates, batch_size=_BATCH, shard=shard)
