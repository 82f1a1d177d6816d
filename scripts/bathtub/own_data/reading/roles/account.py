"""Says how the columns were read, and warns of those left unused that may change the story."""

import shlex
from collections.abc import Iterator

from bathtub.own_data.reading.roles import looks, statuses
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.table.columns import Column
from bathtub.own_data.reading.table.grid import Cell, quoted

_TITLES = {
    "time": "Time",
    "start": "Start",
    "end": "End",
    "lower": "Last seen working",
    "upper": "Found failed",
    "entry": "Watched from",
    "count": "Units in each row",
    "group": "Groups",
}


def _some(cells: list[Cell]) -> str:
    return ", ".join(map(quoted, cells[:6])) + ", ..." * (len(cells) > 6)


def _status_note(roles: Roles) -> str:
    if (column := roles.status) is None:
        if "upper" in roles:
            return "A row with no upper time was still running."
        if "end" in roles:
            return "No status column: every end date is a failure."
        any_plus = any(str(cell).endswith("+") for cell in roles["time"].entries)
        return f"No status column: every time {'without a + ' * any_plus}is a failure."
    if roles.options.censored_values is not None:
        failures = [c for c in column.entries if not statuses.is_listed(roles, c)]
        return f"Status: column {column}; the failures are {_some(failures) or 'none'}."
    sense = " (1 = failed)" if "event" in roles else " (1 = censored)"
    return f"Status: column {column}{sense * (not statuses.speaks_for_itself(column))}."


def notes(roles: Roles) -> Iterator[str]:
    yield from (
        f"{title}: column {roles[role]}." for role, title in _TITLES.items() if role in roles
    )
    yield _status_note(roles)
    if roles.options.as_of is not None:
        when = f"the date in column {roles['as_of']}" if "as_of" in roles else roles.options.as_of
        yield f"A unit with no end date was still running on {when}."
    if roles.free:
        yield f"Not used: column {names(roles.free)}."


def _repeats_a_unit(column: Column) -> bool:
    if not 1 < len(column.entries) < column.entries.total() or looks.may_be_dates(column):
        return False
    return looks.is_labelled_id(column) or looks.has_codes(column)


def _pooling(roles: Roles, column: Column) -> str:
    handle = shlex.quote(str(roles.table.handle(column)))
    may_count = looks.is_whole(column) and 1 in column.rough and "count" not in roles
    return (
        f"Column {column} has {len(column.entries)} values ({_some(list(column.entries))}), and "
        "they are pooled. A mix of groups can show a failure rate that none of them has. To fit "
        f"each apart, pass --group-column {handle}"
        f"{f'; if it counts units, --count-column {handle}' * may_count}."
    )


def warnings(roles: Roles) -> Iterator[str]:
    for column in roles.free:
        if _repeats_a_unit(column):
            cell, times = column.entries.most_common(1)[0]
            yield (
                f"Column {column} repeats: {quoted(cell)} is on {times} rows. If it identifies "
                "units, these may be repairs of one unit, which are not independent lives."
            )
        is_grouping = looks.has_few_values(column) and not statuses.speaks_for_itself(column)
        if is_grouping and not roles.is_flagged("group"):
            yield _pooling(roles, column)
