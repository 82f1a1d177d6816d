"""Reads the columns that hold times as ages, whether they are numbers, durations or dates."""

import math
from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import refuse_row
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_words import FAILED, RIGHT
from bathtub.own_data.reading.table import dates
from bathtub.own_data.reading.table.columns import Column, is_blank, is_open_end, remembered
from bathtub.own_data.reading.table.grid import GridCell, quoted, tidy
from bathtub.own_data.reading.table.numbers import ends, is_number, notation, parse

_CALLED = {
    "lower": "lower time",
    "upper": "upper time",
    "entry": "entry age",
    "start": "start date",
    "end": "end date",
    "as_of": "date last seen",
}
_TALLIES = {
    "failures": "number failed",
    "suspensions": "number suspended",
    "at_risk": "number at risk",
    "survivors": "number of survivors",
}
_MAY_BE_EMPTY = ("lower", "upper", "end", "as_of")
_NEVER = 72_686  # 2099-01-01: databases write 2099-12-31 or 9999-12-31 for "not yet"
_NEVER_DAYS = (73_050, 2_958_465)  # those two, as a spreadsheet's numbers


@dataclass(frozen=True)
class Times:
    """Each row's times as they are written, with NaN for an open end. One time is both ends."""

    lower: Array
    upper: Array
    entry: Array

    @property
    def is_open(self) -> Array:
        return np.isnan(self.upper)

    @property
    def is_single(self) -> Array:
        return self.lower == self.upper

    @property
    def is_interval(self) -> Array:
        return ~self.is_open & ~self.is_single

    @property
    def statuses(self) -> Array:
        """What the times alone say."""
        return np.where(self.is_open, RIGHT, FAILED)


def _first_rows(*columns: Column) -> dict[GridCell, object]:
    rows: dict[GridCell, object] = {}
    for column in columns:
        for cell, row in zip(column.cells, column.rows, strict=True):
            rows.setdefault(cell, row)
    return rows


@remembered
def _notation(first: Column, separator: str, *others: Column) -> str:
    return notation(_first_rows(first, *others), separator)


@remembered
def _date_order(*columns: Column) -> str | None:
    return dates.date_order(_first_rows(*columns))


def _decimal(roles: Roles, columns: list[Column]) -> str:
    return roles.options.decimal or _notation(columns[0], roles.table.separator, *columns[1:])


def _is_open(cell: GridCell, role: str) -> bool:
    if role == "lower":  # "Survived" here would say nothing of how long
        return is_blank(cell) or (is_open_end(cell) and is_number(cell))
    return role in _MAY_BE_EMPTY and (is_blank(cell) or is_open_end(cell))


def _problem(role: str, cell: GridCell, kind: str, remedy: str) -> str:
    problem = "is missing" if cell == "" else f"{quoted(cell)} is not a {kind}"
    if role == "entry" and cell == "":
        remedy = "Write 0 if it was observed from new"
    elif role in ("lower", "upper", "end"):
        remedy += ", or leave it empty for an open end"
    return f"the {(_CALLED | _TALLIES).get(role, role)} {problem}. {remedy}."


@remembered
def _numbers(column: Column, role: str, decimal: str, duration_unit: str) -> Array:
    """A number for each row; or for the role "time", the two ends of each."""
    unit = timedelta(**{duration_unit: 1})
    are_durations = column.kind == "duration"

    def value_of(cell: GridCell) -> float | None:
        if _is_open(cell, role):
            return math.nan
        if role in ("failures", "suspensions") and cell in ("", "-", "–", "—"):  # NA is not 0
            return 0
        if isinstance(cell, timedelta):
            return cell / unit if are_durations else None
        number = parse(cell, decimal)
        return None if are_durations and number != 0 else number  # only 0 needs no unit

    def ends_of(cell: GridCell) -> list[float | None] | None:
        number = value_of(cell)
        if number is not None:
            return [number, number]
        values = [math.nan if end == "" else value_of(end) for end in ends(cell)]
        return None if cell == "" or None in values else values

    kind = "number"
    remedy = "Write a plain number"
    if are_durations:
        kind = "duration, as the others are"
        remedy = "Write it as they are"
    elif column.kind == "date":
        remedy = "Name the date on which each life began with --start-column"
    elif role == "time":
        remedy = (
            "Write a number; if it is censored, as >890, <300 or 100-200; if a note, after '# '"
        )

    def problem(cell: GridCell) -> str:
        is_misspelt = not (are_durations or is_number(cell, decimal)) and is_number(cell)
        return _problem(role, cell, kind, f"Use a decimal {decimal}" if is_misspelt else remedy)

    return column.convert(ends_of if role == "time" else value_of, problem)


def read_counts(roles: Roles, role: str) -> Array:
    if role not in roles:
        return np.ones(len(roles.table.rows))
    roles[role].require_stored_values()
    counts = _numbers(roles[role], role, _decimal(roles, [roles[role]]), "hours")
    return np.nan_to_num(counts, posinf=1e99)  # refused later, and until then a number


@remembered
def _days(
    column: Column, role: str, start: Column, order: str, decimal: str, any_number: bool
) -> Array:
    """Days from the spreadsheets' day zero. With `any_number`, a meter's reading will do."""
    may_be_empty = role in _MAY_BE_EMPTY
    nevers: tuple[int, ...] = (9999,) if traits.may_be_years(start) else ()
    if traits.may_be_dates(start):
        nevers = _NEVER_DAYS

    def value_of(cell: GridCell) -> float | None:
        number = parse(cell, decimal)
        if _is_open(cell, role) or (may_be_empty and number in nevers):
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
    return column.convert(value_of, lambda cell: _problem(role, cell, "date", example))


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


def _from_dates(roles: Roles, dated: list[str]) -> dict[str, Array]:
    columns = [roles[role] for role in dated]
    rows = roles.table.rows
    order = roles.options.date_order or _date_order(*columns)
    are_readings = not any(c.kind == "date" or traits.has_compact_dates(c) for c in columns)
    style = (roles["start"], order or "day-first", _decimal(roles, columns), are_readings)
    days = {role: _days(roles[role], role, *style) for role in dated}
    if roles.options.as_of is not None and "as_of" not in roles:
        days["as_of"] = np.array(_as_of(roles, order, are_readings))
    if "end" in days and "as_of" not in days and np.isnan(days["end"]).any():
        is_open = np.isnan(days["end"])
        latest = max(np.nanmax(day, initial=0) for day in days.values())
        closing = f"{latest:.15g}" if are_readings else dates.iso_date(latest)
        readings = [roles.reading(f"they were last seen on {c}", as_of=c) for c in roles.dates]
        raise Question(
            f"row {rows[is_open][0]}: the end date is empty. If such units were still running, say "
            "until when with --as-of: a date such as 2024-06-30, or a column of dates.",
            [*readings, Reading("the records close on their latest date", {"as_of": closing})],
        )
    start = days.pop("start")
    # To the millisecond or so, lest rounding in the day numbers should break ties.
    ages = {role: np.round(day - start, 8) for role, day in days.items()}
    if "entry" in days:  # a unit that started after observation began was observed from new
        ages["entry"] = np.maximum(ages["entry"], 0)
    if "end" in ages:
        ages["lower"] = np.where(np.isnan(ages["end"]), ages.get("as_of", np.nan), ages["end"])
        ages["upper"] = ages["end"]
    refuse_row(rows, ages["upper"] < 0, "the end date is before the start date. Correct one.")
    problem = "the start date is after --as-of, or after the unit was last seen. Correct one."
    refuse_row(rows, ages["lower"] < 0, problem)
    if all(column.kind != "date" for column in columns):
        roles.notes.append("Times are the end less the start: days, if those numbers are dates.")
    else:
        roles.unit = "days"
        roles.notes.append(
            f"Times are in days; dates are {order}." if order else "Times are in days."
        )
    return ages


def read_times(roles: Roles) -> Times:
    timed = [role for role in ("time", *_CALLED) if role in roles]
    for role in timed:
        roles[role].require_stored_values()
    dated = [role for role in timed if "start" in roles]
    # Beside dates, an entry may be a date too, or an age in days.
    has_dates = "entry" in dated and traits.may_be_dates(roles["start"])
    if has_dates and not traits.may_be_dates(roles["entry"]):
        dated.remove("entry")
    ages = _from_dates(roles, dated) if dated else {}
    plain = [role for role in timed if role not in dated]
    if plain:
        decimal = _decimal(roles, [roles[role] for role in plain])
        unit = roles.table.duration_unit
        ages |= {role: _numbers(roles[role], role, decimal, unit) for role in plain}
        if decimal == "comma":
            roles.notes.append("Numbers have decimal commas.")
        if any(roles[role].kind == "duration" for role in plain):
            if roles.unit not in ("", unit):
                raise BathtubError("give the entry as a date, or as an age in days.")
            roles.unit = unit
            roles.notes.append(f"Durations are read in {unit}.")
    lower, upper = ages["time"].T if "time" in ages else (ages["lower"], ages["upper"])
    is_surv = "upper" in roles and roles["upper"].plain_heading == "time2"
    if is_surv and (lower > 1)[upper == 1].any():  # R's Surv writes 1 for no second time
        upper = np.where(upper == 1, np.nan, upper)
    return Times(lower, upper, ages.get("entry", np.zeros(len(lower))))
