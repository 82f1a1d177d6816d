"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Collection, Iterator
from functools import partial
from math import inf, sqrt

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, as_a_whole, by_row
from bathtub.comparison.causes import Place
from bathtub.comparison.model_fits import ModelFit, criteria_follow
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.intervals.wald import normal_quantile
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


# Each column of Table 6, and its name in fit_statistics.py.
_STATISTICS = {
    LOGLIK: "logL",
    "ML": "-2logL",
    "AIC": "AIC",
    "AICC": "AICc",
    "BIC": "BIC",
    "HQC": "HQIC",
}


def _statistics(row: str) -> dict[str, Place]:
    return {name: ("table6", row, column) for column, name in _STATISTICS.items()}


def fits(context: Context) -> Iterator[PrintedFit]:
    sample = Sample.of(context.times(DATA))
    highest = fit(q_weibull, sample).local_loglik
    yield ModelFit.of(RateForm(), sample, highest, [("table2", row, "MLE") for row in ROWS])
    estimates = [("table6", "MLE", symbol) for symbol in SYMBOLS]
    yield ModelFit.of(q_weibull, sample, highest, estimates, _statistics("MLE"))


def _criteria_follow(sample: Sample, places: Collection[Place]) -> Iterator[check.Relation]:
    for item, row, column in places:
        if (item, column) == ("table6", LOGLIK):
            yield from criteria_follow(_statistics(row), len(SYMBOLS), sample)


def checks(context: Context, stated: dict[int, Priors]) -> Iterator[check.Check]:
    sample = Sample.of(context.times(DATA))
    n = sample.width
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
    yield partial(_criteria_follow, sample)
