"""The simulation. Each replicate draws its parameters from the prior, so a risk is a Bayes risk."""

from functools import partial

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.priors import Beta, Gamma
from bathtub.papers.discrete_chen.estimators import bayes_estimates, ml_estimates
from bathtub.papers.discrete_chen.inputs import BETA_PRIOR, Q_PRIORS, READINGS, SAMPLE_SIZES
from bathtub.simulation.shards import Shard, run_shard
from bathtub.simulation.ties import by_width

_BATCH = 1250


def _batch(
    q: Beta, beta: Gamma, n: int, count: int, rng: np.random.Generator, *, every_estimator: bool
) -> dict[str, Array]:
    truth = np.array([rng.beta(q.a, q.b, count), rng.gamma(beta.shape, 1 / beta.rate, count)])
    sample = discrete_chen.simulate(list(truth), count, n, rng)

    def estimates(rows: Sample) -> dict[str, Array]:
        bayes = bayes_estimates(rows.grouped(), q, beta, exact=every_estimator)
        return bayes | (ml_estimates(rows) if every_estimator else {})

    return {"truth": truth} | by_width(estimates, sample)


def risks_shard(context: Context, table: str, replicates: int, shard: list[int]) -> Shard:
    priors = (Beta(*Q_PRIORS[table]), Gamma(*BETA_PRIOR))
    cells = {str(n): partial(_batch, *priors, n, every_estimator=True) for n in SAMPLE_SIZES}
    return run_shard(context, f"risks_{table}", cells, replicates, batch_size=_BATCH, shard=shard)


def readings_shard(context: Context, replicates: int, shard: list[int]) -> Shard:
    cells = {
        f"{reading}_{table}_{n}": partial(_batch, Beta(*q), Gamma(*beta), n, every_estimator=False)
        for reading, beta in READINGS.items()
        for table, q in Q_PRIORS.items()
        for n in SAMPLE_SIZES
    }
    return run_shard(context, "readings", cells, replicates, batch_size=_BATCH, shard=shard)
