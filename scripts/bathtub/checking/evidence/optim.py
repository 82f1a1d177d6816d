"""The standard errors that R's `optim` gives by default.

It differences a gradient that is itself taken by differences, each with an absolute step of 0.001.
That is far too coarse for a parameter of about that size, such as a rate.
"""

from itertools import product

import numpy as np

from bathtub.checking.evidence.rows import RowEvidence
from bathtub.checking.formula.distribution import quick
from bathtub.comparison.causes import Place
from bathtub.comparison.printed_points import errors_from
from bathtub.comparison.values import Value
from bathtub.comparison.verdicts import matches
from bathtub.inference.likelihood import loglik

_STEP = 0.001
# As a share of a standard error: what may come of where the optimiser stopped.
_SLACK = 0.01
# The centre and the best point are among these, and the rest only widen the range a little.
_MOST_POINTS = 8


@np.errstate(all="ignore")
def errors_by_optim(row: RowEvidence) -> dict[Place, Value]:
    """At the printed estimates. Empty if the exact information gives the printed errors anyway."""
    around = row.point.around if row.fit.errors else None
    if around is None:
        return {}
    exact = _with_slack(row, around.standard_errors)
    if all(matches(row.printed[place], value) for place, value in exact.items()):
        return {}
    points = around.on_ridge
    points = np.hstack([points[:, :-1][:, : _MOST_POINTS - 1], points[:, -1:]])
    steps = _STEP * np.eye(len(points))
    hessians = np.zeros((len(points), *points.shape))
    for a, b in product((1, -1), repeat=2):
        moved = points[:, None, None] + (a * steps[:, :, None] + b * steps[:, None, :])[..., None]
        hessians += (
            a * b * loglik(quick(around.dist), around.sample, list(moved)) / (2 * _STEP) ** 2
        )
    return _with_slack(row, errors_from(hessians))


def _with_slack(row: RowEvidence, errors: list[Value]) -> dict[Place, Value]:
    return {
        place: Value(errors[i].value, rounding=_SLACK * errors[i].value, band=errors[i].band)
        for place, i in row.fit.errors.items()
    }
