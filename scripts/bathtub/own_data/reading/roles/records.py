"""From columns with roles to checked failure data."""

from collections import Counter
from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.data import Data, refuse_row
from bathtub.own_data.reading.roles.ages import Times, read_counts, read_times
from bathtub.own_data.reading.roles.counts import assign_count
from bathtub.own_data.reading.roles.life_table_records import read_life_table
from bathtub.own_data.reading.roles.readouts import (
    are_readouts,
    since_the_row_before,
    warn_of_mixed_schedules,
)
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_words import FAILED, INTERVAL, LEFT, RIGHT, UnitStatus
from bathtub.own_data.reading.roles.statuses import read_statuses
from bathtub.own_data.reading.table.grid import quoted, text_of
from bathtub.own_data.reading.table.numbers import parse

_MOST_GROUPS = 50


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


def _groups(roles: Roles) -> Array | None:
    column = roles.get("group")
    if column is None:
        return None
    column.require_stored_values()
    if "" in column.cells:
        raise BathtubError(f"row {column.row_of('')}: the group is missing. Give it.")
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
        common = usual[label.casefold()]
        if common != label:
            is_slip = sizes[label] <= max(1, sizes[common] / 10)
            labels[cell] = common if is_slip else label
            verb = "is taken as" if is_slip else "is kept apart from"
            roles.warnings.append(f"The group {quoted(label)} {verb} {quoted(common)}.")
    found = len(set(labels.values()))
    if found > _MOST_GROUPS:
        raise BathtubError(
            f"column {column} has {found:,} groups, over the limit of {_MOST_GROUPS}. Merge some, "
            "or name another --group-column."
        )
    return np.array([labels[cell] for cell in column.cells], object)


def _refuse_contradictions(roles: Roles, times: Times, statuses: Array, rows: Array) -> None:
    def refuse(status: UnitStatus, is_wrong: Array, problem: str) -> None:
        refuse_row(
            rows, (statuses == status) & is_wrong, f"the status says {status}, but {problem}"
        )

    refuse_row(rows, times.is_open & np.isnan(times.lower), "both times are missing. Give one.")
    open_end = (
        "the time has a + or a >" if "time" in roles else "there is no upper time or end date"
    )
    has_two_times = times.is_interval & (times.lower > times.entry)
    refuse(LEFT, has_two_times, "there are two times. Correct one of them.")
    # R's Surv gives a second time only to an interval, so a failure may have just the first.
    if "upper" not in roles or times.is_single.any() or not times.is_interval.any():
        refuse(FAILED, times.is_open, f"{open_end}. Correct one of them.")
    if "upper" not in roles:
        refuse(LEFT, times.is_open, f"{open_end}. Correct one of them.")
        refuse(RIGHT, np.isnan(times.lower), "the time has a <. Correct one of them.")
        remedy = "Pass --lower-column and --upper-column, or write the time as 100-200."
        refuse(INTERVAL, times.is_single, f"there is one time. {remedy}")


def _bounds(times: Times, statuses: Array) -> tuple[Array, Array]:
    """The interval that holds each life. The status decides its kind, and the times its place."""
    latest = np.fmax(times.lower, times.upper)
    is_running = (statuses == RIGHT) | ((statuses == INTERVAL) & times.is_open)
    has_no_lower = (statuses == LEFT) | np.isnan(times.lower)
    # Ends in the wrong order stay, whatever the status, for `Data` to refuse.
    is_reversed = times.upper < times.lower
    lower = np.select(
        [is_reversed, is_running, has_no_lower], [times.lower, latest, 0], times.lower
    )
    return lower, np.select([is_reversed, is_running], [times.upper, np.inf], latest)


def _as_readouts(roles: Roles, times: Times, groups: Array | None) -> Times:
    roles.notes.append("The times are readouts: each failure happened since the one before.")
    return since_the_row_before(times, groups)


def _life_table_records(roles: Roles, times: Times, groups: Array | None) -> Data:
    """A record for each row's failures, and one for its suspensions."""
    counts = read_life_table(roles, times, groups)
    if are_readouts(roles, times, groups, counts):
        warn_of_mixed_schedules(roles, times, groups)
        times = _as_readouts(roles, times, groups)
    table_times = tuple(np.unique(times.upper[times.is_single]).tolist())
    source, is_suspension = np.nonzero(counts)
    statuses = np.where(is_suspension, RIGHT, times.statuses[source])
    times = Times(times.lower[source], times.upper[source], times.entry[source])
    rows = roles.table.rows[source]
    _refuse_contradictions(roles, times, statuses, rows)
    labels = None if groups is None else groups[source]
    data = Data.checked(*_bounds(times, statuses), times.entry, counts[counts != 0], rows, labels)
    return replace(data, table_times=table_times)


def read_records(roles: Roles) -> Data:
    """The second part of the reading, once the times' columns are known."""
    times = read_times(roles)
    rows = roles.table.rows
    groups = _groups(roles)
    if "failures" in roles:
        return _life_table_records(roles, times, groups)
    statuses = read_statuses(roles, times)
    assign_count(roles)
    counts = read_counts(roles, "count")
    is_bare = "time" in roles and not (roles.status or roles.is_flagged("event"))
    if is_bare and roles.table.has_header:
        with np.errstate(all="ignore"):  # times out of range are refused later
            _refuse_summary(times.lower, rows)
    _refuse_contradictions(roles, times, statuses, rows)
    if roles.options.readouts:
        times = _as_readouts(roles, times, groups)
    return Data.checked(*_bounds(times, statuses), times.entry, counts, rows, groups)
