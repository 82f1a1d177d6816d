"""Readings tried for the printed risks, and the range that they must lie in."""

from collections.abc import Iterator
from functools import partial
from math import inf

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes, printed_tables
from bathtub.comparison.checks import Check, within
from bathtub.comparison.compare import Comparison, compare
from bathtub.core.context import Context
from bathtub.inference.posteriors.priors import Gamma
from bathtub.papers.discrete_chen.inputs import READINGS, TABLES, Prior, other_reading
from bathtub.papers.discrete_chen.tables import cells, paired_risk, risk
from bathtub.simulation.shards import gather, sizes_in

_COLUMN = "Bayes / β"


def _other_gamma(reading: str, context: Context) -> Cells:
    for table in TABLES:
        for n in sizes_in(context, f"risks_{table}"):
            cell = gather(context, "readings", f"{reading}_{table}_{n}")
            yield (table, f"n = {n}", _COLUMN), risk(cell["tierney_kadane"], cell, 1)


def degenerate_left_out(context: Context) -> Cells:
    for table in TABLES:
        for row, cell in cells(context, table):
            yield (table, row, _COLUMN), paired_risk(cell)


def notes(context: Context) -> Notes:
    for table in TABLES:
        for row, cell in cells(context, table):
            failures = int(np.isnan(cell["tierney_kadane"][1]).sum())
            note = (
                f"The approximation fails on {failures} replicates, and the "
                f"exact posterior mean has risk {risk(cell['exact'], cell, 1).value:.4f}."
            )
            yield (table, row, _COLUMN), note


def checks(context: Context) -> Iterator[Check]:
    for table in TABLES:
        rows = printed_tables(context)[table].rows
        # q and its estimate both lie between 0 and 1.
        for symbol, most in (("q", 1), ("β", inf)):
            columns = [f"{method} / {symbol}" for method in ("MLE", "Bayes")]
            yield within(table, columns, dict.fromkeys(rows, (0, most)))


def comparison(context: Context, beta_prior: Prior) -> Comparison:
    tried: dict[str, Cause] = {}
    for reading in READINGS:
        prior = Gamma(*other_reading(beta_prior, reading)[1:])
        tried[f"β ~ {prior} as shape and rate"] = partial(_other_gamma, reading)
    tried["leaving out samples with no MLE"] = degenerate_left_out
    return compare(context, {}, notes=notes(context), tried=tried, checks=checks(context))
