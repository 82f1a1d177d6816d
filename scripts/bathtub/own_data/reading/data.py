"""A user's failure data, checked."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import plural
from bathtub.distributions.sample import Sample

MOST_ROWS = 200_000
TOO_MANY_ROWS = (
    f"over the limit of {MOST_ROWS:,} rows. Merge equal rows with a count column, or "
    "fit a random sample."
)
_LONGEST = 1e60  # a time's fifth power is still a float


def refuse_row(rows: Array, wrong: Array, problem: str) -> None:
    found = rows[wrong]
    if found.size:
        more = f" ({len(found) - 1:,} more like it)" if len(found) > 1 else ""
        raise BathtubError(f"row {found[0]}{more}: {problem}")


@dataclass(frozen=True, eq=False)
class Data:
    """Checked failure data, as `read_data` returns them. Every array has an entry for each row.

    Attributes
    ----------
    lower, upper : array of float
        The life lies in (lower, upper]. The two are equal for an exact time. `upper` is infinite
        for a right-censored unit, and `lower` equals `entry` for a left-censored one.
    entry : array of float
        The age at which the unit is left-truncated, or 0 if it was observed from new.
    count : array of float
        How many units share the row.
    time : array of float
        The age at which they were last seen: `upper` if they failed, and otherwise `lower`.
    event : array of bool
        Whether they failed.
    rows : array
        The row numbers that messages use.
    group : array of str, or None
        The label of the row's group.
    notes, warnings : tuple of str
        How the file was read, and why a fit to it may mislead.
    name, unit : str
        The file's name; and "days" or "hours" if the times came from dates or durations.
    table_times : tuple of float
        If a life table gave the records, the times of its rows, even those with no failure.
    """

    lower: Array
    upper: Array
    entry: Array
    count: Array
    rows: Array
    group: Array | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    name: str = "your data"
    unit: str = ""
    table_times: tuple[float, ...] = ()

    @classmethod
    def checked(
        cls,
        lower: Array,
        upper: Array,
        entry: Array,
        count: Array,
        rows: Array,
        group: Array | None = None,
    ) -> "Data":
        """Refuses the first impossible row, and sets aside units that were never observed."""
        if len(lower) > MOST_ROWS:
            raise BathtubError(TOO_MANY_ROWS)
        data = cls(lower, upper, entry, count, rows=rows, group=group)
        data._check()
        data = replace(data, lower=np.maximum(lower, entry)).without_unobserved()
        if not data.units:
            raise BathtubError("there are no times to fit.")
        return data

    def _check(self) -> None:
        lower = self.lower
        upper = self.upper
        entry = self.entry
        count = self.count
        self.refuse(np.isnan(lower), "the time is missing. Give it.")
        self.refuse(
            (upper < 0) & (lower >= 0),
            "the upper time {upper:g} is negative. For an open end, leave it empty, or write Inf.",
        )
        for ages, shown in (
            (lower, "time {lower:g}"),
            (self.time, "time {time:g}"),
            (entry, "entry age {entry:g}"),
        ):
            self.refuse(ages < 0, f"the {shown} is negative. Correct it; censoring needs a status.")
            self.refuse(
                ~(ages <= _LONGEST) | ((ages > 0) & (ages < 1 / _LONGEST)),
                f"the {shown} is out of range. Correct it, or use another unit.",
            )
        self.refuse(
            upper < lower, "the upper time {upper:g} is below the lower time {lower:g}. Correct it."
        )
        is_left_censored = (lower == 0) & self.event & (entry < upper)
        self.refuse(
            (entry > lower) & ~is_left_censored,
            "the entry age {entry:g} is after the time {lower:g}. Both are ages, counted from "
            "when the unit was new. Correct one of them.",
        )
        self.refuse(
            ~((count >= 0) & (count <= 1e9) & (count == np.round(count))),
            "the count {count:g} is not a whole number from 0 to a billion. Rows can be counted, "
            "but not weighted.",
        )

    def without_unobserved(self) -> "Data":
        unobserved = ~self.event & (self.lower == self.entry)
        # Where a unit can fail at 0 the times are counts, and to outlive 0 says something.
        if not unobserved.any() or (self.count[self.upper == 0] > 0).any():
            return self
        units = int(self.count[unobserved].sum())
        when = "entry" if self.entry.any() else "time 0"
        note = (
            f"Set aside: {plural(units, 'unit')} suspended at {when} (first on row "
            f"{self.rows[unobserved][0]}), which can tell nothing about life."
        )
        return replace(self._subset(~unobserved), notes=(*self.notes, note))

    def _subset(self, kept: Array) -> "Data":
        arrays: dict[str, Any] = {
            name: v[kept] for name, v in vars(self).items() if isinstance(v, np.ndarray)
        }
        return replace(self, **arrays)

    def between(self, first: float, last: float) -> "Data":
        """What would have been recorded, had the units been watched between these ages alone."""
        is_cut = self.time > last
        cut = replace(
            self,
            lower=self.lower.clip(first, last),
            upper=np.where(is_cut, np.inf, self.upper),
            entry=np.maximum(self.entry, first),
        )
        return cut._subset(cut.time > cut.entry)

    def refuse(self, wrong: Array, message: str) -> None:
        """Raise an error for the first row that is `wrong`, with its values in the message."""
        if wrong.any():
            names = ("time", "lower", "upper", "entry", "count")
            values = {name: getattr(self, name)[wrong][0] for name in names}
            refuse_row(self.rows, wrong, message.format(**values))

    def groups(self) -> "dict[str, Data]":
        """Each group's rows, in the order of the file. Empty if there is no group column."""
        labels = () if self.group is None else dict.fromkeys(self.group[self.count > 0].tolist())
        return {label: replace(self._subset(self.group == label), group=None) for label in labels}

    @property
    def event(self) -> Array:
        """Whether the row's units are known to have failed."""
        return self.upper < np.inf

    @property
    def time(self) -> Array:
        """When the row's units were last seen: failed by then, or right-censored."""
        return np.where(self.event, self.upper, self.lower)

    @property
    def is_interval(self) -> Array:
        """Whether the row is left- or interval-censored."""
        return self.event & (self.lower < self.upper)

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
        return (np.array([self.time, self.lower, self.entry]) % 1 == 0).all(0)

    @cached_property
    def sample(self) -> Sample:
        """Sorted, with ties merged, so that neither row order nor a count column matters."""
        return Sample.observed(self.lower, self.upper, self.entry, self.count)

    def __str__(self) -> str:
        return f"{plural(len(self.rows), 'row')}, {tally(self)}."


def tally(data: Data) -> str:
    """How many units there are of each kind, in words."""
    inexact, late = (int(data.count[kind].sum()) for kind in (data.is_interval, data.entry > 0))
    text = f"{plural(data.units, 'unit')}: {plural(data.failures, 'failure')}"
    if inexact:
        text += f" ({inexact:,} left- or interval-censored)"
    text += f", {data.censored:,} right-censored"
    return f"{text}; {late:,} left-truncated" if late else text
