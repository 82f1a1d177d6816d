"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial
from math import inf, sqrt

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, as_a_whole, by_row
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.context import Context
from bathtub.distributions.base import Distribution
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.inference.likelihood import loglik
from bathtub.papers.q_weibull.classical import ROWS, RateForm
from bathtub.papers.q_weibull.criteria import CRITERIA, LOGLIK
from bathtub.papers.q_weibull.inputs import DATA, SYMBOLS, TABLES, WINBUGS_DIGITS, Priors
from bathtub.papers.q_weibull.posteriors import row_label
from bathtub.papers.q_weibull.prediction import QUANTILES

BLOCKS: dict[str, Layout] = {
    "table1": as_a_whole,
    "table2": lambda row, column: column if column in ("MLE", "LSE") else f"{row} / 95% interval",
    "table3": by_row,
    "table4": by_row,
    "table5": lambda row, column: f"{row} / {'quantiles' if column in QUANTILES else 'moments'}",
    "table6": lambda row, column: f"{row} / estimates" if column in SYMBOLS else column,
}
SIGNIFICANT_DIGITS = dict.fromkeys(TABLES, WINBUGS_DIGITS)
RANKINGS = [Ranking("table6", column) for column in CRITERIA]


def _criterion(key: str, n: int, loglik: float) -> float:
    return float(criteria(loglik, len(SYMBOLS), n)[key])


def fits(context: Context) -> Iterator[PrintedFit]:
    sample = Sample.of(context.times(DATA))

    def loglik_at(dist: Distribution, *theta: float) -> float:
        return float(loglik(dist, sample, theta))

    def criterion(key: str, *theta: float) -> float:
        return _criterion(key, sample.width, loglik_at(q_weibull, *theta))

    highest = fit(q_weibull, sample).local_loglik
    yield PrintedFit(
        [("table2", row, "MLE") for row in ROWS], partial(loglik_at, RateForm()), highest
    )
    statistics = {LOGLIK: partial(loglik_at, q_weibull)}
    statistics |= {column: partial(criterion, key) for column, key in CRITERIA.items()}
    yield PrintedFit(
        [("table6", "MLE", symbol) for symbol in SYMBOLS],
        statistics[LOGLIK],
        highest,
        [(("table6", "MLE", column), formula) for column, formula in statistics.items()],
    )


def checks(context: Context, stated: dict[int, Priors]) -> Iterator[check.Check]:
    n = len(context.times(DATA))
    yield check.interval_holds("table2", LOWER, UPPER, "MLE", "LSE")
    yield check.within("table2", ["MLE", "LSE"], {"q": (-inf, 2)})
    for table, settings in TABLES.items():
        supports = {
            row_label(setting, stated[setting], i): tuple(ends) if family == "uniform" else (0, inf)
            for setting in settings
            for i, (family, *ends) in enumerate(stated[setting])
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
