"""The paper's conclusions."""

from itertools import product

from bathtub.comparison.claims import Claim, all_hold, is_below, over_range
from bathtub.comparison.values import Table, Value, load_table
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.fixed_sizes import ENDS
from bathtub.papers.discrete_chen.inputs import MAP_SIZE, Q_PRIORS, SAMPLE_SIZES, SYMBOLS

_DRAWN = "the true values drawn from the prior"
_SECTION = "Section 4"


def _truth(row: str) -> str:
    prior, q, beta = row.split(" / ")
    return f"a true {q} and {beta}, under {prior}"


def _gaps(paired: Table) -> list[list[Value]]:
    """ML risk minus Bayes risk with the truth drawn: for each prior and parameter, by size."""
    sizes = len(SAMPLE_SIZES)
    by_prior = (paired.rows[first : first + sizes] for first in range(0, len(paired.rows), sizes))
    return [
        [paired[row, f"ML risk minus Bayes risk / {symbol}"] for row in rows]
        for rows, symbol in product(by_prior, SYMBOLS)
    ]


def _bayes_beats_ml(context: Context) -> Claim:
    drawn = [
        is_below(Value(0.0), gap)
        for gaps in _gaps(load_table(context, "missing_mle"))
        for gap in gaps
    ]
    table = load_table(context, "fixed_truth")
    gaps = {
        row: [table[row, f"Risk of {s} / ML minus Bayes"] for s in SYMBOLS] for row in table.rows
    }
    # The clearest cases come first, to be the ones named.
    clearest = sorted(gaps, key=lambda row: gaps[row][0].value / gaps[row][0].mcse)
    fixed = {
        _truth(row): all_hold(is_below(Value(0.0), gap) for gap in gaps[row]) for row in clearest
    }
    holds, sides = over_range({_DRAWN: all_hold(drawn)} | fixed, is_covered=False)
    return Claim(
        "The Bayes estimators have lower risk than maximum likelihood.",
        holds,
        f"The paper omits its true values. {sides} At n = {MAP_SIZE}, ML is clearly ahead for q or "
        f"β at {list(fixed.values()).count(False)} of the {len(fixed)} pairs of a prior and a "
        "fixed truth that we tried.",
        "risk_map",
        main=True,
        section=_SECTION,
    )


def _gap_closes(context: Context) -> Claim:
    ends = [(gaps[0], gaps[-1]) for gaps in _gaps(load_table(context, "missing_mle"))]
    shares = [last.value / first.value for first, last in ends]
    return Claim(
        "The gap between the two risks tends to zero as the sample grows.",
        all_hold(is_below(last, first) for first, last in ends),
        "At any true values, the data in the end outweigh the prior. With them drawn from the "
        f"prior, the gap at the largest size is {min(shares):.1%} to {max(shares):.1%} of that at "
        "the smallest.",
        "risks",
        section=_SECTION,
    )


def _risks_fall(context: Context) -> Claim:
    drawn = (
        is_below(table[table.rows[-1], column], table[table.rows[0], column])
        for table in (load_table(context, name) for name in Q_PRIORS)
        for column in table.columns
    )
    table = load_table(context, "fixed_sizes")

    def falls(row: str, method: str, symbol: str) -> bool | None:
        small, large = (table[row, f"{method} risk of {symbol} / n = {n}"] for n in ENDS)
        return is_below(large, small)

    fixed = {
        _truth(row): all_hold(falls(row, *column) for column in product(("ML", "Bayes"), SYMBOLS))
        for row in table.rows
    }
    holds, sides = over_range({_DRAWN: all_hold(drawn)} | fixed, is_covered=False)
    return Claim(
        "Every risk falls as the sample grows.",
        holds,
        f"We set n = {ENDS[0]} against n = {ENDS[1]}. The paper omits its true values. {sides}",
        "fixed_sizes",
        section=_SECTION,
    )


def claims(context: Context) -> list[Claim]:
    return [judge(context) for judge in (_bayes_beats_ml, _gap_closes, _risks_fall)]
