"""From columns with roles to checked failure data."""

from collections import Counter
from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import Data, refuse_row
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import remarks
from bathtub.own_data.reading.roles.ages import Ages, read_ages, read_counts
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.statuses import read_failures
from bathtub.own_data.reading.table.grid import quoted, text_of
from bathtub.own_data.reading.table.numbers import has_plus, parse

_MOST_GROUPS = 50


def _failures(roles: Roles, is_open: Array) -> Array:
    """A row `is_open` if its times say that it had not failed."""
    return read_failures(roles, roles.status, is_open) if roles.status else ~is_open


def _refuse_summary(time: Array, rows: Array) -> None:
    """A total or a mean under the column, whatever its label. A whole mean may be chance."""
    for i in range(max(5, len(time) - 3), len(time)):
        is_sum = np.isclose(time[i], time[:i].sum(), rtol=1e-9, atol=0)
        is_mean = time[i] % 1 and abs(time[i] - time[:i].mean()) < 2e-4 * time[:i].std()
        if (is_sum or is_mean) and time[i] not in time[:i]:
            raise BathtubError(
                f"row {rows[i]}: {time[i]:g} is the {'sum' if is_sum else 'mean'} of the times "
                "above it. Delete the row, or pass --event-column none if it is a failure."
            )


def _from_time(roles: Roles, ages: Ages, rows: Array) -> tuple[Array, Array]:
    if roles.table.has_header and roles.status is None and not roles.is_flagged("event"):
        with np.errstate(all="ignore"):  # times out of range are refused later
            _refuse_summary(ages.of["time"], rows)
    is_open = np.array([has_plus(cell) for cell in roles["time"].cells])
    failed = _failures(roles, is_open)
    problem = "the + marks the time as censored, but the status says failed. Correct one of them."
    refuse_row(rows, failed & is_open, problem)
    return ages.of["time"], np.where(failed, ages.of["time"], np.inf)


def _from_interval(roles: Roles, ages: Ages, rows: Array) -> tuple[Array, Array]:
    lower, upper = ages.of["lower"], ages.of["upper"]
    is_open = np.isnan(upper)
    refuse_row(
        rows, is_open & np.isnan(lower), "both times are missing. Give one, or delete the row."
    )
    if "start" in roles:
        refuse_row(rows, (lower < 0) | (upper < 0), "a date is before the start date. Correct it.")
    failed = _failures(roles, is_open)
    refuse_row(
        rows, failed & is_open, "the status says failed, but there is no upper time. Give it."
    )
    # An upper time below the lower stays, whatever the status, for Data to refuse.
    is_running = ~failed & ~(upper < lower)
    last_seen = np.where(is_running, np.fmax(lower, upper), np.nan_to_num(lower))
    return last_seen, np.where(is_running, np.inf, upper)


def _until_when(roles: Roles, ages: Ages, row: object) -> Question:
    readings = [roles.reading(f"they were last seen on {c}", as_of=c) for c in roles.dates]
    if ages.latest_date:
        readings.append(
            Reading("the records close on their latest date", {"as_of": ages.latest_date})
        )
    return Question(
        f"row {row}: the end date is empty. If such units were still running, say until when "
        "with --as-of: a date such as 2024-06-30, or a column of dates.",
        readings,
    )


def _from_end(roles: Roles, ages: Ages, rows: Array) -> tuple[Array, Array]:
    is_open = np.isnan(ages.of["end"])
    refuse_row(
        rows, ages.of["end"] < 0, "the end date is before the start date. Correct one of them."
    )
    failed = _failures(roles, is_open)
    refuse_row(rows, failed & is_open, "the status says failed, but there is no end date. Give it.")
    if is_open.any() and "as_of" not in ages.of:
        raise _until_when(roles, ages, rows[is_open][0])
    time = np.where(is_open, ages.of.get("as_of", np.nan), ages.of["end"])
    refuse_row(
        rows, np.isnan(time), "the end date and the date last seen are both empty. Give one."
    )
    refuse_row(rows, time < 0, "the start date is after --as-of. Correct one of them.")
    return time, np.where(failed, time, np.inf)


def _groups(roles: Roles) -> Array | None:
    if (column := roles.get("group")) is None:
        return None
    if "" in column.cells:
        raise BathtubError(
            f"row {column.row_of('')}: the group is missing. Give it, or delete the row."
        )
    if roles.table.is_encoding_guessed and not all(str(cell).isascii() for cell in column.entries):
        roles.warnings.append(
            "The file is not UTF-8, and the groups' names were read as Western European text. If "
            "they look wrong, name the code page, as in --encoding cp1251."
        )
    labels = {}
    for cell in column.entries:  # 30.0 is 30, but version 1.10 is not 1.1
        number = parse(cell, "point") or parse(cell, "comma")
        labels[cell] = text_of(number if number and number % 1 == 0 else cell)
    sizes = Counter(labels[cell] for cell in column.cells)
    usual = {label.casefold(): label for label, _ in reversed(sizes.most_common())}
    for cell, label in labels.items():
        # A rare spelling is a slip. Common ones may be meant, as AA and Aa are.
        if (common := usual[label.casefold()]) != label:
            is_slip = sizes[label] <= max(1, sizes[common] / 10)
            labels[cell] = common if is_slip else label
            verb = "is taken as" if is_slip else "is kept apart from"
            roles.warnings.append(f"The group {quoted(label)} {verb} {quoted(common)}.")
    if (found := len(set(labels.values()))) > _MOST_GROUPS:
        raise BathtubError(
            f"column {column} has {found:,} groups, over the limit of {_MOST_GROUPS}. Merge some, "
            "or name another --group-column."
        )
    return np.array([labels[cell] for cell in column.cells], object)


def read_records(roles: Roles) -> Data:
    ages, rows = read_ages(roles), np.array(roles.table.rows)
    bounds = _from_time if "time" in roles else _from_end if "end" in roles else _from_interval
    lower, upper = bounds(roles, ages, rows)
    entry = ages.of.get("entry", np.zeros(len(rows)))
    data = Data.checked(lower, upper, entry, read_counts(roles), rows, group=_groups(roles))
    return replace(
        data,
        notes=(*roles.table.notes, *remarks.notes(roles), *ages.notes, *data.notes),
        warnings=(*roles.warnings, *remarks.warnings(roles)),
        unit=ages.unit,
    )
