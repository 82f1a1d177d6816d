"""Reads the columns that hold times as ages, whether they are numbers, durations or dates."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import timedelta

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.table import dates
from bathtub.own_data.reading.table.columns import Column, is_blank
from bathtub.own_data.reading.table.grid import Cell, quoted, tidy
from bathtub.own_data.reading.table.numbers import notation, parse, without_plus

_CALLED = {
    "lower": "lower time",
    "upper": "upper time",
    "entry": "entry age",
    "start": "start date",
    "end": "end date",
    "as_of": "date last seen",
}
_MAY_BE_EMPTY = ("lower", "upper", "end", "as_of")
_NEVER = 72_686  # 2099-01-01: databases write 2099-12-31 or 9999-12-31 for "not yet"
_NEVER_DAYS = (73_050, 2_958_465)  # those two, as a spreadsheet's numbers


@dataclass
class Ages:
    """`of` has an array for each role, with NaN where a cell is empty."""

    of: dict[str, Array] = field(default_factory=dict)
    unit: str = ""
    latest_date: str = ""
    notes: list[str] = field(default_factory=list)


def _first_rows(columns: Iterable[Column]) -> dict[Cell, object]:
    rows: dict[Cell, object] = {}
    for column in columns:
        for cell, row in zip(column.cells, column.rows, strict=True):
            rows.setdefault(without_plus(cell), row)
    return rows


def _decimal(roles: Roles, columns: Iterable[Column]) -> str:
    return roles.options.decimal or notation(_first_rows(columns), roles.table.separator)


def _problem(role: str, cell: Cell, kind: str, example: str) -> str:
    problem = "is missing" if cell == "" else f"{quoted(cell)} is not a {kind}"
    remedy = "Write 0 if it was observed from new" if role == "entry" and cell == "" else example
    return f"the {_CALLED.get(role, role)} {problem}. {remedy}, or delete the row."


def _numbers(roles: Roles, role: str, decimal: str) -> Array:
    column, unit = roles[role], timedelta(**{roles.table.duration_unit: 1})
    are_durations = column.kind == "duration"

    def value_of(cell: Cell) -> float | None:
        if role in _MAY_BE_EMPTY and is_blank(cell):
            return math.nan
        if isinstance(cell, timedelta):
            return cell / unit if are_durations else None
        number = parse(without_plus(cell) if role == "time" else cell, decimal)
        return None if are_durations and number != 0 else number  # only 0 needs no unit

    kind, example = "number", "Write a plain number"
    if are_durations:
        kind, example = "duration, as the others are", "Write it as they are"
    elif column.kind == "date":
        example = "Name the date on which each life began with --start-column"
    elif roles.options.decimal:
        example += f" with a decimal {decimal}"
    return column.convert(value_of, lambda cell: _problem(role, cell, kind, example))


def read_counts(roles: Roles) -> Array:
    if "count" not in roles:
        return np.ones(len(roles.table.rows))
    return _numbers(roles, "count", _decimal(roles, [roles["count"]]))


def _days(roles: Roles, role: str, order: str, decimal: str, any_number: bool) -> Array:
    """Days from the spreadsheets' day zero. With `any_number`, a meter's reading will do."""
    may_be_empty, start = role in _MAY_BE_EMPTY, roles["start"]
    nevers: tuple[int, ...] = (9999,) if traits.may_be_years(start) else ()
    if traits.may_be_dates(start):
        nevers = _NEVER_DAYS

    def value_of(cell: Cell) -> float | None:
        number = parse(cell, decimal)
        if may_be_empty and (is_blank(cell) or number in nevers):
            return math.nan
        if number is None:
            day = dates.day_number(cell, order)
        elif any_number:
            return number
        else:
            is_serial = dates.SERIAL_DAYS[0] < number < dates.SERIAL_DAYS[1]
            day = number if is_serial else dates.compact_day_number(number)
        return math.nan if may_be_empty and (day or 0) >= _NEVER else day

    example = "Write a date such as 2024-01-31"
    return roles[role].convert(value_of, lambda cell: _problem(role, cell, "date", example))


def _as_of(roles: Roles, order: str | None, any_number: bool) -> float:
    cell = tidy(roles.options.as_of)
    number = parse(cell, "point")
    if any_number and number is None and not traits.may_be_dates(roles["start"]):
        raise BathtubError(f"--as-of must be a number, as the entries of {roles['start']} are.")
    if number is not None and not any_number:
        number = dates.compact_day_number(number)
    days = {dates.day_number(cell, o) for o in ([order] if order else ["day-first", "month-first"])}
    found = [day for day in {number, *days} if day is not None]
    if len(found) != 1:
        raise BathtubError(f"--as-of {quoted(cell)} is not a column, or a date such as 2024-06-30.")
    return found[0]


def _from_dates(roles: Roles, dated: list[str]) -> Ages:
    columns = [roles[role] for role in dated]
    order = roles.options.date_order or dates.date_order(_first_rows(columns))
    decimal = _decimal(roles, columns)
    are_readings = not any(c.kind == "date" or traits.has_compact_dates(c) for c in columns)
    days = {role: _days(roles, role, order or "day-first", decimal, are_readings) for role in dated}
    latest = max(np.nanmax(day, initial=0) for day in days.values())
    start = days.pop("start")
    if roles.options.as_of is not None and "as_of" not in roles:
        days["as_of"] = np.full(len(start), _as_of(roles, order, are_readings))
    # To the millisecond or so, lest rounding in the day numbers should break ties.
    ages = Ages({role: np.round(day - start, 8) for role, day in days.items()})
    ages.latest_date = f"{latest:.15g}" if are_readings else dates.iso_date(latest)
    if "entry" in days:  # a unit that started after observation began was observed from new
        ages.of["entry"] = np.maximum(ages.of["entry"], 0)
    if all(column.kind != "date" for column in columns):
        ages.notes.append("Times are the end less the start: days, if those numbers are dates.")
    else:
        ages.unit = "days"
        dates_are = f"; dates are {order}" if order else ""
        ages.notes.append(f"Times are in days{dates_are}.")
    return ages


def read_ages(roles: Roles) -> Ages:
    timed = [role for role in ("time", *_CALLED) if role in roles]
    dated = [role for role in timed if "start" in roles]
    # Beside dates, an entry may be a date too, or an age in days.
    if (
        "entry" in dated
        and traits.may_be_dates(roles["start"])
        and not traits.may_be_dates(roles["entry"])
    ):
        dated.remove("entry")
    ages = _from_dates(roles, dated) if dated else Ages()
    plain = [role for role in timed if role not in dated]
    decimal = _decimal(roles, [roles[role] for role in plain])
    ages.of |= {role: _numbers(roles, role, decimal) for role in plain}
    if decimal == "comma":
        ages.notes.append("Numbers have decimal commas.")
    if any(roles[role].kind == "duration" for role in plain):
        if ages.unit not in ("", roles.table.duration_unit):
            raise BathtubError("give the entry as a date, or as an age in days.")
        ages.unit = roles.table.duration_unit
        ages.notes.append(f"Durations are read in {ages.unit}.")
    return ages
