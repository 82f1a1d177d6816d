"""Gives each row one of the four statuses: from flags, a legend, plain words, or its times."""

import re
from difflib import get_close_matches

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question
from bathtub.own_data.reading.roles import status_words
from bathtub.own_data.reading.roles.ages import Times
from bathtub.own_data.reading.roles.legends import completed, legends, meanings_by_heading
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_column import assign_status, may_be_status, times_suffice
from bathtub.own_data.reading.roles.status_questions import which_meanings
from bathtub.own_data.reading.roles.status_words import (
    FAILED,
    INTERVAL,
    LEFT,
    RIGHT,
    UNKNOWN,
    Meanings,
    by_row,
    looks_like_status,
    plain_meanings,
    usual_meanings,
    words_in,
)
from bathtub.own_data.reading.table.columns import Column, is_blank
from bathtub.own_data.reading.table.grid import quoted


def _check_listed(roles: Roles, column: Column, times: Times) -> None:
    """What is not listed is a failure, so a misspelling would turn censored units into failures."""
    found = words_in(column)
    listed = roles.listed
    absent = [repr(word) for word in listed if word not in found]
    if absent:
        problem = f"flag lists {', '.join(absent)}, which column {column} never holds."
        if len(absent) == len(listed):
            raise which_meanings(roles, times, f"a {problem}", [column])
        roles.warnings.append(f"A {problem} Check the spelling: other entries are failures.")
    others = sorted(found.keys() - listed.keys())[: status_words.MOST_STATUSES]
    for word in (word for word in listed if len(word) > 3):
        # The first letter keeps "unplanned" apart from "planned".
        alike = get_close_matches(word, [o for o in others if o[:1] == word[0]], cutoff=0.85)
        near = alike or [other for other in others if word in re.findall(r"[^\W_]+", other)]
        if near:
            roles.warnings.append(
                f"{quoted(near[0])} in column {column} counts as a failure, though it is like "
                f"{word!r}. If it is none, add it to the list."
            )


def _by_flags(roles: Roles, column: Column) -> Meanings:
    """What is not listed is a failure, unless its own words say left- or interval-censored."""
    usual = usual_meanings(column, "event" if "event" in roles else "censored")
    if not roles.listed:
        return usual
    others = [word for word in words_in(column) if word not in roles.listed]
    # An empty cell is a failure only where nothing else could be one.
    meanings = {word: FAILED for word in others if len(others) == 1 or not is_blank(word)}
    meanings |= {word: status for word, status in usual.items() if status != RIGHT}
    if RIGHT not in roles.listed.values():  # then an entry that is not listed may yet mean that
        plain = plain_meanings(column)
        codes = [word for word in others if word.isdigit() or word in usual.keys() - plain.keys()]
        meanings |= plain
        if len(codes) > 1:
            meanings = usual if roles.is_flagged("event", "censored") else plain
        elif column.plain_heading in words.EVENT and any(usual.get(c) == RIGHT for c in codes):
            roles.warnings.append(
                f"{codes[0]!r} in column {column} counts as a failure at its time. If such units "
                "were still running, list it in --censored-values."
            )
    return meanings | roles.listed


def _check_legends(roles: Roles, column: Column, times: Times) -> None:
    """A legend that is not followed gets a question; or a warning, if flags overrule it."""
    for text, legend in legends(roles.table, column):
        said = completed(legend)
        differs = any(roles.meanings.get(w) != said[w] for w in words_in(column) if w in said)
        if not roles.tells_status and (differs or not said):
            problem = f"the legend {quoted(text)} may change what column {column} means."
            raise which_meanings(roles, times, problem, [column])
        if differs and RIGHT not in roles.listed.values():
            roles.warnings.append(f"The flags overrule the legend {quoted(text)}.")


def _read(roles: Roles, column: Column, times: Times) -> Array:
    _check_listed(roles, column, times)
    is_settled = roles.tells_status
    roles.meanings = _by_flags(roles, column) if is_settled else meanings_by_heading(column)
    _check_legends(roles, column, times)
    statuses = by_row(column, roles.meanings)
    needs_none = times.is_open & column.convert(is_blank)
    if "upper" in roles and not is_settled and times_suffice(column, times):
        needs_none[:] = True
    statuses = np.where((statuses == UNKNOWN) & needs_none, times.statuses, statuses)
    unknown = np.flatnonzero(statuses == UNKNOWN)
    if unknown.size:
        cell = column.cells[unknown[0]]
        problem = "is missing" if is_blank(cell) else f"{quoted(cell)} is not understood"
        problem = f"row {column.rows[unknown[0]]}: the status {problem} (column {column})."
        # A work order's "status" may be all "closed", with the outcome in another column.
        others = [] if roles.meanings or is_settled else may_be_status(roles, times)
        raise which_meanings(roles, times, problem, [column, *others])
    odd = (statuses == RIGHT) & times.is_interval
    if INTERVAL not in roles.meanings.values():
        odd |= (statuses == FAILED) & times.is_open
    if "upper" in roles and not is_settled and odd.any():
        row = column.rows[odd.argmax()]
        problem = f"row {row}: the status, {column}, and the times disagree on whether it failed."
        raise which_meanings(roles, times, problem, [column])
    return statuses


def _marks(roles: Roles, column: Column) -> Meanings:
    """What a second column tells of censoring that the status does not."""
    meanings = meanings_by_heading(column)
    status = status_words.heads_other_censoring(column)
    if status is not None:
        if words_in(column).keys() - meanings.keys() - {""}:
            raise Question(f"column {column} speaks of {status} units, but is not 1 or 0.", [])
    elif not ("left" in meanings and status_words.speaks_for_itself(column)):
        # These may be a left eye, or a service interval.
        meanings = {w: status for w, status in meanings.items() if w not in ("left", "interval")}
    is_headed = column.plain_heading in words.EVENT | words.CENSORED
    tells_only_left = set(roles.meanings.values()) == {FAILED, LEFT}
    kept = (LEFT, INTERVAL, RIGHT) if is_headed and tells_only_left else (LEFT, INTERVAL)
    return {word: status for word, status in meanings.items() if status in kept}


def read_statuses(roles: Roles, times: Times) -> Array:
    """Each row's `UnitStatus`. The times decide where no column does."""
    if not roles.is_flagged("event", "censored"):
        assign_status(roles, times)
    elif roles.listed and not roles.status:
        raise BathtubError("a list of statuses needs a status column, not none.")
    statuses = _read(roles, roles.status, times) if roles.status else times.statuses
    # Two columns may share the work, as "left_censored" and "event" do. Left censoring wins.
    for column in roles.free:
        if looks_like_status(column) or status_words.heads_other_censoring(column) is not None:
            marks = by_row(column, _marks(roles, column))
            is_marked = (marks != UNKNOWN) & (statuses != LEFT)
            if is_marked.any():
                statuses = np.where(is_marked, marks, statuses)
                roles["marks"] = column
    return statuses
