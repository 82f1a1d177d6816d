"""The paper's conclusions."""

from math import isfinite

from bathtub.comparison.claims import Claim, all_hold, is_below
from bathtub.comparison.values import load_table
from bathtub.comparison.verdicts import STANDARD_ERRORS
from bathtub.core.context import Context
from bathtub.papers.q_weibull.inputs import SAMPLE_SIZES


def _bayes_wins(context: Context) -> Claim:
    table = load_table(context, "table6")
    bayes = [table[row, "AIC"] for row in table.rows if row.startswith("Bayes")]
    best = min((cell for cell in bayes if isfinite(cell.value)), key=lambda cell: cell.value)
    ml, ls = table["MLE", "AIC"], table["LSE", "AIC"]
    return Claim(
        "The Bayes estimates beat maximum likelihood and least squares on every criterion.",
        best.value < min(ml.value, ls.value),
        f"AIC is {ml.value:.2f} at the MLE, {ls.value:.2f} at the LSE, and {best.value:.2f} at "
        f"the best of {len(bayes)} Bayes estimates. Each criterion is the same deviance plus a "
        "constant, and nothing can beat the MLE on that.",
        "table6",
        main=True,
    )


def _unbiased(context: Context) -> Claim:
    table = load_table(context, "bayes_study")
    biases = {row: table[row, "Relative bias"] for row in table.rows}
    biased = [row for row, b in biases.items() if abs(b.value) > STANDARD_ERRORS * b.mcse]
    worst = max(biases, key=lambda row: abs(biases[row].value))
    return Claim(
        "The Bayes estimates are unbiased.",
        False if biased else None,
        f"In {len(biased)} of {len(biases)} cases the bias exceeds {STANDARD_ERRORS} standard "
        f"errors. The largest is {biases[worst].value:+.0%} ({worst.replace(' / ', ', ')}).",
        "bayes_study",
    )


def _errors_shrink(context: Context) -> Claim:
    table = load_table(context, "ml_study")
    first, last = f"n = {SAMPLE_SIZES[0]}", f"n = {SAMPLE_SIZES[-1]}"
    width = "Median relative / width"
    # At the smallest size a few replicates carry the means, so only a median can be tested.
    parts = [
        is_below(table[row.replace(first, last), width], table[row, width])
        for row in table.rows
        if row.endswith(first)
    ]
    falls = [
        abs(table.number(row.replace(first, last), column)) < abs(table.number(row, column))
        for row in table.rows
        if row.endswith(first)
        for column in ("Relative bias", "Relative MSE", "Relative width")
    ]
    return Claim(
        "The MLE's bias, mean squared error and interval width fall as the sample grows.",
        all_hold([*parts, all(falls) or None]),
        f"From {first} to {last}, {sum(falls)} of {len(falls)} series fall.",
        "figure2",
    )


def claims(context: Context) -> list[Claim]:
    return [_bayes_wins(context), _unbiased(context), _errors_shrink(context)]
