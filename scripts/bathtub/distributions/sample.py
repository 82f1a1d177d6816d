"""Observed lifetimes, one sample or many."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array

# A start value is a straight line through the probability plot; more points would not move it.
_PLOT_POINTS = 24
# On the log scale: far above rounding error, and far below the precision of any record.
_INSTANT = 1e-9
# Keeps the log of a plotted hazard finite before the first failure, where it has no weight.
_LEAST_HAZARD = 1e-12


@dataclass(frozen=True, eq=False)
class Sample:
    """One or many samples, as arrays of shape (samples, records).

    Each row is in rising order of time, with failures first among ties. Times are held as
    logarithms, so that counts beyond the range of a float are no trouble.

    Attributes
    ----------
    log_time : array
        The age at which the unit was last seen, failed or not.
    event : array of bool, optional
        False where the unit is right-censored. None if all failed.
    count : array, optional
        How many units share the record. None if one each.
    log_lower : array, optional
        A failure came after this age, and by `log_time`. It is exact if the two are equal, and
        otherwise left- or interval-censored. None if all failures are exact.
    log_entry : array, optional
        The age at which the unit is left-truncated. None if all were observed from new.
    """

    log_time: Array
    event: Array | None = None
    count: Array | None = None
    log_lower: Array | None = None
    log_entry: Array | None = None

    @classmethod
    def of(
        cls, time: ArrayLike, event: ArrayLike | None = None, count: ArrayLike | None = None
    ) -> "Sample":
        with np.errstate(divide="ignore"):
            return cls.of_logs(np.log(np.asarray(time, float)), event, count)

    @classmethod
    def of_logs(
        cls,
        log_time: ArrayLike,
        event: ArrayLike | None = None,
        count: ArrayLike | None = None,
        log_lower: ArrayLike | None = None,
        log_entry: ArrayLike | None = None,
    ) -> "Sample":
        logs = np.atleast_2d(np.asarray(log_time, float))
        given = (event, count, log_lower, log_entry)
        if all(field is None for field in given):
            return cls(np.sort(logs))
        failed, units, lower, entry = (
            np.broadcast_to(np.asarray(usual if field is None else field, kind), logs.shape)
            for field, usual, kind in zip(
                given, (True, 1, logs, -np.inf), (bool, float, float, float), strict=True
            )
        )
        fields = (
            None if failed.all() else failed,
            None if (units == 1).all() else units,
            None if (lower == logs).all() else lower,
            None if (entry == -np.inf).all() else entry,
        )
        order = np.lexsort((*(a for a in fields[2:] if a is not None), ~failed, logs))
        return cls(logs, *fields)._map(lambda field: np.take_along_axis(field, order, -1))

    @classmethod
    @np.errstate(divide="ignore")
    def observed(
        cls, lower: ArrayLike, upper: ArrayLike, entry: ArrayLike = 0.0, count: ArrayLike = 1.0
    ) -> "Sample":
        """One sample of lives in (lower, upper], each left-truncated at `entry`, with ties merged.

        Equal ends are an exact time. An infinite `upper` is right-censored, and a `lower` of 0 is
        left-censored.
        """
        columns = np.broadcast_arrays(*(np.asarray(v, float) for v in (lower, upper, entry, count)))
        low, high, entered, units = (column[columns[3] > 0] for column in columns)
        failed = high < np.inf
        log_time = np.log(np.where(failed, high, low))
        # A unit that failed on the day of its entry was at risk for an instant.
        log_entry = np.minimum(np.log(entered), log_time - _INSTANT * failed)
        log_lower = np.maximum(np.log(low), log_entry)
        return cls.of_logs(log_time, failed, units, log_lower, log_entry).grouped()

    def __len__(self) -> int:
        return len(self.log_time)

    def __getitem__(self, index: Array | slice | tuple[Array | slice, Array | slice]) -> "Sample":
        return self._map(lambda field: field[index])

    def _map(self, change: Callable[[Array], Array]) -> "Sample":
        optional = (self.event, self.count, self.log_lower, self.log_entry)
        return Sample(change(self.log_time), *(a if a is None else change(a) for a in optional))

    @property
    def width(self) -> int:
        return int(self.log_time.shape[1])

    @property
    def is_right_censored(self) -> bool:
        """Whether it holds only exact and right-censored times, with no left truncation."""
        return self.log_lower is None and self.log_entry is None

    @property
    def is_complete(self) -> bool:
        """Whether it has no censoring or truncation of any kind."""
        return self.event is None and self.is_right_censored

    @property
    def is_plain(self) -> bool:
        return self.is_complete and self.count is None

    @property
    def units(self) -> Array:
        return np.ones(self.log_time.shape) if self.count is None else self.count

    @property
    def failures(self) -> Array:
        return self.units if self.event is None else self.units * self.event

    @property
    def exact_failures(self) -> Array:
        if self.log_lower is None:
            return self.failures
        return self.failures * (self.log_lower == self.log_time)

    @property
    def log_reached(self) -> Array:
        """For each record, the age that the unit is known to have reached."""
        return self.log_time if self.log_lower is None else self.log_lower

    @property
    def log_oldest(self) -> Array:
        """For each row, the greatest age that any unit is known to have reached."""
        return self.log_time[:, -1] if self.log_lower is None else self.log_lower.max(1)

    @property
    def fails_last(self) -> Array:
        """For each row, whether a unit failed exactly at the greatest age reached."""
        return (self.exact_failures * (self.log_time == self.log_oldest[:, None])).any(1)

    @property
    def fails_only_last(self) -> Array:
        """For each row, whether a unit failed at the greatest age reached, and none before."""
        is_earlier = self.log_time < self.log_oldest[:, None]
        if self.is_plain:
            return ~is_earlier[:, 0]
        return self.fails_last & ~(self.failures * is_earlier).any(1)

    @cached_property
    def yet_to_enter(self) -> Array:
        """For each record, the units that enter observation at its time or later."""
        if self.log_entry is None:
            return np.zeros((len(self), 1))
        order = np.argsort(np.hstack([self.log_time, self.log_entry]), kind="stable")
        late = self.units * (self.log_entry > -np.inf)
        entering = np.take_along_axis(np.hstack([0 * late, late]), order, 1)
        return _sum_from(entering)[order < self.width].reshape(self.log_time.shape)

    @property
    def at_risk(self) -> Array:
        """The units at risk just before each record."""
        return _sum_from(self.units) - self.yet_to_enter

    def grouped(self) -> "Sample":
        """Ties merged into counts. Short rows are padded with records of count 0."""
        is_new = np.zeros(self.log_time.shape, bool)
        is_new[:, :1] = True
        for field in (self.log_time, self.failures > 0, self.log_lower, self.log_entry):
            if field is not None:
                is_new[:, 1:] |= field[:, 1:] != field[:, :-1]
        if is_new.all():
            return self
        place = (np.arange(len(self))[:, None], is_new.cumsum(1) - 1)
        source = np.full((len(self), int(place[1].max()) + 1), self.width - 1)
        source[place] = np.arange(self.width)
        count = np.zeros(source.shape)
        np.add.at(count, place, self.units)
        return replace(self._map(lambda field: np.take_along_axis(field, source, 1)), count=count)

    def hazard_plot(self) -> tuple[Array, Array, Array]:
        """Log times, a rough cumulative hazard at each, and weights: the base for start values.

        A failure within an interval counts at the interval's end, which is near enough.
        """
        if self.is_plain:
            n = self.width
            ranks = np.unique(np.linspace(0, n - 1, _PLOT_POINTS).round().astype(int))
            hazard = -np.log1p(-(ranks + 0.7) / (n + 0.4))  # Benard's median ranks
            return self.log_time[:, ranks], hazard[None], np.ones((1, len(ranks)))
        # Half a unit more at risk keeps the last step finite.
        steps = -np.log1p(-self.failures / (self.at_risk + 0.5))
        return self.log_time, np.maximum(steps.cumsum(1) - steps / 2, _LEAST_HAZARD), self.failures


def _sum_from(values: Array) -> Array:
    return values[:, ::-1].cumsum(1)[:, ::-1]
