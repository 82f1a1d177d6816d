"""Finds the column that says how many units each row stands for."""

import numpy as np

from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.table.columns import Column

_HINTS = words.COUNT | words.listed(
    "n, num, number, amount, weight, weights, units, failures, nfail"
)
_SMALL_TALLY = 5


def _is_tally(roles: Roles, column: Column) -> bool:
    """In any language: ones with a large batch or two, or whole numbers beside rising times."""
    sizes = np.sort(column.rough)
    if sizes[0] == sizes[(len(sizes) - 1) // 2] == 1 and sizes[-1] > sizes[:-1].max(initial=9):
        return True
    time = roles.get("time") or roles.get("lower")
    if time is None or len(column.rough) < 4:
        return False
    ages, values = np.nan_to_num(time.rough), set(column.rough.tolist())
    if (np.diff(ages) < 0).any() or len(set(ages)) < 0.7 * len(ages):
        return False
    are_codes = len(values) < 3 or max(values) - min(values) < len(values)
    if "upper" in roles and (roles["upper"].rough[:-1] == ages[1:]).mean() > 0.7:
        return len(values) > 1  # intervals that follow one another
    return not are_codes and 0 <= min(values) <= _SMALL_TALLY


def may_count(roles: Roles, column: Column) -> bool:
    if (
        not traits.is_whole(column)
        or traits.numbers_the_rows(column)
        or traits.is_labelled_id(column)
    ):
        return False
    if not roles.table.has_header:
        return not set(column.rough) <= {0, 1}
    return not _HINTS.isdisjoint(column.plain_heading.split()) or _is_tally(roles, column)


def assign_count(roles: Roles) -> None:
    if roles.is_flagged("count"):
        return
    # A count has no unit: "frequency (Hz)" is something else.
    headed = [c for c in roles.unused if c.plain_heading in words.COUNT and "(" not in c.heading]
    candidates = headed or [column for column in roles.free if may_count(roles, column)]
    if len(candidates) == 1 and (headed or candidates[0].heading.lower() == "n"):
        roles["count"] = candidates[0]
    elif candidates:
        raise Question(
            f"column {names(candidates)} may count the units in each row.",
            [
                *(roles.reading(f"{c} counts them", count_column=c) for c in candidates),
                Reading("each row is one unit", {"count_column": "none"}),
            ],
        )
