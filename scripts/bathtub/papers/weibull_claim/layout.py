"""Which printed cells stand or fall together, and how they must agree with one another."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import sqrt
from operator import sub

from bathtub.comparison import checks as check
from bathtub.comparison.blocks import Layout, by_row
from bathtub.comparison.causes import Place
from bathtub.comparison.model_fits import ModelFit, criteria_follow
from bathtub.comparison.printed_fits import PrintedFit, Ranking
from bathtub.comparison.ranges import SHORTEST_RUN
from bathtub.core.context import Context
from bathtub.core.formatting import percent
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit
from bathtub.inference.goodness.kolmogorov import ks_p_value
from bathtub.inference.intervals.wald import normal_quantile
from bathtub.papers.weibull_claim.inputs import (
    DATA,
    HPD_COLUMNS,
    LOSSES,
    STATED_TRUTHS,
    SYMBOLS,
)
from bathtub.papers.weibull_claim.models import CRITERIA, MODELS, TESTS


def _by_method_and_parameter(row: str, column: str) -> str:
    return f"{column.partition(' / ')[0]} / {row.split(' / ')[1]}"


BLOCKS: dict[str, Layout] = {
    "table1": _by_method_and_parameter,
    "table2": _by_method_and_parameter,
    # An estimate comes from the data, and a bias and a risk from elsewhere.
    "table3": lambda row, column: f"{column} / {row.rpartition(' / ')[2]}",
    "table4": _by_method_and_parameter,
    "table5": lambda row, column: f"{row} / {'criteria' if column in CRITERIA else 'parameters'}",
    "table6": by_row,
}
RANKINGS = [
    *(Ranking("table5", column) for column in CRITERIA),
    Ranking("table6", "K-S"),
    Ranking("table6", "p-value", highest_wins=True),
]


def _statistics(model: str) -> dict[str, Place]:
    criteria = {column: ("table5", model, column) for column in CRITERIA}
    return criteria | {name: ("table6", model, column) for column, name in TESTS.items()}


def fits(context: Context) -> Iterator[PrintedFit]:
    sample = Sample.of(context.times(DATA))
    for model, (dist, symbols) in MODELS.items():
        highest = fit(dist, sample).local_loglik
        estimates = [("table5", model, f"Parameters / {symbol}") for symbol in symbols]
        yield ModelFit.of(dist, sample, highest, estimates, _statistics(model))
        if model == "W-claim":
            estimates = [("table3", f"n = 76 / {symbol} / Estimate", "ML") for symbol in symbols]
            yield ModelFit.of(dist, sample, highest, estimates)


def _against_table5(symbol: str, levels: list[float]) -> Iterator[check.Relation]:
    """Tables 3, 4 and 5 are all about the MLE for the same data."""
    mle = [("table5", "W-claim", f"Parameters / {symbol}")]
    estimate = ("table3", f"n = 76 / {symbol} / Estimate", "ML")
    yield check.Relation("same", [estimate], sub, mle, exact=True)
    for level, method in product(levels, ("ML", "Boot")):
        row = f"n = 76 / {symbol} / {percent(level)}"
        # An interval that excludes an estimate is not that estimate's, and nor is its width.
        cells = [("table4", row, f"{method} / {end}") for end in ("lower", "upper", "width")]
        yield check.Relation(
            "interval", cells, lambda low, high, _, x: check.outside(low, high, x), mle
        )


def least_wald_width(level: float, n: int) -> float:
    """Of the interval for σ, as a share of its estimate, on any sample of n.

    Let s = log σ, F be the Weibull CDF, and D = 1 - (1 - σ) F. An observation's log density has
    the second derivative v (1 - v) - 2 u (1 - u) in s, where u = σ F / D and v = σ F / (1 + D).
    Both lie between 0 and 1, so that is at least -1/2, and the information about s is at most
    n / 2. Estimating λ and γ too can only add to the variance. The bound is linear, so it holds
    for an average of intervals.
    """
    return 2 * normal_quantile(level) * sqrt(2 / n)


def checks(
    context: Context, truth: list[float] | None, sizes: list[int], levels: list[float]
) -> Iterator[check.Check]:
    """Under the inputs that the paper or a reply states."""
    sample = Sample.of(context.times(DATA))
    n = sample.width
    yield from (check.risk_covers_bias(item, "ER", "Bias") for item in ("table1", "table3"))
    # Not Table 3: its estimates are from the data, and need not be the means behind its biases.
    yield check.one_truth("table1", "Estimate", "Bias", ("ML", *LOSSES))
    yield check.stated_truth("table1", "Estimate", "Bias", [str(x) for x in truth or STATED_TRUTHS])
    samples = [*(("table2", size) for size in sizes), ("table4", n)]
    for (item, size), level in product(samples, levels):
        row = f"n = {size} / σ / {percent(level)}"
        yield check.wide_enough(item, row, "ML", least_wald_width(level, size))
    first, *others = HPD_COLUMNS
    for item in ("table2", "table4"):
        yield check.width_is_difference(item)
        # No loss enters a credible interval, but each may come from a run of its own.
        yield from (check.same_interval(item, other, first, SHORTEST_RUN) for other in others)
    yield from (check.fixed(*_against_table5(symbol, levels)) for symbol in SYMBOLS)
    for model, (_, symbols) in MODELS.items():
        yield check.fixed(*criteria_follow(_statistics(model), len(symbols), sample))
    exact, asymptotic = (partial(ks_p_value, n=n, exact=is_exact) for is_exact in (True, False))
    yield check.follows("table6", "p-value", exact, "K-S", or_by=[asymptotic])
