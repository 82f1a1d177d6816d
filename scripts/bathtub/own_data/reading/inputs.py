"""Whatever `fit` was given, as checked data."""

import sys
from dataclasses import replace
from os import PathLike
from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.durations import as_numbers, in_unit, is_duration
from bathtub.own_data.reading.reader import read_data, read_frame


def is_pandas(value: object, kind: str) -> bool:
    """Without importing pandas, which is slow: whoever has one of its objects has imported it."""
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def _aligned(columns: dict[str, Any]) -> list[Any]:
    """Series are paired by index. A plain list goes by position, beside the first of them."""
    series = {name: values for name, values in columns.items() if is_pandas(values, "Series")}
    first, index = next(((name, values.index) for name, values in series.items()), ("", None))
    for name, values in series.items():
        if values.index.equals(index):
            continue
        is_a_shuffle = len(values) == len(series[first]) and values.index.isin(index).all()
        # Beside a plain list, there is no telling which Series it was meant to follow.
        has_list = len(series) < sum(column is not None for column in columns.values())
        if has_list or not (is_a_shuffle and values.index.is_unique):
            raise BathtubError(
                f"the Series for {first} and {name} have different indexes, so their rows cannot "
                "be paired. Take both from one frame, or pass .to_numpy() to pair by position."
            )
        columns = columns | {name: values.reindex(index)}
    return list(columns.values())


def _from_lists(time: Any, event: Any, count: Any, unit: str) -> Data:
    time, event, count = _aligned({"time": time, "event": event, "count": count})
    own_unit = (unit or "days") if is_duration(time) else ""
    return replace(Data.of(as_numbers(time, own_unit), event, count), unit=own_unit)


def as_data(data: Any, event: Any, count: Any, unit: str, reading: dict[str, Any]) -> Data:
    is_frame = is_pandas(data, "DataFrame")
    is_table = is_frame or isinstance(data, str | PathLike)
    if (is_table or isinstance(data, Data)) and not (event is None and count is None):
        raise BathtubError(
            "event and count go with a list of times; a file or frame has its own. Name its "
            "columns with event_column and count_column."
        )
    if reading and not is_table:
        raise BathtubError(f"{next(iter(reading))} goes with a file or a frame.")
    if is_table:
        data = read_frame(data, **reading) if is_frame else read_data(data, **reading)
    return in_unit(data, unit) if isinstance(data, Data) else _from_lists(data, event, count, unit)
