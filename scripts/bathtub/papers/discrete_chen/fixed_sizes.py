"""Our addition: whether the risks fall with the sample size when the truth is fixed."""

from itertools import product

import numpy as np

from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.fixed_truth import estimates_at, row_label
from bathtub.papers.discrete_chen.inputs import Q_PRIORS, SAMPLE_SIZES, SYMBOLS
from bathtub.simulation import measures

ENDS = (SAMPLE_SIZES[0], SAMPLE_SIZES[-1])
_GRID = np.array(list(product((0.3, 0.7, 0.9), (0.35, 0.75)))).T


def table(context: Context, replicates: int) -> Table:
    cells = {n: estimates_at(_GRID, n, replicates, context.rng(n)) for n in ENDS}
    result = Table("Prior, truth")
    for name, (k, truth), (i, symbol) in product(Q_PRIORS, enumerate(_GRID.T), enumerate(SYMBOLS)):
        for (label, method), n in product((("ML", "ML"), ("Bayes", name)), ENDS):
            risk = measures.risk(cells[n][method][i, k], truth[i])
            result.add(row_label(name, *truth), {f"{label} risk of {symbol} / n = {n}": risk})
    return result
