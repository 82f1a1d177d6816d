"""Finds the status column, and reads whether each unit failed or was still running."""

import csv
import re
from collections.abc import Iterable

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import looks
from bathtub.own_data.reading.roles.counts import may_count
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.table.columns import Column, is_blank
from bathtub.own_data.reading.table.grid import Cell, quoted, text_of, tidy
from bathtub.own_data.reading.table.numbers import parse

# Data sets in the wild use these headings in both senses.
EITHER_SENSE = words.listed("cens, censor, censoring, censor code, censoring indicator")
_FAILED = words.listed(
    "f, failed, failure, fail, event, dead, death, died, broken, exact, uncensored"
)
_RUNNING = words.listed(
    "s, c, censored, right, right censored, suspended, suspension, running, still running, "
    "in service, survived, alive, working, runout, pass, passed, ok"
)
_YES = words.listed("1, true, t, yes, y, wahr, vrai, ja, oui")
_NO = words.listed("0, false, no, n, falsch, faux, nein, non")
_MOST_STATUSES = 200
_LARGEST_CODE = 9


def _word(cell: Cell) -> str:
    """Without case, spacing or a full stop. A sign or a fraction stays: -1 is not 1."""
    number = parse(cell, "point")
    number = parse(cell, "comma") if number is None else number
    if number is not None:
        return text_of(number)
    return " ".join(
        re.split(r"[\s_-]+", text_of(cell).casefold().removesuffix("."))
    ).strip() or text_of(cell)


def _words(column: Column) -> set[str]:
    return {_word(cell) for cell in set(column.cells)}


def looks_like_status(column: Column) -> bool:
    if len(column.entries) > _MOST_STATUSES:
        return False
    known = _FAILED | _RUNNING | _YES | _NO
    total = sum(count for cell, count in column.entries.items() if _word(cell) in known)
    return total > 0.7 * column.entries.total()


def speaks_for_itself(column: Column) -> bool:
    """Whether the entries are words, such as F and S, whose sense needs no heading."""
    found = _words(column) - {""}
    is_clear = found <= {"f", "s"} or any(len(word) > 1 for word in found & _FAILED)
    return is_clear and bool(found & _FAILED) and found.isdisjoint(_YES | _NO)


def _senses(column: Column, role: str) -> dict[str, bool]:
    """The known words, and whether each means failed in this column."""
    yes, found = role == "event", _words(column)
    senses = dict.fromkeys(_FAILED, True) | dict.fromkeys(_RUNNING, False)
    senses |= dict.fromkeys(_YES, yes) | dict.fromkeys(_NO, not yes)
    if "t" in found:  # beside T, F is false
        senses["f"] = not yes
    if found == {"x", ""}:  # a ticked column
        senses |= {"x": yes, "": not yes}
    return senses


def _role(column: Column) -> str:
    """By a legend in the heading, as in "status (1 = censored)", or else by its name."""
    by_name = "censored" if column.plain_heading in words.CENSORED else "event"
    for digit, word in re.findall(r"\b([01]) ?[=:] ?([^\W\d]+)", column.heading):
        if (failed := _senses(column, by_name).get(_word(word))) is not None:
            return "event" if failed == (digit == "1") else "censored"
    return by_name


def _says(column: Column) -> tuple[bool | None, ...]:
    senses = _senses(column, _role(column))
    by_cell = {cell: senses.get(_word(cell)) for cell in set(column.cells)}
    return tuple(by_cell[cell] for cell in column.cells)


def censored_words(roles: Roles) -> list[str]:
    """What --censored-values lists."""
    values = roles.options.censored_values
    if isinstance(values, str):
        values = next(csv.reader([values.replace("\n", " ")], skipinitialspace=True)) or [""]
    listed = values if isinstance(values, Iterable) else [] if values is None else [values]
    return [_word(tidy(value)) for value in listed]


def is_listed(roles: Roles, cell: Cell) -> bool:
    return _word(cell) in censored_words(roles)


def _value_readings(roles: Roles, column: Column, role: str) -> list[Reading]:
    """The likely answers to which entries mean "had not failed"."""
    spelled = {_word(cell): text_of(cell) for cell in dict.fromkeys(column.cells)}
    senses = _senses(column, role)
    if spelled.keys() >= {"1", "2"} and "0" not in spelled:  # R's coding, or its reverse
        senses = {}
    if spelled.keys() <= {"0", "1"} and not speaks_for_itself(column):
        return [
            roles.reading(f"1 in {column} means failed", event_column=column),
            roles.reading(f"1 in {column} means still running", censored_column=column),
        ]
    running = [text for word, text in spelled.items() if senses.get(word) is False]
    unknown = [text for word, text in spelled.items() if word not in senses]
    unknown.sort(key=lambda text: (text != "", text if text.isdigit() else ""))
    choices = [running] * bool(running) + [[*running, text] for text in unknown[:6]]
    if len(unknown) > 1 and any(senses.get(word) for word in spelled):
        choices.append([*running, *unknown[: looks.FEW]])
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


def _which_values(roles: Roles, problem: str, columns: list[Column]) -> Question:
    role = "censored" if "censored" in roles else "event"
    readings = [r for column in columns for r in _value_readings(roles, column, role)][:9]
    none = {"censored_column": None, "censored_values": None, "event_column": "none"}
    readings.append(Reading("no column is the status, and every time is a failure", none))
    if any(len(column.entries) > 2 for column in columns):
        problem += " --censored-values takes several entries, with commas between them."
    return Question(problem, readings)


def _could_be_status(column: Column) -> bool:
    """Words that repeat, small codes, ticks, or any mention of a unit still running."""
    if column.plain_heading in EITHER_SENSE:
        return True
    if column.kind == "text":
        long_words = [word for word in _RUNNING if len(word) > 5]
        if any(word in text for text in _words(column) for word in long_words):
            return True
    if looks.is_labelled_id(column) or len(set(column.cells)) < 2:
        return False
    if len(column.entries) == 1 or looks_like_status(column):
        return column.kind != "date"
    if column.kind == "text":
        repeats = len(column.entries) < column.entries.total()
        return looks.has_few_values(column) or (repeats and not looks.has_codes(column))
    are_codes = looks.is_whole(column) and not (abs(column.rough) > _LARGEST_CODE).any()
    return are_codes and looks.has_few_values(column)


def _candidates(roles: Roles, free: list[Column]) -> list[Column]:
    """The columns that say that they are the status, by their heading or by their entries."""
    headed = [c for c in free if c.plain_heading in words.EVENT | words.CENSORED]
    if listed := set(censored_words(roles)):
        holding = [c for c in free if len(c.entries) <= _MOST_STATUSES and listed & _words(c)]
        return [c for c in headed if c in holding] or holding or headed
    likely = [column for column in free if looks_like_status(column)]
    if not roles.table.has_header and len(roles.table.columns) == 2:
        return likely
    # Such a heading over unknown entries is still the status, unless it may count failures.
    unclear = [c for c in headed if not (c.plain_heading == "failures" or c.kind == "date")]
    worded = [column for column in likely if speaks_for_itself(column)]
    return [column for column in headed if column in likely] or worded or unclear


def assign_status(roles: Roles) -> None:
    if roles.is_flagged("event", "censored"):
        if censored_words(roles) and not roles.status:
            raise BathtubError("--censored-values needs a status column, not none.")
        return
    unused = [c for c in roles.table.columns if c not in roles.values()]
    free = [column for column in unused if column.plain_heading not in words.COUNT]
    candidates = _candidates(roles, free)
    for column in candidates:
        column.require_stored_values()
    if "upper" in roles and not censored_words(roles):
        _doubt_beside_interval(roles, candidates)
    elif len({_says(c) for c in candidates}) > 1 or (candidates[1:] and censored_words(roles)):
        raise Question(
            f"the columns {names(candidates)} could each be the status, and they disagree.",
            [roles.reading(f"it is {c}", **{f"{_role(c)}_column": c}) for c in candidates],
        )
    elif candidates:
        roles[_role(candidates[0])] = candidates[0]
    elif censored_words(roles):
        raise Question("no column holds any of the --censored-values. Check their spelling.", [])
    elif not any(
        str(cell).endswith("+") for cell in roles.get("time", roles.table.columns[0]).entries
    ):
        _doubt_missing_status(roles, [column for column in free if column.entries])


def _doubt_missing_status(roles: Roles, free: list[Column]) -> None:
    for column in free:
        column.require_stored_values()
    counts = [column for column in free if column.heading and may_count(roles, column)]
    if doubtful := [column for column in free if column not in counts and _could_be_status(column)]:
        problem = f"column {names(doubtful)} may be the status, and say which units had not failed."
        raise _which_values(
            roles, problem, sorted(doubtful, key=lambda c: not looks_like_status(c))
        )


def _doubt_beside_interval(roles: Roles, candidates: list[Column]) -> None:
    """An empty upper time is status enough, unless a status column says otherwise."""
    for column in candidates:
        for row, failed, upper in zip(
            column.rows, _says(column), roles["upper"].cells, strict=True
        ):
            if failed is not None and failed == is_blank(upper):
                raise Question(
                    f"row {row}: the status, {column}, and the upper time disagree on whether "
                    "the unit failed.",
                    [
                        roles.reading(
                            "a unit that the status calls running was last seen at its later time",
                            **{f"{_role(column)}_column": column},
                        ),
                        roles.reading("every unit with an upper time failed", event_column="none"),
                    ],
                )


def read_failures(roles: Roles, column: Column) -> Array:
    """For each of the status column's cells, whether it says failed."""
    role, found = "event" if "event" in roles else "censored", _words(column)
    if listed := censored_words(roles):
        if absent := [repr(word) for word in listed if word not in found]:
            problem = (
                f"--censored-values lists {', '.join(absent)}, which column {column} never holds"
            )
            if len(absent) == len(listed):
                raise _which_values(roles, f"{problem}.", [column])
            roles.warnings.append(f"{problem}. Check the spelling: all other entries are failures.")
        senses = {_word(cell): True for cell in column.entries if not is_blank(cell)}
        senses |= dict.fromkeys(listed, False)
    else:
        senses = _senses(column, role)
    if "upper" not in roles and any(
        re.match(r"(left|interval)( censor|$)", word) for word in found
    ):
        raise BathtubError(
            f"column {column} speaks of left or interval censoring. Give each row the ages between "
            "which it failed, under the headings lower and upper."
        )
    for cell in dict.fromkeys(column.cells):
        if _word(cell) not in senses:
            problem = "is missing" if is_blank(cell) else f"{quoted(cell)} is not understood"
            raise _which_values(
                roles,
                f"row {column.row_of(cell)}: the status {problem} (column {column}).",
                [column],
            )
    return np.asarray(column.convert(lambda cell: senses[_word(cell)], str), bool)
