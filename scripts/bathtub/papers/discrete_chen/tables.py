"""Tables 1 and 2, and the tables that we add about the same replicates."""

from collections.abc import Iterator

import numpy as np

from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.inputs import (
    MISSING_MLE,
    Q_PRIORS,
    SAMPLE_SIZES,
    STATED_REPLICATES,
    SYMBOLS,
    TRUTH,
)
from bathtub.simulation import measures
from bathtub.simulation.shards import gather

Cell = dict[str, Array]
PAIRED_RISK = "Bayes risk of β, same samples"


def cells(context: Context, table: str) -> Iterator[tuple[str, Cell]]:
    for n in SAMPLE_SIZES:
        yield f"n = {n}", gather(context, f"risks_{table}", str(n))


def risk(estimates: Array, cell: Cell, i: int) -> Value:
    return Value.simulated(measures.risk(estimates[i], cell["truth"][i]), STATED_REPLICATES)


def paired_risk(cell: Cell) -> Value:
    """The Bayes risk of beta on the samples that have an MLE."""
    return risk(np.where(np.isnan(cell["mle"]), np.nan, cell["tierney_kadane"]), cell, 1)


def prior_label(table: str) -> str:
    return "q ~ Beta({}, {})".format(*Q_PRIORS[table])


def _rules(cell: Cell, i: int, caps: list[float]) -> dict[str, Array]:
    """The ML estimates under each rule for samples with no maximum. The tables use the first.

    There the likelihood is flat in beta or rises with it, while q settles: so q has a natural value
    and beta has none.
    """
    missing = np.isnan(cell["mle"])
    if i == 0:
        return {
            "At its limit": np.where(missing, cell["limit_q"], cell["mle"]),
            "Left out": cell["mle"],
        }
    return {"Left out": cell["mle"]} | {
        f"Set to {c:g}": np.where(missing, c, cell["mle"]) for c in caps
    }


def risk_table(context: Context, table: str, caps: list[float]) -> Table:
    result = Table("Sample size")
    for row, cell in cells(context, table):
        for i, symbol in enumerate(SYMBOLS):
            (_, main), *others = ((r, risk(ml, cell, i)) for r, ml in _rules(cell, i, caps).items())
            choices = {f"a missing MLE {rule.lower()}": value for rule, value in others}
            ranged = main.assuming(TRUTH).among(choices, MISSING_MLE)
            result.add(row, {f"MLE / {symbol}": ranged})
        for i, symbol in enumerate(SYMBOLS):
            result.add(row, {f"Bayes / {symbol}": risk(cell["tierney_kadane"], cell, i)})
    return result.assuming(TRUTH)


def approximation(context: Context) -> Table:
    result = Table("Prior")
    for table in Q_PRIORS:
        for size, cell in cells(context, table):
            row = f"{prior_label(table)} / {size}"
            for i, symbol in enumerate(SYMBOLS):
                gap = np.abs(cell["tierney_kadane"][i] / cell["exact"][i] - 1)
                result.add(
                    row,
                    {
                        f"{symbol} / Risk, Tierney-Kadane": risk(cell["tierney_kadane"], cell, i),
                        f"{symbol} / Risk, exact": risk(cell["exact"], cell, i),
                        f"{symbol} / Mean relative gap": measures.mean(gap),
                    },
                )
            # Given the sample, the exact mean's error is on average unrelated to this gap. So the
            # gap's square is the added risk, and has far less Monte Carlo error than a difference.
            for i, symbol in enumerate(SYMBOLS):
                added = measures.risk(cell["tierney_kadane"][i], cell["exact"][i])
                result.add(row, {f"Risk added by the approximation / {symbol}": added})
            result.add(row, {"Approximation fails": np.isnan(cell["tierney_kadane"]).any(0).sum()})
    return result


def missing_mle(context: Context, caps: list[float]) -> Table:
    result = Table("Prior")
    for table in Q_PRIORS:
        for size, cell in cells(context, table):
            row, missing = f"{prior_label(table)} / {size}", np.isnan(cell["mle"][1])
            result.add(row, {"Share with no finite MLE": measures.mean(missing)})
            for i, symbol in enumerate(SYMBOLS):
                for rule, estimates in _rules(cell, i, caps).items():
                    result.add(row, {f"ML risk of {symbol} / {rule}": risk(estimates, cell, i)})
            # On the samples that have an MLE, the two estimators can be compared pair by pair.
            result.add(row, {PAIRED_RISK: paired_risk(cell)})
            # Given the sample, a squared error is on average the posterior variance, which cancels,
            # plus the squared distance to the posterior mean. That has far less Monte Carlo error.
            gaps = np.subtract(*((cell[k] - cell["exact"]) ** 2 for k in ("mle", "tierney_kadane")))
            for symbol, gap in zip(SYMBOLS, gaps, strict=True):
                result.add(row, {f"ML risk minus Bayes risk / {symbol}": measures.mean(gap)})
    return result
