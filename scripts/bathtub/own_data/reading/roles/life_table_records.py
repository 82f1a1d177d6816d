"""Turns a life table's counts into records, and checks that they add up."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import plural
from bathtub.own_data.reading.roles.ages import Times, read_counts
from bathtub.own_data.reading.roles.roles import Roles
from bathtub.own_data.reading.roles.status_words import RIGHT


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


def _counts_down(column: Array, failures: Array) -> bool:
    """Whether it falls by just the failures, as the number still running would."""
    drops = -np.diff(column)
    is_exact = (drops == failures[1:]).all() or (drops == failures[:-1]).all()
    return len(drops) > 2 and bool(drops.any() and is_exact)


def read_life_table(roles: Roles, times: Times, groups: Array | None) -> tuple[Array, Array, Array]:
    """A record for each row's failures, and one for its suspensions: its row, status and count."""
    failures = read_counts(roles, "failures")
    suspensions = np.zeros(len(failures))
    if "suspensions" in roles:
        suspensions = read_counts(roles, "suspensions")
    counts = np.array([failures, suspensions], float).T
    if "cum" in roles["failures"].plain_heading or _counts_down(suspensions, failures):
        raise BathtubError(
            "a column is a running total. Give the failures at each time, with the units that left "
            "at that time or the number at risk just before it."
        )
    if "at_risk" in roles:
        at_risk, gone = read_counts(roles, "at_risk"), counts.sum(1)
        in_time = np.lexsort([times.upper, np.nan_to_num(times.lower)])
        labels = np.zeros(len(gone)) if groups is None else groups
        for label in dict.fromkeys(labels.tolist()):
            rows = in_time[labels[in_time] == label]
            counts[rows, 1] += _losses(roles, rows, at_risk[rows], gone[rows])
    statuses = np.array([times.statuses, np.full(len(failures), RIGHT)]).T
    return np.nonzero(counts)[0], statuses[counts != 0], counts[counts != 0]
