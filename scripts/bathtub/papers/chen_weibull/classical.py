"""The data, maximum likelihood, and maximum product of spacings (Tables 1, 3 and 6)."""

import numpy as np

from bathtub.comparison.fits import describe, peak_values
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.estimators.spacings import TIE_RULES, fit_spacings
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.papers.chen_weibull.inputs import DATASETS, ROWS

# The rule of the R function that the paper names, BMT's mpsedist.
PAPER_RULE = "MPS, ties: density"


def classical_fits(sample: Sample) -> dict[str, Fit]:
    spacings = {
        f"MPS, ties: {rule}": fit_spacings(chen_weibull, sample, rule) for rule in TIE_RULES
    }
    return {"MLE": fit(chen_weibull, sample), **spacings}


def table1(context: Context) -> Table:
    table = Table("Rank")
    for k, times in enumerate(np.sort(context.times("meeker_escobar")).reshape(-1, 10)):
        table.add(f"{10 * k + 1} to {10 * k + 10}", {str(j): t for j, t in enumerate(times, 1)})
    return table


def spacings_table(context: Context, data: str) -> Table:
    sample = Sample.of(context.times(data))
    # The printed estimates have the Weibull mode as the wear-out. With ties dropped, a higher
    # maximum can have the two modes' roles swapped; the table of maxima shows that one.
    wear_out = [start for start in chen_weibull.starts(sample) if np.all(start[1] > 1)]
    fits = {
        column: fit_spacings(chen_weibull, sample, rule, starts)
        for column, rule, starts in (
            ("MPS estimate", "density", None),
            ("With ties shared", "shared", None),
            ("With ties dropped", "dropped", wear_out),
        )
    }
    table = Table("Parameter")
    for symbol, i in ROWS.items():
        table.add(symbol, {column: peak_values(result)[i] for column, result in fits.items()})
    return table


def maxima(context: Context) -> Table:
    table = Table("Data, method")
    for data, name in DATASETS.items():
        sample = Sample.of(context.times(data))
        for method, result in classical_fits(sample).items():
            values = peak_values(result)
            distance = ks_distance(chen_weibull, sample, list(result.peak))[0]
            table.add(f"{name} / {method}", {"Result": describe(result)})
            table.add(f"{name} / {method}", {symbol: values[i] for symbol, i in ROWS.items()})
            table.add(f"{name} / {method}", {"Log criterion": result.peak_value, "K-S": distance})
    return table
