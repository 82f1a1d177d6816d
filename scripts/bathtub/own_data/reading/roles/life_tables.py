"""Finds a life table's columns: the failures, with the suspensions or the number at risk."""

import re

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.counts import has_rising_times, may_count
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.roles.status_words import looks_like_status
from bathtub.own_data.reading.table.columns import Column
from bathtub.own_data.reading.table.numbers import ends

_MOST_TALLIES = 4
_OVER_CODES = words.listed("event, death, failure, cens, censor, censoring")


def _headed(roles: Roles, name: str) -> list[Column]:
    return [c for c in roles.free if c.kind == "number" and words.counted_by(c.heading) == name]


def _counts_several(column: Column) -> bool:
    """Whether it holds more than 0 and 1, under a heading that does not suggest codes."""
    return column.plain_heading not in _OVER_CODES and not set(column.rough) <= {0, 1}


def _refuse_inspections(roles: Roles, failures: Column) -> None:
    sizes = [c for c in roles.free if c.plain_heading in ("n", "units", "total", *words.COUNT)]
    sizes = [c for c in sizes if (c.rough >= failures.rough).all() and not traits.falls(c)]
    if inspected := _headed(roles, "inspected") + sizes:
        raise BathtubError(
            f"columns {failures} and {inspected[0]} seem to count the units found failed at each "
            "inspection, and those looked at or found sound. Write them under the headings "
            "lower,upper,count: 3 failed of 10 at age 500 are the rows 0,500,3 and 500,,7. If the "
            "same units were followed throughout, pass --failures-column, with --at-risk-column "
            "(how many just before each time) or --suspensions-column (how many left at it)."
        )


def _is_settled(roles: Roles) -> bool:
    """Whether the flags say that the rows are of some other kind."""
    is_other = roles.is_flagged("failures", "count") or roles.tells_status
    return is_other and "failures" not in roles


def assign_by_headings(roles: Roles) -> None:
    failures = [roles["failures"]] if "failures" in roles else _headed(roles, "failures")
    suspensions, at_risk = _headed(roles, "suspensions"), _headed(roles, "at_risk")
    # Each row is one unit if these columns may be statuses, and no more than that are at risk.
    is_table = any(map(_counts_several, failures + suspensions))
    is_table = is_table or any((c.rough > len(c.cells)).any() for c in at_risk)
    plural = [
        c for c in failures + suspensions if re.search(r"^(n|num|number) |s$", c.plain_heading)
    ]
    is_table = is_table or len(plural) > 1
    is_flagged = roles.is_flagged("failures", "suspensions", "at_risk")
    if _is_settled(roles) or len(failures) != 1 or not (is_table or is_flagged):
        return
    if not (suspensions or at_risk or is_flagged):
        _refuse_inspections(roles, failures[0])
    if suspensions[1:] and not (at_risk or is_flagged):
        raise BathtubError(f"columns {names(suspensions)} count suspensions. Add them up.")
    for role, found in (("suspensions", suspensions), ("at_risk", at_risk)):
        if len(found) == 1 and not roles.is_flagged(role):
            roles[role] = found[0]
    if "suspensions" in roles or "at_risk" in roles:
        roles["failures"] = failures[0]


def _tallies(roles: Roles) -> list[Column]:
    """The columns that may be a life table's counts."""
    columns = [c for c in roles.free if traits.is_whole(c) and not (c.rough < 0).any()]
    columns = [c for c in columns if not (traits.is_label(c) or traits.numbers_the_rows(c))]
    if has_rising_times(roles):
        return columns
    headed = [c for c in columns if words.counted_by(c.heading) not in (None, "inspected")]
    return [column for column in columns if column in headed or may_count(roles, column)]


def doubt_survivors(roles: Roles) -> None:
    """With only the failures named, another column may count the units that did not fail."""
    is_told = roles.is_flagged("suspensions", "at_risk") or {"suspensions", "at_risk"} & set(roles)
    if not is_told and (tallies := _tallies(roles)):
        falling = [c for c in tallies if 4 * (np.diff(c.rough) > 0).sum() < len(c.rough)]
        raise Question(
            f"column {names(tallies)} may count the units that did not fail.",
            [
                *(roles.reading(f"{c} counts those at risk", at_risk_column=c) for c in falling),
                *(roles.reading(f"{c} counts suspensions", suspensions_column=c) for c in tallies),
                Reading("every unit failed", {"suspensions_column": "none"}),
            ],
        )


def _tells_of_units(roles: Roles) -> bool:
    """Whether the rows are plainly of another kind: by a status, a count, or a censored time."""
    headings = {column.plain_heading for column in roles.free}
    if "upper" in roles:
        is_censored = not traits.abut(roles["lower"], roles["upper"])
    else:
        cells = roles["time"].glimpse[:-1] if "time" in roles else []  # the last may be "85+"
        is_censored = any(upper == "" for _, upper in map(ends, cells))
    has_status = any(c.kind == "text" and looks_like_status(c) for c in roles.free)
    return is_censored or has_status or bool(headings & (words.COUNT | {"status", "state"}))


def doubt_life_table(roles: Roles) -> None:
    """Asks whether counts under unknown headings are a life table's."""
    tallies = _tallies(roles)
    if _is_settled(roles) or not 0 < len(tallies) <= _MOST_TALLIES or _tells_of_units(roles):
        return
    # The count `n` is the number at risk only if it falls.
    counts = [c for c in filter(_counts_several, tallies) if c.heading != "n" or traits.falls(c)]
    headed = [column for column in _headed(roles, "failures") if column in tallies]
    is_headed = any(map(_counts_several, headed))
    # A column of 0 and 1 is a status, unless one other completes it as a life table's would.
    if any(column.rough.max() <= 1 for column in tallies):
        counts = [c for c in counts if (0 in c.rough and len(tallies) == 2) or traits.falls(c)]
    # Small counts look like codes, but between them they have a unit on every row.
    are_small = np.all(sum(c.rough for c in tallies)) and any(c.rough.min() < 5 for c in counts)
    if is_headed or (tallies[1:] and (are_small or any(may_count(roles, c) for c in counts))):
        likely = headed or sorted(tallies, key=traits.falls)
        readings = [roles.reading(f"{c} counts failures", failures_column=c) for c in likely]
        raise Question(
            f"this may be a life table, with counts in column {names(tallies)}. If each row is "
            "an inspection of other units, no command fits: write lower,upper,count.",
            [*readings, Reading("it is no life table", {"failures_column": "none"})],
        )
