"""The paper's conclusions."""

from math import isfinite

from bathtub.comparison.claims import Claim, is_below
from bathtub.comparison.values import Value, load_table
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
    pairs = [(row, row.replace(first, last)) for row in table.rows if row.endswith(first)]
    # At the smallest size a few replicates carry the means, so a plain comparison is all there is.
    falls = [
        table.number(large, column) < table.number(small, column)
        for small, large in pairs
        for column in ("Relative MSE", "Relative width")
    ]

    def bias(row: str) -> Value:
        return Value(abs(table.number(row, "Relative bias")), table[row, "Relative bias"].mcse)

    rises = [is_below(bias(small), bias(large)) for small, large in pairs].count(True)
    return Claim(
        "The MLE's bias, mean squared error and interval width fall as the sample grows.",
        all(falls) and not rises,
        f"From {first} to {last}, {sum(falls)} of {len(falls)} errors and widths fall, and {rises} "
        f"of {len(pairs)} biases clearly rise. The largest bias left is "
        f"{max(bias(large).value for _, large in pairs):.1%}.",
        "figure2",
    )


def claims(context: Context) -> list[Claim]:
    return [_bayes_wins(context), _unbiased(context), _errors_shrink(context)]
