"""What an honest author's software does, by numpy and scipy alone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from math import isqrt
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from bathtub.comparison.causes import Place
from bathtub.comparison.ranges import admissible
from bathtub.comparison.summaries import LOWER, UPPER
from bathtub.core.arrays import Array, Real
from bathtub.core.context import Context

Numbers: TypeAlias = Iterator[tuple[Place, float]]
Choice = TypeVar("Choice")
OPTIMISERS = ("Nelder-Mead as in R", "Nelder-Mead on logarithms", "BFGS on logarithms")


def choose(choices: Sequence[Choice], k: int) -> Choice:
    return choices[k % len(choices)]


def drawn_inputs(context: Context, *names: object) -> dict[str, Any]:
    """One value from each of the paper's ranges. Other `names` give another draw."""
    rng = context.rng("inputs", *names)
    return {name: span.draw(rng) for name, span in admissible(context.paper).items()}


def in_row(item: str, row: str, cells: Mapping[str, float]) -> Numbers:
    return (((item, row, column), float(value)) for column, value in cells.items())


def significant(value: float, digits: int) -> float:
    """Printed with more decimals than this leaves, it is padded with zeros."""
    return float(f"{value:.{digits - 1}e}")


def maximise(function: Callable[[Array], Real], start: ArrayLike, optimiser: str) -> Array:
    """Over positive parameters. It stops where the optimiser's defaults stop it."""

    def loss(theta: Array) -> float:
        value = function(theta) if (theta > 0).all() else np.nan
        return -value if np.isfinite(value) else 1e35

    start = np.array(start, float)
    if optimiser == "Nelder-Mead as in R":  # the first simplex, tolerance and limit of R's optim
        simplex = np.vstack([start, start + 0.1 * start.max() * np.eye(len(start))])
        tolerance = 1e-8 * abs(loss(start))
        options = {"initial_simplex": simplex, "fatol": tolerance, "xatol": np.inf, "maxfev": 500}
        return optimize.minimize(loss, start, method="Nelder-Mead", options=options).x
    of_logs = partial(optimize.minimize, lambda logs: loss(np.exp(logs)))
    found = of_logs(np.log(start), method=optimiser.split()[0])
    if not found.success:  # as when BFGS steps out of the support: an honest author goes on
        found = of_logs(found.x, method="Nelder-Mead")
    return np.exp(found.x)


def chain_summary(x: Array, hpd: bool = False) -> dict[str, float]:
    """The MC error is by batch means, as in WinBUGS."""
    size = isqrt(len(x))
    ordered = np.sort(x)
    batches = x[: size * size].reshape(size, size).mean(1)
    lower, upper = np.quantile(x, [0.025, 0.975])
    if hpd:
        span = round(0.95 * len(x))
        first = np.argmin(ordered[span:] - ordered[:-span])
        lower = ordered[first]
        upper = ordered[first + span]
    return {
        "Mean": x.mean(),
        "SD": x.std(ddof=1),
        "MC error": batches.std(ddof=1) / np.sqrt(size),
        "Median": float(np.median(x)),
        LOWER: lower,
        UPPER: upper,
    }


def information_criteria(loglik: float, k: int, n: int) -> dict[str, float]:
    aic = 2 * k - 2 * loglik
    return {
        "AIC": aic,
        "AICC": aic + 2 * k * (k + 1) / (n - k - 1),
        "BIC": k * np.log(n) - 2 * loglik,
        "HQC": 2 * k * np.log(np.log(n)) - 2 * loglik,
    }
