"""Finds the column that says how many units each row stands for."""

import re

import numpy as np

from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.table.columns import Column

_HINTS = words.COUNT | words.listed("n, num, number, amount, units, pcs, pieces, failures, nfail")
_WEIGHT = re.compile(r"(\w+ )?(wt|wts|wgt|weights?|weighting|ipw|gewichte?|poids|peso)|weight .*")
_OF_A_BODY = re.compile(r"\b(kg|g|lbs?|body|birth|loss|gain)\b")
_SMALL_TALLY = 5


def _may_weigh(column: Column) -> bool:
    if column.plain_heading == "w":  # or a width, or watts; but weights scatter about 1
        return bool((column.rough < 2).any())
    is_mass = _OF_A_BODY.search(column.heading.casefold().replace("_", " "))
    return bool(_WEIGHT.fullmatch(column.plain_heading)) and not is_mass


def has_rising_times(roles: Roles) -> bool:
    """As a table of counts has, with a row for each time."""
    time = roles.get("time") or roles.get("lower")
    ages = np.nan_to_num(time.rough) if time else np.zeros(0)
    return len(ages) > 3 and bool((np.diff(ages) >= 0).all()) and len(set(ages)) >= 0.7 * len(ages)


def _is_tabulated(roles: Roles) -> bool:
    """Whether the times are a table's own: intervals that follow one another, or even steps."""
    if "upper" in roles:
        return traits.abut(roles["lower"], roles["upper"])
    steps = np.diff(roles["time"].rough).round(6)
    return bool(steps.min() > 0) and (roles["time"].kind == "range" or len(set(steps)) == 1)


def _is_tally(roles: Roles, column: Column) -> bool:
    """In any language: ones with a large batch or two, or whole numbers beside rising times."""
    sizes = np.sort(np.nan_to_num(column.rough))
    if sizes[0] == sizes[(len(sizes) - 1) // 2] == 1 and sizes[-1] > sizes[:-1].max(initial=9):
        return True
    if sizes[0] < 0 or len(column.entries) < 2 or not has_rising_times(roles):
        return False
    is_code = len(column.entries) < 3 or np.ptp(sizes) < len(column.entries)
    if roles.status and traits.has_few_values(column):  # sites, perhaps, unless mostly 0 and 1
        is_code = is_code or bool(np.median(sizes) > 1)
    return _is_tabulated(roles) or (not is_code and sizes[0] <= _SMALL_TALLY)


def may_count(roles: Roles, column: Column) -> bool:
    if column.kind != "number" or traits.numbers_the_rows(column) or traits.is_label(column):
        return False
    if _may_weigh(column):
        return True
    if not traits.is_whole(column):
        return False
    if not roles.table.has_header:
        return not set(column.rough) <= {0, 1}
    return not _HINTS.isdisjoint(column.plain_heading.split()) or _is_tally(roles, column)


def assign_count(roles: Roles) -> None:
    if roles.is_flagged("count"):
        return
    # A count has no unit: "frequency (Hz)" is something else.
    headed = [c for c in roles.unused if c.plain_heading in words.COUNT and "(" not in c.heading]
    others = [c for c in roles.free if c not in headed and may_count(roles, c)]
    candidates = headed + [c for c in others if not headed or _may_weigh(c)]
    if len(candidates) == 1 and (headed or candidates[0].heading.lower() == "n"):
        roles["count"] = candidates[0]
    elif any(set(column.entries) - {"1", 1.0} for column in candidates):
        readings = [roles.reading(f"{c} counts the units", count_column=c) for c in candidates]
        raise Question(
            f"column {names(candidates)} may count or weigh the units in each row.",
            [*readings, Reading("each row is one unit", {"count_column": "none"})],
        )
