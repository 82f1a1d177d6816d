"""Simulation studies as an author would script them: a loop over scipy's Nelder-Mead."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import optimize, special

from bathtub.core.arrays import Array
from benchmark.families import FAMILIES, Family, Function

_LOG_ROOT_TWO_PI = np.log(2 * np.pi) / 2


def _birnbaum_saunders(x: Array, a: float, s: float) -> Array:
    squares = (x / s + s / x - 2) / (2 * a * a)
    return np.log((x + s) / (2 * a * np.sqrt(s) * x**1.5)) - squares - _LOG_ROOT_TWO_PI


def _exponentiated_weibull(x: Array, a: float, k: float, s: float) -> Array:
    z = (x / s) ** k
    return np.log(a * k * z / x) - z + (a - 1) * np.log(-np.expm1(-z))


# The log density and the CDF. scipy.stats would spend most of its time checking its arguments.
_IN_NUMPY: dict[str, tuple[Function, Function]] = {
    "Weibull": (
        lambda x, k, s: np.log(k / s) + (k - 1) * np.log(x / s) - (x / s) ** k,
        lambda x, k, s: -np.expm1(-((x / s) ** k)),
    ),
    "Gamma": (
        lambda x, a, r: a * np.log(r) - special.gammaln(a) + (a - 1) * np.log(x) - r * x,
        lambda x, a, r: special.gammainc(a, r * x),
    ),
    "Lognormal": (
        lambda x, a, s: -np.log(a * x) - np.log(x / s) ** 2 / (2 * a * a) - _LOG_ROOT_TWO_PI,
        lambda x, a, s: special.ndtr(np.log(x / s) / a),
    ),
    "Gompertz": (
        lambda x, a, r: np.log(a * r) + r * x - a * np.expm1(r * x),
        lambda x, a, r: -np.expm1(-a * np.expm1(r * x)),
    ),
    "Birnbaum-Saunders": (
        _birnbaum_saunders,
        lambda x, a, s: special.ndtr((x - s) / (a * np.sqrt(x * s))),
    ),
    "Burr XII": (
        lambda x, c, k, s: (
            np.log(c * k / s) + (c - 1) * np.log(x / s) - (k + 1) * np.log1p((x / s) ** c)
        ),
        lambda x, c, k, s: 1 - (1 + (x / s) ** c) ** -k,
    ),
    "Dagum": (
        lambda x, c, k, s: (
            np.log(c * k / s) - (c + 1) * np.log(x / s) - (k + 1) * np.log1p((x / s) ** -c)
        ),
        lambda x, c, k, s: (1 + (x / s) ** -c) ** -k,
    ),
    "Exponentiated Weibull": (
        _exponentiated_weibull,
        lambda x, a, k, s: (-np.expm1(-((x / s) ** k))) ** a,
    ),
    "Generalised gamma": (
        lambda x, a, c, s: (
            np.log(c / s) - special.gammaln(a) + (a * c - 1) * np.log(x / s) - (x / s) ** c
        ),
        lambda x, a, c, s: special.gammainc(a, (x / s) ** c),
    ),
    "Beta prime": (
        lambda x, a, b, s: (
            (a - 1) * np.log(x / s) - (a + b) * np.log1p(x / s) - special.betaln(a, b) - np.log(s)
        ),
        lambda x, a, b, s: special.betainc(a, b, x / (s + x)),
    ),
}


def _in_numpy(family: Family) -> Family:
    logpdf, cdf = _IN_NUMPY.get(family.name, (family.logpdf, family.cdf))
    return replace(family, logpdf=logpdf, cdf=cdf)


_FURTHER = [
    Family(
        "Generalised exponential",
        "(1 - exp(-r*x))^a",
        {"a": 1.5, "r": 1},
        lambda x, a, r: np.log(a * r) - r * x + (a - 1) * np.log(-np.expm1(-r * x)),
        lambda x, a, r: (-np.expm1(-r * x)) ** a,
    ),
    Family(
        "Log-logistic",
        "1 / (1 + (x/s)^-k)",
        {"k": 3, "s": 1},
        lambda x, k, s: np.log(k / s) + (k - 1) * np.log(x / s) - 2 * np.log1p((x / s) ** k),
        lambda x, k, s: 1 / (1 + (x / s) ** -k),
    ),
    Family(
        "Inverse Weibull",
        "exp(-(s/x)^k)",
        {"k": 2, "s": 1},
        lambda x, k, s: np.log(k / s) + (k + 1) * np.log(s / x) - (s / x) ** k,
        lambda x, k, s: np.exp(-((s / x) ** k)),
    ),
    Family(
        "Chen",
        "1 - exp(a * (1 - exp(x^b)))",
        {"a": 0.5, "b": 0.7},
        lambda x, a, b: np.log(a * b) + (b - 1) * np.log(x) + x**b - a * np.expm1(x**b),
        lambda x, a, b: -np.expm1(-a * np.expm1(x**b)),
    ),
    Family(
        "Power Lindley",
        "1 - (1 + b * x^a / (1 + b)) * exp(-b * x^a)",
        {"a": 1.5, "b": 1},
        lambda x, a, b: np.log(a * b * b / (1 + b) * (1 + x**a)) + (a - 1) * np.log(x) - b * x**a,
        lambda x, a, b: 1 - (1 + b * x**a / (1 + b)) * np.exp(-b * x**a),
    ),
]
_ALL = sorted([*map(_in_numpy, FAMILIES.values()), *_FURTHER], key=lambda family: len(family.truth))
QUICK_FAMILIES = {family.name: family for family in _ALL}


def draw(family: Family, replicates: int, n: int, rng: np.random.Generator) -> Array:
    """Sorted samples, by bisection on the family's own CDF."""
    uniform = np.sort(rng.random((replicates, n)))
    log_x = np.full(uniform.shape, -32.0)
    for width in 2.0 ** np.arange(5, -32, -1):
        is_below = family.cdf(np.exp(log_x + width), *family.truth.values()) < uniform
        log_x += width * is_below
    return np.exp(log_x)


def _cost(family: Family, method: str, x: Array) -> Callable[[Array], float]:
    ranks = np.arange(1, len(x) + 1) / (len(x) + 1)
    limits = [tuple(map(float, family.ranges.get(p, ("0", "inf")))) for p in family.truth]

    def cost(theta: Array) -> float:
        if not all(low < value < high for value, (low, high) in zip(theta, limits, strict=True)):
            return np.inf
        if method == "mle":
            total = -family.logpdf(x, *theta).sum()
        elif method == "mps":
            cdf = family.cdf(x, *theta)
            total = -np.log(cdf[1:] - cdf[:-1]).sum() - np.log(cdf[0] * (1 - cdf[-1]))
        else:
            total = ((family.cdf(x, *theta) - ranks) ** 2).sum()
        return total if total == total else np.inf

    return cost


def nelder_mead(family: Family, method: str, samples: Array) -> tuple[Array, Array]:
    """From the true values, with default tolerances: the estimates, and which converged."""
    truth = list(family.truth.values())
    runs = [
        optimize.minimize(_cost(family, method, x), truth, method="Nelder-Mead") for x in samples
    ]
    return np.array([run.x for run in runs]), np.array([run.success for run in runs])
