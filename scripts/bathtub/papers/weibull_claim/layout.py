"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial
from operator import sub

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, by_column, by_column_group, by_row
from bathtub.core.context import Context
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_p_value
from bathtub.papers.weibull_claim.inputs import DATA, HPD_COLUMNS, LEVELS, LOSSES, SYMBOLS
from bathtub.papers.weibull_claim.models import CRITERIA, MODELS

BLOCKS: dict[str, Layout] = {
    "table1": by_column,
    "table2": by_column_group,
    # An estimate comes from the data, and a bias and a risk from elsewhere.
    "table3": lambda row, column: f"{column} / {row.rpartition(' / ')[2]}",
    "table4": by_column_group,
    "table5": lambda row, column: f"{row} / {'criteria' if column in CRITERIA else 'parameters'}",
    "table6": by_row,
}


def _criterion_gap(key: str, k: int, n: int, printed: float, aic: float) -> float:
    return float(criteria(k - aic / 2, k, n)[key]) - printed


def _against_table5(symbol: str) -> Iterator[check.Relation]:
    """Tables 3, 4 and 5 are all about the MLE for the same data."""
    mle = [("table5", "W-claim", f"Parameters / {symbol}")]
    estimate = ("table3", f"n = 76 / {symbol} / Estimate", "ML")
    yield check.Relation("same", [estimate], sub, mle, exact=True)
    for level in LEVELS:
        row = f"n = 76 / {symbol} / {level:.0%}"
        ends = [("table4", row, f"ML / {end}") for end in ("lower", "upper")]
        yield check.Relation("interval", ends, check.outside, mle)


def checks(context: Context) -> Iterator[check.Check]:
    n = len(context.times(DATA))
    yield from (check.risk_covers_bias(item, "ER", "Bias") for item in ("table1", "table3"))
    # Not Table 3: its estimates are from the data, and need not be the means behind its biases.
    yield check.one_truth("table1", "Estimate", "Bias", ("ML", *LOSSES))
    first, *others = HPD_COLUMNS
    for item in ("table2", "table4"):
        yield check.width_is_difference(item)
        yield from (check.same(item, other, first) for other in others)  # no loss enters one
    yield from (check.fixed(*_against_table5(symbol)) for symbol in SYMBOLS)
    yield check.fixed(
        *(
            check.Relation(
                "formula",
                [("table5", model, column)],
                partial(_criterion_gap, key, len(symbols), n),
                [("table5", model, "AIC")],
                exact=True,
            )
            for model, (_, symbols) in MODELS.items()
            for column, key in CRITERIA.items()
        )
    )
    yield check.follows("table6", "p-value", partial(ks_p_value, n=n, exact=True), "K-S")
