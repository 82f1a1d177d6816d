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

# The roles of the columns that count the units which did not fail.
UNFAILED = frozenset({"suspensions", "at_risk", "survivors"})
_MOST_TALLIES = 4
_ERROR_OR_HAZARD = re.compile(r"std (err|error|chaz)|standard error|se|cumhaz")
_SHARE_OR_LIMIT = re.compile(
    r"surv|survival|estimate|conf (low|high)|[lu]cl|(lower|upper)( \d+)?( ci| cl| limit)?"
)
_OVER_CODES = words.listed("event, death, failure, cens, censor, censoring")


def _headed(roles: Roles, name: str) -> list[Column]:
    return [c for c in roles.free if c.kind == "number" and words.counted_by(c.heading) == name]


def _counts_several(column: Column) -> bool:
    """Whether it holds more than 0 and 1, under a heading that does not suggest codes."""
    return column.plain_heading not in _OVER_CODES and not set(column.rough) <= {0, 1}


def _refuse_inspections(roles: Roles, failures: Column) -> None:
    sizes = [c for c in roles.free if c.plain_heading in ("n", "units", "total", *words.COUNT)]
    sizes = [c for c in sizes if (c.rough >= failures.rough).all() and not traits.falls(c)]
    inspected = _headed(roles, "inspected") + _headed(roles, "survivors") + sizes
    if inspected:
        raise BathtubError(
            f"columns {failures} and {inspected[0]} seem to count the units found failed at each "
            "inspection, and those looked at or found sound. Write them under the headings "
            "lower,upper,count: 3 failed of 10 at age 500 are the rows 0,500,3 and 500,,7. If the "
            "same units were followed throughout, pass --failures-column, with --at-risk-column "
            "(how many just before each time), --survivors-column (how many just after it) or "
            "--suspensions-column (how many left at it)."
        )


def _is_settled(roles: Roles) -> bool:
    """Whether the flags say that the rows are of some other kind."""
    is_other = roles.is_flagged("failures", "count") or roles.tells_status
    return is_other and "failures" not in roles


def _plain_survivors(roles: Roles, failures: Column, suspensions: list[Column]) -> list[Column]:
    """Headed so, and shown by their counts to be the same units on every row."""
    left = sum((np.nan_to_num(c.rough) for c in suspensions), np.zeros(len(failures.rough)))
    failed = np.nan_to_num(failures.rough)
    return [
        column
        for column in _headed(roles, "survivors")
        if any(traits.falls_by(column.rough, failed + gone) for gone in (left, np.roll(left, 1)))
    ]


def assign_by_headings(roles: Roles) -> None:
    failures = [roles["failures"]] if "failures" in roles else _headed(roles, "failures")
    suspensions = _headed(roles, "suspensions")
    at_risk = _headed(roles, "at_risk")
    # Each row is one unit if these columns may be statuses, and no more than that are at risk.
    is_table = any(map(_counts_several, failures + suspensions))
    is_table = is_table or any((c.rough > len(c.cells)).any() for c in at_risk)
    plural = [
        c for c in failures + suspensions if re.search(r"^(n|num|number) |s$", c.plain_heading)
    ]
    is_survfit = bool(at_risk) and any(c.plain_heading == "n event" for c in failures)
    is_table = is_table or len(plural) > 1 or is_survfit
    is_flagged = roles.is_flagged("failures", *UNFAILED)
    if _is_settled(roles) or len(failures) != 1:
        return
    survivors = []
    if "survivors" in roles:
        at_risk = []
    elif not (at_risk or "at_risk" in roles):
        left = [roles["suspensions"]] if "suspensions" in roles else suspensions
        survivors = _plain_survivors(roles, failures[0], left)
    if not (is_table or is_flagged or any((c.rough > len(c.cells)).any() for c in survivors)):
        return
    if not (suspensions or at_risk or survivors or is_flagged):
        _refuse_inspections(roles, failures[0])
    if suspensions[1:] and not (at_risk or is_flagged):
        raise BathtubError(f"columns {names(suspensions)} count suspensions. Add them up.")
    headed = {"suspensions": suspensions, "at_risk": at_risk, "survivors": survivors}
    for role, found in headed.items():
        if len(found) == 1 and not roles.is_flagged(role):
            roles[role] = found[0]
    if UNFAILED & roles.keys():
        roles["failures"] = failures[0]


def _is_estimate(column: Column) -> bool:
    """A share surviving or a limit of it, which falls or stays below 1; or a standard error."""
    if column.kind not in ("number", "empty"):
        return False
    values = column.rough[np.isfinite(column.rough)]
    is_share = not values.size or values.max() <= 1 or values[-1] <= values[0] <= 100
    is_headed_share = _SHARE_OR_LIMIT.fullmatch(column.plain_heading)
    return bool(_ERROR_OR_HAZARD.fullmatch(column.plain_heading) or (is_headed_share and is_share))


def set_estimates_aside(roles: Roles) -> None:
    """R's survfit prints a curve beside its counts. Its `lower` and `upper` are not ages."""
    if not ("failures" in roles or "at_risk" in roles or _headed(roles, "at_risk")):
        return
    estimates = [column for column in roles.unused if _is_estimate(column)]
    others = [column for column in roles.free if column not in estimates]
    if "time" in roles or any(words.is_time_heading(column.heading) for column in others):
        roles.estimates = estimates


def _tallies(roles: Roles) -> list[Column]:
    """The columns that may be a life table's counts."""
    columns = [c for c in roles.free if traits.is_whole(c) and not (c.rough < 0).any()]
    columns = [c for c in columns if not (traits.is_label(c) or traits.numbers_the_rows(c))]
    if has_rising_times(roles):
        return columns
    counted = ("failures", "suspensions", "at_risk")
    headed = [c for c in columns if words.counted_by(c.heading) in counted]
    return [column for column in columns if column in headed or may_count(roles, column)]


def _seems_counted_after(roles: Roles, column: Column) -> bool:
    """Whether it falls by each row's own failures, and not by those of the row before."""
    gone = np.nan_to_num(roles["failures"].rough)
    if "suspensions" in roles:
        gone = gone + np.nan_to_num(roles["suspensions"].rough)
    counts = column.rough
    return traits.falls_by(counts, gone) and not traits.falls_by(counts, np.roll(gone, 1))


def _before_or_after(roles: Roles, column: Column) -> list[Reading]:
    """The two things that a falling count may be; the likelier first."""
    before = roles.reading(f"{column} counts those at risk", at_risk_column=column)
    after = roles.reading(f"{column} counts the survivors after each time", survivors_column=column)
    return [after, before] if _seems_counted_after(roles, column) else [before, after]


def doubt_at_risk(roles: Roles) -> None:
    """Survivors can pass for units at risk, some of which would seem to have left."""
    column = roles.get("at_risk")
    if column is None or column.heading == "n.risk" or not _seems_counted_after(roles, column):
        return
    problem = (
        f"column {column} falls by just the failures of its own row, so it may count the "
        "survivors after each time, and not the units at risk before it."
    )
    if not roles.is_flagged("at_risk"):
        raise Question(problem, _before_or_after(roles, column))
    roles.warnings.append(f"C{problem[1:]} If so, pass --survivors-column in its place.")


def doubt_survivors(roles: Roles) -> None:
    """With only the failures named, another column may count the units that did not fail."""
    is_told = roles.is_flagged(*UNFAILED) or UNFAILED & roles.keys()
    tallies = [] if is_told else _tallies(roles)
    if tallies:
        falling = [c for c in tallies if 4 * (np.diff(c.rough) > 0).sum() < len(c.rough)]
        raise Question(
            f"column {names(tallies)} may count the units that did not fail.",
            [
                *(reading for c in falling for reading in _before_or_after(roles, c)),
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
    has_status = any(c.is_wordy and looks_like_status(c) for c in roles.free)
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
