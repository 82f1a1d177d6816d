"""Asks what the entries of a status column mean, with the likeliest answers first."""

import re
from collections.abc import Iterator
from itertools import islice, product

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
    spellings,
    usual_meanings,
    words_in,
    words_where,
)
from bathtub.own_data.reading.table.columns import Column, is_blank
from bathtub.own_data.reading.table.grid import quoted

_MOST_SPLIT = 4  # entries
_MOST_READINGS = 14  # of one column: enough for every way to censor some of four
_UNSET: dict[str, object] = dict.fromkeys(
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


def _splits(unknown: list[str]) -> list[Meanings]:
    """Every way to share out a few entries, with at most one left-censored; the simplest first."""
    if len(unknown) > _MOST_SPLIT:
        return [{}, dict.fromkeys(unknown, RIGHT), *({word: RIGHT} for word in unknown)]
    ways = [
        way for way in product((RIGHT, FAILED, LEFT), repeat=len(unknown)) if way.count(LEFT) < 2
    ]
    ways.sort(key=lambda way: (LEFT in way, abs(way.count(RIGHT) - 1)))
    splits = (dict(zip(unknown, way, strict=True)) for way in ways)
    return [split for split in splits if LEFT not in (split.get("0"), split.get(""))]


def _guesses(roles: Roles, times: Times, column: Column) -> Iterator[Meanings]:
    """Ways to read the column. An entry that a guess leaves out is a failure."""
    keys = [legend for _, legend in legends(roles.table, column)]
    known = {w: s for w, s in plain_meanings(column).items() if not any(w in key for key in keys)}
    known |= {word: status for word, status in roles.listed.items() if status == LEFT}
    # An empty cell beside an open end needs no meaning. Elsewhere it is likely a running unit.
    blanks = {w: RIGHT for w in words_where(column, ~times.is_open) - known.keys() if is_blank(w)}
    unknown = [w for w in words_in(column) if w not in known and (w in blanks or not is_blank(w))]
    if column.kind == "date" or len(unknown) > 2 or FAILED in known.values():
        known |= blanks
    unknown = [] if column.kind == "date" else sorted(set(unknown) - known.keys())[: traits.FEW]
    for legend in keys:
        yield known | completed(legend)
        if all(legend.get(word) is not None for word in unknown):
            return
    said = {word: status_words.meaning_of_phrase(word) for word in unknown}
    said |= {word: RIGHT for word in unknown if word in blanks or _SOUNDS_RUNNING.search(word)}
    yield known | usual_meanings(column, "event") | {w: s for w, s in said.items() if s is not None}
    yield from (known | c for c in _CODINGS if len(unknown) > 2 and set(unknown) <= c.keys())
    # Beside two times, an entry that has intervals is a failure, unless every entry has some.
    without_intervals = sorted(set(unknown) - words_where(column, times.is_interval))
    yield from (known | split for split in _splits(without_intervals or unknown))


def _options(column: Column, meanings: Meanings) -> dict[str, object]:
    """The fewest flags that give these meanings."""
    for role in ("event", "censored"):
        if usual_meanings(column, role) == meanings:
            return _UNSET | {f"{role}_column": column}
    right, left = (spellings(column, meanings, status) or None for status in (RIGHT, LEFT))
    return _UNSET | {"event_column": column, "censored_values": right, "left_censored_values": left}


def _readings(roles: Roles, times: Times, column: Column) -> Iterator[Reading]:
    seen = []
    for guess in _guesses(roles, times, column):
        meanings = {word: guess.get(word, FAILED) for word in words_in(column)}
        parts = []
        for status in (RIGHT, LEFT):
            texts = spellings(column, meanings, status)
            if texts:
                shown = " or ".join(quoted(text) if text else "an empty cell" for text in texts)
                parts.append(f"{shown} means {status}")
        if parts and meanings not in seen and set(meanings.values()) != {RIGHT}:
            seen.append(meanings)
            yield roles.reading(f"{' and '.join(parts)} in {column}", **_options(column, meanings))


def _shows_censoring(roles: Roles, times: Times, column: Column) -> bool:
    """Whether it plainly says that some single time is no failure."""
    meanings = {word: status for word, status in plain_meanings(column).items() if len(word) > 5}
    if column is roles.status:
        meanings = usual_meanings(column, status_words.role_by_heading(column))
    return any(meanings.get(w, FAILED) != FAILED for w in words_where(column, times.is_single))


def which_meanings(roles: Roles, times: Times, problem: str, columns: list[Column]) -> Question:
    readings: list[Reading] = []
    for column in columns:
        is_likely = column is roles.status or words.speaks_of_status(column.heading)
        most = _MOST_READINGS if is_likely else max(2, _MOST_READINGS // len(columns))
        readings += islice(_readings(roles, times, column), most)
    if not any(_shows_censoring(roles, times, column) for column in columns):
        meaning = "every unit failed" if times.is_single.all() else "the times tell who failed"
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
