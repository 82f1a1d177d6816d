"""Says how the columns were read, and warns of those left unused that may change the fit."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bathtub.own_data.reading import words
from bathtub.own_data.reading.data import Data
from bathtub.own_data.reading.roles import status_words, traits
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.roles.status_words import UnitStatus
from bathtub.own_data.reading.table import marks
from bathtub.own_data.reading.table.columns import Column, is_open_end
from bathtub.own_data.reading.table.grid import GridCell, quoted, text_of

_TITLES = {
    "time": "Time",
    "start": "Start",
    "end": "End",
    "lower": "Lower time",
    "upper": "Upper time",
    "entry": "Entry age (left truncation)",
    "count": "Units in each row",
    "failures": "Failures",
    "suspensions": "Suspensions",
    "at_risk": "Units at risk",
    "survivors": "Survivors after each time",
    "marks": "Further marks of censoring",
    "group": "Groups",
}


def _some(cells: Sequence[GridCell]) -> str:
    return ", ".join(map(quoted, cells[:6])) + (", ..." if len(cells) > 6 else "")


def _status_note(roles: Roles, data: Data) -> str:
    if "failures" in roles:
        when = "the end of their interval" if data.is_interval.any() else "their time"
        return f"A life table: suspensions get rows of their own, right-censored at {when}."
    column = roles.status
    if column is None:
        if data.event.all() and not data.is_interval.any():
            return "No status column: every life ended in failure."
        return "No status column: the times show which units are censored."
    entries = {
        status: status_words.spellings(column, roles.meanings, status) for status in UnitStatus
    }
    parts = [f"{_some(texts)} = {status}" for status, texts in entries.items() if texts]
    return f"Status: column {column} ({'; '.join(parts) or 'it adds nothing to the times'})."


def _notes(roles: Roles, data: Data) -> Iterator[str]:
    yield from (
        f"{title}: column {roles[role]}." for role, title in _TITLES.items() if role in roles
    )
    yield _status_note(roles, data)
    for role in ("lower", "upper", "end"):
        entries = roles[role].entries if role in roles else []
        ends = [entry for entry in entries if is_open_end(entry)]
        if ends:
            yield f"An open end: {_some(ends)} in column {roles[role]}."
    if roles.options.as_of is not None:
        when = f"the date in column {roles['as_of']}" if "as_of" in roles else roles.options.as_of
        yield f"A unit with no end date is right-censored on {when}."
    if roles.estimates:
        yield f"Estimates, and not data: column {names(roles.estimates)}."
    if roles.free:
        yield f"Not used: column {names(roles.free)}."


def _repeats_a_unit(column: Column) -> bool:
    """Whether it may identify units, by its heading, its entries or its place, and repeats."""
    distinct = len(column.entries)
    is_dated = column.kind == "date" or traits.hints_at_dates(column)
    if is_dated or not 1 < distinct < column.entries.total():
        return False
    if words.is_time_heading(column.heading) or traits.is_labelled_id(column):
        return traits.is_labelled_id(column)
    is_counted_off = (
        traits.is_whole(column) and np.ptp(np.nan_to_num(column.rough)) < 1.5 * distinct
    )
    is_first = column.position == 1 and distinct > 3 and (is_counted_off or column.kind == "text")
    return (
        is_first
        or (distinct > 2 and traits.has_codes(column))
        or traits.recurs_beyond_chance(column)
    )


def _pooling(roles: Roles, column: Column) -> str:
    handle = shlex.quote(str(roles.table.handle(column)))
    may_count = traits.is_whole(column) and 1 in column.rough and "count" not in roles
    or_count = f"; if it counts units, --count-column {handle}" if may_count else ""
    return (
        f"Column {column} has {len(column.entries)} values ({_some(list(column.entries))}), and "
        "they are pooled. A mix of groups can show a failure rate that none of them has. To fit "
        f"each apart, pass --group-column {handle}{or_count}."
    )


def _may_tell_status(column: Column) -> bool:
    """Remarks, or two values that repeat."""
    if len(column.entries) == 2 and traits.has_few_values(column):
        return True
    is_name = traits.is_labelled_id(column) or traits.has_codes(column)
    return column.is_wordy and len(column.entries) > 1 and not is_name


def _piles_up_at_the_end(roles: Roles, column: Column) -> bool:
    """Whether far more units have the last value than any other, as where a test was stopped."""
    values = np.fmax(*(traits.comparable(column, order) for order in ("day-first", "month-first")))
    if not np.isfinite(values).all():  # an open end says which units were running
        return False
    counts = np.nan_to_num(roles["count"].rough) if "count" in roles else None
    *others, last = np.bincount(np.unique(values, return_inverse=True)[1], counts)
    return len(others) > 1 and bool(last > 2 * max(others))


def _leaves_out_survivors(roles: Roles, column: Column) -> bool:
    is_counted = "failures" not in roles or "at_risk" in roles or "survivors" in roles
    is_headed = words.counted_by(column.heading) == "survivors" and traits.is_whole(column)
    return is_headed and not is_counted and bool(column.rough[-1] > 0)


def _may_lack_a_field(roles: Roles) -> bool:
    """Whether decimal commas rest on nothing but the rows without one, and the look of the rest."""
    table = roles.table
    if table.separator or table.has_header or roles.options.decimal or "time" not in roles:
        return False
    lines = [text_of(cell) for cell in roles["time"].glimpse]
    return not marks.show_decimals(lines) and 2 * sum("," in line for line in lines) >= len(lines)


def _skips_a_step(data: Data) -> bool:
    """Whether each interval starts 1 after the last one ends, as months 1-3 and 4-6 do."""
    lower, upper = (np.unique(ends[data.is_interval]) for ends in (data.lower, data.upper))
    return len(lower) == len(upper) > 1 and bool((lower[1:] - upper[:-1] == 1).all())


def _time_warnings(roles: Roles, time: Column, data: Data) -> Iterator[str]:
    is_headed = "inspect" in time.plain_heading or "readout" in time.plain_heading
    if is_headed and not data.is_interval.any() and roles.options.readouts is None:
        yield (
            f"A failure is taken to have happened at the time in column {time}. If it was only "
            "found then, list its status in --left-censored-values; or pass --readouts, if the "
            "same units were inspected at each time."
        )
    if len(roles.dates) == 2 and not roles.is_flagged("time"):
        first, second = roles.dates
        if traits.ignores_the_span(time, first, second):
            yield (
                f"The time, column {time}, does not grow with the days between {first} and "
                f"{second}. If those are the life, pass --start-column and --end-column."
            )


def _warnings(roles: Roles, data: Data) -> Iterator[str]:
    has_open_ends = "end" not in roles and data.censored > 0
    knows_status = roles.status or roles.is_flagged("event") or "failures" in roles or has_open_ends
    last = roles.get("time") or roles.get("end") or roles["upper"]
    if not knows_status and _piles_up_at_the_end(roles, last):
        yield (
            f"Many units share the last value in column {last}, and all count as failures. If they "
            "were still running then, add a status column; if not, pass --event-column none."
        )
    if _may_lack_a_field(roles):
        yield (
            "Some rows have a comma and some have none, so it is taken as a decimal mark. If it "
            "separates two columns, fill in the short rows; if not, pass --decimal comma."
        )
    if _skips_a_step(data):
        yield (
            "The intervals leave gaps of 1, and were read as written. If 4-6 means the fourth to "
            "the sixth period, its ages are 3-6: start each interval where the last one ends."
        )
    if "time" in roles:
        yield from _time_warnings(roles, roles["time"], data)
    for column in roles.free:
        if not knows_status and _may_tell_status(column):
            yield (
                "With no status column, every life is taken to have ended in failure. If column "
                f"{column} says otherwise, pass --event-column and --censored-values."
            )
        counts_survivors = words.counted_by(column.heading) in ("suspensions", "at_risk")
        if counts_survivors and column.kind == "number" and not data.censored:
            yield (
                f"Column {column} is not used, and no unit is right-censored. If it counts units "
                "that did not fail, pass --failures-column, with --suspensions-column, "
                "--at-risk-column or --survivors-column."
            )
        if _leaves_out_survivors(roles, column):
            yield (
                f"Column {column} is not used, so the table ends with no unit still running. If it "
                "counts those that were, pass --survivors-column."
            )
        if _repeats_a_unit(column):
            cell, times = column.entries.most_common(1)[0]
            yield (
                f"Column {column} repeats: {quoted(cell)} is on {times} rows. If it identifies "
                "units, these may be repairs of one unit, which are not independent lives."
            )
        is_grouping = traits.has_few_values(column) and not status_words.speaks_for_itself(column)
        if is_grouping and not roles.is_flagged("group"):
            yield _pooling(roles, column)


def with_remarks(data: Data, roles: Roles) -> Data:
    return replace(
        data,
        notes=(*roles.table.notes, *_notes(roles, data), *roles.notes, *data.notes),
        warnings=(*roles.warnings, *_warnings(roles, data)),
        unit=roles.unit,
    )
