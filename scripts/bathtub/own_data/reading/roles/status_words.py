"""What the entries of a status column mean, as far as common words tell."""

import csv
import re
from collections.abc import Iterable

from bathtub.own_data.reading import words
from bathtub.own_data.reading.options import ReadOptions
from bathtub.own_data.reading.table.columns import Column
from bathtub.own_data.reading.table.grid import Cell, text_of, tidy
from bathtub.own_data.reading.table.numbers import parse

_FAILED = words.listed(
    "f, failed, failure, fail, event, dead, death, died, broken, exact, uncensored"
)
_RUNNING = words.listed(
    "s, c, censored, right, right censored, suspended, suspension, running, still running, "
    "in service, survived, alive, working, runout, pass, passed, ok"
)
_YES = words.listed("1, true, t, yes, y, wahr, vrai, ja, oui")
_NO = words.listed("0, false, no, n, falsch, faux, nein, non")
MOST_STATUSES = 200  # distinct entries


def word_of(cell: Cell) -> str:
    """Without case, spacing or a full stop. A sign or a fraction stays: -1 is not 1."""
    for decimal in ("point", "comma"):
        if (number := parse(cell, decimal)) is not None:
            return text_of(number)
    bare = re.sub(r"[\s_-]+", " ", text_of(cell).casefold().removesuffix("."))
    return bare.strip() or text_of(cell)


def words_in(column: Column) -> set[str]:
    return {word_of(cell) for cell in set(column.cells)}


def censored_words(options: ReadOptions) -> list[str]:
    """What --censored-values lists. An empty entry stands for an empty cell."""
    values = options.censored_values
    if isinstance(values, str):
        line = " ".join(values.splitlines())
        values = next(csv.reader([line], skipinitialspace=True)) or [""]
    if values is None:
        return []
    return [word_of(tidy(v)) for v in (values if isinstance(values, Iterable) else [values])]


def looks_like_status(column: Column) -> bool:
    if len(column.entries) > MOST_STATUSES:
        return False
    known = _FAILED | _RUNNING | _YES | _NO
    total = sum(count for cell, count in column.entries.items() if word_of(cell) in known)
    return total > 0.7 * column.entries.total()


def speaks_for_itself(column: Column) -> bool:
    """Whether the entries are words, such as F and S, whose sense needs no heading."""
    found = words_in(column) - {""}
    is_clear = found <= {"f", "s"} or any(len(word) > 1 for word in found & _FAILED)
    return is_clear and bool(found & _FAILED) and found.isdisjoint(_YES | _NO)


def mentions_running(column: Column) -> bool:
    """Whether free text, such as a failure mode, says that some unit has not failed."""
    text = "|".join(words_in(column))
    return any(word in text for word in _RUNNING if len(word) > 5)


def senses(column: Column, role: str) -> dict[str, bool]:
    """The known words, and whether each means failed, if the column has this role."""
    yes, found = role == "event", words_in(column)
    failed = dict.fromkeys(_FAILED, True) | dict.fromkeys(_RUNNING, False)
    failed |= dict.fromkeys(_YES, yes) | dict.fromkeys(_NO, not yes)
    if "t" in found:  # beside T, F is false
        failed["f"] = not yes
    if "n" in found:  # beside N, S may be "sí"
        del failed["s"]
    if found == {"x", ""}:  # a ticked column
        failed |= {"x": yes, "": not yes}
    return failed


def legend(column: Column) -> list[str | None]:
    """The role that each part of a heading such as "status (1 = censored)" gives, if any."""
    failed = senses(column, _role_by_name(column))
    return [
        None if sense is None else "event" if sense == (digit == "1") else "censored"
        for digit, phrase in re.findall(r"\b([01]) ?[=:] ?((?:[^\W\d]| )+)", column.heading)
        for sense in [failed.get(word_of(phrase))]
    ]


def _role_by_name(column: Column) -> str:
    return "censored" if column.plain_heading in words.CENSORED else "event"


def role_by_heading(column: Column) -> str:
    return next(filter(None, legend(column)), _role_by_name(column))


def failed_by_row(column: Column) -> tuple[bool | None, ...]:
    """For each row, whether it failed, going by the heading. None where that is not clear."""
    failed = senses(column, role_by_heading(column))
    by_cell = {cell: failed.get(word_of(cell)) for cell in set(column.cells)}
    return tuple(by_cell[cell] for cell in column.cells)
