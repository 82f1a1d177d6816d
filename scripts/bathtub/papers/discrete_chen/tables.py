"""Tables 1 and 2, and the tables that we add about the same replicates."""

from collections.abc import Iterator

import numpy as np

from bathtub.comparison.values import Table, Value
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.inputs import (
    DRAWN,
    MISSING_MLE,
    SYMBOLS,
    TRUTH,
    QPriors,
    Truth,
)
from bathtub.simulation import measures
from bathtub.simulation.shards import gather, sizes_in

Replicates = dict[str, Array]
MissingMle = list[str | float]  # the rules for q and for beta
PAIRED_RISK = "Bayes risk of β, same samples"


def cells(context: Context, table: str) -> Iterator[tuple[str, Replicates]]:
    for n in sizes_in(context, f"risks_{table}"):
        yield f"n = {n}", gather(context, f"risks_{table}", str(n))


def risk(estimates: Array, cell: Replicates, i: int, paper_replicates: int = 0) -> Value:
    return Value.simulated(measures.risk(estimates[i], cell["truth"][i]), paper_replicates)


def paired_risk(cell: Replicates) -> Value:
    """The Bayes risk of beta on the samples that have an MLE."""
    return risk(np.where(np.isnan(cell["mle"]), np.nan, cell["tierney_kadane"]), cell, 1)


def prior_label(q_priors: QPriors, table: str) -> str:
    """With the table's number if the prior alone would not tell the two apart."""
    label = "q ~ Beta({:g}, {:g})".format(*q_priors[table][1:])
    is_shared = q_priors["table1"] == q_priors["table2"]
    return f"{label} in Table {table[-1]}" if is_shared else label


def _rules(cell: Replicates, i: int, chosen: MissingMle, caps: list[float]) -> dict[str, Array]:
    """The ML estimates under each rule for samples with no maximum. The chosen one comes first.

    There the likelihood is flat in beta or rises with it, while q settles: so q has a natural value
    and beta has none.
    """
    others: list[str | float] = ["limit", "left_out"] if i == 0 else ["left_out", *caps]
    estimates = {}
    for rule in (chosen[i], *others):
        if rule == "limit":
            name = "At its limit"
            stand_in = cell["limit_q"]
        elif rule == "left_out":
            name = "Left out"
            stand_in = np.array(np.nan)
        else:
            name = f"Set to {rule:g}"
            stand_in = np.array(rule)
        estimates[name] = np.where(np.isnan(cell["mle"]), stand_in, cell["mle"])
    return estimates


def risk_table(
    context: Context, table: str, missing: MissingMle, caps: list[float], paper_replicates: int
) -> Table:
    result = Table("Sample size")
    for row, cell in cells(context, table):
        for i, symbol in enumerate(SYMBOLS):
            (_, main), *others = (
                (rule, risk(ml, cell, i, paper_replicates))
                for rule, ml in _rules(cell, i, missing, caps).items()
            )
            choices = {f"a missing MLE {rule.lower()}": value for rule, value in others}
            ranged = main.assuming(TRUTH).among(choices, MISSING_MLE)
            result.add(row, {f"MLE / {symbol}": ranged})
        for i, symbol in enumerate(SYMBOLS):
            bayes = risk(cell["tierney_kadane"], cell, i, paper_replicates)
            result.add(row, {f"Bayes / {symbol}": bayes})
    return result.assuming(TRUTH)


def _extra_risk(cell: Replicates, worse: str, better: str, truth: Truth) -> Array:
    """One estimator's squared error minus another's, by (parameter, replicate).

    If the truth is drawn from the prior, then given the sample a squared error is on average the
    posterior variance, which cancels, plus the squared distance to the posterior mean. That has far
    less Monte Carlo error.
    """
    centre = cell["exact" if truth == DRAWN else "truth"]
    return np.asarray((cell[worse] - centre) ** 2 - (cell[better] - centre) ** 2)


def approximation(context: Context, q_priors: QPriors, truths: dict[str, Truth]) -> Table:
    result = Table("Prior")
    for table in q_priors:
        for size, cell in cells(context, table):
            row = f"{prior_label(q_priors, table)} / {size}"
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
            added = _extra_risk(cell, "tierney_kadane", "exact", truths[table])
            for symbol, x in zip(SYMBOLS, added, strict=True):
                result.add(row, {f"Risk added by the approximation / {symbol}": measures.mean(x)})
            result.add(row, {"Approximation fails": np.isnan(cell["tierney_kadane"]).any(0).sum()})
    return result


def missing_mle(
    context: Context,
    q_priors: QPriors,
    truths: dict[str, Truth],
    missing: MissingMle,
    caps: list[float],
) -> Table:
    result = Table("Prior")
    for table in q_priors:
        for size, cell in cells(context, table):
            row = f"{prior_label(q_priors, table)} / {size}"
            result.add(row, {"Share with no finite MLE": measures.mean(np.isnan(cell["mle"][1]))})
            for i, symbol in enumerate(SYMBOLS):
                for rule, estimates in _rules(cell, i, missing, caps).items():
                    result.add(row, {f"ML risk of {symbol} / {rule}": risk(estimates, cell, i)})
            # On the samples that have an MLE, the two estimators can be compared pair by pair.
            result.add(row, {PAIRED_RISK: paired_risk(cell)})
            gaps = _extra_risk(cell, "mle", "tierney_kadane", truths[table])
            for symbol, gap in zip(SYMBOLS, gaps, strict=True):
                result.add(row, {f"ML risk minus Bayes risk / {symbol}": measures.mean(gap)})
    return result
