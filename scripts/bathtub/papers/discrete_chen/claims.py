"""The paper's conclusions."""

from bathtub.comparison.claims import Claim, all_hold, is_below
from bathtub.comparison.values import Value, load_table
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.inputs import MAP_SIZE, Q_PRIORS, SYMBOLS


def _at_fixed_truths(context: Context) -> str:
    table = load_table(context, "fixed_truth")
    counts = []
    for symbol in SYMBOLS:
        gaps = (table[row, f"Risk of {symbol} / ML minus Bayes"] for row in table.rows)
        ahead = [is_below(Value(0.0), gap) for gap in gaps]
        ml, bayes = ahead.count(False), ahead.count(True)
        counts.append(f"for {symbol}, ML is clearly ahead in {ml} and Bayes in {bayes}")
    return (
        f"It holds on average over the prior, not at every truth. Of {len(table.rows)} pairs of a "
        f"prior and a fixed truth at n = {MAP_SIZE}: {'; '.join(counts)}."
    )


def claims(context: Context) -> list[Claim]:
    tables = [load_table(context, name) for name in Q_PRIORS]
    paired = load_table(context, "missing_mle")
    gaps = [paired[row, f"ML risk minus Bayes risk / {s}"] for row in paired.rows for s in SYMBOLS]
    below = [is_below(Value(0.0), gap) for gap in gaps]

    ends = [
        [paired[rows[end], f"ML risk minus Bayes risk / {s}"] for end in (0, -1)]
        for rows in (paired.rows[:5], paired.rows[5:])
        for s in SYMBOLS
    ]
    shrinks = [last.value / first.value for first, last in ends]
    falls = [
        is_below(table[table.rows[-1], column], table[table.rows[0], column])
        for table in tables
        for column in table.columns
    ]
    return [
        Claim(
            "The Bayes estimators have lower risk than maximum likelihood.",
            all_hold(below),
            f"On the samples that have an MLE, Bayes is clearly lower in {below.count(True)} of "
            f"{len(below)} cases, and clearly higher in {below.count(False)}. This is guaranteed "
            "when the parameters are drawn from the very prior that the estimator uses.",
            "missing_mle",
            main=True,
            firmness=_at_fixed_truths(context),
        ),
        Claim(
            "The gap between the two risks closes as the sample grows.",
            all_hold(is_below(last, first) for first, last in ends),
            f"At the largest size it is {min(shrinks):.1%} to {max(shrinks):.1%} "
            "of the gap at the smallest.",
            "risks",
        ),
        Claim(
            "Every risk falls as the sample grows.",
            all_hold(falls),
            f"{falls.count(True)} of {len(falls)} columns clearly fall from first row to last.",
            "table1",
        ),
    ]
