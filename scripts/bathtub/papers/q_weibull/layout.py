"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial
from math import inf, sqrt

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, as_a_whole, by_column_group, by_row
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.context import Context
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.papers.q_weibull.criteria import CRITERIA, LOGLIK
from bathtub.papers.q_weibull.inputs import DATA, PRIORS, SYMBOLS, TABLES
from bathtub.papers.q_weibull.posteriors import row_label
from bathtub.papers.q_weibull.prediction import QUANTILES

BLOCKS: dict[str, Layout] = {
    "table1": as_a_whole,
    "table2": by_column_group,
    "table3": by_row,
    "table4": by_row,
    "table5": lambda row, column: f"{row} / {'quantiles' if column in QUANTILES else 'moments'}",
    "table6": lambda row, column: f"{row} / estimates" if column in SYMBOLS else column,
}


def _criterion(key: str, n: int, loglik: float) -> float:
    return float(criteria(loglik, len(SYMBOLS), n)[key])


def checks(context: Context) -> Iterator[check.Check]:
    n = len(context.times(DATA))
    yield check.interval_holds("table2", LOWER, UPPER, "MLE")
    yield check.within("table2", ["MLE", "LSE"], {"q": (-inf, 2)})
    for table, settings in TABLES.items():
        supports = {
            row_label(setting, i): (a, b) if family == "uniform" else (0, inf)
            for setting in settings
            for i, (family, a, b) in enumerate(PRIORS[setting])
        }
        yield check.within(table, ["Mean", "Median", LOWER, UPPER], supports)
        yield check.interval_holds(table, LOWER, UPPER, "Median")

    reach = normal_quantile(0.95) / sqrt(n)
    yield check.spread_fits_range("table5", "SD", "Min", "Max", n)
    yield check.follows("table5", "SD", lambda a, b: (b - a) / (2 * reach), LOWER, UPPER)
    for row in ("Predicted by LSE", "Predicted by Bayes"):
        yield check.not_repeated(
            (("table5", row, column), ("table5", "Predicted by MLE", column))
            for column in ("Median", "Mean", "SD")
        )

    yield check.none_beats("table6", LOGLIK, "MLE")
    for column, key in CRITERIA.items():
        yield check.follows("table6", column, partial(_criterion, key, n), LOGLIK)
