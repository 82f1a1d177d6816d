"""The four meanings of a status, and the words and codes that give them."""

import csv
import re
from collections.abc import Iterable
from enum import IntEnum

from bathtub.core.arrays import Array
from bathtub.own_data.reading import words
from bathtub.own_data.reading.table.columns import Column, remembered
from bathtub.own_data.reading.table.grid import GridCell, text_of, tidy
from bathtub.own_data.reading.table.numbers import parse


class UnitStatus(IntEnum):
    FAILED, RIGHT, LEFT, INTERVAL = range(4)

    def __str__(self) -> str:
        return "failed" if self is UnitStatus.FAILED else f"{self.name.lower()}-censored"


FAILED, RIGHT, LEFT, INTERVAL = UnitStatus
UNKNOWN = -1
Meanings = dict[str, UnitStatus]  # by `word_of` an entry

_WORDS = {
    word: status
    for status, listed in {
        FAILED: "f, failed, failure, fail, event, dead, death, died, broken, exact, uncensored",
        RIGHT: ", ".join(["right", *sorted(words.RUNNING)]),
        LEFT: "left, left censored, already failed",
        INTERVAL: "interval, interval censored",
    }.items()
    for word in words.listed(listed)
}
_YES = words.listed("1, true, t, yes, y, wahr, vrai, ja, oui")
_NO = words.listed("0, false, no, n, falsch, faux, nein, non")
_SAYS_RUNNING = re.compile(
    r"\b(censor|suspen|surviv(ed|or)|alive|running|working|in service|runout)"
)
_SAYS_FAILED = re.compile(r"\b(fail|event|dea[dt]|died|broke|exact|uncensored|ausfall)")
_QUALIFIES = re.compile(r"\b(before|prior|already|found|between)\b")  # as "removed before failure"
MOST_STATUSES = 200  # distinct entries


def word_of(cell: GridCell) -> str:
    """Without case, spacing or a full stop. A sign or a fraction stays: -1 is not 1."""
    for decimal in ("point", "comma"):
        number = parse(cell, decimal)
        if number is not None:
            return text_of(number)
    bare = re.sub(r"[\s_-]+", " ", text_of(cell).casefold().removesuffix("."))
    return bare.strip() or text_of(cell)


@remembered
def words_in(column: Column) -> dict[str, str]:
    """Each entry's word, with a spelling of it from the file."""
    return {word_of(cell): text_of(cell) for cell in dict.fromkeys(column.cells)}


def words_where(column: Column, rows: Array) -> set[str]:
    return set(map(word_of, column.cells_where(rows)))


def spellings(column: Column, meanings: Meanings, status: UnitStatus) -> list[str]:
    """The entries that have this status, as the file writes them."""
    return [text for word, text in words_in(column).items() if meanings.get(word) == status]


def listed_words(values: object) -> list[str]:
    """What a flag such as --censored-values lists. An empty entry stands for an empty cell."""
    if isinstance(values, str):
        line = " ".join(values.splitlines())
        values = next(csv.reader([line], skipinitialspace=True)) or [""]
    if values is None:
        return []
    return [word_of(tidy(v)) for v in (values if isinstance(values, Iterable) else [values])]


def meaning_of_phrase(phrase: str) -> UnitStatus | None:
    """What free text such as "had not failed" says, if it says just one thing."""
    text = " ".join(re.findall(r"[^\W_]+", phrase.casefold()))
    found = re.search(r"\b(left|interval) ?cens", text)
    if found:
        return _WORDS[found[1]]
    says_failed = bool(_SAYS_FAILED.search(text))
    if text in _WORDS or says_failed == bool(_SAYS_RUNNING.search(text)) or _QUALIFIES.search(text):
        return _WORDS.get(text)
    is_negated = bool(re.search(r"\b(no[nt]?|never|without|free)\b", text))
    return RIGHT if says_failed == is_negated else FAILED


def plain_meanings(column: Column) -> Meanings:
    """Of the entries whose words leave no doubt, under any heading."""
    found = words_in(column)
    meanings = {word: status for word, status in _WORDS.items() if word in found}
    # Beside T, F is false; beside N, S may be "sí"; and beside S alone, C may be "complete".
    rivals = {"f": "t", "s": "n", "c": None if FAILED in meanings.values() else "s"}
    for word, rival in rivals.items():
        if rival in found:
            meanings.pop(word, None)
    if "none" in found and "cens" in column.plain_heading:
        meanings["none"] = FAILED
    if found.keys().isdisjoint({"right", "interval", "exact", "none"}):
        meanings.pop("left", None)  # the unit may have left the study
    return meanings


def heads_other_censoring(column: Column) -> UnitStatus | None:
    """Left- or interval-censored, under a heading such as "left_censored"."""
    found = re.fullmatch(r"(?:is |was )?(left|interval) ?cens\w*( [a-z]+)?", column.plain_heading)
    return _WORDS[found[1]] if found else None


def yes_and_no(column: Column, role: str) -> Meanings:
    """What 1 and 0, yes and no, or a tick and none mean in a column of this role."""
    yes, no = (FAILED, RIGHT) if role == "event" else (RIGHT, FAILED)
    other = heads_other_censoring(column)
    if other:
        yes = other
        no = FAILED
    if words_in(column).keys() == {"x", ""}:
        return {"x": yes, "": no}
    false = {"f"} if "t" in words_in(column) else set()
    return dict.fromkeys(_YES, yes) | dict.fromkeys(_NO | false, no)


def usual_meanings(column: Column, role: str) -> Meanings:
    """Of every entry that needs no flag, in a column of this role."""
    codes = {w: status for w, status in yes_and_no(column, role).items() if w in words_in(column)}
    return codes | plain_meanings(column)


def role_by_heading(column: Column) -> str:
    return "censored" if column.plain_heading in words.CENSORED else "event"


@remembered
def looks_like_status(column: Column) -> bool:
    if len(column.entries) > MOST_STATUSES:
        return False
    known = _WORDS.keys() | _YES | _NO | plain_meanings(column).keys()
    total = sum(count for cell, count in column.entries.items() if word_of(cell) in known)
    return total > 0.7 * column.entries.total()


def speaks_for_itself(column: Column) -> bool:
    """Whether the entries are words, such as F and S, whose sense needs no heading."""
    if not looks_like_status(column):
        return False
    found = words_in(column).keys() - {""}
    meanings = plain_meanings(column)
    if "cens" in column.plain_heading and found == meanings.keys():  # as Minitab's F and C
        return True
    # A lone "interval" may be one between services.
    kinds = (FAILED, INTERVAL) if found & {"left", "right"} else (FAILED,)
    failures = {word for word, status in meanings.items() if status in kinds}
    is_clear = found <= {"f", "s"} or any(len(word) > 1 for word in failures)
    return is_clear and bool(failures) and found.isdisjoint(_YES | _NO)


def mentions_running(column: Column) -> bool:
    """Whether free text, such as a failure mode, says that some unit has not failed."""
    entries = "|".join(map(str, column.entries))
    return bool(_SAYS_RUNNING.search(entries.casefold().replace("_", " ")))


def by_row(column: Column, meanings: Meanings) -> Array:
    """Each row's status, or `UNKNOWN`."""
    return column.convert(lambda cell: meanings.get(word_of(cell), UNKNOWN))
