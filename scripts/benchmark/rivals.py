"""The same fits as one would write them with scipy, sharing no formula with our distributions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import optimize, stats

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.q_weibull import q_weibull
from bathtub.distributions.weibull_claim import weibull_claim


def _q_weibull(x: Array, q: Any, beta: Any, eta: Any) -> Array:
    z = x / eta
    tail = np.log1p((q - 1) * z**beta) / (1 - q) if np.all(q != 1) else -(z**beta)
    return np.log((2 - q) * beta / eta) + (beta - 1) * np.log(z) + tail


def _weibull_claim(x: Array, sigma: Any, scale: Any, gamma: Any) -> Array:
    z = (x / scale) ** gamma
    cdf = -np.expm1(-z)
    below = np.exp(-z) + sigma * cdf
    return np.log(sigma * gamma * z / x * cdf * (1 + below) / below**2) - z


def _discrete_chen(x: Array, q: Any, beta: Any) -> Array:
    here = np.log(q) * np.expm1(x**beta)
    after = np.log(q) * np.expm1((x + 1) ** beta)
    return here + np.log(-np.expm1(after - here))


@dataclass(frozen=True)
class Rival:
    distribution: Distribution
    log_density: Callable[..., Array]
    truth: tuple[float, ...]

    def nelder_mead(self, x: Array, starts: Sequence[Theta], **options: float) -> float:
        """The best log-likelihood from these starts, searching over unbounded transforms."""

        def loss(point: Array) -> float:
            total = self.log_density(x, *self.distribution.from_free(list(point))).sum()
            return -total if np.isfinite(total) else 1e300

        points = [self.distribution.to_free(start) for start in starts]
        runs = [optimize.minimize(loss, p, method="Nelder-Mead", options=options) for p in points]
        return -min(run.fun for run in runs)

    def scipy_fitter(self) -> Callable[[Array, Sequence[Theta]], object]:
        """rv_continuous.fit; for a discrete distribution, which has none, scipy.stats.fit."""
        formula = self.log_density
        if self.distribution.discrete:

            class Counts(stats.rv_discrete):
                def _pmf(self, x: Array, q: Array, beta: Array) -> Array:
                    return np.nan_to_num(np.exp(formula(x, q, beta)))

                def _shape_info(self) -> list[Any]:
                    return stats.betabinom._shape_info()[1:]  # two positive reals

            counts = Counts()
            bounds = [(1e-6, 1 - 1e-6), (1e-3, 5)]
            return lambda x, starts: stats.fit(counts, x, bounds, guess=list(starts[0]))

        class Lives(stats.rv_continuous):
            def _argcheck(self, *theta: Array) -> Array:
                return (theta[1] > 0) & (theta[2] > 0)

            def _logpdf(self, x: Array, *theta: Array) -> Array:
                return formula(x, *theta)

        lives = Lives(a=0, shapes="a, b, c")
        # Giving loc and scale as well spares scipy a search for their starts.
        fixed = {"floc": 0, "fscale": 1, "loc": 0, "scale": 1}
        return lambda x, starts: [lives.fit(x, *start, **fixed) for start in starts]


RIVALS = (
    Rival(q_weibull, _q_weibull, (1.3, 1.5, 2.0)),
    Rival(q_weibull, _q_weibull, (0.5, 1.5, 2.0)),
    Rival(weibull_claim, _weibull_claim, (0.2542, 2.502, 1.7743)),
    Rival(discrete_chen, _discrete_chen, (0.8, 0.5)),
)
