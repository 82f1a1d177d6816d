"""Finds the status column, and reads whether each unit failed or is right-censored."""

import re
from difflib import get_close_matches
from itertools import combinations

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import status_words, traits
from bathtub.own_data.reading.roles.counts import may_count
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.roles.status_words import (
    censored_words,
    failed_by_row,
    looks_like_status,
    role_by_heading,
    word_of,
    words_in,
)
from bathtub.own_data.reading.table.columns import Column, is_blank
from bathtub.own_data.reading.table.grid import quoted, text_of

_LARGEST_CODE = 9
_MOST_READINGS = 10
_NO_STATUS = {"censored_column": None, "censored_values": None, "event_column": "none"}


def assign_status(roles: Roles) -> None:
    listed = censored_words(roles.options)
    if roles.is_flagged("event", "censored"):
        if listed and not roles.status:
            raise BathtubError("--censored-values needs a status column, not none.")
        return
    candidates = _candidates(roles)
    for column in candidates:
        column.require_stored_values()
    if "upper" in roles and not listed:
        _doubt_beside_interval(roles, candidates)
    elif len(candidates) > 1 and (listed or len(set(map(failed_by_row, candidates))) > 1):
        raise Question(
            f"the columns {names(candidates)} could each be the status, and they disagree.",
            [
                roles.reading(f"it is {c}", **{f"{role_by_heading(c)}_column": c})
                for c in candidates
            ],
        )
    elif candidates:
        if not listed and set(status_words.legend(candidates[0])) == {None}:
            problem = f"the legend in the heading {candidates[0]} is not understood."
            raise _which_values(roles, problem, candidates[:1])
        roles[role_by_heading(candidates[0])] = candidates[0]
    elif listed:
        raise Question("no column holds any of the --censored-values. Check their spelling.", [])
    elif not roles.has_plus_marks:
        _doubt_missing_status(roles)


def _candidates(roles: Roles) -> list[Column]:
    """The columns that say that they are the status, by their heading or by their entries."""
    unused = [column for column in roles.unused if column.plain_heading not in words.COUNT]
    headed = [c for c in unused if c.plain_heading in words.EVENT | words.CENSORED]
    if listed := set(censored_words(roles.options)):
        holding = [c for c in unused if listed & words_in(c) and not traits.is_surely_id(c)]
        return [column for column in headed if column in holding] or holding or headed
    likely = [column for column in unused if looks_like_status(column)]
    if not roles.table.has_header and len(roles.table.columns) == 2:
        return likely
    worded = [column for column in likely if status_words.speaks_for_itself(column)]
    # Such a heading over unknown entries is still the status, unless it may count failures.
    unclear = [c for c in headed if c.plain_heading != "failures" and c.kind != "date"]
    if clear := [column for column in headed if column in likely]:
        return clear + [c for c in worded if c not in clear and _contradicts(c, clear[0])]
    return worded or unclear


def _contradicts(first: Column, second: Column) -> bool:
    pairs = set(zip(failed_by_row(first), failed_by_row(second), strict=True))
    return not pairs.isdisjoint({(True, False), (False, True)})


def _could_be_status(column: Column) -> bool:
    """Words that repeat, small codes, ticks, dates with gaps, or a mention of a running unit."""
    if column.plain_heading in words.EITHER_SENSE:
        return True
    if column.kind == "text" and status_words.mentions_running(column):
        return True
    if column.kind == "date":
        return "" in column.cells
    if traits.is_labelled_id(column) or len(set(column.cells)) < 2:
        return False
    if len(column.entries) == 1 or looks_like_status(column):
        return True
    if column.kind == "text":
        repeats = len(column.entries) < column.entries.total()
        return traits.has_few_values(column) or (repeats and not traits.has_codes(column))
    are_codes = traits.is_whole(column) and not (abs(column.rough) > _LARGEST_CODE).any()
    return are_codes and traits.has_few_values(column)


def _doubt_missing_status(roles: Roles) -> None:
    for column in roles.free:
        column.require_stored_values()
    doubtful = [
        column
        for column in roles.free
        if _could_be_status(column)
        and column.plain_heading not in words.COUNT
        and not (column.heading and may_count(roles, column) and words_in(column) != {"0", "1"})
    ]
    if not doubtful:
        return
    doubtful.sort(key=lambda column: (not looks_like_status(column), traits.has_codes(column)))
    problem = f"column {names(doubtful)} may be the status, and say which units had not failed."
    groups = [
        roles.reading(f"every unit failed, and {c} names groups", **_NO_STATUS, group_column=c)
        for c in doubtful
        if traits.has_few_values(c) and "" not in c.cells and not roles.is_flagged("group")
    ]
    raise _which_values(roles, problem, doubtful, groups[:2])


def _doubt_beside_interval(roles: Roles, candidates: list[Column]) -> None:
    """An empty upper time is status enough, unless a status column says otherwise."""
    for column in candidates:
        said = zip(column.rows, failed_by_row(column), roles["upper"].cells, strict=True)
        if rows := [row for row, failed, upper in said if failed == is_blank(upper)]:
            obeyed = roles.reading(
                "the status decides, and a running unit was last seen at the later of its times",
                **{f"{role_by_heading(column)}_column": column},
            )
            raise Question(
                f"row {rows[0]}: the status, {column}, and the upper time disagree on whether "
                "the unit failed.",
                [obeyed, Reading("every unit with an upper time failed", _NO_STATUS)],
            )
    if agreeing := [column for column in candidates if None not in failed_by_row(column)]:
        roles[role_by_heading(agreeing[0])] = agreeing[0]


def _value_readings(roles: Roles, column: Column) -> list[Reading]:
    """The likely answers to which entries mean "had not failed"."""
    role = "censored" if "censored" in roles else "event"
    spelled = {word_of(cell): text_of(cell) for cell in dict.fromkeys(column.cells)}
    if "end" in roles and "" in roles["end"].cells:
        spelled.pop("", None)  # a unit with no end date needs no status
    if spelled.keys() <= {"0", "1"}:
        return [
            roles.reading(
                f"1 in {column} means {meaning}",
                **_NO_STATUS | {"event_column": None, flag: column},
            )
            for meaning, flag in (("failed", "event_column"), ("still running", "censored_column"))
        ]
    is_one_two = {"1", "2"} <= spelled.keys() and "0" not in spelled  # R's coding, or its reverse
    failed = {} if is_one_two else status_words.senses(column, role)
    failed |= {word: False for word, text in spelled.items() if is_blank(text)}
    running = [text for word, text in spelled.items() if failed.get(word) is False]
    unknown = [text for word, text in spelled.items() if word not in failed]
    unknown = (
        [] if column.kind == "date" else sorted(unknown, key=lambda t: t if t.isdigit() else "")
    )
    choices = [[*running, text] for text in unknown[:6]]
    if 2 < len(unknown) <= 4:
        choices += [[*running, *pair] for pair in combinations(unknown, 2)]
    if 1 < len(unknown) <= traits.FEW and any(map(failed.get, spelled)):
        choices.insert(0, [*running, *unknown])
    if running:
        choices.insert(0, running)
    return [
        roles.reading(
            f"{' or '.join(quoted(t) if t else 'an empty cell' for t in texts)} in {column} means "
            "'had not failed', and all else is a failure",
            **{f"{role}_column": column},
            censored_values=texts,
        )
        for texts in choices
        if len(texts) < len(spelled)
    ]


def _which_values(
    roles: Roles, problem: str, columns: list[Column], more: list[Reading] | None = None
) -> Question:
    each = max(2, _MOST_READINGS // len(columns))
    readings = [r for c in columns for r in _value_readings(roles, c)[:each]][:_MOST_READINGS]
    readings.append(Reading("no column is the status, and every life ended in failure", _NO_STATUS))
    if any(len(column.entries) > 2 and column.kind != "date" for column in columns):
        problem += " --censored-values takes several entries, with commas between them."
    if any(traits.is_whole(column) and len(column.entries) > 3 for column in columns):
        problem += (
            " If it counts failures, give failed and running units separate rows instead, with a "
            "count column."
        )
    return Question(problem, readings + (more or []))


def _check_listed(roles: Roles, column: Column, listed: list[str]) -> None:
    """A misspelt entry would turn its suspensions into failures."""
    found = words_in(column)
    if absent := [repr(word) for word in listed if word not in found]:
        problem = f"--censored-values lists {', '.join(absent)}, which column {column} never holds."
        if len(absent) == len(listed):
            raise _which_values(roles, problem, [column])
        roles.warnings.append(f"{problem} Check the spelling: all other entries are failures.")
    others = sorted(found - set(listed))[: status_words.MOST_STATUSES]
    for word in (word for word in listed if len(word) > 3):
        # The first letter keeps "unplanned" apart from "planned".
        alike = get_close_matches(word, [o for o in others if o[:1] == word[0]], cutoff=0.85)
        if near := alike or [other for other in others if word in re.findall(r"[^\W_]+", other)]:
            roles.warnings.append(
                f"{quoted(near[0])} in column {column} counts as a failure, though it is like "
                f"{word!r}. If it is none, add it to --censored-values."
            )


def read_failures(roles: Roles, column: Column, is_open: Array) -> Array:
    """Whether each row failed. One `is_open` if its times say not: then it needs no status."""
    if listed := censored_words(roles.options):
        _check_listed(roles, column, listed)
        failed = {word_of(cell): True for cell in column.entries if not is_blank(cell)}
        failed |= dict.fromkeys(listed, False)
    else:
        failed = status_words.senses(column, "event" if "event" in roles else "censored")
    by_cell = {cell: failed.get(word_of(cell)) for cell in set(column.cells)}
    for row, cell, needs_none in zip(column.rows, column.cells, is_open, strict=True):
        if by_cell[cell] is None and not (needs_none and is_blank(cell)):
            problem = "is missing" if is_blank(cell) else f"{quoted(cell)} is not understood"
            # A work order's "status" may be all "closed", with the outcome in another column.
            is_stray = not any(map(failed.__contains__, words_in(column)))
            others = [c for c in roles.free if is_stray and _could_be_status(c)]
            raise _which_values(
                roles, f"row {row}: the status {problem} (column {column}).", [column, *others]
            )
    return np.array([bool(by_cell[cell]) for cell in column.cells])
