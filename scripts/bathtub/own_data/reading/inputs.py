"""Whatever `fit` was given, as checked data."""

from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed
from bathtub.own_data.reading.data import Data, refuse_row
from bathtub.own_data.reading.durations import as_numbers, in_unit, is_duration
from bathtub.own_data.reading.options import beside_rounding
from bathtub.own_data.reading.reader import read_file, read_frame
from bathtub.own_data.reading.table.frame import is_frame, is_from
from bathtub.own_data.reading.value_counts import with_times_from_index

_ENDS = ("lower", "upper")
_AGES = ("time", *_ENDS, "entry")


def _aligned(columns: dict[str, Any]) -> dict[str, Any]:
    """Series are paired by index. A plain list goes by position, beside the first of them."""
    series = {
        name: values for name, values in columns.items() if is_from("pandas", values, "Series")
    }
    first, index = next(((name, values.index) for name, values in series.items()), ("", None))
    for name, values in series.items():
        if values.index.equals(index):
            continue
        is_a_shuffle = len(values) == len(series[first]) and values.index.isin(index).all()
        # Beside a plain list, there is no telling which Series it was meant to follow.
        has_list = len(series) < sum(not np.isscalar(column) for column in columns.values())
        if has_list or not (is_a_shuffle and values.index.is_unique):
            raise BathtubError(
                f"the Series for {first} and {name} have different indexes, so their rows cannot "
                "be paired. Take both from one frame, or pass .to_numpy() to pair by position."
            )
        columns = columns | {name: values.reindex(index)}
    return columns


def _ends(data: Any) -> dict[str, Array]:
    """Of a scipy.stats.CensoredData, which has no public way to give its values back."""
    exact = data._uncensored
    left = data._left
    right = data._right
    starts, ends = data._interval.T
    return {
        "lower": np.r_[exact, np.zeros(len(left)), right, starts],
        "upper": np.r_[exact, left, np.full(len(right), np.inf), ends],
    }


def _floats(name: str, values: Any, unit: str) -> Array:
    values = as_numbers(values, unit) if name in _AGES else values
    if np.ma.is_masked(values) or getattr(getattr(values, "dtype", 0), "kind", "f") in "mMc":
        raise BathtubError(
            f"{name} must be plain numbers, not durations or masked values. Drop what is masked."
        )
    if isinstance(values, str):
        raise BathtubError(f"{name} takes numbers. To name a column of a frame, use {name}_column.")
    try:
        return np.array(values, float)
    except (TypeError, ValueError) as error:
        raise BathtubError(f"{name} must be numbers ({error}).") from None


def _lower_and_upper(columns: dict[str, Array]) -> tuple[Array, Array]:
    if "time" not in columns:
        # WeibullR writes -1 for an open end.
        lower, upper = (np.where(columns[end] == -1, np.nan, columns[end]) for end in _ENDS)
        is_left_censored = ~(lower > -np.inf) & (upper < np.inf)
        return np.where(is_left_censored, 0.0, lower), np.where(np.isnan(upper), np.inf, upper)
    time = columns["time"]
    event = columns.get("event", np.ones(len(time)))
    odd = np.flatnonzero((event != 0) & (event != 1))
    if odd.size:
        raise BathtubError(
            f"row {odd[0] + 1}: the event is {event[odd[0]]:g}. Use 1 if failed, 0 if not."
        )
    return time, np.where(event == 1, time, np.inf)


def _from_lists(given: dict[str, Any], unit: str) -> Data:
    if given.keys() - {"count", "entry"} not in ({"time"}, {"time", "event"}, {"lower", "upper"}):
        raise BathtubError(
            "give either the times, with event if some are censored, or both lower and upper."
        )
    given = _aligned(given)
    is_timed = {is_duration(values) for name, values in given.items() if name in _AGES}
    if len(is_timed) > 1:
        raise BathtubError("timedeltas and plain numbers are mixed. Use one or the other.")
    own_unit = (unit or "days") if True in is_timed else ""
    columns = {name: _floats(name, values, own_unit) for name, values in given.items()}
    shape = columns["time" if "time" in columns else "lower"].shape
    if "entry" in columns and not columns["entry"].ndim:
        columns["entry"] = np.full(shape, columns["entry"])
    if len(shape) != 1 or any(values.shape != shape for values in columns.values()):
        raise BathtubError(f"{listed(columns)} must be flat, and of the same length.")
    entry = columns.get("entry", np.zeros(shape))
    count = columns.get("count", np.ones(shape))
    rows = np.arange(shape[0]) + 1
    refuse_row(
        rows, np.isnan(entry), "the entry age is missing. Give 0 for a unit watched from new."
    )
    return replace(Data.checked(*_lower_and_upper(columns), entry, count, rows), unit=own_unit)


def as_data(
    data: Any,
    lists: dict[str, Any],
    unit: str,
    reading: dict[str, Any],
    rounded: str | None = None,
) -> Data:
    """`lists` are the arguments event, count, lower, upper and entry."""
    lists = {name: values for name, values in lists.items() if values is not None}
    warnings: tuple[str, ...] = ()
    if not lists and reading.get("time_column") is None:
        data, warnings = with_times_from_index(data)
    is_table = is_frame(data) or isinstance(data, str | PathLike)
    if lists and (is_table or isinstance(data, Data)):
        raise BathtubError(
            f"{min(lists)} goes with a list of times; a file or frame has its own. Name its column "
            f"with {min(lists)}_column."
        )
    if reading and not is_table:
        raise BathtubError(f"{next(iter(reading))} goes with a file or a frame.")
    if is_table:
        read = read_frame if is_frame(data) else read_file
        data = read(data, **beside_rounding(reading, rounded))
        data = replace(data, warnings=(*warnings, *data.warnings))
    if isinstance(data, Data):
        return in_unit(data, unit)
    if not is_from("scipy.stats", data, "CensoredData"):
        return _from_lists(lists if data is None else {"time": data} | lists, unit)
    unpaired = [name for name in lists if name != "entry" or np.ndim(lists[name])]
    if unpaired:
        raise BathtubError(
            f"CensoredData does not keep its values in order, so {unpaired[0]} cannot be paired "
            "with them. Give lower and upper instead."
        )
    return _from_lists(_ends(data) | lists, unit)
