"""Readings tried for the printed risks, and the range that they must lie in."""

from collections.abc import Iterator
from functools import partial
from math import inf

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes
from bathtub.comparison.checks import Check, within
from bathtub.comparison.compare import Comparison, compare
from bathtub.core.context import Context
from bathtub.inference.posteriors.priors import Gamma
from bathtub.papers.discrete_chen.inputs import Q_PRIORS, READINGS, SAMPLE_SIZES
from bathtub.papers.discrete_chen.tables import cells, paired_risk, risk
from bathtub.simulation.shards import gather

_COLUMN = "Bayes / β"


def _other_gamma(reading: str, context: Context) -> Cells:
    for table in Q_PRIORS:
        for n in SAMPLE_SIZES:
            cell = gather(context, "readings", f"{reading}_{table}_{n}")
            yield (table, f"n = {n}", _COLUMN), risk(cell["tierney_kadane"], cell, 1)


def degenerate_left_out(context: Context) -> Cells:
    for table in Q_PRIORS:
        for row, cell in cells(context, table):
            yield (table, row, _COLUMN), paired_risk(cell)


def notes(context: Context) -> Notes:
    for table in Q_PRIORS:
        for row, cell in cells(context, table):
            failures = int(np.isnan(cell["tierney_kadane"][1]).sum())
            note = (
                f"The approximation fails on {failures} replicates, and the "
                f"exact posterior mean has risk {risk(cell['exact'], cell, 1).value:.4f}."
            )
            yield (table, row, _COLUMN), note


TRIED: dict[str, Cause] = {
    f"β ~ {Gamma(*prior)} as shape and rate": partial(_other_gamma, reading)
    for reading, prior in READINGS.items()
} | {"leaving out samples with no MLE": degenerate_left_out}


def checks(context: Context) -> Iterator[Check]:
    rows = [f"n = {n}" for n in SAMPLE_SIZES]
    for table in Q_PRIORS:
        # q and its estimate both lie between 0 and 1.
        for symbol, most in (("q", 1), ("β", inf)):
            columns = [f"{method} / {symbol}" for method in ("MLE", "Bayes")]
            yield within(table, columns, dict.fromkeys(rows, (0, most)))


def comparison(context: Context) -> Comparison:
    return compare(context, {}, notes=notes(context), tried=TRIED, checks=checks(context))
