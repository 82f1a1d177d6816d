"""The paper's conclusions."""

from math import hypot

from bathtub.comparison.claims import Claim, all_hold, is_below
from bathtub.comparison.values import SHARE_OF_VALUE, Value, load_table
from bathtub.core.context import Context
from bathtub.papers.discrete_chen.inputs import MAP_SIZE, Q_PRIORS, SYMBOLS


def _at_fixed_truths(context: Context) -> tuple[bool, str]:
    """Whether maximum likelihood is ever clearly ahead, and how often."""
    table = load_table(context, "fixed_truth")
    counts, ml_can_win = [], False
    for symbol in SYMBOLS:
        gaps = (table[row, f"Risk of {symbol} / ML minus Bayes"] for row in table.rows)
        ahead = [is_below(Value(0.0), gap) for gap in gaps]
        ml, bayes = ahead.count(False), ahead.count(True)
        ml_can_win |= ml > 0
        counts.append(f"for {symbol}, ML is clearly ahead in {ml} and Bayes in {bayes}")
    return ml_can_win, (
        f"Of {len(table.rows)} pairs of a prior and a fixed truth at n = {MAP_SIZE}: "
        f"{'; '.join(counts)}."
    )


def _approximation_serves(context: Context) -> Claim:
    table = load_table(context, "approximation")

    def added_share(row: str, symbol: str) -> Value:
        added = table[row, f"Risk added by the approximation / {symbol}"]
        risk = table[row, f"{symbol} / Risk, exact"]
        share = added.value / risk.value
        return Value(share, share * hypot(added.mcse / added.value, risk.mcse / risk.value))

    shares = (added_share(row, symbol) for row in table.rows for symbol in SYMBOLS)
    excess = max(shares, key=lambda share: share.value)
    q, beta = (
        max(table.number(row, f"{s} / Mean relative gap") for row in table.rows) for s in SYMBOLS
    )
    failures = sum(table.number(row, "Approximation fails") for row in table.rows)
    return Claim(
        "The Tierney-Kadane approximation gives good approximate Bayes estimates.",
        excess.value < SHARE_OF_VALUE or is_below(excess, Value(SHARE_OF_VALUE)),
        f"At every sample size, it adds at most {excess.value:.1%} to the risk of the exact "
        f"posterior mean. Under {SHARE_OF_VALUE:.0%} is too little to matter.",
        "approximation",
        main=True,
        robustness=(
            f"At worst it is on average {q:.1%} from the exact mean of q, and {beta:.1%} from that "
            f"of β. It fails to give an answer in {int(failures) or 'none'} of the replicates."
        ),
        section="Abstract",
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
    ml_can_win, at_fixed_truths = _at_fixed_truths(context)
    return [
        _approximation_serves(context),
        Claim(
            "The Bayes estimators have lower risk than maximum likelihood.",
            None if ml_can_win else all_hold(below),
            "The paper omits its true values. With them drawn from the prior, where it is bound to "
            f"win, Bayes is clearly lower in {below.count(True)} of {len(below)} cases. "
            + at_fixed_truths,
            "risk_map",
            section="Section 4",
        ),
        Claim(
            "The gap between the two risks closes as the sample grows.",
            all_hold(is_below(last, first) for first, last in ends),
            f"At the largest size it is {min(shrinks):.1%} to {max(shrinks):.1%} "
            "of the gap at the smallest.",
            "risks",
            section="Section 4",
        ),
        Claim(
            "Every risk falls as the sample grows.",
            all_hold(falls),
            f"{falls.count(True)} of {len(falls)} columns clearly fall from first row to last.",
            "table1",
            section="Section 4",
        ),
    ]
