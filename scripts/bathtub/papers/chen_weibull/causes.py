"""Departures from the paper's recipe that give its printed numbers."""

from functools import partial
from math import isfinite

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes, printed_tables
from bathtub.comparison.compare import Comparison, compare
from bathtub.comparison.owners import RunLength
from bathtub.comparison.rounding import at_printed
from bathtub.comparison.summaries import load_chains, load_draws, summary
from bathtub.comparison.values import Value
from bathtub.core.context import Context
from bathtub.core.formatting import listed
from bathtub.core.printed import PrintedTable, printed_value
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.spacings import log_spacings
from bathtub.inference.intervals.profile import profile_curve
from bathtub.papers.chen_weibull.classical import spacings_fits
from bathtub.papers.chen_weibull.goodness import COLUMNS, at_mean, ks_test
from bathtub.papers.chen_weibull.inputs import (
    DATASETS,
    IN_MODEL_ORDER,
    KS_TABLES,
    POSTERIOR_TABLES,
    ROWS,
    RUN_LENGTH,
    SPACINGS_TABLES,
    bayes_row,
)
from bathtub.papers.chen_weibull.layout import BLOCKS, checks


def printed_theta(table: PrintedTable, column: str) -> list[float]:
    return [table.number(symbol, column) for symbol in IN_MODEL_ORDER]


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


def ratio_alone(context: Context, paper_draws: int) -> Cells:
    """With the Jacobian, and under the prior of our own table."""
    draws = load_draws(context, "aarset_methods", "reversed")
    for symbol, i in ROWS.items():
        for column, value in summary(draws, i, paper_draws).items():
            yield (POSTERIOR_TABLES["aarset"], symbol, column), value


def repeated_mcmc(context: Context) -> Cells:
    printed = printed_tables(context)
    for data, name in DATASETS.items():
        for (symbol, column), digits in printed[POSTERIOR_TABLES[data]].cells.items():
            yield ("laplace", f"{name} / {symbol}", column), Value(printed_value(digits))


def _test_at(sample: Sample, column: str, theta: list[float]) -> float:
    return at_printed(lambda *point: ks_test(sample, column, list(point)), theta)


def _ks_cells(context: Context, data: str, row: str, theta: list[float]) -> Cells:
    sample = Sample.of(context.times(data))
    for column in COLUMNS:
        yield (KS_TABLES[data], row, column), Value(_test_at(sample, column, theta))


def at_printed_estimates(context: Context) -> Cells:
    printed = printed_tables(context)
    for data in DATASETS:
        means = printed_theta(printed[POSTERIOR_TABLES[data]], "Mean")
        yield from _ks_cells(context, data, bayes_row("exponential"), means)
        yield from _ks_cells(
            context, data, "MPS", printed_theta(printed[SPACINGS_TABLES[data]], "MPS estimate")
        )


def one_digit(context: Context) -> Cells:
    """At Table 3's estimates, with the first decimal of gamma one higher."""
    theta = printed_theta(printed_tables(context)["table3"], "MPS estimate")
    theta[ROWS["γ"]] += 0.1
    yield from _ks_cells(context, "meeker_escobar", "MPS", theta)


def _log_criterion(sample: Sample, rule: str, *theta: float) -> float:
    columns = [np.array([[value]]) for value in theta]
    return float(np.asarray(log_spacings(chen_weibull, sample.grouped(), columns, rule))[0])


def notes(context: Context) -> Notes:
    printed = printed_tables(context)
    for data, item in SPACINGS_TABLES.items():
        sample = Sample.of(context.times(data))
        theta = printed_theta(printed[item], "MPS estimate")
        gaps = {
            rule: result.local_loglik - at_printed(partial(_log_criterion, sample, rule), theta)
            for rule, result in spacings_fits(sample).items()
        }
        known = [f"{gap:.2f} ({rule})" for rule, gap in gaps.items() if isfinite(gap)]
        if known:
            note = (
                f"At the printed point, the log criterion is below its maximum by {listed(known)}."
            )
            yield from (((item, symbol, "MPS estimate"), note) for symbol in ROWS)
    sample = Sample.of(context.times("meeker_escobar"))
    _, ridge = profile_curve(chen_weibull, sample, "beta", np.geomspace(10, 1e4, 13))
    for column in COLUMNS:
        along = [ks_test(sample, column, theta) for theta in ridge.T]
        note = (
            "Tried stopping on the ridge at β from 10 to 10,000: "
            f"{min(along):.5g} to {max(along):.5g}."
        )
        yield ("table4", "MLE", column), note


def causes(paper_draws: int) -> dict[str, Cause]:
    return {"reversed_ratio": partial(reversed_ratio, data="aarset", paper_draws=paper_draws)}


IDENTITIES: dict[str, Cause] = {
    cause.__name__: cause for cause in (repeated_mcmc, at_printed_estimates, one_digit)
}


def comparison(context: Context, paper_draws: int) -> Comparison:
    tried: dict[str, Cause] = {
        "the reversed ratio alone": partial(ratio_alone, paper_draws=paper_draws),
        "the reversed ratio with no Jacobian": partial(
            reversed_ratio, data="meeker_escobar", paper_draws=paper_draws
        ),
    }
    return compare(
        context,
        causes(paper_draws),
        notes=notes(context),
        tried=tried,
        identities=IDENTITIES,
        blocks=BLOCKS,
        checks=checks(context),
        run_length=RunLength(RUN_LENGTH, paper_draws),
    )
