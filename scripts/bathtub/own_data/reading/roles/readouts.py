"""Readouts: inspections, at which the failures since the one before are found and counted.

With no flag, the reader asks whether a life table's times are readouts, unless:
- the time's heading settles it, as `readout` or `time to failure` does;
- something happened on every row, and few failures are tied or the headings are those of R's
  survfit;
- the rows are a step of their last digit apart, which gets the warning of rounded times;
- readouts would hardly move the failures' mean log time; or
- the user named the column of failures. The times are then exact, with a warning.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.own_data.reading.questions import Question, Reading
from bathtub.own_data.reading.roles.ages import Times
from bathtub.own_data.reading.roles.roles import Roles

_SAYS_READOUT = re.compile(r"\b(read ?(out|point)|inspection)")
# "event_at" is lifelines' heading.
_SAYS_EXACT = re.compile(r"\b(time (to|of|at) failure|failure time|ttf|event at)\b")
# With more than this share of the failures tied, they were counted in batches.
_MANY_TIED = 0.2
# In standard errors. What matters is half of one, but `_shift` is only a rough measure of it.
_MAY_MATTER = 0.25
_MOST_DECIMALS = 6


def rows_by_group(times: Times, groups: Array | None) -> Iterator[Array]:
    """Each group's rows, in order of time."""
    in_time = np.lexsort([times.upper, np.nan_to_num(times.lower)])
    labels = np.zeros(len(in_time)) if groups is None else groups
    for label in dict.fromkeys(labels.tolist()):
        yield in_time[labels[in_time] == label]


def _earlier_readouts(times: Times, groups: Array | None) -> Array:
    """For each row, its group's latest time before its own; or 0, or its entry age."""
    earlier = np.zeros(len(times.lower))
    for rows in rows_by_group(times, groups):
        schedule = np.unique(times.upper[rows][times.is_single[rows]])
        earlier[rows] = np.r_[0, schedule][np.searchsorted(schedule, times.upper[rows])]
    return np.fmin(np.maximum(earlier, times.entry), times.upper)


def since_the_row_before(times: Times, groups: Array | None) -> Times:
    """Each single time as the interval since the readout before it."""
    if not times.is_single.any():
        raise BathtubError(
            "--readouts needs one time on each row, and these rows have intervals. Leave it out."
        )
    lower = np.where(times.is_single, _earlier_readouts(times, groups), times.lower)
    return replace(times, lower=lower)


def warn_of_mixed_schedules(roles: Roles, times: Times, groups: Array | None) -> None:
    """If a life table steps over a readout between two rows, its lots may differ in schedule."""
    earlier = _earlier_readouts(times, groups)
    for group in rows_by_group(times, groups):
        rows = np.sort(group[times.is_single[group]])  # as in the file
        before = np.maximum(times.upper[rows[:-1]], times.entry[rows[1:]])
        passes_over = (before < earlier[rows[1:]]) & (before < times.upper[rows[1:]])
        if passes_over.any():
            row = rows[1:][passes_over][0]
            roles.warnings.append(
                "Every unit is taken to have been inspected at every time listed, so the interval "
                f"of row {roles.table.rows[row]} begins at {earlier[row]:g}, and not at the row "
                "before. If lots had schedules of their own, pass --group-column, or give each "
                "interval as lower,upper,count."
            )
            return


def _last_digit(times: Array) -> float:
    """1 for whole numbers, 0.1 for tenths, and so on; or 0."""
    steps = (10.0**-decimals for decimals in range(_MOST_DECIMALS + 1))
    return next((s for s in steps if np.allclose(times / s, (times / s).round(), rtol=1e-12)), 0.0)


def _shift(time: Array, earlier: Array, failures: Array) -> float:
    """How far readouts would move the mean log time of the failures, in its standard errors.

    A step of the times' last digit is left out. That is rounding, which has its own warning.
    """
    count = failures.sum()
    log_time = np.log(time)
    spread = np.sqrt(np.cov(log_time, aweights=failures, ddof=0))
    moves = np.log((2 * time - _last_digit(time)) / (time + earlier)).clip(min=0)
    if spread < 1e-9:  # all were found at once, so only the readouts could say anything of them
        return np.inf if moves.max() > 1e-9 else 0.0
    # A failure in a long interval is likeliest where the others are.
    return float(np.average(np.minimum(moves / spread, 1), weights=failures) * np.sqrt(count))


def _would_change_the_fit(times: Times, groups: Array | None, failures: Array) -> bool:
    earlier = _earlier_readouts(times, groups)
    has_failures = times.is_single & (failures > 0) & (times.upper > 0) & (times.upper < np.inf)
    for group in rows_by_group(times, groups):
        rows = group[has_failures[group]]
        if rows.size and _shift(times.upper[rows], earlier[rows], failures[rows]) > _MAY_MATTER:
            return True
    return False


def _shows_exact_times(roles: Roles, times: Times, counts: Array) -> bool:
    """By its headings; or there is a row for each failure, and none on which nothing happened."""
    if _SAYS_EXACT.search(roles["time"].plain_heading):
        return True
    if (counts[times.upper > 0].sum(1) == 0).any():
        return False
    failures = counts[:, 0]
    tied = failures.sum() - np.count_nonzero(failures)
    is_survfit = roles["failures"].plain_heading == "n event"  # it lists exact times
    return is_survfit or tied <= _MANY_TIED * failures.sum()


def are_readouts(roles: Roles, times: Times, groups: Array | None, counts: Array) -> bool:
    """Of a life table, whose `counts` are each row's failures and suspensions."""
    if roles.options.readouts is not None:
        return roles.options.readouts
    if "time" not in roles or times.is_interval.any() or not times.is_single.any():
        return False
    if _SAYS_READOUT.search(roles["time"].plain_heading):
        return True
    if _shows_exact_times(roles, times, counts):
        return False
    if _would_change_the_fit(times, groups, counts[:, 0]):
        problem = (
            f"the failures may have happened at the times in column {roles['time']}, or only have "
            "been found then. That would change the fit."
        )
        if not roles.is_named_by_user("failures"):
            found = Reading("each failure happened since the row before", {"readouts": True})
            exact = Reading("each failure happened at its row's time", {"readouts": False})
            raise Question(problem, [found, exact])
        roles.warnings.append(
            f"T{problem[1:]} They are taken as exact. If the rows are inspections, pass "
            "--readouts; if not, --no-readouts."
        )
    return False
