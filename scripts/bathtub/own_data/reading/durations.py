"""Turns timedeltas into numbers, where the unit of time is known."""

from dataclasses import replace
from datetime import date, timedelta
from typing import Any

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import Data

_DAY = 86_400.0
_SECONDS = {
    name: seconds
    for names, seconds in (
        ("s sec second seconds", 1.0),
        ("min minute minutes", 60.0),
        ("h hr hrs hour hours", 3600.0),
        ("d day days", _DAY),
        ("week weeks", 7 * _DAY),
        ("month months", 365.25 / 12 * _DAY),
        ("year years", 365.25 * _DAY),
    )
    for name in names.split()
}


def _seconds_in(unit: str) -> float | None:
    return _SECONDS.get(unit.strip().lower())


def _holds(values: Any, kind: str, types: tuple[type, ...]) -> bool:
    try:
        array = np.asarray(values)
    except ValueError:  # ragged, which is refused where it is turned into floats
        return False
    if array.dtype.kind == "O":
        return any(isinstance(value, types) for value in array.flat)
    return array.dtype.kind == kind


def is_duration(values: Any) -> bool:
    return _holds(values, "m", (timedelta, np.timedelta64))


def as_numbers(values: Any, unit: str) -> Any:
    """Durations in `unit`, and anything else as it is. Dates are refused."""
    if _holds(values, "M", (date, np.datetime64)):
        raise BathtubError(
            "a date is not an age. Subtract the date on which the life began, or give fit a frame "
            "with start_column and end_column."
        )
    if not is_duration(values):
        return values
    seconds = _seconds_in(unit)
    if not seconds:
        raise BathtubError(
            "a timedelta needs the data's unit of time. Pass unit= to fit (seconds, minutes, "
            "hours, days, weeks, months or years), or give plain numbers."
        )
    from pandas import to_timedelta

    array = np.asarray(values)
    if array.dtype.kind == "O" and any(isinstance(v, int | float) and v == v for v in array.flat):
        raise BathtubError("timedeltas and plain numbers are mixed. Use one or the other.")
    return to_timedelta(array.ravel()).total_seconds().to_numpy().reshape(array.shape) / seconds


def in_unit(data: Data, unit: str) -> Data:
    """Times that came from dates or durations, in the unit that the user named."""
    if not (data.unit and unit):
        return data
    given = _seconds_in(data.unit)
    wanted = _seconds_in(unit)
    if not (given and wanted):
        warning = f"The times were read in {data.unit}; the unit {unit!r} is only their label."
        return replace(data, warnings=(*data.warnings, warning))
    if given == wanted:
        return data
    ages = {name: getattr(data, name) * given / wanted for name in ("lower", "upper", "entry")}
    note = f"The times were converted from {data.unit} to {unit}."
    table_times = tuple(time * given / wanted for time in data.table_times)
    return replace(data, **ages, table_times=table_times, unit=unit, notes=(*data.notes, note))
