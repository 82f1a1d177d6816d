"""Tries each order of the true values, and each way to take the MLE, on the ML columns."""

from itertools import permutations, product

from bathtub.comparison.candidates import mean_of_shortest_run
from bathtub.comparison.causes import Cells, Place
from bathtub.comparison.ranges import admissible
from bathtub.comparison.search import try_all
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import Search
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.formatting import percent, plural
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.papers.weibull_claim.inputs import MAXIMA, MISSING, SYMBOLS
from bathtub.papers.weibull_claim.study import fitted, ml_estimates, wald_limits


def _cells(
    n: int, truth: list[float], levels: list[float], estimates: Array, limits: Array
) -> Cells:
    for i, symbol in enumerate(SYMBOLS):
        row = f"n = {n} / {symbol}"
        errors = estimates[i] - truth[i]
        for name, x in {"Estimate": estimates[i], "Bias": errors, "ER": errors**2}.items():
            yield ("table1", f"{row} / {name}", "ML"), mean_of_shortest_run(x)
        for level, (lower, upper) in zip(levels, limits[:, :, i], strict=True):
            for end, x in {"lower": lower, "upper": upper, "width": upper - lower}.items():
                yield (
                    ("table2", f"{row} / {percent(level)}", f"ML / {end}"),
                    mean_of_shortest_run(x),
                )


def simulations(
    context: Context,
    stated_truth: list[float] | None,
    stated_rule: list[str] | None,
    sizes: list[int],
    levels: list[float],
    replicates: int,
) -> dict[str, Search]:
    declared = admissible(context.paper)
    orders = (
        [tuple(stated_truth)] if stated_truth else permutations(declared["true values"].options)
    )
    maxima = stated_rule[:1] if stated_rule else declared["maximum"].options
    rules = stated_rule[1:] if stated_rule else declared["missing"].options
    choices: dict[str, dict[Place, Value]] = {}
    for order, n in product(orders, sizes):
        truth = list(order)
        sample = weibull_claim.simulate(truth, replicates, n, context.rng(order, n))
        for maximum in maxima:
            fits = fitted(sample, truth, maximum)
            for missing in rules:
                way = f"{MAXIMA[maximum]}, and samples with none {MISSING[missing]}"
                name = f"(σ, λ, γ) = {order}, {way}"
                cells = _cells(
                    n, truth, levels, ml_estimates(fits, missing), wald_limits(fits, levels)
                )
                choices.setdefault(name, {}).update(cells)
    tried = f"all {len(choices)} choices of an order of the true values and a way to take the MLE"
    if stated_truth or stated_rule:
        tried = f"what the reply leaves open: {plural(len(choices), 'choice')}"
    searched = f"For the ML columns, we simulated {tried}."
    return {
        item: try_all(
            searched,
            {
                name: {p: v for p, v in cells.items() if p[0] == item}
                for name, cells in choices.items()
            },
        )
        for item in ("table1", "table2")
    }
