"""Asks what the entries of a status column mean, with the likeliest answers first."""

import re
from collections.abc import Iterator
from itertools import combinations, islice

from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import status_words, traits
from bathtub.own_data.reading.roles.ages import Times
from bathtub.own_data.reading.roles.legends import completed, legends
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_words import (
    FAILED,
    LEFT,
    RIGHT,
    Meanings,
    plain_meanings,
    usual_meanings,
    words_in,
    words_where,
)
from bathtub.own_data.reading.table.columns import Column, is_blank
from bathtub.own_data.reading.table.grid import quoted

_MOST_READINGS = 14  # of one column: enough for every split of four entries
_UNSET = dict.fromkeys(
    ("event_column", "censored_column", "censored_values", "left_censored_values")
)
_NO_STATUS = _UNSET | {"event_column": "none"}
# Codes for all four meanings: of R's Surv, of SurPyval, of Meeker and Escobar, and initials.
_CODINGS = (
    {"0": RIGHT, "1": FAILED, "2": LEFT, "3": FAILED},
    {"-1": LEFT, "0": FAILED, "1": RIGHT, "2": FAILED},
    {"1": FAILED, "2": RIGHT, "3": LEFT, "4": FAILED},
    {"l": LEFT, "r": RIGHT, "i": FAILED, "e": FAILED},
)
_SOUNDS_RUNNING = re.compile(r"\b(planned|schedul|prevent|upgrad|withdr|lost|sold|retire|end of)")


def _guesses(roles: Roles, times: Times, column: Column) -> Iterator[Meanings]:
    """Ways to read the column. An entry that a guess leaves out is a failure."""
    found = list(words_in(column))
    keys = [legend for _, legend in legends(roles.table, column)]
    known = {w: s for w, s in plain_meanings(column).items() if not any(w in key for key in keys)}
    known |= {word: LEFT for word in found if roles.listed.get(word) == LEFT}
    if len(column.entries) > 1:
        known |= {word: RIGHT for word in words_where(column, ~times.is_open) if is_blank(word)}
    unknown = [w for w in found if w not in known and (w or len(column.entries) == 1)]
    for legend in keys:
        yield known | completed(legend)
        if all(legend.get(word) is not None for word in unknown):
            return
    if column.kind == "date":
        unknown = [word for word in unknown if not word]
    said = {word: status_words.meaning_of_phrase(word) for word in unknown[:200]}
    said |= {word: RIGHT for word in said if _SOUNDS_RUNNING.search(word)}
    yield usual_meanings(column, "event") | known | {w: s for w, s in said.items() if s is not None}
    yield from (known | c for c in _CODINGS if len(found) > 2 and set(unknown) <= c.keys())
    # Beside two times, an entry that has intervals is a failure, unless every entry has some.
    with_intervals = words_where(column, times.is_interval)
    unknown = sorted([w for w in unknown if w not in with_intervals] or unknown)[: traits.FEW]
    for size in range(len(unknown) + 1) if len(unknown) <= 4 else (0, 1, len(unknown)):
        yield from (known | dict.fromkeys(some, RIGHT) for some in combinations(unknown, size))
    for left in (word for word in unknown if word not in ("0", "") and LEFT not in known.values()):
        if len(found) == 2 or RIGHT in known.values() or len(unknown) == 1:
            yield known | {left: LEFT}
        if len(found) > 2:
            yield from (known | {left: LEFT, right: RIGHT} for right in unknown if right != left)


def _readings(roles: Roles, times: Times, column: Column) -> Iterator[Reading]:
    spelled, seen = words_in(column), []
    for guess in _guesses(roles, times, column):
        meanings = {word: guess.get(word, FAILED) for word in spelled}
        right, left = ([spelled[w] for w in spelled if meanings[w] == s] for s in (RIGHT, LEFT))
        if meanings in seen or not (right or left) or len(right) == len(spelled):
            continue
        seen.append(meanings)
        roles_that_say_it = [
            r for r in ("event", "censored") if usual_meanings(column, r) == meanings
        ]
        options: dict[str, object] = {f"{[*roles_that_say_it, 'event'][0]}_column": column}
        if not roles_that_say_it:
            options |= {"censored_values": right or None, "left_censored_values": left or None}
        parts = [
            f"{' or '.join(quoted(t) if t else 'an empty cell' for t in texts)} means {status}"
            for texts, status in ((right, RIGHT), (left, LEFT))
            if texts
        ]
        yield roles.reading(f"{' and '.join(parts)} in {column}", **_UNSET | options)


def _shows_censoring(roles: Roles, times: Times, column: Column) -> bool:
    """Whether it plainly says that some single time is no failure."""
    meanings = {word: status for word, status in plain_meanings(column).items() if len(word) > 5}
    if column is roles.status:
        meanings = usual_meanings(column, status_words.role_by_heading(column))
    return any(
        meanings.get(word, FAILED) != FAILED for word in words_where(column, times.is_single)
    )


def which_meanings(roles: Roles, times: Times, problem: str, columns: list[Column]) -> Question:
    readings: list[Reading] = []
    for column in columns:
        is_likely = column is roles.status or words.speaks_of_status(column.heading)
        most = _MOST_READINGS if is_likely else max(2, _MOST_READINGS // len(columns))
        readings += islice(_readings(roles, times, column), most)
    if not any(_shows_censoring(roles, times, column) for column in columns):
        meaning = (
            "every unit failed" if times.is_single.all() else "the times alone tell who failed"
        )
        readings.append(Reading(meaning, _NO_STATUS))
        groups = [c for c in columns if traits.has_few_values(c) and "" not in c.cells]
        if not (roles.status or roles.is_flagged("group")):
            readings += [
                roles.reading(f"{meaning}, and {c} names groups", **_NO_STATUS, group_column=c)
                for c in groups[:2]
            ]
    if any(len(column.entries) > 3 and column.kind != "date" for column in columns):
        problem += " --censored-values and --left-censored-values each take a list, with commas."
    return Question(problem, readings)
