"""The data, maximum likelihood, and maximum product of spacings (Tables 1, 3 and 6)."""

from collections.abc import Mapping
from math import isfinite

import numpy as np

from bathtub.comparison.fits import describe, estimate_cells
from bathtub.comparison.values import Table, Value
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.estimators.spacings import TIE_RULES, fit_spacings
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.papers.chen_weibull.inputs import DATASETS, ROWS, SPACINGS_STOP, TIE_RULE

RULE_NAMES = {
    "density": "the density for each tie",
    "shared": "ties shared",
    "dropped": "ties dropped",
}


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


def spacings_fits(sample: Sample) -> dict[str, Fit]:
    """By rule for ties. The first is that of the R function that the paper seems to name."""
    # In the paper's fits the Weibull mode is the wear-out. With ties dropped, a higher maximum can
    # have the two modes' roles swapped; the table of maxima shows that one.
    wear_out = [start for start in chen_weibull.starts(sample) if np.all(start[1] > 1)]
    return {
        rule: fit_spacings(chen_weibull, sample, rule, wear_out if rule == "dropped" else None)
        for rule in TIE_RULES
    }


def preferring(ties: str) -> list[str]:
    """The rules in the order in which they are tried, until one has a maximum."""
    return list(dict.fromkeys([ties, *TIE_RULES]))


def among_tie_rules(values: Mapping[str, Value], ties: str) -> Value:
    """Under the first rule that has a maximum, with the other such rules as choices."""
    (rule, main), *others = ((r, values[r]) for r in preferring(ties) if isfinite(values[r].value))
    choices = {RULE_NAMES[other]: value for other, value in others}
    noted = main.noting(f"Ours is with {RULE_NAMES[rule]}.")
    return noted.among(choices, TIE_RULE).assuming(SPACINGS_STOP)


def spacings_table(context: Context, data: str, ties: str) -> Table:
    fits = spacings_fits(Sample.of(context.times(data)))
    table = Table("Parameter")
    for symbol, i in ROWS.items():
        by_rule = {rule: estimate_cells(result)[i] for rule, result in fits.items()}
        table.add(symbol, {"MPS estimate": among_tie_rules(by_rule, ties)})
        table.add(symbol, {f"With ties {rule}": by_rule[rule] for rule in ("shared", "dropped")})
    return table


def maxima(context: Context) -> Table:
    table = Table("Data, method")
    for data, name in DATASETS.items():
        sample = Sample.of(context.times(data))
        for method, result in classical_fits(sample).items():
            values = estimate_cells(result)
            distance = ks_distance(chen_weibull, sample, list(result.local_maximum))[0]
            table.add(f"{name} / {method}", {"Result": describe(result)})
            table.add(f"{name} / {method}", {symbol: values[i] for symbol, i in ROWS.items()})
            table.add(f"{name} / {method}", {"Log criterion": result.local_loglik, "K-S": distance})
    return table
