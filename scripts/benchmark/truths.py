"""Known distributions, and censored samples from them. scipy draws the lives, not our code."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import integrate, optimize, stats

from bathtub.core.arrays import Array

SIZES = (20, 50, 100, 200)
CENSORED = (0.0, 0.3, 0.6, 0.8, 0.9)


class Truth:
    """The first to fail of some modes, each a frozen distribution of scipy.stats."""

    def __init__(self, family: str, *modes: Any):
        self.family = family
        self.modes = modes

    def sf(self, x: Array | float) -> Array:
        return np.prod([mode.sf(x) for mode in self.modes], axis=0)

    def log_hazard(self, x: Array) -> Array:
        return np.logaddexp.reduce([mode.logpdf(x) - mode.logsf(x) for mode in self.modes])

    def ppf(self, share: float) -> float:
        latest = 2 * min(mode.ppf(share) for mode in self.modes)
        return float(optimize.brentq(lambda x: 1 - self.sf(x) - share, 0, latest, xtol=1e-12))

    def mean(self) -> float:
        if len(self.modes) == 1:
            return float(self.modes[0].mean())
        return float(integrate.quad(self.sf, 0, self.ppf(1 - 1e-9))[0])

    def rvs(self, n: int, rng: np.random.Generator) -> Array:
        return np.min([mode.rvs(n, random_state=rng) for mode in self.modes], axis=0)


def _weibull(shape: float, scale: float = 1000) -> Any:
    return stats.weibull_min(shape, scale=scale)


TRUTHS = (
    Truth("Weibull", _weibull(0.7)),
    Truth("Weibull", _weibull(1)),
    Truth("Weibull", _weibull(1.5)),
    Truth("Weibull", _weibull(3)),
    Truth("Lognormal", stats.lognorm(0.5, scale=1000)),
    Truth("Lognormal", stats.lognorm(1.2, scale=1000)),
    Truth("Gamma", stats.gamma(1.5, scale=700)),
    Truth("Gamma", stats.gamma(4, scale=250)),
    Truth("Log-logistic", stats.fisk(2, scale=1000)),
    Truth("Log-logistic", stats.fisk(4, scale=1000)),
    Truth("Bathtub", _weibull(0.5, 10_000), _weibull(5)),
    Truth("Bathtub", _weibull(0.7, 3000), _weibull(3)),
)


@dataclass(frozen=True)
class Design:
    """n units, of which a share is expected to be censored: all at one age, or at uniform ages."""

    truth: Truth
    n: int
    censored: float
    is_staggered: bool = False

    def _longest_watch(self) -> float:
        if not self.is_staggered:
            return self.truth.ppf(1 - self.censored)
        grid = (np.arange(200) + 0.5) / 200
        return float(
            optimize.brentq(lambda end: self.truth.sf(end * grid).mean() - self.censored, 1e-6, 1e7)
        )

    def draw(self, rng: np.random.Generator) -> tuple[Array, Array]:
        """Times, and whether each is a failure."""
        life = self.truth.rvs(self.n, rng)
        end = np.full(self.n, np.inf)
        if self.censored:
            shares = rng.random(self.n) if self.is_staggered else np.ones(self.n)
            end = self._longest_watch() * shares
        return np.minimum(life, end), life <= end


DESIGNS = [
    Design(truth, n, censored, is_staggered)
    for is_staggered in (False, True)
    for n in SIZES
    for censored in CENSORED
    for truth in TRUTHS
]
