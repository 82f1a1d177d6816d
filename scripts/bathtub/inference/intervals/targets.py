"""Functions of the parameters that intervals are wanted for, and their derivatives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Distribution, Theta
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.newton import Outcome, maximise
from bathtub.inference.likelihood import Derivatives, Objective

# In standard errors: small enough to leave errors of 1e-6, large enough to keep clear of rounding.
_STEP = 1e-3
# A log parameter that the data let change by more than this, a factor of 160,000, has no limit.
_PARAMETER_REACH = 12.0


@dataclass(frozen=True)
class Target:
    """A quantity that needs an interval, such as the reliability at each of several times.

    Attributes
    ----------
    function : callable
        `function(argument, theta)`, on a scale with no bounds, such as the log of a life.
    arguments : array
        The quantity is wanted at each of these.
    reach : float
        An interval that extends further than this from the estimate is open on that side.
    is_parameter : bool
        Whether it is one of the distribution's own parameters.
    """

    function: Callable[[Array, Theta], Array]
    arguments: Array
    reach: float = 40.0
    is_parameter: bool = False


def free_parameters(dist: Distribution) -> Target:
    def function(index: Array, theta: Theta) -> Array:
        return np.choose(index, dist.to_free(theta))

    return Target(function, np.arange(len(dist.parameters)), _PARAMETER_REACH, True)


def parameter_limits(fit: Fit, margins: Array) -> Array:
    """(lower, upper) by parameter, from the margins of the target `free_parameters`."""
    dist = fit.distribution
    free_limits = np.array(dist.to_free(list(fit.local_maximum))) + margins
    # Sorted, since some parameters fall as their unbounded transform rises.
    return np.sort([dist.from_free(list(side)) for side in free_limits], axis=0)


@cache
def _stencil(size: int) -> Array:
    """The centre, then a step forwards along each axis and each pair of axes, then backwards."""
    axes = np.eye(size)
    steps = np.array([*axes, *(a + b for a, b in combinations(axes, 2))]).T
    return _STEP * np.hstack([np.zeros((size, 1)), steps, -steps])


class Targets:
    """Several targets, as functions of standardised coordinates.

    Each argument of each target has a number, counting from 0 through all of them. The coordinates
    are 0 at `centre`, a point in the distribution's search coordinates, and count steps along the
    columns of `axes`. Derivatives are central differences, so a target may solve or integrate.
    """

    def __init__(self, dist: Distribution, targets: Sequence[Target], centre: Array, axes: Array):
        self.distribution = dist
        self.centre = centre
        self.axes = axes
        self._targets = targets
        sizes = [len(target.arguments) for target in targets]
        self._first = np.r_[0, np.cumsum(sizes)]
        self.numbers = np.arange(sum(sizes))
        self.reach = np.repeat([target.reach for target in targets], sizes)
        self.is_parameter = np.repeat([target.is_parameter for target in targets], sizes)

    def split(self, values: Array) -> list[Array]:
        """From one column for each number, to one array for each target."""
        return np.split(values, self._first[1:-1], axis=-1)

    def search_point(self, point: Array) -> Array:
        return (self.centre + np.tensordot(self.axes, point, 1).T).T

    def standardised(self, theta: Array) -> Array:
        offsets = self.distribution.to_search(list(theta)) - self.centre[:, None]
        return np.linalg.inv(self.axes) @ offsets

    def values(self, point: Array, numbers: Array) -> Array:
        """Target numbers[i] at point[:, ..., i]."""
        theta = np.array(self.distribution.from_search(list(self.search_point(point))))
        result = np.empty(point.shape[1:])
        for target, first in zip(self._targets, self._first, strict=False):
            own = np.flatnonzero((numbers >= first) & (numbers < first + len(target.arguments)))
            if own.size:
                arguments = target.arguments[numbers[own] - first]
                result[..., own] = target.function(arguments, list(theta[..., own]))
        return result

    def derivatives(self, point: Array, numbers: Array) -> Derivatives:
        """Value (m,), gradient (d, m) and Hessian (d, d, m)."""
        size = len(point)
        values = self.values(point[:, None] + _stencil(size)[:, :, None], numbers)
        forwards, backwards = np.split(values[1:] - values[0], 2)
        curvatures = (forwards + backwards) / _STEP**2
        hessian = np.eye(size)[:, :, None] * curvatures[:size]
        for both, (i, j) in zip(curvatures[size:], combinations(range(size), 2), strict=True):
            hessian[i, j] = hessian[j, i] = (both - curvatures[i] - curvatures[j]) / 2
        return values[0], (forwards - backwards)[:size] / (2 * _STEP), hessian

    def at_centre(self) -> tuple[Array, Array]:
        """Every target's value and gradient."""
        origin = np.zeros((len(self.centre), len(self.numbers)))
        return self.derivatives(origin, self.numbers)[:2]


def around_maximum(
    fit: Fit, loglik: Objective, targets: Sequence[Target]
) -> tuple[Targets, float, Array]:
    """Standardise the targets on the principal axes of the observed information.

    Returns them, the maximum log-likelihood, and a column with the standard error along each axis.
    An axis is one standard error long, but at most 1; the errors are counted in those lengths.
    """
    top = maximise(loglik, np.array(fit.distribution.to_search(list(fit.local_maximum[:, None]))))
    if top.outcome[0] != Outcome.MAXIMUM:
        raise BathtubError("the maximum is too flat for an interval")
    curvature, directions = np.linalg.eigh(-top.hessian[..., 0])
    errors = 1 / np.sqrt(curvature)
    axes = directions * np.minimum(errors, 1)
    standard = Targets(fit.distribution, targets, top.point[:, 0], axes)
    return standard, float(top.value[0]), np.maximum(errors, 1)[:, None]
