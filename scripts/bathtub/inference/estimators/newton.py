"""A trust-region Newton method that maximises many small problems at once.

Each iteration does three things for every problem that is still running:

1. `_step`: find the maximum of the quadratic that the gradient and Hessian describe, going no
   further than the radius within which that quadratic is trusted.
2. `_outcome`: stop if there is nothing left to gain, or no way to gain it.
3. `_advance`: take the step unless the value falls, and widen or narrow the radius by how well
   the quadratic predicted the gain.

This is the trust-region scheme of Nocedal and Wright, Numerical Optimization, chapter 4.

The problem is the last axis of every array. The constants suppose a log-likelihood, in
coordinates such as logarithms, where a change of 1 is a large one.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.likelihood import Derivatives, Objective

# A gain of g lies sqrt(2 g) standard errors away, so this stops within 1.4e-5 of one.
GAIN_TOLERANCE = 1e-10
# Where rounding lets no step succeed, this is near enough: 0.0014 standard errors.
_STALLED_TOLERANCE = 1e-6
# Rounding in a long sum, as a share of its value: some fifty times a double's precision.
_ROUNDING = 1e-14
# A curvature below this is a standard error above 100: such a direction is flat.
FLAT = 1e-4
# A parameter may change by a factor of e at first, and of 55 at most. A step of the smallest
# radius is too short for its gain to show above rounding.
_FIRST_RADIUS = 1.0
_LARGEST_RADIUS = 4.0
_SMALLEST_RADIUS = 1e-11
# The customary test of a quadratic: the step gave a quarter of the gain that it predicted.
_GOOD_SHARE = 0.25
# The next radius, in lengths of the last step: if that passed the test, only gained, or lost.
_AFTER_GOOD = 2.0
_AFTER_POOR = 1 / 2
_AFTER_LOSS = 1 / 3
# Stands in for a curvature of zero in a division.
_TINY = 1e-300


class Outcome(IntEnum):
    MAXIMUM = 0  # zero gradient, and curved downwards in every direction
    FLAT = 1  # nothing left to gain, but not curved
    ESCAPED = 2  # left the box
    STUCK = 3  # out of iterations, or no step helps, or no finite start


_RUNNING = -1


@dataclass
class Maximisation:
    """Where each problem ended, and why."""

    point: Array
    value: Array
    hessian: Array
    outcome: Array


@dataclass
class _Runs:
    """The problems still running. `column` is the place of each in the start."""

    column: Array
    point: Array
    value: Array
    gradient: Array
    hessian: Array
    radius: Array

    def only(self, wanted: Array) -> "_Runs":
        places = np.flatnonzero(wanted)
        return _Runs(*(field.take(places, -1) for field in vars(self).values()))


@np.errstate(all="ignore")
def maximise(
    objective: Objective,
    start: Array,
    box: tuple[Array, Array] | None = None,
    fixed: Array | None = None,
    problems: Array | None = None,
    iterations: int = 150,
    tolerance: float = GAIN_TOLERANCE,
) -> Maximisation:
    """Maximise the objective from each column of `start`.

    Parameters
    ----------
    objective : callable
        Gives the value, gradient and Hessian at several points.
    start : array of shape (coordinates, runs)
        A column with a NaN is skipped, and ends as STUCK.
    box : (array, array), optional
        Lower and upper bounds, each shaped like `start`. A run that leaves them ends as ESCAPED.
    fixed : array of bool, optional
        Shaped like `start`: the coordinates that keep their starting values.
    problems : array of int, optional
        The numbers by which the objective knows the columns. By default 0, 1, 2, ...
    iterations : int
        The most Newton steps for a run.
    tolerance : float
        A run ends once less than this is left to gain.
    """
    size, count = start.shape
    evaluate = _guarded(objective, np.arange(count) if problems is None else problems, fixed)
    nowhere = np.full(count, -np.inf), np.zeros((size, size, count))
    found = Maximisation(start.copy(), *nowhere, np.full(count, Outcome.STUCK))

    columns = np.flatnonzero(~np.isnan(start).any(0))
    point = start.take(columns, 1)
    radius = np.full(len(columns), _FIRST_RADIUS)
    runs = _Runs(columns, point, *evaluate(point, columns), radius)
    runs = runs.only(runs.value > -np.inf)
    for remaining in range(iterations, -1, -1):
        step, promise = _step(runs)
        outcome = _outcome(runs, promise, tolerance, box, is_last=remaining == 0)
        running = outcome == _RUNNING
        if not running.all():
            done = ~running
            ended = runs.only(done)
            # At a maximum the last Newton step is free, and doubles the correct digits.
            polish = np.where(outcome[done] == Outcome.MAXIMUM, step[:, done], 0.0)
            found.point[:, ended.column] = ended.point + polish
            found.value[ended.column] = ended.value
            found.outcome[ended.column] = outcome[done]
            found.hessian[..., ended.column] = ended.hessian
            runs = runs.only(running)
            step = step.compress(running, 1)
        if not running.any():
            break
        runs = _advance(runs, step, evaluate)
    return found


def _guarded(objective: Objective, problems: Array, fixed: Array | None) -> Objective:
    """The objective by column. It is -inf unless all its derivatives are finite, and is at its
    maximum already along a fixed coordinate."""

    def evaluate(point: Array, columns: Array) -> Derivatives:
        value, gradient, hessian = objective(point, problems[columns])
        if fixed is not None:
            held = fixed[:, columns]
            gradient = np.where(held, 0.0, gradient)
            hessian = np.where(held | held[:, None], -np.eye(len(point))[..., None], hessian)
        usable = np.isfinite(value + gradient.sum(0) + hessian.sum((0, 1)))
        return np.where(usable, value, -np.inf), gradient, hessian

    return evaluate


def _step(runs: _Runs) -> tuple[Array, Array]:
    """The step to try, and the gain that the quadratic promises regardless of the radius."""
    step = solve(cholesky(-runs.hessian), runs.gradient)
    promise = (step * runs.gradient).sum(0) / 2
    # Newton's step is too long, or is NaN because the quadratic has no maximum.
    hard = np.flatnonzero(~(np.abs(step).max(0) <= runs.radius))
    if hard.size:
        # Limit each principal direction by itself, so a flat one does not hold the others back.
        curvature, axes = _principal_axes(-runs.hessian[..., hard].transpose(2, 0, 1))
        gradient = np.einsum("mij,im->mj", axes, runs.gradient[:, hard])
        limit = runs.radius[hard, None]
        wanted = gradient / np.maximum(np.abs(curvature), _TINY)
        # Where the surface curves upwards, further is better: this leads away from a saddle.
        wanted = np.where(curvature < -FLAT, np.copysign(limit, gradient), wanted)
        step[:, hard] = np.einsum("mij,mj->im", axes, np.clip(wanted, -limit, limit))
        # A flat direction would promise without end, so count its first unit only.
        promise[hard] = np.abs(gradient * np.clip(wanted, -1, 1)).sum(1) / 2
    return step, promise


def _principal_axes(matrices: Array) -> tuple[Array, Array]:
    """Eigenvalues and eigenvectors of (m, d, d) matrices.

    LAPACK can give up on one whose entries span hundreds of orders of magnitude. That one gets
    the coordinate axes, along which a short enough step still gains.
    """
    try:
        return np.linalg.eigh(matrices)
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.diag(matrices[0])[None], np.eye(matrices.shape[1])[None]
        values, vectors = zip(*map(_principal_axes, np.array_split(matrices, 2)), strict=True)
        return np.concatenate(values), np.concatenate(vectors)


def _outcome(
    runs: _Runs, promise: Array, tolerance: float, box: tuple[Array, Array] | None, is_last: bool
) -> Array:
    """An Outcome for each run that ends here. Each test overrules those before it."""
    stalled = ~(runs.radius >= _SMALLEST_RADIUS)
    outcome = np.where(stalled | is_last, int(Outcome.STUCK), _RUNNING)
    if box is not None:
        low, high = (side.take(runs.column, 1) for side in box)
        outcome[((runs.point < low) | (runs.point > high)).any(0)] = Outcome.ESCAPED
    least = np.where(stalled, _STALLED_TOLERANCE, tolerance + _ROUNDING * np.abs(runs.value))
    level = np.flatnonzero(promise < least)
    if level.size:
        beyond_flat = -runs.hessian.take(level, -1) - FLAT * np.eye(len(runs.point))[..., None]
        is_curved = np.isfinite(cholesky(beyond_flat)[-1, -1])
        outcome[level] = np.where(is_curved, Outcome.MAXIMUM, Outcome.FLAT)
    return outcome


def _advance(runs: _Runs, step: Array, evaluate: Objective) -> _Runs:
    trial = runs.point + step
    value, gradient, hessian = evaluate(trial, runs.column)
    gain = value - runs.value
    predicted = (step * (runs.gradient + (runs.hessian * step).sum(1) / 2)).sum(0)
    accepted = gain > -_ROUNDING * np.abs(runs.value)
    length = np.abs(step).max(0)
    wider = np.minimum(np.maximum(runs.radius, _AFTER_GOOD * length), _LARGEST_RADIUS)
    narrower = np.fmin(runs.radius, length) * np.where(accepted, _AFTER_POOR, _AFTER_LOSS)
    return _Runs(
        column=runs.column,
        point=np.where(accepted, trial, runs.point),
        value=np.where(accepted, value, runs.value),
        gradient=np.where(accepted, gradient, runs.gradient),
        hessian=np.where(accepted, hessian, runs.hessian),
        radius=np.where(gain > _GOOD_SHARE * predicted, wider, narrower),
    )


# Linear algebra for many small matrices (d, d, m). numpy's would raise for all if one failed.


@np.errstate(all="ignore")
def cholesky(matrix: Array) -> Array:
    """Lower factors; NaN where a matrix is not positive definite."""
    factor = np.zeros_like(matrix)
    for i in range(len(matrix)):
        for j in range(i + 1):
            rest = matrix[i, j]
            for k in range(j):
                rest = rest - factor[i, k] * factor[j, k]
            factor[i, j] = np.sqrt(rest) if i == j else rest / factor[j, j]
    return factor


@np.errstate(all="ignore")
def solve(factor: Array, vector: Array) -> Array:
    """x with factor factor' x = vector, by substitution forwards and then backwards."""
    x = vector.astype(float)
    for i in range(len(x)):
        x[i] /= factor[i, i]
        x[i + 1 :] -= factor[i + 1 :, i] * x[i]
    for i in reversed(range(len(x))):
        x[i] /= factor[i, i]
        x[:i] -= factor[i, :i] * x[i]
    return x


def covariance(hessian: Array) -> Array:
    """The inverse of minus each Hessian; NaN where that is not positive definite."""
    factor = cholesky(-hessian)
    size = len(hessian)
    units = np.eye(size)[:, :, None] * np.ones(hessian.shape[-1])
    return np.array([solve(factor, unit) for unit in units])
