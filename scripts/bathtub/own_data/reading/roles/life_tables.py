"""Life tables: the failures at each time, with the suspensions or the number at risk."""

import re

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import plural
from bathtub.own_data.reading import words
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.ages import Times, read_counts
from bathtub.own_data.reading.roles.counts import has_rising_times, may_count
from bathtub.own_data.reading.roles.roles import Roles, names
from bathtub.own_data.reading.roles.status_words import RIGHT, looks_like_status
from bathtub.own_data.reading.table.columns import Column
from bathtub.own_data.reading.table.numbers import ends

# What a heading counts, as in "n.event", "Number at risk" or "units inspected".
_COUNTED = {
    "failures": "(found)?fail(ed|ures?|s)?|events?|deaths?|died|dead|observed|cracked|defective",
    "suspensions": "(right)?cens(or(ed|ings?)?)?|suspen(ded|sions?)|withdraw.*|lost|removed",
    "at_risk": "atrisk|(?<=.)risk|atstart|entering",
    "inspected": "inspected|tested|examined|samplesize|passed|surviv(ed|ors|ing)|notfailed",
}
_MOST_TALLIES = 4


def counted_by(column: Column) -> str | None:
    """Which of `_COUNTED` the column holds, going by its heading."""
    squeezed = column.plain_heading.replace(" ", "")
    for name, pattern in _COUNTED.items():
        counter = "(n|no|num|number|count|qty|units|parts)?"
        if re.fullmatch(f"{counter}(of)?(units)?({pattern}){counter}", squeezed):
            return name if column.kind == "number" else None
    return None


def _is_settled(roles: Roles) -> bool:
    """Whether the flags say that the rows are of some other kind."""
    is_other = roles.is_flagged("failures", "count") or roles.tells_status
    return is_other and "failures" not in roles


def assign_by_headings(roles: Roles) -> None:
    if _is_settled(roles):
        return
    headed = {name: [c for c in roles.free if counted_by(c) == name] for name in _COUNTED}
    failures = [roles["failures"]] if "failures" in roles else headed["failures"]
    is_asked_for = roles.is_flagged("failures", "suspensions", "at_risk")
    # Each row is one unit if these columns hold only 0 and 1, and no more than that are at risk.
    tallies = [c for c in failures + headed["suspensions"] if not set(c.rough) <= {0, 1}]
    tallies += [c for c in headed["at_risk"] if np.nanmax(c.rough) > len(c.cells)]
    if len(failures) != 1 or not (tallies or is_asked_for):
        return
    if headed["inspected"] and not (headed["at_risk"] or headed["suspensions"] or is_asked_for):
        raise BathtubError(
            f"columns {failures[0]} and {headed['inspected'][0]} count the units that were found "
            "failed at each inspection, and those that were looked at or found sound. Write them "
            "under the headings lower,upper,count: 3 failed of 10 at age 500 are the rows 0,500,3 "
            "and 500,,7. If the same units were followed throughout, pass --failures-column with "
            "--at-risk-column."
        )
    for role in ("suspensions", "at_risk"):
        if len(headed[role]) == 1 and not roles.is_flagged(role):
            roles[role] = headed[role][0]
    if len(headed["suspensions"]) > 1 and "at_risk" not in roles and not is_asked_for:
        raise BathtubError(
            f"columns {names(headed['suspensions'])} count suspensions. Add them up."
        )
    if "suspensions" in roles or "at_risk" in roles:
        roles["failures"] = failures[0]


def _tallies(roles: Roles) -> list[Column]:
    """The columns that may be a life table's counts."""
    return [
        column
        for column in roles.free
        if traits.is_whole(column)
        and not (traits.is_label(column) or traits.numbers_the_rows(column))
        and (
            counted_by(column) not in (None, "inspected")
            or may_count(roles, column)
            or has_rising_times(roles)
        )
        and not (column.rough < 0).any()
    ]


def doubt_survivors(roles: Roles) -> None:
    """With only the failures named, another column may count the units that did not fail."""
    is_told = roles.is_flagged("suspensions", "at_risk") or {"suspensions", "at_risk"} & set(roles)
    if not is_told and (tallies := _tallies(roles)):
        falling = [column for column in tallies if (np.diff(column.rough) <= 0).mean() > 0.7]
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
        is_censored = "time" in roles and any(
            end == "" for _, end in map(ends, roles["time"].glimpse[:-1])
        )
    has_status = any(c.kind == "text" and looks_like_status(c) for c in roles.free)
    return is_censored or has_status or bool(headings & (words.COUNT | {"status", "state"}))


def doubt_life_table(roles: Roles) -> None:
    """Asks whether counts under unknown headings are a life table's."""
    tallies = _tallies(roles)
    if _is_settled(roles) or not 0 < len(tallies) <= _MOST_TALLIES or _tells_of_units(roles):
        return
    # The count `n` is the number at risk only if it falls.
    counts = [
        c for c in tallies if c.rough.max() > 1 and (c.plain_heading != "n" or traits.falls(c))
    ]
    headed = [column for column in tallies if counted_by(column) == "failures"]
    is_headed = any(c in counts and c.plain_heading not in ("event", "death") for c in headed)
    if any(
        column.rough.max() <= 1 for column in tallies
    ):  # a status, unless one column completes it
        counts = [c for c in counts if (0 in c.rough and len(tallies) == 2) or traits.falls(c)]
    # Small counts look like codes, but between them they have a unit on every row.
    are_small = np.all(sum(c.rough for c in tallies)) and any(c.rough.min() < 5 for c in counts)
    if is_headed or (tallies[1:] and (are_small or any(may_count(roles, c) for c in counts))):
        readings = [
            roles.reading(f"{c} counts failures", failures_column=c) for c in headed or tallies
        ]
        raise Question(
            f"this may be a life table, with counts in column {names(tallies)}.",
            [*readings, Reading("it is no life table", {"failures_column": "none"})],
        )


def _losses(roles: Roles, rows: Array, at_risk: Array, gone: Array) -> Array:
    """How many left on each of a group's rows, in order of time, beyond those known to be gone."""
    losses = at_risk - gone - np.append(at_risk[1:], 0)
    is_wrong = losses < 0
    if "suspensions" in roles:
        is_wrong[:-1] |= losses[:-1] > 0
    if is_wrong.any():
        i = is_wrong.argmax()
        after = f", but {at_risk[i + 1]:g} are at risk next" if gone[i] <= at_risk[i] else ""
        raise BathtubError(
            f"row {roles.table.rows[rows[i]]}: the counts do not add up: {at_risk[i]:g} were at "
            f"risk and {gone[i]:g} failed or left{after}. Correct them; or, if the table has "
            "several groups, pass --group-column."
        )
    if "suspensions" in roles and losses[-1]:
        roles.warnings.append(
            f"The table ends with {plural(int(losses[-1]), 'unit')} still at risk, taken as "
            "right-censored at its last time."
        )
    return losses


def read_life_table(roles: Roles, times: Times, groups: Array | None) -> tuple[Array, Array, Array]:
    """A record for each row's failures, and one for its suspensions: its row, status and count."""
    failures = read_counts(roles, "failures")
    suspensions = read_counts(roles, "suspensions") if "suspensions" in roles else 0 * failures
    counts = np.array([failures, suspensions], float).T
    if "at_risk" in roles:
        at_risk, gone = read_counts(roles, "at_risk"), counts.sum(1)
        in_time = np.lexsort([times.upper, np.nan_to_num(times.lower)])
        labels = np.zeros(len(gone)) if groups is None else groups
        for label in dict.fromkeys(labels.tolist()):
            rows = in_time[labels[in_time] == label]
            counts[rows, 1] += _losses(roles, rows, at_risk[rows], gone[rows])
    statuses = np.array([times.statuses, np.full(len(failures), RIGHT)]).T
    return np.nonzero(counts)[0], statuses[counts != 0], counts[counts != 0]
