"""Simulated tables of fitted models: fitted by scipy alone, and printed as a paper would."""

from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from scipy import optimize, stats

from bathtub.core.arrays import Array
from benchmark.families import Family

# How estimates are rounded: to 3 or 4 significant digits, or to as many decimals.
ROUNDINGS = ("#.3g", "#.4g", ".3f", ".4f")
_STARTS = 6
_STEP = 1e-4


@dataclass(frozen=True)
class Fitted:
    family: Family
    x: Array
    theta: Array
    errors: Array

    def loglik(self, theta: Array) -> float:
        return float(np.nan_to_num(self.family.logpdf(self.x, *theta).sum(), nan=-np.inf))


def draw(family: Family, scale: float, n: int, rng: np.random.Generator, digits: int = 4) -> Array:
    """By inverting the CDF on a fine grid. Few `digits` give many ties."""
    grid = scale * np.geomspace(1e-6, 1e4, 20_000)
    times = np.interp(rng.random(n), family.cdf(grid, *family.in_unit(scale)), grid)
    return np.sort([float(f"{time:.{digits}g}") for time in times])


def scipy_fit(family: Family, x: Array, rng: np.random.Generator) -> Fitted | None:
    """By Nelder-Mead. None unless its best two runs end at one point, and that is a maximum."""
    is_log = np.array([name != "t" for name in family.truth])

    def theta(u: Array) -> Array:
        return np.where(is_log, np.exp(u), u)

    def cost(u: Array) -> float:
        return -Fitted(family, x, u, u).loglik(theta(u))

    guess = family.in_unit(float(np.median(x)))
    guess = np.where(is_log, np.log(guess), guess)
    size = len(guess)
    options = {"xatol": 1e-7, "fatol": 1e-10, "maxfev": 1500}
    starts = guess + rng.normal(size=(_STARTS, size)) * np.where(is_log, 1.0, 0.0)
    starts[:, ~is_log] = np.linspace(-0.9, 0.9, _STARTS)[:, None]
    runs = [optimize.minimize(cost, u, method="Nelder-Mead", options=options) for u in starts]
    best, second = sorted(runs, key=lambda run: run.fun)[:2]
    if not (best.success and np.abs(best.x - second.x).max() < 1e-3):
        return None
    steps = _STEP * np.eye(size)
    hessian = np.zeros((size, size))
    for i, j, a, b in product(range(size), range(size), (1, -1), (1, -1)):
        hessian[i, j] += a * b * cost(best.x + a * steps[i] + b * steps[j]) / (4 * _STEP**2)
    if not (np.isfinite(hessian).all() and np.linalg.eigvalsh(hessian)[0] > 1e-3):
        return None
    errors = np.sqrt(np.diag(np.linalg.inv(hessian))) * np.where(is_log, theta(best.x), 1)
    return Fitted(family, x, theta(best.x), errors)


def statistics(fit: Fitted, theta: Array, shift: float = 0.0) -> dict[str, float]:
    """At `theta`, with `shift` added to the log-likelihood. W* and A* are as R gives them."""
    n = len(fit.x)
    k = len(theta)
    loglik = fit.loglik(theta) + shift
    cdf = fit.family.cdf(fit.x, *theta)
    odd = 2 * np.arange(n) + 1
    test = stats.kstest(cdf, "uniform")
    u = stats.norm.cdf(stats.zscore(stats.norm.ppf(cdf), ddof=1))
    return {
        "-logL": -loglik,
        "AIC": 2 * k - 2 * loglik,
        "CAIC": 2 * k * n / (n - k - 1) - 2 * loglik,
        "BIC": k * np.log(n) - 2 * loglik,
        "KS": test.statistic,
        "p": test.pvalue,
        "W*": (((u - odd / (2 * n)) ** 2).sum() + 1 / (12 * n)) * (1 + 0.5 / n),
        "A*": (-n - (odd * np.log(u * (1 - u[::-1]))).mean()) * (1 + 0.75 / n + 2.25 / n**2),
    }


def row(fit: Fitted, rounding: str, **changes: Any) -> dict[str, Any]:
    """A model of the file. `changes` replace its `estimates`, `standard_errors` or `printed`."""
    decimals = ".3f" if "3" in rounding else ".4f"
    honest = {"estimates": fit.theta, "standard_errors": fit.errors}
    entry: dict[str, Any] = {"cdf": fit.family.formula, "ranges": fit.family.ranges}
    for key, values in honest.items():
        pairs = zip(fit.family.truth, changes.get(key, values), strict=False)
        entry[key] = {name: format(value, rounding) for name, value in pairs}
    printed = changes.get("printed") or statistics(fit, fit.theta)
    entry["printed"] = {s: format(v, decimals) for s, v in printed.items() if np.isfinite(v)}
    return entry


def write(path: Path, x: Array, models: dict[str, Any]) -> Path:
    path.write_text(yaml.safe_dump({"data": x.tolist(), "models": models}, sort_keys=False))
    return path
