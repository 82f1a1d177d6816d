"""A pandas Series that counts units, as `value_counts` gives: its times are in its index."""

from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.table.frame import is_from

_COUNTS = words.COUNT | {"n", "size"}
_QUANTITIES = ("integer", "floating", "mixed-integer-float", "timedelta64", "interval")
_ASSUMED = (
    "The Series is taken to count the units at each time in its index. If its values are the "
    "times, pass series.to_numpy()."
)
_BOTH_WAYS = (
    "If the index holds the times, pass fit(series.index, count=series). If the values are the "
    "times, pass series.to_numpy()."
)


def _is_time(name: object) -> bool:
    return name is not None and words.is_time_heading(str(name))


def _is_row_numbers(index: Any) -> bool:
    return index.name is None and index.tolist() == list(range(len(index)))


def _may_hold_times(index: Any) -> bool:
    """Not names or dates: the number of cycles logged for each machine is a life."""
    kind = getattr(index, "categories", index).inferred_type
    return index.nlevels > 1 or kind in _QUANTITIES


def _counts_units(series: Any) -> bool:
    """Raises an error where the values could be either the times or the counts."""
    index = series.index
    name = words.plain(str(series.name))
    if name == "proportion":
        raise BathtubError("these are proportions, and a fit needs counts. Leave out normalize.")
    is_whole = series.dtype.kind in "iuf" and not (series % 1 > 0).any()
    if not (is_whole and index.is_unique and _may_hold_times(index)):
        return False
    if series.name is not None and series.name == index.name:  # as after `groupby(series).size()`
        return series.tolist() != index.tolist()
    if _is_time(series.name):
        return False
    has_time = any(map(_is_time, index.names))
    if has_time and (name in _COUNTS or series.name is None):
        return True
    is_sorted = series.is_monotonic_decreasing  # as `value_counts` leaves them
    if name == "count" and is_sorted and not _is_row_numbers(index):
        return True
    has_fractions = index.dtype.kind == "f" and bool((index % 1 > 0).any())
    may_be_counts = name == "count" and (is_sorted or not _is_row_numbers(index))
    if has_time or may_be_counts or (has_fractions and series.name is None):
        raise BathtubError(f"this Series may count the units at each time. {_BOTH_WAYS}")
    return False


def with_times_from_index(data: Any) -> tuple[Any, tuple[str, ...]]:
    """Counts by time become a frame that says so, with any warning. Anything else stays."""
    series = data
    if is_from("pandas", data, "DataFrame") and data.shape[1] == 1 and data.index.names == [None]:
        series = data.iloc[:, 0]
    if not (is_from("pandas", series, "Series") and _counts_units(series)):
        return data, ()
    # A sorted column of lives called "count" looks the same, but for the name of its index.
    warnings = (_ASSUMED,) if series.index.names == [None] else ()
    if series.index.nlevels == 1 and not _is_time(series.index.name):
        series = series.rename_axis("time")
    return series.to_frame("count"), warnings
