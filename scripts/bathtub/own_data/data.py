"""A user's failure data, checked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.sample import Sample

MOST_ROWS = 200_000
TOO_MANY_ROWS = (
    f"over the limit of {MOST_ROWS:,} rows. Round the times and merge equal rows with a count "
    "column, or fit a random sample."
)


@dataclass(frozen=True, eq=False)
class Data:
    """For each row: its `time`, whether that is a failure (`event`), and its `count` of units.

    `rows` are the row numbers that messages use, and `notes` say how the file was read.
    """

    time: Array
    event: Array
    count: Array
    rows: Array
    notes: tuple[str, ...] = ()
    name: str = "your data"

    def __post_init__(self) -> None:
        time, count = self.time, self.count
        if len(time) > MOST_ROWS:
            raise BathtubError(TOO_MANY_ROWS)
        self.refuse(np.isnan(time), "the time is missing. Give it, or delete the row.")
        self.refuse(time < 0, "the time {time:g} is negative. Correct it, or delete the row.")
        self.refuse(
            (time > 1e60) | ((time > 0) & (time < 1e-60)),
            "the time {time:g} is out of range. Correct it, or use another unit.",
        )
        self.refuse(
            ~((count >= 0) & (count <= 1e9) & (count == np.round(count))),
            "the count {count:g} is not a whole number from 0 to a billion. Correct it.",
        )
        if not len(time):
            raise BathtubError("there are no times to fit.")
        if not self.failures:
            raise BathtubError(
                f"no failures in rows {self.rows[0]} to {self.rows[-1]}: every unit is censored, "
                "so there is nothing to fit. Check the status; 1 in 'event' means failed, and 1 "
                "in 'censored' means still running."
            )

    @classmethod
    def of(cls, time: ArrayLike, event: ArrayLike | None, count: ArrayLike | None) -> "Data":
        for values in (time, event, count):
            if (
                np.ma.is_masked(values)
                or getattr(getattr(values, "dtype", 0), "kind", "f") in "mMc"
            ):
                raise BathtubError(
                    "dates, durations and masked values are not plain numbers. Divide durations "
                    "by their unit, and drop what is masked."
                )
        try:
            times = np.array(time, float)
            events, counts = (
                np.ones(times.shape) if v is None else np.array(v, float) for v in (event, count)
            )
        except (TypeError, ValueError) as error:
            raise BathtubError(f"time, event and count must be numbers ({error}).") from None
        if times.ndim != 1 or not times.shape == events.shape == counts.shape:
            raise BathtubError("time, event and count must be flat lists of the same length.")
        if (odd := np.flatnonzero((events != 0) & (events != 1))).size:
            raise BathtubError(
                f"row {odd[0] + 1}: the event is {events[odd[0]]:g}. Use 1 if failed, 0 if not."
            )
        return cls(times, events == 1, counts, np.arange(len(times)) + 1)

    def refuse(self, wrong: Array, message: str) -> None:
        """Raise an error for the first row that is `wrong`, if any is."""
        if (found := np.flatnonzero(wrong)).size:
            i, more = found[0], f" ({len(found) - 1:,} more like it)" * (len(found) > 1)
            problem = message.format(time=self.time[i], count=self.count[i])
            raise BathtubError(f"row {self.rows[i]}{more}: {problem}")

    @property
    def units(self) -> int:
        return int(self.count.sum())

    @property
    def failures(self) -> int:
        return int(self.count[self.event].sum())

    @property
    def censored(self) -> int:
        return self.units - self.failures

    @property
    def is_whole(self) -> Array:
        return self.time == np.floor(self.time)

    @cached_property
    def sample(self) -> Sample:
        """Sorted, with ties merged, so that neither row order nor a count column matters."""
        kept = self.count > 0
        return Sample.of(self.time[kept], self.event[kept], self.count[kept]).grouped()

    def __str__(self) -> str:
        return (
            f"{len(self.time):,} rows, {self.units:,} units: {self.failures:,} "
            f"failure{'s' * (self.failures != 1)}, {self.censored:,} censored."
        )
