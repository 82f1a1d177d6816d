"""Profile likelihoods: curves, and the intervals that they give."""

from collections.abc import Sequence

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.newton import maximise
from bathtub.inference.intervals.wald import free_standard_error, normal_quantile
from bathtub.inference.likelihood import jet_objective, loglik_terms, search_objective

# A profile still inside the cut this far out, on the log scale, has no end on that side.
_OPEN = 12.0


@np.errstate(all="ignore")
def profile_curve(
    law: Distribution, sample: Sample, name: str, values: Array, starts: Sequence[Theta] = ()
) -> tuple[Array, Array]:
    """The greatest log-likelihood at each value of one parameter, and the parameters there.

    The parameter's search coordinate must depend on no other parameter.
    """
    index = law.names.index(name)
    points = []
    for start in [*starts, *law.starts(sample)]:
        theta = [np.full(len(values), np.ravel(v)[0], float) for v in start]
        point = np.array(law.to_search(theta))
        theta[index] = values
        point[index] = law.to_search(theta)[index]
        points.append(point)
    stacked = np.hstack(points)
    fixed = np.zeros(stacked.shape, bool)
    fixed[index] = True
    climb = maximise(search_objective(law, sample), stacked, fixed=fixed, iterations=80)
    best = climb.value.reshape(-1, len(values)).argmax(0) * len(values) + np.arange(len(values))
    return climb.value[best], np.array(law.from_search(list(climb.point[:, best])))


@np.errstate(all="ignore")
def profile_intervals(fit: Fit, sample: Sample, level: float = 0.95) -> Array:
    """(lower, upper) by parameter. An end that the profile never reaches is the domain's edge."""
    law, size = fit.law, len(fit.peak)
    objective = jet_objective(lambda u, rows: loglik_terms(law, rows, law.from_free(u)), sample)
    cut = fit.peak_value - normal_quantile(level) ** 2 / 2
    # All 2 d ends walk outwards together; each halves its stride once it has overshot.
    direction = np.hstack([-np.eye(size), np.eye(size)])
    fixed = direction != 0
    centre = np.array(law.to_free(list(fit.peak)))[:, None]
    inner, heading = np.repeat(centre, 2 * size, 1), direction.copy()
    stride = np.tile(np.minimum(free_standard_error(fit), 1.0), 2) / 2
    finest, overshot = stride * 1e-6, np.zeros(2 * size, bool)
    is_open = np.zeros(2 * size, bool)
    for _ in range(200):
        walking = np.flatnonzero((stride > finest) & ~is_open)
        if not walking.size:
            break
        start = (inner + heading * stride)[:, walking]
        climb = maximise(objective, start, fixed=fixed[:, walking], iterations=30)
        inside = climb.value > cut
        moved = walking[inside]
        heading[:, moved] = (climb.point[:, inside] - inner[:, moved]) / stride[moved]
        heading[:, moved] = np.clip(heading[:, moved], -10, 10)
        inner[:, moved] = climb.point[:, inside]
        overshot[walking] |= ~inside & np.isfinite(climb.value)
        stride[walking] *= np.where(inside & ~overshot[walking], 1.5, np.where(inside, 1, 0.5))
        is_open = ((inner - centre) * direction).sum(0) > _OPEN
    ends = np.where(is_open, np.sign(direction.sum(0)) * np.inf, (inner * fixed).sum(0))
    return np.sort([law.from_free(list(side)) for side in ends.reshape(2, size)], axis=0)
