"""Observed lifetimes, one sample or many."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array

_PLOT_POINTS = 24


@dataclass(frozen=True)
class Sample:
    """Arrays of shape (samples, n), each row in rising order with failures first among ties.

    Times are held as logarithms, so counts beyond the range of a float are no trouble.
    `event` is False where right-censored and `count` says how many units share the entry;
    None means all failed, or one each.
    """

    log_time: Array
    event: Array | None = None
    count: Array | None = None

    @classmethod
    def of(
        cls, time: ArrayLike, event: ArrayLike | None = None, count: ArrayLike | None = None
    ) -> "Sample":
        with np.errstate(divide="ignore"):
            return cls.of_logs(np.log(np.asarray(time, float)), event, count)

    @classmethod
    def of_logs(
        cls, log_time: ArrayLike, event: ArrayLike | None = None, count: ArrayLike | None = None
    ) -> "Sample":
        logs = np.atleast_2d(np.asarray(log_time, float))
        if event is None and count is None:
            return cls(np.sort(logs))
        failed = np.broadcast_to(np.asarray(True if event is None else event, bool), logs.shape)
        units = np.broadcast_to(np.asarray(1 if count is None else count, float), logs.shape)
        order = np.lexsort((~failed, logs))
        logs, failed, units = (np.take_along_axis(a, order, -1) for a in (logs, failed, units))
        return cls(logs, None if failed.all() else failed, None if (units == 1).all() else units)

    def __len__(self) -> int:
        return len(self.log_time)

    def __getitem__(self, index: Array | slice | tuple[Array | slice, Array | slice]) -> "Sample":
        return Sample(
            self.log_time[index],
            None if self.event is None else self.event[index],
            None if self.count is None else self.count[index],
        )

    @property
    def width(self) -> int:
        return int(self.log_time.shape[1])

    @property
    def is_plain(self) -> bool:
        return self.event is None and self.count is None

    @property
    def units(self) -> Array:
        return np.ones(self.log_time.shape) if self.count is None else self.count

    @property
    def failures(self) -> Array:
        return self.units if self.event is None else self.units * self.event

    @property
    def fails_only_last(self) -> Array:
        """For each row, whether no unit failed before the largest time."""
        is_earlier = self.log_time < self.log_time[:, -1:]
        return ~is_earlier[:, 0] if self.is_plain else (self.failures * is_earlier).sum(1) == 0

    def grouped(self) -> "Sample":
        """Ties merged into counts. Short rows are padded with entries of count 0."""
        failed = self.failures > 0
        is_new = np.ones(self.log_time.shape, bool)
        is_new[:, 1:] = (self.log_time[:, 1:] != self.log_time[:, :-1]) | (
            failed[:, 1:] != failed[:, :-1]
        )
        if is_new.all():
            return self
        place = (np.arange(len(self))[:, None], is_new.cumsum(1) - 1)
        width = int(place[1].max()) + 1
        logs = np.repeat(self.log_time[:, -1:], width, 1)
        event, count = np.ones(logs.shape, bool), np.zeros(logs.shape)
        logs[place], event[place] = self.log_time, failed
        np.add.at(count, place, self.units)
        return Sample(logs, None if self.event is None else event, count)

    def hazard_plot(self) -> tuple[Array, Array, Array]:
        """Log times, a rough cumulative hazard at each, and weights: the base for start values."""
        if self.is_plain:
            n = self.width
            ranks = np.unique(np.linspace(0, n - 1, _PLOT_POINTS).round().astype(int))
            hazard = -np.log1p(-(ranks + 0.7) / (n + 0.4))
            return self.log_time[:, ranks], hazard[None], np.ones((1, len(ranks)))
        at_risk = self.units[:, ::-1].cumsum(1)[:, ::-1]
        steps = -np.log1p(-self.failures / (at_risk + 0.5))
        return self.log_time, np.maximum(steps.cumsum(1) - steps / 2, 1e-12), self.failures


def straight_line(log_time: Array, ordinate: Array, weight: Array) -> tuple[Array, Array, Array]:
    """Fit ordinate = slope (log_time - root) along the last axis: slope, root and residual.

    Ties and single failures, which define no line, get slope 1.
    """
    weight = weight / weight.sum(-1, keepdims=True)
    x_mean, y_mean = np.vecdot(log_time, weight), np.vecdot(ordinate, weight)
    x, y = log_time - x_mean[..., None], ordinate - y_mean[..., None]
    xx, xy, yy = np.vecdot(x, x * weight), np.vecdot(x, y * weight), np.vecdot(y, y * weight)
    defined = (xx > 1e-24) & (xy > 0)
    slope = np.where(defined, np.sqrt(yy / np.where(defined, xx, 1)), 1.0)
    residual = np.where(defined, xx - xy**2 / np.where(defined, yy, 1), 0.0)
    return slope, x_mean - y_mean / slope, residual
