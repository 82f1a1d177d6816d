"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, as_a_whole, by_row
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.context import Context
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.kolmogorov import ks_p_value
from bathtub.papers.chen_weibull.goodness import ks_test
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    IN_LAW_ORDER,
    KS_TABLES,
    POSTERIOR_TABLES,
    ROWS,
    SPACINGS_TABLES,
)

BLOCKS: dict[str, Layout] = {
    **dict.fromkeys(["table1", *SPACINGS_TABLES.values()], as_a_whole),
    **dict.fromkeys(["laplace", *POSTERIOR_TABLES.values(), *KS_TABLES.values()], by_row),
}


def _distance_gap(sample: Sample, *theta_and_printed: float) -> float:
    *theta, printed = theta_and_printed
    return ks_test(sample, "K-S", theta) - printed


def checks(context: Context) -> Iterator[check.Check]:
    for data, name in DATASETS.items():
        sample, posterior = Sample.of(context.times(data)), POSTERIOR_TABLES[data]
        yield check.interval_holds(posterior, LOWER, UPPER, "Median")
        p_value = partial(ks_p_value, n=sample.width, exact=False)
        yield check.follows(KS_TABLES[data], "p-value", p_value, "K-S")
        estimates = [(SPACINGS_TABLES[data], symbol, "MPS estimate") for symbol in IN_LAW_ORDER]
        cells = [*estimates, (KS_TABLES[data], "MPS", "K-S")]
        gap = partial(_distance_gap, sample)
        yield check.fixed(check.Relation("formula", cells, gap, exact=True))
        yield check.not_repeated(
            (("laplace", f"{name} / {symbol}", column), (posterior, symbol, column))
            for symbol in ROWS
            for column in ("SD", LOWER, UPPER)
        )
