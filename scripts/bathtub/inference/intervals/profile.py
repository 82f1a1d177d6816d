"""Profile likelihoods: curves, and the intervals that they give."""

from collections.abc import Sequence

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.newton import maximise
from bathtub.inference.intervals.region import BARRIERS, profile_region
from bathtub.inference.intervals.targets import free_parameters, parameter_limits
from bathtub.inference.likelihood import search_objective

# One barrier more gives the limits to seven digits, for a table that prints five.
_FINE = (*BARRIERS, 1e-3)


@np.errstate(all="ignore")
def profile_curve(
    dist: Distribution, sample: Sample, name: str, values: Array, starts: Sequence[Theta] = ()
) -> tuple[Array, Array]:
    """The greatest log-likelihood at each value of one parameter, and the parameters there.

    The parameter's search coordinate must depend on no other parameter.
    """
    index = dist.names.index(name)
    points = []
    for start in [*starts, *dist.starts(sample)]:
        theta = [np.full(len(values), np.ravel(v)[0], float) for v in start]
        point = np.array(dist.to_search(theta))
        theta[index] = values
        point[index] = dist.to_search(theta)[index]
        points.append(point)
    stacked = np.hstack(points)
    fixed = np.zeros(stacked.shape, bool)
    fixed[index] = True
    found = maximise(search_objective(dist, sample), stacked, fixed=fixed, iterations=80)
    best = found.value.reshape(-1, len(values)).argmax(0) * len(values) + np.arange(len(values))
    return found.value[best], np.array(dist.from_search(list(found.point[:, best])))


@np.errstate(all="ignore")
def profile_intervals(fit: Fit, sample: Sample, level: float = 0.95) -> Array:
    """(lower, upper) by parameter; see region.py. An open limit is the edge of the domain."""
    region = profile_region(fit, sample, [free_parameters(fit.distribution)], level, barriers=_FINE)
    return parameter_limits(fit, region.margins[0])
