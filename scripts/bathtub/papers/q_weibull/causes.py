"""Departures from the paper's recipe that give its printed numbers."""

from collections.abc import Callable
from functools import partial
from math import log

import numpy as np

from bathtub.comparison.causes import INPUT, Cause, Cells, Notes, from_printed, printed_tables
from bathtub.comparison.compare import Comparison, compare
from bathtub.comparison.rounding import at_printed
from bathtub.comparison.summaries import LOWER, UPPER, summary, winbugs_error
from bathtub.comparison.values import Value, load_table
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.q_weibull.criteria import CRITERIA, LOGLIK, bayes_row
from bathtub.papers.q_weibull.inputs import DATA, SYMBOLS, TABLES, AllPriors, Priors, by_number
from bathtub.papers.q_weibull.layout import BLOCKS, RANKINGS, SIGNIFICANT_DIGITS, checks, fits
from bathtub.papers.q_weibull.posteriors import PriorOnly, row_label, table_of
from bathtub.papers.q_weibull.prediction import QUANTILES

_SWAP = {"q": "q", "β": "η", "η": "β"}
# The paper says that it keeps 20,000, but most printed MC errors are those of 10,000.
_KEPT = 10_000
_MLE_ROW = "Predicted by MLE"

Settings = dict[int, Priors]


def _prior_summaries(setting: int, labelled: Priors, priors: Priors) -> Cells:
    """The cells of Tables 3, 4 and 6 if the data never enter and `priors` are sampled."""
    table = table_of(setting)
    prior = PriorOnly(parse_priors(priors))
    for i, symbol in enumerate(SYMBOLS):
        cells = summary(prior, i, _KEPT)
        cells["MC error"] = winbugs_error(cells["SD"].value, _KEPT, _KEPT)
        row = row_label(setting, labelled, i)
        yield from (((table, row, column), value) for column, value in cells.items())
        # Table 6 has its beta and eta columns the other way round.
        yield ("table6", bayes_row(setting), _SWAP[symbol]), cells["Mean"]


def prior_only(context: Context, stated: Settings) -> Cells:
    for setting, priors in stated.items():
        yield from _prior_summaries(setting, priors, priors)


def prior_only_swapped(context: Context, stated: Settings) -> Cells:
    for setting in TABLES["table4"]:
        q, beta, eta = stated[setting]
        yield from _prior_summaries(setting, stated[setting], [q, eta, beta])


def prior_only_label(context: Context, stated: Settings) -> Cells:
    """One digit of a label: U(0, 6) for U(0, 5), and Gamma(0.8, 1.0) for Gamma(0.8, 0.1)."""
    yield from _prior_summaries(5, stated[5], [*stated[5][:2], ["uniform", 0, 6]])
    yield from _prior_summaries(9, stated[9], [stated[9][0], ["gamma", 0.8, 1.0], stated[9][1]])


def _from_table2(context: Context, method: str) -> list[str]:
    return [printed_tables(context)["table2"].digits(row, method) for row in ("q", "β", "λ")]


def swapped_columns(context: Context) -> Cells:
    for method in ("MLE", "LSE"):
        _, beta, rate = _from_table2(context, method)
        yield ("table6", method, "η"), Value(load_table(context, "table6").number(method, "β"))
        eta = from_printed(lambda beta, rate: rate ** (-1 / beta), [beta, rate])
        yield ("table6", method, "β"), eta


def appendix_loglik(x: Array, q: float, beta: float, eta: float) -> float:
    """log(2 - q) plus a Weibull log density. It integrates to 2 - q, so a small q is rewarded."""
    return float(
        (log((2 - q) * beta / eta) + (beta - 1) * np.log(x / eta) - (x / eta) ** beta).sum()
    )


def _at_printed_estimates(
    context: Context, column: str, of_loglik: Callable[[float, int], float]
) -> Cells:
    x = context.times(DATA)
    table = printed_tables(context)["table6"]
    for row in table.rows:
        theta = [table.digits(row, _SWAP[symbol]) for symbol in SYMBOLS]
        value = from_printed(lambda *t: of_loglik(appendix_loglik(x, *t), len(x)), theta)
        yield ("table6", row, column), value


def unnormalised_density(context: Context) -> Cells:
    def criterion(key: str, loglik: float, n: int) -> float:
        return float(criteria(loglik, 3, n)[key])

    yield from _at_printed_estimates(context, LOGLIK, lambda loglik, n: loglik)
    for column, key in CRITERIA.items():
        yield from _at_printed_estimates(context, column, partial(criterion, key))


def half_hqc_penalty(context: Context) -> Cells:
    yield from _at_printed_estimates(context, "HQC", lambda loglik, n: 3 * log(log(n)) - 2 * loglik)


def variance_for_sd(context: Context) -> Cells:
    yield ("table5", "Observed", "SD"), Value(float(context.times(DATA).var(ddof=1)))


def variance_from_limits(context: Context) -> Cells:
    """The predicted sample is unknown, but its limits give away its mean and variance."""
    n = len(context.times(DATA))
    row = _MLE_ROW
    limits = [printed_tables(context)["table5"].digits(row, end) for end in (LOWER, UPPER)]
    yield from ((("table5", row, end), INPUT) for end in (LOWER, UPPER))
    yield ("table5", row, "Mean"), from_printed(lambda low, high: (low + high) / 2, limits)
    reach = 2 * normal_quantile(0.95)
    yield ("table5", row, "SD"), from_printed(lambda a, b: n * ((b - a) / reach) ** 2, limits)


def shared_uniforms(context: Context, stated: Settings) -> Cells:
    """Carry the MLE row's quantile levels over to the other two fits."""

    def carried(x: float, *both: float) -> float:
        return float(q_weibull.ppf(q_weibull.cdf(x, *both[:3]), *both[3:]))

    def scale_form(theta: list[float]) -> list[float]:
        return [theta[0], theta[1], theta[2] ** (-1 / theta[1])]

    printed = printed_tables(context)
    ml = _from_table2(context, "MLE")
    ls = _from_table2(context, "LSE")
    bayes = [printed["table4"].digits(row_label(10, stated[10], i), "Mean") for i in range(3)]
    for column in QUANTILES:
        x = printed["table5"].digits(_MLE_ROW, column)
        to_ls = from_printed(
            lambda x, *t: carried(x, *scale_form([*t[:3]]), *scale_form([*t[3:]])), [x, *ml, *ls]
        )
        to_bayes = from_printed(
            lambda x, *t: carried(x, *scale_form([*t[:3]]), *t[3:]), [x, *ml, *bayes]
        )
        yield ("table5", "Predicted by LSE", column), to_ls
        yield ("table5", "Predicted by Bayes", column), to_bayes


def repeated_row(context: Context) -> Cells:
    table = printed_tables(context)["table5"]
    for row in ("Predicted by LSE", "Predicted by Bayes"):
        for column in ("Mean", "SD", LOWER, UPPER):
            yield ("table5", row, column), Value(table.number(_MLE_ROW, column))


def notes(context: Context) -> Notes:
    table = printed_tables(context)["table6"]
    largest = context.times(DATA).max()
    for row in table.rows:
        # Whichever way round the columns for β and η are meant.
        orders = (SYMBOLS, [_SWAP[symbol] for symbol in SYMBOLS])
        points = ([table.number(row, symbol) for symbol in order] for order in orders)
        if all(at_printed(partial(q_weibull.sf, largest), theta) == 0 for theta in points):
            note = (
                "At the printed estimates the true likelihood is zero: the support ends before the "
                f"failure at {largest}."
            )
            yield ("table6", row, LOGLIK), note


def _causes(stated: Settings) -> dict[str, Cause]:
    of_priors = (prior_only, prior_only_swapped, prior_only_label)
    others = (swapped_columns, unnormalised_density, half_hqc_penalty, variance_for_sd)
    causes: dict[str, Cause] = {c.__name__: partial(c, stated=stated) for c in of_priors}
    return causes | {cause.__name__: cause for cause in others}


def comparison(context: Context, priors: AllPriors) -> Comparison:
    stated = by_number(*priors.values())
    return compare(
        context,
        _causes(stated),
        notes=notes(context),
        identities={
            "shared_uniforms": partial(shared_uniforms, stated=stated),
            "repeated_row": repeated_row,
            "variance_from_limits": variance_from_limits,
        },
        blocks=BLOCKS,
        checks=checks(context, stated),
        fits=fits(context),
        rankings=RANKINGS,
        significant_digits=SIGNIFICANT_DIGITS,
    )
