"""Readings tried for the printed risks."""

from functools import partial

import numpy as np

from bathtub.comparison.causes import Cause, Cells, Notes, printed_tables
from bathtub.comparison.compare import Records, compare
from bathtub.core.context import Context
from bathtub.inference.posteriors.priors import Gamma
from bathtub.papers.discrete_chen.inputs import BETA_PRIOR, Q_PRIORS, READINGS, SAMPLE_SIZES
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
    variance = Gamma(*BETA_PRIOR).moments()[1] ** 2
    for table in Q_PRIORS:
        for row, cell in cells(context, table):
            failures = int(np.isnan(cell["tierney_kadane"][1]).sum())
            note = (
                f"The approximation is not the cause: it fails on {failures} replicates, and the "
                f"exact posterior mean has risk {risk(cell['exact'], cell, 1).value:.4f}."
            )
            if printed_tables(context)[table].number(row, _COLUMN) > variance:
                note += f" Impossible: it exceeds the prior variance, {variance:.4f}."
            yield (table, row, _COLUMN), note


TRIED: dict[str, Cause] = {
    f"β ~ {Gamma(*prior)} as shape and rate": partial(_other_gamma, reading)
    for reading, prior in READINGS.items()
} | {"leaving out samples with no MLE": degenerate_left_out}


def comparison(context: Context) -> Records:
    return compare(context, {}, notes(context), TRIED)
