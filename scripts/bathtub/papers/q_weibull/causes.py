"""Departures from the paper's recipe that give its printed numbers."""

from collections.abc import Callable, Iterable
from functools import partial
from math import log
from typing import Any

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes, from_printed, printed_tables
from bathtub.comparison.compare import Records, compare
from bathtub.comparison.summaries import LOWER, UPPER, summary, winbugs_error
from bathtub.comparison.values import Value, load_table
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.distributions.q_weibull import q_weibull
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.q_weibull.criteria import CRITERIA, LOGLIK, bayes_row
from bathtub.papers.q_weibull.inputs import DATA, PRIORS, STATED_DRAWS, SYMBOLS, TABLES
from bathtub.papers.q_weibull.posteriors import PriorOnly, row_label, table_of

_SWAP = {"q": "q", "β": "η", "η": "β"}
_BURN_IN = 10_000


def _prior_summaries(setting: int, priors: list[list[Any]], which: Iterable[int]) -> Cells:
    """The cells of Tables 3, 4 and 6 if the data never enter and `priors` are sampled."""
    table = table_of(setting)
    prior = PriorOnly(parse_priors(priors))
    for i in which:
        row = row_label(setting, i)
        cells = summary(prior, i, STATED_DRAWS - _BURN_IN)
        yield from (((table, row, column), value) for column, value in cells.items())
        # Table 6 has its beta and eta columns the other way round.
        yield ("table6", bayes_row(setting), _SWAP[SYMBOLS[i]]), cells["Mean"]
        for draws in (STATED_DRAWS, STATED_DRAWS - _BURN_IN):
            error = winbugs_error(cells["SD"].value, draws)
            yield (table, row, "MC error"), error.noting(f"With {draws:,} independent draws.")


def prior_only(context: Context) -> Cells:
    for setting, priors in PRIORS.items():
        yield from _prior_summaries(setting, priors, range(3) if setting <= 6 else [0])


def prior_only_swapped(context: Context) -> Cells:
    for setting in TABLES["table4"]:
        q, beta, eta = PRIORS[setting]
        yield from _prior_summaries(setting, [q, eta, beta], [1, 2])


def prior_only_label(context: Context) -> Cells:
    """One digit of a label: U(0, 6) for U(0, 5), and Gamma(0.8, 1.0) for Gamma(0.8, 0.1)."""
    yield from _prior_summaries(5, [*PRIORS[5][:2], ["uniform", 0, 6]], [2])
    yield from _prior_summaries(9, [PRIORS[9][0], ["gamma", 0.8, 1.0], PRIORS[9][1]], [1])


def _from_table2(context: Context, method: str) -> list[str]:
    return [printed_tables(context)["table2"].cells[row, method] for row in ("q", "β", "λ")]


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
    x, table = context.times(DATA), printed_tables(context)["table6"]
    for row in table.rows:
        theta = [table.cells[row, _SWAP[symbol]] for symbol in SYMBOLS]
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
    x, table = context.times(DATA), printed_tables(context)["table5"]
    yield ("table5", "Observed", "SD"), Value(float(x.var(ddof=1)))
    # The predicted samples are unknown, but each row's limits give away its SD.
    for row in table.rows[1:]:
        variance = from_printed(
            lambda low, high: len(x) * ((high - low) / (2 * normal_quantile(0.95))) ** 2,
            [table.cells[row, LOWER], table.cells[row, UPPER]],
        )
        yield ("table5", row, "SD"), variance


def shared_uniforms(context: Context) -> Cells:
    """Carry the MLE row's quantile levels over to the other two fits."""

    def carried(x: float, *both: float) -> float:
        return float(q_weibull.ppf(q_weibull.cdf(x, *both[:3]), *both[3:]))

    def scale_form(theta: list[float]) -> list[float]:
        return [theta[0], theta[1], theta[2] ** (-1 / theta[1])]

    printed = printed_tables(context)
    ml, ls = _from_table2(context, "MLE"), _from_table2(context, "LSE")
    bayes = [printed["table4"].cells[row_label(10, i), "Mean"] for i in range(3)]
    for column in ("Min", "Q1", "Median", "Q3", "Max"):
        x = printed["table5"].cells["Predicted by MLE", column]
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
        for column in ("Median", "Mean", LOWER, UPPER):
            yield ("table5", row, column), Value(table.number("Predicted by MLE", column))


def notes(context: Context) -> Notes:
    printed, ours = printed_tables(context), load_table(context, "intervals")
    for row in ours.rows:
        low, high = (printed["table2"].number(row, column) for column in (LOWER, UPPER))
        inside = any(low <= printed["table2"].number(row, m) <= high for m in ("MLE", "LSE"))
        tried = "; ".join(
            f"{name} ({ours.number(row, f'{name} / lower'):.4g}, "
            f"{ours.number(row, f'{name} / upper'):.4g})"
            for name in ("Wald", "Wald, log scale", "Profile")
        )
        note = f"Intervals tried: {tried}."
        if not inside:
            note += " The printed interval contains neither printed estimate."
        if high > 2 and row == "q":
            note += " It is impossible: q is below 2."
        yield from ((("table2", row, column), note) for column in (LOWER, UPPER))
    largest = context.times(DATA).max()
    for row in printed["table6"].rows:
        theta = [printed["table6"].number(row, _SWAP[symbol]) for symbol in SYMBOLS]
        if q_weibull.sf(largest, *theta) == 0:
            yield (
                ("table6", row, LOGLIK),
                (
                    "At the printed estimates the true likelihood is zero: the support ends at "
                    f"{q_weibull.ppf(1, *theta):.3g}, before the failure at {largest}."
                ),
            )


CAUSES: dict[str, Cause] = {
    cause.__name__: cause
    for cause in (
        prior_only,
        prior_only_swapped,
        prior_only_label,
        swapped_columns,
        unnormalised_density,
        half_hqc_penalty,
        variance_for_sd,
        shared_uniforms,
        repeated_row,
    )
}


def comparison(context: Context) -> Records:
    return compare(context, CAUSES, notes(context))
