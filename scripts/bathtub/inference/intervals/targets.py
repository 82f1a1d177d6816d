"""Functions of the parameters that intervals are wanted for, and their derivatives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.inference.estimators.mle import Fit
from bathtub.inference.estimators.newton import Outcome, maximise
from bathtub.inference.likelihood import Objective

# In standard errors: small enough to leave errors of 1e-6, large enough to keep clear of rounding.
_STEP = 1e-3
# A log parameter that the data let change by more than this, a factor of 160,000, has no limit.
_PARAMETER_REACH = 12.0


@dataclass(frozen=True)
class Target:
    """`function(argument, theta)` for each of `arguments`, on a scale with no bounds, as a log.

    An interval that extends more than `reach` from the estimate is open on that side.
    """

    function: Callable[[Array, Theta], Array]
    arguments: Array
    reach: float = 40.0
    is_parameter: bool = False


def free_parameters(law: Distribution) -> Target:
    def function(index: Array, theta: Theta) -> Array:
        return np.choose(index, law.to_free(theta))

    return Target(function, np.arange(len(law.parameters)), _PARAMETER_REACH, True)


@cache
def _stencil(size: int) -> Array:
    """The centre, then a step forwards along each axis and each pair of axes, then backwards."""
    axes = np.eye(size)
    steps = np.array([*axes, *(a + b for a, b in combinations(axes, 2))]).T
    return _STEP * np.hstack([np.zeros((size, 1)), steps, -steps])


class Targets:
    """Several targets numbered through, as functions of standardised coordinates.

    Those are 0 at `centre`, a point in the law's search coordinates, and count steps along the
    columns of `axes`. Derivatives are by differences, so a target may solve or integrate.
    """

    def __init__(self, law: Distribution, targets: Sequence[Target], centre: Array, axes: Array):
        self.law, self.centre, self.axes = law, centre, axes
        self._targets = targets
        sizes = [len(target.arguments) for target in targets]
        self._first = np.r_[0, np.cumsum(sizes)]
        self.numbers = np.arange(sum(sizes))
        self.reach = np.repeat([target.reach for target in targets], sizes)
        self.is_parameter = np.repeat([target.is_parameter for target in targets], sizes)

    def search_point(self, point: Array) -> Array:
        return (self.centre + np.tensordot(self.axes, point, 1).T).T

    def standardised(self, theta: Array) -> Array:
        return np.linalg.inv(self.axes) @ (self.law.to_search(list(theta)) - self.centre[:, None])

    def values(self, point: Array, numbers: Array) -> Array:
        """Target numbers[i] at point[:, ..., i]."""
        theta = np.array(self.law.from_search(list(self.search_point(point))))
        result = np.empty(point.shape[1:])
        for target, first in zip(self._targets, self._first, strict=False):
            own = np.flatnonzero((numbers >= first) & (numbers < first + len(target.arguments)))
            if own.size:
                arguments = target.arguments[numbers[own] - first]
                result[..., own] = target.function(arguments, list(theta[..., own]))
        return result

    def derivatives(self, point: Array, numbers: Array) -> tuple[Array, Array, Array]:
        """Value (m,), gradient (d, m) and Hessian (d, d, m)."""
        size = len(point)
        values = self.values(point[:, None] + _stencil(size)[:, :, None], numbers)
        forwards, backwards = np.split(values[1:] - values[0], 2)
        bends = (forwards + backwards) / _STEP**2
        hessian = np.eye(size)[:, :, None] * bends[:size]
        for both, (i, j) in zip(bends[size:], combinations(range(size), 2), strict=True):
            hessian[i, j] = hessian[j, i] = (both - bends[i] - bends[j]) / 2
        return values[0], (forwards - backwards)[:size] / (2 * _STEP), hessian

    def at_centre(self) -> tuple[Array, Array]:
        """Every target's value and gradient."""
        origin = np.zeros((len(self.centre), len(self.numbers)))
        return self.derivatives(origin, self.numbers)[:2]


def around_peak(
    fit: Fit, height: Objective, targets: Sequence[Target]
) -> tuple[Targets, float, Array]:
    """The targets on the peak's principal axes, the peak's height, and a column of errors.

    An axis is one standard error long, but at most 1; the errors are counted in those lengths.
    """
    top = maximise(height, np.array(fit.law.to_search(list(fit.peak[:, None]))))
    if top.outcome[0] != Outcome.PEAK:
        raise ArithmeticError("the maximum is too flat for an interval")
    curvature, directions = np.linalg.eigh(-top.hessian[..., 0])
    errors = 1 / np.sqrt(curvature)
    standard = Targets(fit.law, targets, top.point[:, 0], directions * np.minimum(errors, 1))
    return standard, float(top.value[0]), np.maximum(errors, 1)[:, None]
