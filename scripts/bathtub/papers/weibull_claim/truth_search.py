"""Tries each order of the true values, and each way to take the MLE, on the ML columns."""

from itertools import permutations, product

import numpy as np

from bathtub.comparison.candidates import mean_of_shortest_run
from bathtub.comparison.causes import Cells, Place
from bathtub.comparison.ranges import admissible
from bathtub.comparison.search import try_all
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import Search
from bathtub.core.arrays import Array
from bathtub.core.context import Context
from bathtub.core.formatting import percent
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.mle import Fits, Status, fit_many
from bathtub.papers.weibull_claim.inputs import SYMBOLS
from bathtub.papers.weibull_claim.study import wald_limits


def fitted(sample: Sample, truth: list[float], maximum: str) -> Fits:
    return fit_many(weibull_claim, sample, None if maximum == "the highest maximum" else [truth])


def estimates_and_limits(fits: Fits, missing: str, levels: list[float]) -> tuple[Array, Array]:
    """Limits are by (level, end, parameter, replicate)."""
    stand_in = np.nan if missing == "left out" else fits.last_point
    return np.where(fits.status == Status.OK, fits.local_maximum, stand_in), wald_limits(
        fits, levels
    )


def _cells(
    n: int, truth: list[float], levels: list[float], estimates: Array, limits: Array
) -> Cells:
    for i, symbol in enumerate(SYMBOLS):
        row, errors = f"n = {n} / {symbol}", estimates[i] - truth[i]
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
    sizes: list[int],
    levels: list[float],
    replicates: int,
) -> dict[str, Search]:
    declared = admissible(context.paper)
    orders = (
        [tuple(stated_truth)] if stated_truth else permutations(declared["true values"].options)
    )
    choices: dict[str, dict[Place, Value]] = {}
    for order, n in product(orders, sizes):
        truth = list(order)
        sample = weibull_claim.simulate(truth, replicates, n, context.rng(order, n))
        for maximum in declared["maximum"].options:
            fits = fitted(sample, truth, maximum)
            for missing in declared["missing"].options:
                name = f"(σ, λ, γ) = {order}, {maximum}, and samples with none {missing}"
                cells = _cells(n, truth, levels, *estimates_and_limits(fits, missing, levels))
                choices.setdefault(name, {}).update(cells)
    varied = "an order of the true values and a way to take the MLE"
    if stated_truth:
        varied = "a way to take the MLE, at the reply's true values"
    searched = f"For the ML columns, we simulated all {len(choices)} choices of {varied}."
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
