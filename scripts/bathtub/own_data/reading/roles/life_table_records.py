"""Turns a life table's counts into records, and checks that they add up."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import plural
from bathtub.own_data.reading.roles import traits
from bathtub.own_data.reading.roles.ages import Times, read_counts
from bathtub.own_data.reading.roles.readouts import rows_by_group
from bathtub.own_data.reading.roles.roles import Roles


def _late_entry(times: Times, rows: Array, at_risk: float, failures: float) -> str:
    """How to write the second of these rows. A row for each period gives the same likelihood."""
    start, end = np.fmax(times.lower, times.upper)[rows]
    failed = f"{failures:g}"
    running = f"{at_risk - failures:g}"
    return (
        "If units joined later, that is late entry (left truncation), which a life table cannot "
        "hold. Write a row for each unit, under the headings entry,time,event,count, and pass "
        "--entry-column entry. If you have only this table, give each period a row for its "
        f"failures and one for the rest of those at risk: here {start:g},{end:g},1,{failed} and "
        f"{start:g},{end:g},0,{running}."
    )


def _losses(roles: Roles, times: Times, rows: Array, at_risk: Array, counts: Array) -> Array:
    """How many left on each of a group's rows, in order of time, beyond those known to be gone."""
    gone = counts.sum(1)
    losses = at_risk - gone - np.append(at_risk[1:], 0)
    is_wrong = losses < 0
    if "suspensions" in roles:
        is_wrong[:-1] |= losses[:-1] > 0
    if not is_wrong.any():
        return losses
    i = int(is_wrong.argmax())
    problem = f"{at_risk[i]:g} were at risk and {gone[i]:g} failed or left"
    if gone[i] <= at_risk[i]:
        problem += f", but {at_risk[i + 1]:g} are at risk next"
    row = roles.table.rows[rows[i]]
    has_joined = gone[i] <= at_risk[i] and losses[i] < 0 and counts[i + 1, 0] <= at_risk[i + 1]
    if not has_joined or len(np.unique(times.upper[rows])) < len(rows):
        raise BathtubError(
            f"row {row}: the counts do not add up: {problem}. Correct them; or, if the table has "
            "several groups, pass --group-column."
        )
    remedy = _late_entry(times, rows[i : i + 2], at_risk[i + 1], counts[i + 1, 0])
    if (np.diff(at_risk) > 0).any():
        raise BathtubError(f"row {row}: the number at risk grows: {problem}. {remedy}")
    raise BathtubError(f"row {row}: the counts do not add up: {problem}. Correct them. {remedy}")


def _at_risk_from_survivors(survivors: Array, counts: Array) -> Array:
    """Survivors are counted after a row's failures, and before or after its suspensions."""
    gone = counts.sum(1)
    are_counted_last = (-np.diff(survivors) == gone[1:]).all()
    return survivors + (gone if are_counted_last else counts[:, 0])


def _warn_of_losses(roles: Roles, rows: Array, losses: Array) -> None:
    if "at_risk" in roles and "suspensions" in roles and losses[-1]:
        roles.warnings.append(
            f"The table ends with {plural(int(losses[-1]), 'unit')} still at risk, taken as "
            "right-censored at its last time."
        )
    if "survivors" in roles and losses[:-1].any():
        row = roles.table.rows[rows[losses.nonzero()[0][0]]]
        roles.warnings.append(
            f"The survivors fall by more than the failures (first after row {row}). The "
            f"{plural(int(losses[:-1].sum()), 'unit')} missing are right-censored where they were "
            "last counted. If they left later, add a column of suspensions."
        )


def _counts_down(column: Array, failures: Array) -> bool:
    """Whether it falls by just the failures, as the number still running would."""
    after_or_before = (failures, np.roll(failures, 1))
    return len(column) > 3 and any(traits.falls_by(column, gone) for gone in after_or_before)


def read_life_table(roles: Roles, times: Times, groups: Array | None) -> Array:
    """Each row's failures and suspensions, in two columns."""
    failures = read_counts(roles, "failures")
    suspensions = np.zeros(len(failures))
    if "suspensions" in roles:
        suspensions = read_counts(roles, "suspensions")
    counts = np.array([failures, suspensions], float).T
    if "cum" in roles["failures"].plain_heading or _counts_down(suspensions, failures):
        raise BathtubError(
            "a column is a running total. Give the failures at each time, with the units that left "
            "at that time (--suspensions-column), the number at risk just before it "
            "(--at-risk-column), or the number still running after it (--survivors-column)."
        )
    for role in {"at_risk", "survivors"} & roles.keys():
        running = read_counts(roles, role)
        for rows in rows_by_group(times, groups):
            at_risk = running[rows]
            if role == "survivors":
                at_risk = _at_risk_from_survivors(running[rows], counts[rows])
            losses = _losses(roles, times, rows, at_risk, counts[rows])
            _warn_of_losses(roles, rows, losses)
            counts[rows, 1] += losses
    return counts
