"""Distributions as an author would code them, in scipy and numpy, beside their typed CDFs."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy import special, stats

from bathtub.core.arrays import Array

Function = Callable[..., Array]
WEIBULL = "(1 - exp(-(x/s)^k))"


@dataclass(frozen=True)
class Family:
    """`truth` suits data near 1. `s` is a scale, `r` a rate, and `t` lies from -1 to 1."""

    name: str
    formula: str
    truth: dict[str, float]
    logpdf: Function
    cdf: Function
    ranges: dict[str, list[str]] = field(default_factory=dict)

    def in_unit(self, scale: float) -> Array:
        factors = {"s": scale, "r": 1 / scale}
        return np.array([value * factors.get(name, 1) for name, value in self.truth.items()])


def _scipy(name: str, formula: str, truth: dict[str, float], dist: stats.rv_continuous) -> Family:
    """Its shapes come first, and its scale or rate last."""

    def method(function: Function) -> Function:
        return lambda x, *p: function(x, *p[:-1], scale=1 / p[-1] if "r" in truth else p[-1])

    return Family(name, formula, truth, method(dist.logpdf), method(dist.cdf))


def _on_weibull(
    name: str, formula: str, shapes: dict[str, float], outer: Function, log_slope: Function
) -> Family:
    """`outer` and its log derivative take the Weibull's CDF, its survival, and the shapes."""

    def parts(x: Array, *p: float) -> tuple[Array | float, ...]:
        z = (x / p[-1]) ** p[-2]
        return -np.expm1(-z), np.exp(-z), *p[:-2]

    def logpdf(x: Array, *p: float) -> Array:
        k, s = p[-2:]
        return np.log(k / s) + (k - 1) * np.log(x / s) - (x / s) ** k + log_slope(*parts(x, *p))

    ranges = {"t": ["-1", "1"]} if "t" in shapes else {}
    truth = shapes | {"k": 1.5, "s": 1.0}
    typed = formula.replace("G", WEIBULL)
    return Family(name, typed, truth, logpdf, lambda x, *p: outer(*parts(x, *p)), ranges)


def _rest(cdf: Array, survival: Array, a: float) -> Array:
    """1 - G^a."""
    return -np.expm1(a * np.where(cdf < 0.5, np.log(cdf), np.log1p(-survival)))


_FAMILIES = [
    _scipy("Weibull", WEIBULL, {"k": 1.7, "s": 1}, stats.weibull_min),
    _scipy("Gamma", "gammainc(a, r*x)", {"a": 2.5, "r": 2}, stats.gamma),
    _scipy("Lognormal", "Phi(log(x/s) / a)", {"a": 0.7, "s": 1}, stats.lognorm),
    _scipy("Gompertz", "1 - exp(-a * (e^(r*x) - 1))", {"a": 0.3, "r": 1}, stats.gompertz),
    _scipy(
        "Birnbaum-Saunders",
        "Phi((sqrt(x/s) - sqrt(s/x)) / a)",
        {"a": 0.6, "s": 1},
        stats.fatiguelife,
    ),
    _scipy("Burr XII", "1 - (1 + (x/s)^c)^-k", {"c": 2.5, "k": 1.2, "s": 1}, stats.burr12),
    _scipy("Dagum", "(1 + (x/s)^-c)^-k", {"c": 4, "k": 0.5, "s": 1}, stats.burr),
    _scipy("Exponentiated Weibull", f"{WEIBULL}^a", {"a": 2, "k": 1.1, "s": 1}, stats.exponweib),
    _scipy(
        "Generalised gamma", "gammainc(a, (x/s)^c)", {"a": 1.5, "c": 1.4, "s": 1}, stats.gengamma
    ),
    _scipy("Beta prime", "betainc(a, b, x / (s + x))", {"a": 3, "b": 4, "s": 1}, stats.betaprime),
    _on_weibull(
        "Sine Weibull",
        "sin(pi/2 * G)",
        {},
        lambda G, S: np.sin(np.pi / 2 * G),
        lambda G, S: np.log(np.pi / 2 * np.sin(np.pi / 2 * S)),
    ),
    _on_weibull(
        "Transmuted Weibull",
        "(1 + t) * G - t * G^2",
        {"t": 0.5},
        lambda G, S, t: G * (1 + t * S),
        lambda G, S, t: np.log(1 + t - 2 * t * G) if abs(t) <= 1 else np.nan * G,
    ),
    _on_weibull(
        "Marshall-Olkin Weibull",
        "G / (1 - (1 - a) * (1 - G))",
        {"a": 0.3},
        lambda G, S, a: G / (G + a * S),
        lambda G, S, a: np.log(a) - 2 * np.log(G + a * S),
    ),
    _on_weibull(
        "Alpha-power Weibull",
        "(a^G - 1) / (a - 1)",
        {"a": 5},
        lambda G, S, a: np.expm1(G * np.log(a)) / (a - 1),
        lambda G, S, a: np.log(np.log(a) / (a - 1)) + G * np.log(a),
    ),
    _on_weibull(
        "Kumaraswamy-Weibull",
        "1 - (1 - G^a)^b",
        {"a": 0.6, "b": 0.3},
        lambda G, S, a, b: 1 - _rest(G, S, a) ** b,
        lambda G, S, a, b: np.log(a * b) + (a - 1) * np.log(G) + (b - 1) * np.log(_rest(G, S, a)),
    ),
    _on_weibull(
        "Beta-Weibull",
        "betainc(a, b, G)",
        {"a": 2, "b": 0.3},
        lambda G, S, a, b: special.betaincc(b, a, S),
        lambda G, S, a, b: (a - 1) * np.log(G) + (b - 1) * np.log(S) - special.betaln(a, b),
    ),
]
FAMILIES = {family.name: family for family in _FAMILIES}
