"""Finds the columns that hold the times: one, the ends of an interval, or two dates."""

import re
from itertools import permutations

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.roles.status_words import looks_like_status
from bathtub.own_data.reading.table.columns import Column

# Words that leave a time heading a life's: "time to failure", but not "repair time".
_NEUTRAL = words.listed("t, to, at, in, on, of, failure, event, end, test, operating, service, run")
_BEGINNINGS = words.listed("entry, start, lower, left, inspected, truncation")
_MOST_COMPARED = 12  # columns, pair by pair


def _measures(roles: Roles) -> list[Column]:
    """The free columns of numbers that nothing marks as a status, a count or an identifier."""
    taken = words.EVENT | words.CENSORED | words.COUNT | words.EITHER_SENSE
    is_index = {c: c.position == 1 and not c.heading and roles.table.has_header for c in roles.free}
    return [
        column
        for column in roles.free
        if traits.is_quantity(column)
        and (
            words.is_time_heading(column.heading)
            or not (
                column.plain_heading in taken
                or traits.is_surely_id(column)
                or is_index[column]
                or (column.position > 1 and looks_like_status(column))
            )
        )
    ]


def _pair_readings(roles: Roles, first: Column, second: Column) -> list[Reading]:
    """What two columns may be, if one is below the other."""
    unset = {"time_column": None}
    dated = roles.reading(
        f"the life is {second} less {first}", **unset, start_column=first, end_column=second
    )
    if first.kind == "date":
        return [dated]
    readings = [
        roles.reading(
            f"each unit failed between {first} and {second}",
            **unset,
            lower_column=first,
            upper_column=second,
        )
    ]
    if "entry" not in roles and np.isfinite(first.rough + second.rough).all():
        meaning = f"{second} is the time, and {first} the age at which observation began"
        entry = roles.reading(meaning, time_column=second, entry_column=first)
        readings = [*readings, entry] if (first.rough == second.rough).any() else [entry, *readings]
    return (
        [dated, *readings]
        if traits.may_be_dates(first) or traits.may_be_years(first)
        else [*readings, dated]
    )


def _ordered_pairs(columns: list[Column]) -> list[tuple[Column, Column]]:
    return [
        (first, second)
        for first, second in permutations(columns[:_MOST_COMPARED], 2)
        if first.kind == second.kind
        and (
            traits.share_not_after(first, second) > 0.7
            if traits.may_be_dates(first) and traits.may_be_dates(second)
            else traits.keeps_below(first, second)
        )
    ]


def _which_time(roles: Roles, problem: str, candidates: list[Column]) -> Question:
    pairs = _ordered_pairs(roles.dates) + _ordered_pairs(_measures(roles))
    readings = [reading for pair in pairs[:3] for reading in _pair_readings(roles, *pair)]
    readings += [roles.reading(f"{c} is the time", time_column=c) for c in candidates]
    if not roles.table.has_header and len(candidates) == len(roles.table.columns):
        readings.append(Reading("every number is a time", {"time_column": "all"}))
    return Question(problem, readings)


def _is_plainly_a_life(column: Column) -> bool:
    tokens = set(column.plain_heading.split())
    return "age" not in tokens and tokens <= words.TIME | words.UNITS | _NEUTRAL


def _headed_time(roles: Roles, headed: list[Column]) -> Column:
    """A heading is enough if it plainly names a life, or if nothing else could be one."""
    others = [c for c in _measures(roles) if c not in headed and not traits.numbers_the_rows(c)]
    if len(headed) > 1:
        raise _which_time(
            roles, f"the columns {names(headed)} could each be the time.", [*headed, *others]
        )
    time, dates = headed[0], roles.dates
    has_unit = not words.UNITS.isdisjoint(re.findall(r"[^\W_]+", time.heading.casefold()))
    if traits.is_calendar(time) and not has_unit:
        problem = f"column {time} may hold dates, and not ages. A life needs two dates."
        raise _which_time(roles, problem, [time, *others])
    if _is_plainly_a_life(time) and not _is_time_of_day(time, dates):
        return time
    is_age = "age" in time.plain_heading.split()  # of a patient, perhaps
    rivals = [c for c in others if len(c.entries) > 1 and (is_age or not traits.has_few_values(c))]
    if rivals or len(dates) > 1 or _is_time_of_day(time, dates):
        problem = (
            f"column {time} may not be the life, since it stands beside {names(rivals or dates)}."
        )
        raise _which_time(roles, problem, [time, *rivals])
    return time


def _is_time_of_day(column: Column, dates: list[Column]) -> bool:
    return bool(dates) and column.kind == "duration" and not (column.rough >= 24).any()


def _only_number(roles: Roles) -> Column:
    """With no heading to go by: the one number left, unless it may be an identifier."""
    measures = _measures(roles)
    dates = roles.dates or [column for column in roles.free if traits.hints_at_dates(column)]
    alone = roles.free if len(roles.table.columns) == 1 and not dates else []
    if alone and not (traits.is_labelled_id(alone[0]) and traits.has_codes(alone[0])):
        return alone[0]
    if len(measures) > 1:
        raise _which_time(roles, f"the columns {names(measures)} could each be the time.", measures)
    if dates:
        problem = f"no heading names the time, and there are dates ({names(dates)})."
        if len(dates) == 1:
            problem += " A life needs two dates, or a column of ages."
        raise _which_time(roles, problem, measures)
    if not measures:
        numbers = [c for c in roles.free if traits.is_quantity(c)]
        problem = "no column holds times. Head it 'time', or name it with --time-column."
        raise _which_time(roles, problem, numbers)
    is_id = traits.has_codes(measures[0]) or traits.numbers_the_rows(measures[0])
    if is_id and roles.table.has_header:
        problem = f"no heading names the time, and column {measures[0]} looks like an identifier."
        raise _which_time(roles, problem, measures)
    if worded := [column for column in roles.free if traits.has_numbers_with_words(column)]:
        problem = f"no heading names the time, and column {worded[0]} is not in plain numbers."
        raise _which_time(roles, problem, measures)
    return measures[0]


def _twins(columns: list[Column], first: str, second: str) -> list[Column]:
    """Two columns whose headings differ in just these words, as "lower (h)" and "upper (h)"."""
    by_words = {tuple(column.plain_heading.split()): column for column in columns}
    found = [
        [column, by_words[twin]]
        for tokens, column in by_words.items()
        if first in tokens
        and set(tokens) <= words.TIME | words.UNITS | _NEUTRAL | {first, "age", "bound", "date"}
        and (twin := tuple(second if t == first else t for t in tokens)) in by_words
    ]
    return found[0] if len(found) == 1 else []


def _interval(roles: Roles) -> list[Column]:
    measures = _measures(roles)
    ends = _twins([c for c in roles.unused if c.kind not in ("text", "date")], "lower", "upper")
    # Left and right may be two tyres, unless one keeps below the other.
    if not ends and (sides := _twins(measures, "left", "right")) and traits.keeps_below(*sides):
        ends = sides
    others = [column for column in measures if column not in ends]
    are_limits = bool(others) and all(len(column.entries) == 1 for column in ends)
    return [] if are_limits or any(words.is_time_heading(c.heading) for c in others) else ends


def _find(roles: Roles) -> dict[str, Column]:
    measures, dates = _measures(roles), roles.dates
    if ends := _interval(roles):
        return {"lower": ends[0], "upper": ends[1]}
    if not measures and len(dates) == 2 and (ends := _twins(dates, "start", "end")):
        return {"start": ends[0], "end": ends[1]}
    headed = [c for c in roles.unused if words.is_time_heading(c.heading) and c not in dates]
    numeric = [column for column in headed if column in measures]
    exact = [column for column in numeric if column.plain_heading == "time"]
    # A time heading over words is still the time, if no other is: its entries are then errors.
    if headed := exact or numeric or (headed if len(dates) < 2 else []):
        return {"time": _headed_time(roles, headed)}
    return {"time": _only_number(roles)}


def _doubt_second_time(roles: Roles) -> None:
    """A column that keeps below or above the time may change what the time means."""
    time, was_named = roles["time"], roles.is_flagged("time")
    for other in _measures(roles):
        units = [words.UNITS & set(column.plain_heading.split()) for column in (other, time)]
        if other.kind != time.kind or traits.numbers_the_rows(other):
            continue
        is_headed = not _BEGINNINGS.isdisjoint(other.plain_heading.split())
        is_headed = is_headed and traits.share_not_after(other, time) > 0.5
        if not is_headed and _is_plainly_a_life(other) and units[0] - units[1]:
            continue  # the same life in another unit
        if is_headed or traits.keeps_below(other, time):
            pair, side = (other, time), "below"
        elif traits.keeps_below(time, other):
            pair, side = (time, other), "above"
        else:
            continue
        problem = (
            f"column {other} keeps {side} the time, {time}, so the two may be an entry age and "
            "an exit, or the ends of an interval."
        )
        if is_headed or not was_named:
            alone = roles.reading(
                f"{time} alone is the life", time_column=time, entry_column="none"
            )
            raise Question(problem, [*_pair_readings(roles, *pair), alone])
        roles.warnings.append(
            f"C{problem[1:]} If so, pass --entry-column, or --lower-column and --upper-column; if "
            "not, --entry-column none."
        )


def _doubt_entry(roles: Roles) -> None:
    """A heading suggests an entry age. A time that does not follow it may be the time observed."""
    for column in roles.free:
        is_headed = "entry" in column.plain_heading or "truncation" in column.plain_heading
        if not is_headed or column.kind == "text" or traits.is_labelled_id(column):
            continue
        readings = [roles.reading("it does", entry_column=column)]
        if time := roles.get("time"):
            is_age = traits.is_quantity(column)
            exits = [c for c in _measures(roles) if is_age and traits.keeps_below(column, c)]
            if exits and traits.share_not_after(column, time) > 0.9:
                exits.insert(0, time)
            readings = [r for c in exits[:3] for r in _pair_readings(roles, column, c)]
        if readings:
            alone = roles.reading("every unit was observed from new", entry_column="none")
            raise Question(f"column {column} may give the entry age.", [*readings, alone])


def assign_times(roles: Roles) -> None:
    given = {role for role in ("time", "lower", "upper", "start", "end") if role in roles}
    if not given:
        roles.update(_find(roles))
    elif given not in ({"time"}, {"lower", "upper"}, {"start", "end"}, {"start", "lower", "upper"}):
        raise BathtubError(
            "pass --time-column alone, or --lower-column with --upper-column, or --start-column "
            "with --end-column. Dates of inspections take --start-column, --lower-column and "
            "--upper-column."
        )
    if roles.options.as_of is not None and "end" not in roles:
        raise BathtubError(
            "--as-of fills empty end dates, so it needs --start-column and --end-column."
        )
    if not roles.is_flagged("entry"):
        if "time" not in given:
            _doubt_entry(roles)
        if "time" in roles:
            _doubt_second_time(roles)
