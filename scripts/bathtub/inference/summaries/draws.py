"""Posterior draws, and summaries that carry their Monte Carlo errors.

To first order, the error of a summary is the mean of its influence function over the draws: x for
a mean, (x - mean)^2 / (2 SD) for an SD, and 1(x > q) / density(q) for a quantile q. Draws are
autocorrelated, so the standard error of that mean is taken from the means of long batches.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from bathtub.core.arrays import Array

# The bar that Vehtari and others (2021) recommend.
RHAT_LIMIT = 1.01
# Batch means behind a Monte Carlo error, which is then itself good to about an eighth.
_BATCHES = 32
# A quantile's slope is taken over this share of its tail, each way: narrower would be noisy.
SLOPE_REACH = 1 / 4
# The step of the delta method's differences, in SDs; and a floor for a parameter that never moved.
DELTA_STEP = 0.01
_TINY = 1e-300


class Statistic(NamedTuple):
    """`unit_error` / sqrt(N) is the standard error that N independent draws would give."""

    value: float
    mcse: float
    unit_error: float


def quantile_slope(values: Array, p: float) -> float:
    """d quantile / dp, from a symmetric difference."""
    reach = min(p, 1 - p) * SLOPE_REACH
    low, high = np.quantile(values, [p - reach, p + reach])
    return float((high - low) / (2 * reach))


@dataclass(frozen=True)
class Draws:
    """`values` is (parameter, independent run, step, walker); `thin` steps lie between two."""

    values: Array
    rhat: Array
    ess: Array
    converged: bool
    thin: int = 1

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Draws":
        converged = bool(stored["converged"])
        thin = int(stored["thin"])
        return cls(stored["values"], stored["rhat"], stored["ess"], converged, thin)

    @property
    def flat(self) -> Array:
        return self.values.reshape(len(self.values), -1)

    @property
    def warning(self) -> str:
        """Empty, or the flag that goes wherever these draws are used."""
        if self.converged:
            return ""
        return (
            f"Not converged: R-hat {self.rhat.max():.3f}, bulk ESS {self.ess.min():.0f}. "
            "Treat with caution."
        )

    def _batch_means(self, series: Array) -> Array:
        # Whole stretches of a run: its walkers are not independent of each other.
        by_step = series.mean(-1)
        stretches = np.array_split(by_step, max(1, _BATCHES // by_step.shape[-2]), axis=-1)
        return np.concatenate([stretch.mean(-1) for stretch in stretches], axis=-1)

    def statistic(self, value: float, influence: Array) -> Statistic:
        """Errors from the statistic's influence function at each draw, by batch means."""
        batches = self._batch_means(influence)
        mcse = batches.std(ddof=1) / np.sqrt(len(batches))
        return Statistic(float(value), float(mcse), float(influence.std()))

    def mean(self, i: int) -> Statistic:
        return self.statistic(self.values[i].mean(), self.values[i])

    def sd(self, i: int) -> Statistic:
        x = self.values[i]
        sd = x.std()
        return self.statistic(sd, (x - x.mean()) ** 2 / (2 * sd) if sd > 0 else 0 * x)

    def quantile(self, i: int, p: float) -> Statistic:
        value = np.quantile(self.values[i], p)
        return self.statistic(value, (self.values[i] > value) * quantile_slope(self.values[i], p))

    def width(self, i: int, level: float) -> Statistic:
        """Of the equal-tailed interval."""
        x = self.values[i]
        ends = ((1 - level) / 2, (1 + level) / 2)
        low, high = np.quantile(x, ends)
        influence = (x > high) * quantile_slope(x, ends[1]) - (x > low) * quantile_slope(x, ends[0])
        return self.statistic(high - low, influence)

    def hpd(self, i: int, level: float) -> tuple[float, float]:
        """The shortest interval that holds this share of the draws (Chen and Shao, 1999)."""
        x = np.sort(self.flat[i])
        inside = ceil(level * len(x))
        first = np.argmin(x[inside - 1 :] - x[: len(x) - inside + 1])
        return float(x[first]), float(x[first + inside - 1])

    @property
    def chains(self) -> Array:
        """(parameter, run, draw): a run's walkers end to end, so that autocorrelation shows."""
        return self.values.swapaxes(2, 3).reshape(*self.values.shape[:2], -1)

    def thinned(self, most: int) -> "Draws":
        """At most about so many draws. The diagnostics stay those of them all."""
        step = ceil(self.values[0].size / most)
        return replace(self, values=self.values[:, :, ::step].copy(), thin=self.thin * step)

    def at_mean(self, function: Callable[[Array], float]) -> Statistic:
        """A function of the posterior mean, with errors by the delta method."""
        centre = self.flat.mean(1)
        steps = np.maximum(self.flat.std(1) * DELTA_STEP, _TINY)
        changes = [(function(centre + e) - function(centre - e)) / 2 for e in np.diag(steps)]
        return self.statistic(function(centre), np.tensordot(changes / steps, self.values, 1))
