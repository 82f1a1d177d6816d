"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import sqrt

import numpy as np

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, by_column, by_column_group, by_row
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.context import Context
from bathtub.papers.kumaraswamy_weibull.inputs import (
    LOG_BOX,
    POSTERIOR_TABLES,
    PREDICTIVE_COLUMNS,
    SYMBOLS,
)
from bathtub.papers.kumaraswamy_weibull.prediction import from_raw, moment_rows, plain_law

BLOCKS: dict[str, Layout] = {
    "mle": by_row,
    "table1": by_row,
    "table2": by_row,
    "table3": by_column,
    "table4": by_column_group,
}


def least_variation() -> float:
    """The smallest coefficient of variation in the priors' box; a mixture's is no smaller.

    It falls as a and c rise, and hardly moves with b, so a corner has it.
    """
    moments = (plain_law(list(np.exp(corner))).raw_moments(2) for corner in product(*LOG_BOX))
    return min(sqrt(second / first**2 - 1) for first, second in moments)


def checks(context: Context) -> Iterator[check.Check]:
    box = {symbol: (np.exp(a), np.exp(b)) for symbol, (a, b) in zip(SYMBOLS, LOG_BOX, strict=True)}
    for item in POSTERIOR_TABLES.values():
        yield check.within(item, ["Mean", LOWER, UPPER], box)
    rows, least = list(moment_rows([1, 2, 6, 24])), least_variation()
    for row in rows[4:]:
        yield check.follows("table3", row, partial(from_raw, row), *rows[:4])
    for column in PREDICTIVE_COLUMNS.values():
        cells = [("table3", f"Summary / {row}", column) for row in ("Standard deviation", "Mean")]
        yield check.fixed(check.Relation("variation", cells, lambda sd, mean: least * mean - sd))
