"""Our addition: whether the risks fall with the sample size when the truth is fixed."""

from itertools import product

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.fixed_truth import estimates_at, row_label
from bathtub.papers.discrete_chen.inputs import SYMBOLS, Prior, QPriors
from bathtub.simulation import measures

_GRID = np.array(list(product((0.3, 0.7, 0.9), (0.35, 0.75)))).T


def table(
    context: Context, q_priors: QPriors, beta_prior: Prior, sizes: list[int], replicates: int
) -> Table:
    ends = (sizes[0], sizes[-1])
    cells = {
        n: estimates_at(q_priors, beta_prior, _GRID, n, replicates, context.rng(n)) for n in ends
    }
    result = Table("Prior, truth")
    for name, (k, truth), (i, symbol) in product(q_priors, enumerate(_GRID.T), enumerate(SYMBOLS)):
        for (label, method), n in product((("ML", "ML"), ("Bayes", name)), ends):
            risk = measures.risk(cells[n][method][i, k], truth[i])
            result.add(
                row_label(q_priors, name, *truth), {f"{label} risk of {symbol} / n = {n}": risk}
            )
    return result
