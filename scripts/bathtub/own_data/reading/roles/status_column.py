"""Finds the status column. Where an unused column may be one, it asks."""

import numpy as np

from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question
from bathtub.own_data.reading.roles import status_words, traits
from bathtub.own_data.reading.roles.ages import Times
from bathtub.own_data.reading.roles.counts import may_count
from bathtub.own_data.reading.roles.legends import meanings_by_heading
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.roles.status_questions import which_meanings
from bathtub.own_data.reading.roles.status_words import (
    RIGHT,
    UNKNOWN,
    UnitStatus,
    by_row,
    looks_like_status,
    role_by_heading,
    words_in,
    words_where,
)
from bathtub.own_data.reading.table.columns import Column, remembered

_LARGEST_CODE = 9
_MAY_MEAN_LEFT = {"-1", "2", "3", "l", "left"}


def _candidates(roles: Roles) -> list[Column]:
    """The columns that say that they are the status, by their heading or by their entries."""
    unused = [column for column in roles.unused if column.plain_heading not in words.COUNT]
    headed = [c for c in unused if c.plain_heading in words.EVENT | words.CENSORED]
    listed = roles.listed.keys()
    if listed:
        holding = [c for c in unused if listed & words_in(c) and not traits.is_surely_id(c)]
        return [column for column in headed if column in holding] or holding or headed
    if not roles.table.has_header and len(roles.table.columns) == 2:
        return [column for column in unused if looks_like_status(column)]
    clear = [c for c in headed if looks_like_status(c)]
    clear += [c for c in unused if c not in clear and status_words.speaks_for_itself(c)]
    return clear or [c for c in headed if c.plain_heading != "failures" and c.kind != "date"]


def _disagree(first: Column, second: Column) -> bool:
    one, other = (by_row(column, meanings_by_heading(column)) for column in (first, second))
    are_known = (one != UNKNOWN) & (other != UNKNOWN)
    return bool(((one == RIGHT) != (other == RIGHT))[are_known].any() or not are_known.any())


@remembered
def _could_be_status(column: Column) -> bool:
    """Words that repeat, small codes, ticks, dates with gaps, or a mention of a running unit."""
    is_headed = words.speaks_of_status(column.heading) and 1 < len(column.entries) <= traits.FEW
    if is_headed or column.plain_heading in words.EITHER_SENSE:
        return True
    if column.is_wordy and status_words.mentions_running(column):
        return True
    if column.kind == "date":
        return "" in column.cells
    if traits.is_labelled_id(column) or len(column.entries) + ("" in column.cells) < 2:
        return False
    if len(column.entries) == 1 or looks_like_status(column):
        return True
    if column.is_wordy:
        repeats = len(column.entries) < column.entries.total()
        return traits.has_few_values(column) or (repeats and not traits.has_codes(column))
    are_codes = traits.is_whole(column) and not (abs(column.rough) > _LARGEST_CODE).any()
    return are_codes and traits.has_few_values(column)


def _has_few_codes(column: Column) -> bool:
    """No more words, or small whole numbers, than there are statuses."""
    is_small = np.isnan(column.rough) | np.isin(column.rough, range(-1, len(UnitStatus) + 1))
    return len(column.entries) <= len(UnitStatus) and bool(is_small.all())


def _follows(column: Column, times: Times) -> bool:
    """Whether each entry keeps to one kind of row, as a status would: open, one time, or two."""
    kinds = [words_where(column, r) for r in (times.is_open, times.is_single, times.is_interval)]
    return sum(map(bool, kinds)) > 1 and sum(map(len, kinds)) == len(words_in(column))


def times_suffice(column: Column, times: Times) -> bool:
    """Whether the times show who was running, and the column draws no line that they do not."""
    open_ended, single = (words_where(column, rows) for rows in (times.is_open, times.is_single))
    if not open_ended:
        return single == {"e"} or len(words_in(column)) == 1  # E for exact
    if not times.is_interval.any():  # then words are likelier modes of failure than its kinds
        open_ended, single = ({w for w in found if len(w) < 3} for found in (open_ended, single))
    draws_a_line = len(open_ended) > 1 or len(single) > 1 or bool(single & _MAY_MEAN_LEFT)
    return not (draws_a_line and _follows(column, times))


def may_be_status(roles: Roles, times: Times) -> list[Column]:
    """The unused columns that may be the status, though nothing says so; the likeliest first."""
    columns = [
        column
        for column in roles.free
        if column.plain_heading not in words.COUNT
        and not traits.numbers_the_rows(column)
        and status_words.heads_other_censoring(column) is None
        and (looks_like_status(column) or not (column.heading and may_count(roles, column)))
    ]
    if "upper" in roles or ("time" in roles and times.is_open.any()):
        coded = [c for c in columns if _has_few_codes(c) and _follows(c, times)]
        columns = [c for c in columns if c in coded or words.speaks_of_status(c.heading)]
        columns = [column for column in columns if not times_suffice(column, times)]
    else:
        columns = [column for column in columns if _could_be_status(column)]
    columns.sort(key=lambda column: (not looks_like_status(column), traits.has_codes(column)))
    return sorted(columns, key=lambda column: not words.speaks_of_status(column.heading))


def _doubt_status(roles: Roles, times: Times) -> None:
    doubtful = may_be_status(roles, times)
    if doubtful:
        problem = f"column {names(doubtful)} may be the status, and say which units are censored."
        raise which_meanings(roles, times, problem, doubtful)


def assign_status(roles: Roles, times: Times) -> None:
    candidates = _candidates(roles)
    for column in candidates or roles.free:
        column.require_stored_values()
    if any(roles.listed or _disagree(column, candidates[0]) for column in candidates[1:]):
        flags = {c: {f"{role_by_heading(c)}_column": c} for c in candidates}
        raise Question(
            f"the columns {names(candidates)} could each be the status, and they disagree.",
            [roles.reading(f"{c} is the status", **flags[c]) for c in candidates],
        )
    if candidates:
        roles[role_by_heading(candidates[0])] = candidates[0]
    elif roles.listed:
        raise Question("no column holds any of the statuses listed. Check their spelling.", [])
    else:
        _doubt_status(roles, times)
