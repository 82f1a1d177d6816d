"""Profile likelihoods: curves, and the intervals that they give."""

from collections.abc import Sequence

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.newton import maximise
from bathtub.inference.intervals.region import BARRIERS, profile_region
from bathtub.inference.intervals.targets import free_parameters
from bathtub.inference.likelihood import search_objective

# One barrier more gives the limits to seven digits, for a table that prints five.
_FINE = (*BARRIERS, 1e-3)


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
    law = fit.law
    region = profile_region(fit, sample, [free_parameters(law)], level, barriers=_FINE)
    ends = np.array(law.to_free(list(fit.peak))) + region.margins
    return np.sort([law.from_free(list(side)) for side in ends], axis=0)
