"""Finds the columns that hold the times: one, the ends of an interval, or two dates."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import permutations

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.roles.status_words import looks_like_status
from bathtub.own_data.reading.table.columns import Column
from bathtub.own_data.reading.table.grid import quoted
from bathtub.own_data.reading.table.header import skipped_time

# Words that leave a time heading a life's: "time to failure", but not "repair time".
_NEUTRAL = words.listed("t, to, at, in, on, of, failure, event, end, test, operating, service, run")
_BEGINNINGS = words.listed("entry, start, tstart, t0, lower, left, inspected, truncation")
_ENDS = words.listed("time2, t2, upper")
_MOST_COMPARED = 12  # columns, pair by pair


def _has_another_use(roles: Roles, column: Column) -> bool:
    """Whether a column of numbers is marked as a status, a count or an identifier."""
    is_index = column.position == 1 and not column.heading and roles.table.has_header
    # On most rows an entry age may be 0, the second time of R's Surv 1, and an upper time a word.
    is_headed = _is_headed_start(column) or column.plain_heading in _ENDS
    is_time = (is_headed and (column.rough > 1).any()) or bool(column.open_ends)
    return (
        column.plain_heading in words.EVENT | words.CENSORED | words.COUNT | words.EITHER_SENSE
        or traits.is_surely_id(column)
        or is_index
        or ("failures" in roles and words.counted_by(column.heading) is not None)
        or (column.position > 1 and looks_like_status(column) and not is_time)
    )


def _is_headed_start(column: Column) -> bool:
    return not _BEGINNINGS.isdisjoint(column.plain_heading.split())


def _measures(roles: Roles) -> list[Column]:
    """The free columns that could hold times."""
    return [
        column
        for column in roles.free
        if traits.is_quantity(column)
        and (words.is_time_heading(column.heading) or not _has_another_use(roles, column))
    ]


def _pair_readings(roles: Roles, first: Column, second: Column) -> list[Reading]:
    """What two columns may be, if one is below the other; the likeliest first."""
    reading = partial(roles.reading, time_column=None)
    dated = reading(f"the life is {second} less {first}", start_column=first, end_column=second)
    between = f"each unit failed between {first} and {second}"
    readings = [reading(between, lower_column=first, upper_column=second)]
    is_closed = np.isfinite(first.rough + second.rough).all()
    if is_closed or traits.may_be_dates(first) or traits.may_be_years(first):
        readings.append(dated)
    if is_closed and "entry" not in roles:
        meaning = f"{second} is the time, and {first} the age at which observation began"
        is_likelier = _says_entry(first) or not np.isin(first.rough, second.rough).any()
        readings.insert(
            0 if is_likelier else 1, reading(meaning, time_column=second, entry_column=first)
        )
    return [dated] if first.kind == "date" else readings


def _ordered_pairs(columns: list[Column]) -> Iterator[tuple[Column, Column]]:
    for first, second in permutations(columns[:_MOST_COMPARED], 2):
        if first.kind != second.kind:
            continue
        if traits.may_be_dates(first) and traits.may_be_dates(second):
            is_ordered = traits.share_not_after(first, second) > 0.7
        else:  # intervals with open ends may leave too few rows to compare
            is_open = len(columns) < 5 and not ((first.rough > 0) & (second.rough > 0)).all()
            is_ordered = is_open and not ((first.rough > second.rough) | (first.rough < 0)).any()
        is_named = second.plain_heading == "time2" and first.plain_heading in ("time", "time1")
        if is_ordered or is_named or traits.keeps_below(first, second):
            yield first, second


def _which_time(roles: Roles, problem: str, candidates: list[Column]) -> Question:
    pairs = [*_ordered_pairs(roles.dates), *_ordered_pairs(_measures(roles))]
    readings = [reading for pair in pairs[:3] for reading in _pair_readings(roles, *pair)]
    readings += [roles.reading(f"{c} is the time", time_column=c) for c in candidates]
    if not roles.table.has_header and len(candidates) == len(roles.table.columns):
        readings.append(Reading("every number is a time", {"time_column": "all"}))
    return Question(problem, readings)


def _is_plainly_a_life(column: Column) -> bool:
    tokens = set(column.plain_heading.split())
    return "age" not in tokens and tokens <= words.TIME | words.UNITS | _NEUTRAL


def _doubts_under_heading(roles: Roles, time: Column, others: list[Column]) -> Iterator[str]:
    """A heading is enough if it plainly names a life, or if nothing else could be one."""
    has_unit = not words.UNITS.isdisjoint(re.findall(r"[^\W_]+", time.heading.casefold()))
    if traits.is_calendar(time) and not has_unit:
        yield f"column {time} may hold dates, and not ages. A life needs two dates."
    if roles.dates and time.kind == "duration" and not (time.rough >= 24).any():
        yield f"column {time} may be the time of day, since it stands beside {names(roles.dates)}."
    is_age = "age" in time.plain_heading.split()  # of a patient, perhaps
    rivals = [c for c in others if len(c.entries) > 1 and (is_age or not traits.has_few_values(c))]
    rivals = [c for c in rivals if not traits.numbers_the_rows(c)]
    if not _is_plainly_a_life(time) and (rivals or len(roles.dates) > 1):
        beside = names(rivals or roles.dates)
        yield f"column {time} may not be the life, since it stands beside {beside}."


def _doubts_without_heading(roles: Roles, time: Column) -> Iterator[str]:
    """The one column of numbers is the time, unless it or another may be something else."""
    dates = roles.dates or [column for column in roles.free if traits.hints_at_dates(column)]
    if dates:
        yield f"no heading names the time, and there are dates ({names(dates)}). A life needs two."
    is_id = traits.has_codes(time) or traits.numbers_the_rows(time)
    if len(roles.table.columns) == 1:
        is_id = traits.has_codes(time) and traits.is_labelled_id(time)
    elif "failures" in roles:  # a life table numbers its periods
        is_id = traits.may_be_years(time)
    if is_id and roles.table.has_header:
        yield f"no heading names the time, and column {time} looks like an identifier."
    worded = [c for c in roles.free if c is not time and traits.has_numbers_with_words(c)]
    if worded:
        yield f"no heading names the time, and column {worded[0]} is not in plain numbers."


def _find_time(roles: Roles) -> Column:
    measures = _measures(roles)
    dates = roles.dates
    if any(c.kind == "number" and not traits.has_few_values(c) for c in measures):
        measures = [c for c in measures if _is_plainly_a_life(c) or not traits.has_only_bands(c)]
    headed = [c for c in roles.unused if words.is_time_heading(c.heading) and c not in dates]
    numeric = [column for column in headed if column in measures]
    exact = [column for column in numeric if column.plain_heading == "time"]
    # A time heading over words is still the time, if no other is: its entries are then errors.
    headed = exact or numeric or (headed if len(dates) < 2 else [])
    others = [column for column in measures if column not in headed]
    found = headed or others or (roles.free if len(roles.table.columns) == 1 else [])
    if not found:
        problem = "no column holds times. Head it 'time', or name it with --time-column."
        raise _which_time(roles, problem, [c for c in roles.free if traits.is_quantity(c)])
    if len(found) > 1:
        doubts = iter([f"the columns {names(found)} could each be the time."])
    elif headed:
        doubts = _doubts_under_heading(roles, found[0], others)
    else:
        doubts = _doubts_without_heading(roles, found[0])
    problem = next(doubts, "")
    if problem:
        raise _which_time(roles, problem, headed + others or found)
    return found[0]


def _twins(columns: list[Column], first: str, second: str) -> list[Column]:
    """Two columns whose headings differ in just these words, as "lower (h)" and "upper (h)"."""
    by_words = {tuple(column.plain_heading.split()): column for column in columns}
    allowed = words.TIME | words.UNITS | _NEUTRAL | {first, "age", "bound", "date"}
    found = []
    for tokens, column in by_words.items():
        twin = tuple(second if token == first else token for token in tokens)
        if first in tokens and set(tokens) <= allowed and twin in by_words:
            found.append([column, by_words[twin]])
    return found[0] if len(found) == 1 else []


def _interval(roles: Roles) -> list[Column]:
    measures = _measures(roles)
    ends = _twins([c for c in roles.unused if c.kind not in ("text", "date")], "lower", "upper")
    if not ends:
        # Left and right may be two tyres, unless one keeps below the other.
        sides = _twins(measures, "left", "right")
        if sides and traits.keeps_below(*sides):
            ends = sides
    others = [column for column in measures if column not in ends]
    are_limits = bool(others) and all(len(column.entries) == 1 for column in ends)
    return [] if are_limits or any(words.is_time_heading(c.heading) for c in others) else ends


def _find(roles: Roles) -> dict[str, Column]:
    measures = _measures(roles)
    dates = roles.dates
    found = skipped_time(roles.table, measures)
    if found:
        problem = (
            f"{quoted(found)} stands where a heading or a title would, but may be a unit's time. "
            "If it is, write it as a plain number under the headings: these commands leave it out."
        )
        raise _which_time(roles, problem, measures)
    ends = _interval(roles)
    if ends:
        return {"lower": ends[0], "upper": ends[1]}
    if not measures and len(dates) == 2:
        ends = _twins(dates, "start", "end")
        if ends:
            return {"start": ends[0], "end": ends[1]}
    return {"time": _find_time(roles)}


def _says_entry(column: Column) -> bool:
    is_headed = "entry" in column.plain_heading or "truncation" in column.plain_heading
    return is_headed and column.kind != "text" and not traits.is_labelled_id(column)


def _second_times(roles: Roles, time: Column) -> Iterator[tuple[Column, Column]]:
    """Pairs that may be an entry age and an exit, or the ends of an interval."""
    kind = "duration" if time.kind == "duration" else "number"
    others = [c for c in _measures(roles) if c.kind == kind and not traits.numbers_the_rows(c)]
    # Two columns whose difference is the time are explained, unless the first says entry.
    for start, end in permutations(others[:_MOST_COMPARED], 2):
        if traits.is_difference(time, start, end):
            others = [column for column in others if column not in (start, end)]
            if _says_entry(start):
                yield start, end
    units = words.UNITS.difference(time.plain_heading.split())
    for other in others:
        tokens = set(other.plain_heading.split())
        if _is_headed_start(other) and traits.share_not_after(other, time) > 0.5:
            yield other, time
        elif tokens & _ENDS and not ((other.rough > 1) & (other.rough < time.rough)).any():
            yield time, other
        # Not the number of a site, nor the same life in another unit.
        elif not (traits.is_label(other) or (tokens & units and _is_plainly_a_life(other))):
            yield from (p for p in ((other, time), (time, other)) if traits.keeps_below(*p))
        if _says_entry(other):  # the time may be the time observed, and another column the exit
            yield from ((other, end) for end in others if traits.keeps_below(other, end))


def _doubt_entry(roles: Roles) -> None:
    """A second column of ages may change what the time means."""
    alone = {"entry_column": "none"}
    time = roles.get("time")
    if time is None:
        headed = [column for column in roles.free if _says_entry(column)]
        if headed:
            readings = [roles.reading(f"{c} is the entry age", entry_column=c) for c in headed]
            readings.append(Reading("every unit was observed from new", alone))
            raise Question(f"column {names(headed)} may give the entry age.", readings)
        return
    pairs = sorted(_second_times(roles, time), key=lambda pair: not _is_headed_start(pair[0]))
    if pairs:
        first, second = pairs[0]
        problem = (
            f"{first} keeps below {second}, so the two may be an entry age and an exit, or the "
            "ends of an interval."
        )
        if (second is time and _is_headed_start(first)) or not roles.is_flagged("time"):
            readings = [reading for pair in pairs[:3] for reading in _pair_readings(roles, *pair)]
            readings.append(roles.reading(f"{time} alone is the life", time_column=time, **alone))
            raise Question(f"column {problem}", readings)
        roles.warnings.append(
            f"Column {problem} If so, pass --entry-column, or --lower-column and --upper-column; "
            "if not, --entry-column none."
        )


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
        _doubt_entry(roles)
