"""Our addition: which estimator has the lower risk when the truth is fixed, not drawn."""

from functools import partial
from itertools import product

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.discrete_chen.estimators import bayes_estimates, ml_estimates
from bathtub.papers.discrete_chen.inputs import (
    MAP_BETAS,
    MAP_QS,
    MAP_SIZE,
    SYMBOLS,
    Prior,
    QPriors,
)
from bathtub.papers.discrete_chen.tables import prior_label
from bathtub.simulation import measures
from bathtub.simulation.shards import Shard, gather, run_shard

_GRID = np.array(list(product(MAP_QS, MAP_BETAS))).T
_BATCH = 50  # replicates at every point of the grid


def row_label(q_priors: QPriors, table: str, q: float, beta: float) -> str:
    return f"{prior_label(q_priors, table)} / q = {q:g} / β = {beta:g}"


def estimates_at(
    q_priors: QPriors, beta_prior: Prior, grid: Array, n: int, count: int, rng: np.random.Generator
) -> dict[str, Array]:
    """Each estimator's (parameter, grid point, replicate), all from the same samples."""
    truth = np.repeat(grid, count, axis=1)
    sample = discrete_chen.simulate(list(truth), truth.shape[1], n, rng)
    ml = ml_estimates(sample)
    # With no MLE, q takes its limit and β is left out.
    q, beta = ml["mle"]
    estimates = {"ML": np.array([np.where(np.isnan(q), ml["limit_q"], q), beta])}
    for table, q_prior in q_priors.items():
        on_q, on_beta = parse_priors([q_prior, beta_prior])
        bayes = bayes_estimates(sample, on_q, on_beta, exact=False)
        estimates[table] = bayes["tierney_kadane"]
    return {name: values.reshape(2, -1, count) for name, values in estimates.items()}


def map_shard(
    context: Context, q_priors: QPriors, beta_prior: Prior, replicates: int, shard: list[int]
) -> Shard:
    cells = {"grid": partial(estimates_at, q_priors, beta_prior, _GRID, MAP_SIZE)}
    return run_shard(context, "map", cells, replicates, batch_size=_BATCH, shard=shard)


def table(context: Context, q_priors: QPriors) -> Table:
    cell = gather(context, "map", "grid")
    result = Table("Prior, truth")
    for name, (k, truth) in product(q_priors, enumerate(_GRID.T)):
        for i, symbol in enumerate(SYMBOLS):
            ml, bayes = ((cell[method][i, k] - truth[i]) ** 2 for method in ("ML", name))
            bayes = np.where(np.isnan(ml), np.nan, bayes)
            errors = {"ML": ml, "Bayes": bayes, "ML minus Bayes": ml - bayes}
            result.add(
                row_label(q_priors, name, *truth),
                {
                    f"Risk of {symbol} / {column}": measures.mean(squares)
                    for column, squares in errors.items()
                },
            )
    return result
