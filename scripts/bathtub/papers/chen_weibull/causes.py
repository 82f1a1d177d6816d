"""Departures from the paper's recipe that give its printed numbers."""

from functools import partial

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes, printed_tables
from bathtub.comparison.compare import Records, compare
from bathtub.comparison.summaries import load_chains, load_draws, summary
from bathtub.comparison.values import Value
from bathtub.core.context import Context
from bathtub.core.printed import PrintedTable
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.estimators.spacings import TIE_RULES, log_spacings
from bathtub.inference.intervals.profile import profile_curve
from bathtub.papers.chen_weibull.classical import classical_fits
from bathtub.papers.chen_weibull.goodness import COLUMNS, at_mean, ks_test
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    FAMILIES,
    IN_LAW_ORDER,
    KS_TABLES,
    POSTERIOR_TABLES,
    ROWS,
    SPACINGS_TABLES,
    bayes_row,
)
from bathtub.papers.chen_weibull.layout import BLOCKS, checks


def printed_theta(table: PrintedTable, column: str) -> list[float]:
    return [table.number(symbol, column) for symbol in IN_LAW_ORDER]


def reversed_ratio(context: Context, data: str, paper_draws: int) -> Cells:
    draws = load_draws(context, f"{data}_methods", "equation_12_reversed")
    for symbol, i in ROWS.items():
        for column, value in summary(draws, i, paper_draws).items():
            yield (POSTERIOR_TABLES[data], symbol, column), value
    if data == "aarset":
        sample = Sample.of(context.times(data))
        for family, run in ({"exponential": draws} | load_chains(context, "reversed")).items():
            for column in COLUMNS:
                value = at_mean(run, sample, column, paper_draws)
                yield (KS_TABLES[data], bayes_row(family), column), value


def repeated_mcmc(context: Context) -> Cells:
    printed = printed_tables(context)
    for data, name in DATASETS.items():
        for (symbol, column), digits in printed[POSTERIOR_TABLES[data]].cells.items():
            yield ("laplace", f"{name} / {symbol}", column), Value(float(digits))


def _ks_cells(context: Context, data: str, row: str, theta: list[float]) -> Cells:
    sample = Sample.of(context.times(data))
    for column in COLUMNS:
        yield (KS_TABLES[data], row, column), Value(ks_test(sample, column, theta))


def at_printed_estimates(context: Context) -> Cells:
    printed = printed_tables(context)
    for data in DATASETS:
        means = printed_theta(printed[POSTERIOR_TABLES[data]], "Mean")
        yield from _ks_cells(context, data, bayes_row("exponential"), means)
        yield from _ks_cells(
            context, data, "MPS", printed_theta(printed[SPACINGS_TABLES[data]], "MPS estimate")
        )


def table3_mended(context: Context) -> list[float]:
    """Table 3 with the first decimal of gamma read as 2."""
    table = printed_tables(context)["table3"]
    theta = printed_theta(table, "MPS estimate")
    theta[ROWS["γ"]] = float("0.2" + table.cells["γ", "MPS estimate"][3:])
    return theta


def one_digit(context: Context) -> Cells:
    yield from _ks_cells(context, "meeker_escobar", "MPS", table3_mended(context))


def rounded_mle(context: Context) -> Cells:
    """The local maximum, rounded to the four decimals of the paper's other Aarset estimates."""
    peak = fit(chen_weibull, Sample.of(context.times("aarset"))).peak
    yield from _ks_cells(context, "aarset", "MLE", list(peak.round(4)))


def notes(context: Context) -> Notes:
    printed = printed_tables(context)
    for data, item in SPACINGS_TABLES.items():
        sample = Sample.of(context.times(data))
        theta = printed_theta(printed[item], "MPS estimate")
        theta = table3_mended(context) if item == "table3" else theta
        fits, columns = classical_fits(sample), [np.array([[v]]) for v in theta]
        gaps = ", ".join(
            f"{fits[f'MPS, ties: {rule}'].highest - height:.2f} ({rule})"
            for rule in TIE_RULES
            for height in log_spacings(chen_weibull, sample.grouped(), columns, rule)
        )
        note = f"The printed point maximises no rule: its log criterion is too low by {gaps}."
        if item == "table3":
            note += (
                " Table 4's K-S statistic needs γ one digit higher, and that is the point tested."
            )
        yield from (((item, symbol, "MPS estimate"), note) for symbol in ROWS)
    sample = Sample.of(context.times("meeker_escobar"))
    _, *others = means = printed_theta(printed["table2"], "Mean")
    unrounded = [1 / context.times("meeker_escobar").max(), *others]
    note = (
        f"The rounding of α decides these distances. At Table 2's means it is "
        f"{ks_test(sample, 'K-S', means):.4f} with α = {means[0]}, and "
        f"{ks_test(sample, 'K-S', unrounded):.4f} with α = {unrounded[0]:.7f}."
    )
    yield from ((("table4", bayes_row(family), "K-S"), note) for family in FAMILIES)
    _, ridge = profile_curve(chen_weibull, sample, "beta", np.geomspace(10, 1e4, 13))
    for column in COLUMNS:
        along = [ks_test(sample, column, theta) for theta in ridge.T]
        yield (
            ("table4", "MLE", column),
            (
                "Tried stopping on the ridge at β from 10 to 10,000: "
                f"{min(along):.5g} to {max(along):.5g}."
            ),
        )


def causes(paper_draws: int) -> dict[str, Cause]:
    return {"reversed_ratio": partial(reversed_ratio, data="aarset", paper_draws=paper_draws)}


IDENTITIES: dict[str, Cause] = {
    cause.__name__: cause for cause in (repeated_mcmc, at_printed_estimates, one_digit)
}


def comparison(context: Context, paper_draws: int) -> Records:
    tried: dict[str, Cause] = {
        "the local maximum rounded to four decimals": rounded_mle,
        "the reversed ratio": partial(
            reversed_ratio, data="meeker_escobar", paper_draws=paper_draws
        ),
    }
    return compare(
        context,
        causes(paper_draws),
        notes(context),
        tried,
        identities=IDENTITIES,
        blocks=BLOCKS,
        checks=checks(context),
    )
