"""The paper's conclusions."""

from dataclasses import replace
from itertools import product
from math import inf, isfinite

from bathtub.comparison.claims import Claim, all_hold, is_below, judged, over_range
from bathtub.comparison.values import Table, Value, load_table
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.inputs import MAP_SIZE, SYMBOLS, TABLES

_SECTION = "Section 4"


def _design(context: Context) -> str:
    """The true values of our two tables."""
    is_given = context.is_given("truth")
    return "the true values of our tables" if is_given else "the true values drawn from the prior"


def _is_truth_given(context: Context) -> bool:
    return all(context.is_given(f"truth.{table}") for table in TABLES)


def _truth(row: str) -> str:
    prior, q, beta = row.split(" / ")
    return f"a true {q} and {beta}, under {prior}"


def _gaps(paired: Table) -> list[list[Value]]:
    """ML risk minus Bayes risk in our two tables: for each prior and parameter, by size."""
    sizes = len(paired.rows) // len(TABLES)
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
    clearest = sorted(gaps, key=lambda row: gaps[row][0].value / (gaps[row][0].mcse or inf))
    fixed = {
        _truth(row): all_hold(is_below(Value(0.0), gap) for gap in gaps[row]) for row in clearest
    }
    holds, sides = over_range({_design(context): all_hold(drawn)} | fixed, is_covered=False)
    sides = f"The paper omits its true values. {sides}"
    gist = "It depends on inputs of its simulation that the paper omits."
    if _is_truth_given(context):
        holds = all_hold(drawn)
        gist = {
            True: "At the true values given, they are clearly smaller in every case.",
            False: "At the true values given, they are clearly larger in at least one case.",
            None: "At the true values given, some cases are too close to call.",
        }[holds]
        sides = (
            f"At the true values given, Bayes is clearly ahead in {drawn.count(True)} of "
            f"{len(drawn)} cases, and ML in {drawn.count(False)}, on the samples that have an MLE."
        )
    return Claim(
        "The Bayes estimators have lower risk than maximum likelihood.",
        holds,
        f"{sides} At n = {MAP_SIZE}, ML is clearly ahead for q or "
        f"β at {list(fixed.values()).count(False)} of the {len(fixed)} pairs of a prior and a "
        "fixed truth that we tried.",
        "risk_map",
        main=True,
        gist=gist,
        section=_SECTION,
    )


def _size(gap: Value) -> Value:
    return replace(gap, value=abs(gap.value))


def _gap_closes(context: Context) -> Claim:
    ends = [(gaps[0], gaps[-1]) for gaps in _gaps(load_table(context, "missing_mle"))]
    ends = [(_size(first), _size(last)) for first, last in ends]
    shares = [
        last.value / first.value
        for first, last in ends
        if first.value and isfinite(first.value + last.value)
    ]
    found = "too few samples have an MLE to compare the gaps"
    if shares:
        span = f"{min(shares):.1%} to {max(shares):.1%}"
        found = f"the gap at the largest size is {span} of that at the smallest"
    return Claim(
        "The gap between the two risks tends to zero as the sample grows.",
        all_hold(is_below(last, first) for first, last in ends) or None,  # it is about the limit
        f"At any true values, the data in the end outweigh the prior. With {_design(context)}, "
        f"{found}.",
        "risks",
        section=_SECTION,
    )


def _risks_fall(context: Context) -> Claim:
    drawn = [
        is_below(table[table.rows[-1], column], table[table.rows[0], column])
        for table in (load_table(context, name) for name in TABLES)
        for column in table.columns
    ]
    sizes = load_table(context, TABLES[0]).rows
    ends = (sizes[0], sizes[-1])
    table = load_table(context, "fixed_sizes")

    def falls(row: str, method: str, symbol: str) -> bool | None:
        small, large = (table[row, f"{method} risk of {symbol} / {size}"] for size in ends)
        return is_below(large, small)

    fixed = {
        _truth(row): all_hold(falls(row, *column) for column in product(("ML", "Bayes"), SYMBOLS))
        for row in table.rows
    }
    holds, sides = over_range({_design(context): all_hold(drawn)} | fixed, is_covered=False)
    sides = f"The paper omits its true values. {sides}"
    if _is_truth_given(context):
        holds = all_hold(drawn)
        sides = (
            f"At the true values given, {drawn.count(True)} of {len(drawn)} risks clearly fall, "
            f"and {drawn.count(False)} clearly rise."
        )
    return Claim(
        "Every risk falls as the sample grows.",
        holds,
        f"We set {ends[0]} against {ends[1]}. {sides}",
        "fixed_sizes",
        section=_SECTION,
    )


def claims(context: Context) -> list[Claim]:
    return judged(context, (_bayes_beats_ml, _gap_closes, _risks_fall))
