"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial
from math import inf

import numpy as np

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, as_a_whole, by_row
from bathtub.comparison.ranges import SHORTEST_RUN
from bathtub.comparison.summaries import LOWER, SUMMARY, UPPER
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.kolmogorov import ks_p_value
from bathtub.papers.chen_weibull.goodness import ks_test
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    FAMILIES,
    IN_MODEL_ORDER,
    KS_TABLES,
    POSTERIOR_TABLES,
    ROWS,
    SPACINGS_TABLES,
    bayes_row,
)

BLOCKS: dict[str, Layout] = {
    **dict.fromkeys(["table1", *SPACINGS_TABLES.values()], as_a_whole),
    **dict.fromkeys(["laplace", *POSTERIOR_TABLES.values(), *KS_TABLES.values()], by_row),
}


def _distance_gap(sample: Sample, *theta_and_printed: float) -> float:
    *theta, printed = theta_and_printed
    return ks_test(sample, "K-S", theta) - printed


def _goodness_checks(times: Array, data: str) -> Iterator[check.Check]:
    item = KS_TABLES[data]
    n = len(times)
    # A continuous CDF misses one end of the empirical CDF's largest step by at least half of it.
    least = np.unique(times, return_counts=True)[1].max() / (2 * n)
    rows = [*map(bayes_row, FAMILIES), "MPS", "MLE"]
    yield check.within(item, ["K-S"], dict.fromkeys(rows, (least, 1)))
    asymptotic, exact = (partial(ks_p_value, n=n, exact=is_exact) for is_exact in (False, True))
    yield check.follows(item, "p-value", asymptotic, "K-S", or_by=[exact], both_ways=True)
    estimates = [(SPACINGS_TABLES[data], symbol, "MPS estimate") for symbol in IN_MODEL_ORDER]
    gap = partial(_distance_gap, Sample.of(times))
    yield check.fixed(check.Relation("test", estimates, gap, [(item, "MPS", "K-S")], exact=True))


def checks(context: Context) -> Iterator[check.Check]:
    positive = dict.fromkeys(ROWS, (0, inf))
    yield check.mean_near_its_draws("laplace", "Mean", "SD", LOWER, UPPER)
    for data, name in DATASETS.items():
        posterior = POSTERIOR_TABLES[data]
        yield check.within(posterior, SUMMARY, positive)
        yield check.within(SPACINGS_TABLES[data], ["MPS estimate"], positive)
        yield check.interval_holds(posterior, LOWER, UPPER, "Median")
        yield check.mean_near_its_draws(posterior, "Mean", "SD", LOWER, UPPER)
        yield check.mean_near_median(posterior, "Mean", "SD", "Median")
        for symbol in ROWS:
            rows = [("laplace", f"{name} / {symbol}"), (posterior, symbol)]
            means, sds = ([(*row, column) for row in rows] for column in ("Mean", "SD"))
            yield check.same_mean(means, sds, SHORTEST_RUN)
        yield from _goodness_checks(context.times(data), data)
        yield check.not_repeated(
            (("laplace", f"{name} / {symbol}", column), (posterior, symbol, column))
            for symbol in ROWS
            for column in ("SD", LOWER, UPPER)
        )
