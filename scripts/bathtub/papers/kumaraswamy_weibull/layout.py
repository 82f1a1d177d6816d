"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial
from itertools import permutations
from math import isfinite, nan

import numpy as np

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, by_column, by_column_group, by_row
from bathtub.comparison.printed_fits import PrintedFit
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.context import Context
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.likelihood import loglik
from bathtub.papers.kumaraswamy_weibull.inputs import (
    DATASETS,
    MOMENT_DIGITS,
    POSTERIOR_TABLES,
    SYMBOLS,
    WINBUGS_DIGITS,
    Box,
    log_ranges,
)
from bathtub.papers.kumaraswamy_weibull.prediction import from_raw, moment_rows

BLOCKS: dict[str, Layout] = {
    "mle": by_row,
    "table1": by_row,
    "table2": by_row,
    "table3": by_column,
    "table4": by_column_group,
}


SIGNIFICANT_DIGITS = dict.fromkeys(POSTERIOR_TABLES.values(), WINBUGS_DIGITS) | {
    "table3": MOMENT_DIGITS
}


def loglik_in_best_order(sample: Sample, *estimates: float) -> float:
    """The MLEs' symbols are lost from our copy of the paper, so every order gets its chance."""
    logliks = (float(loglik(kumaraswamy_weibull, sample, t)) for t in permutations(estimates))
    return max(filter(isfinite, logliks), default=nan)


def fits(context: Context) -> Iterator[PrintedFit]:
    for data, name in DATASETS.items():
        sample = Sample.of(context.times(data))
        places = [("mle", name, symbol) for symbol in SYMBOLS]
        highest = fit(kumaraswamy_weibull, sample).local_loglik
        yield PrintedFit(places, partial(loglik_in_best_order, sample), highest)


def checks(context: Context, stated: Box) -> Iterator[check.Check]:
    ranges = zip(SYMBOLS, log_ranges(stated), strict=True)
    box = {symbol: (np.exp(a), np.exp(b)) for symbol, (a, b) in ranges}
    for item in POSTERIOR_TABLES.values():
        yield check.within(item, ["Mean", LOWER, UPPER], box)
    rows = list(moment_rows([1, 2, 6, 24]))
    for row in rows[4:]:
        yield check.follows("table3", row, partial(from_raw, row), *rows[:4])
