"""Posterior summaries under other priors, from the draws that one prior gave.

A draw's importance weight is the new prior density over the old. The errors are those of
draws.py: that of N independent draws is `unit_error` / sqrt(N).
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.posteriors.laplace import kish_size
from bathtub.inference.summaries.draws import DELTA_STEP, SLOPE_REACH


class Reweighted:
    """`draws` is (parameter, draw), and `order` sorts each row. `log_weight` is (prior, draw).

    Each summary is a value and its unit error, with one entry for each prior.
    """

    def __init__(self, draws: Array, order: Array, log_weight: Array):
        self._draws = draws
        self._order = order
        weight = np.exp(log_weight - log_weight.max(1, keepdims=True))
        self._weight = weight / weight.sum(1, keepdims=True)

    @property
    def effective_size(self) -> Array:
        return kish_size(self._weight)

    @cached_property
    def means(self) -> Array:
        """By (parameter, prior)."""
        return self._draws @ self._weight.T

    def moments(self, i: int) -> tuple[Array, Array]:
        """The mean and the SD of parameter i, and their unit errors."""
        squares = np.square(self._draws[i] - self.means[i][:, None])
        variance = np.vecdot(self._weight, squares)
        fourth = np.vecdot(self._weight, np.square(squares))
        sd = np.sqrt(variance)
        sd_error = np.sqrt(np.maximum(fourth - variance**2, 0)) / (2 * sd)
        return np.array([self.means[i], sd]), np.array([sd, sd_error])

    def skewness(self, i: int) -> Array:
        deviations = self._draws[i] - self.means[i][:, None]
        weighted = self._weight * np.square(deviations)
        return np.vecdot(weighted, deviations) / weighted.sum(1) ** 1.5

    def quantiles(self, i: int, levels: Array) -> tuple[Array, Array]:
        reach = np.minimum(levels, 1 - levels) * SLOPE_REACH
        wanted = np.array([levels - reach, levels, levels + reach])
        cumulative = self._weight.take(self._order[i], axis=1).cumsum(1)
        ranks = np.stack([np.searchsorted(row[:-1], wanted) for row in cumulative], axis=-1)
        low, middle, high = self._draws[i, self._order[i][ranks]]
        return middle, (high - low) * (np.sqrt(levels * (1 - levels)) / (2 * reach))[:, None]

    def at_mean(self, function: Callable[[Array], Array]) -> tuple[Array, Array]:
        """A function of the posterior mean, which takes (parameter, prior); by the delta method."""
        steps = np.diag(DELTA_STEP * self._draws.std(1))
        changes = [
            function(self.means + e[:, None]) - function(self.means - e[:, None]) for e in steps
        ]
        slopes = np.array(changes) / (2 * steps.diagonal()[:, None])
        influence = slopes.T @ self._draws - np.vecdot(slopes.T, self.means.T)[:, None]
        return function(self.means), np.sqrt(np.vecdot(self._weight, np.square(influence)))
