"""Table cells from a fit, saying plainly when there is no estimate or only a local one."""

import numpy as np

from bathtub.comparison.values import Value
from bathtub.inference.estimators.mle import Fit, Status

_REASONS = {
    Status.BOUNDARY: "the criterion keeps rising towards the edge of the parameter space",
    Status.UNBOUNDED: "the criterion grows without limit",
    Status.FAILED: "the search did not converge",
}


def describe(fit: Fit) -> str:
    if fit.status is Status.OK:
        return "maximum"
    return f"{fit.status}; {'local maximum shown' if fit.has_local_maximum else 'no local maximum'}"


def caveat(fit: Fit) -> str:
    if fit.status is Status.OK:
        return ""
    if fit.has_local_maximum:
        return f"At a local maximum only: elsewhere {_REASONS[fit.status]}."
    return f"No estimate exists: {_REASONS[fit.status]}, and no local maximum was found."


def estimate_cells(fit: Fit) -> list[Value]:
    errors = np.nan_to_num(fit.standard_error)
    return [
        Value(float(value), scale=float(error), note=caveat(fit))
        for value, error in zip(fit.local_maximum, errors, strict=True)
    ]
