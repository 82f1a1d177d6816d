"""A trust-region Newton method that climbs many small problems at once.

The problem is the last axis of every array. Finished problems leave the working set.
"""

from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np

from bathtub.core.arrays import Array
from bathtub.inference.likelihood import Objective

GAIN_TOLERANCE = 1e-10
# A direction with a standard error above 100 on a log scale is flat, not curved.
_FLAT = 1e-4
_FIRST_RADIUS, _LARGEST_RADIUS, _SMALLEST_RADIUS = 1.0, 4.0, 1e-11


class Outcome(IntEnum):
    PEAK = 0  # zero gradient, and curved downwards in every direction
    FLAT = 1  # nothing left to gain, but not curved
    ESCAPED = 2  # left the box
    STUCK = 3  # out of iterations, or no step helps, or no finite start


@dataclass
class Climb:
    point: Array
    value: Array
    hessian: Array
    outcome: Array


@np.errstate(all="ignore")
def cholesky(matrix: Array) -> Array:
    """Lower factors of (d, d, m) matrices; NaN, not an exception, where one is not positive."""
    factor = np.zeros_like(matrix)
    for i in range(len(matrix)):
        for j in range(i + 1):
            rest = matrix[i, j] - sum(factor[i, k] * factor[j, k] for k in range(j))
            factor[i, j] = np.sqrt(rest) if i == j else rest / factor[j, j]
    return factor


@np.errstate(all="ignore")
def solve(factor: Array, vector: Array) -> Array:
    """x with factor factor' x = vector."""
    size, x = len(vector), np.empty_like(vector)
    for i in range(size):
        x[i] = (vector[i] - sum(factor[i, k] * x[k] for k in range(i))) / factor[i, i]
    for i in reversed(range(size)):
        x[i] = (x[i] - sum(factor[k, i] * x[k] for k in range(i + 1, size))) / factor[i, i]
    return x


def covariance(hessian: Array) -> Array:
    """The inverse of minus each Hessian; NaN where that is not positive definite."""
    factor, size = cholesky(-hessian), len(hessian)
    units = np.eye(size)[:, :, None] * np.ones(hessian.shape[-1])
    return np.array([solve(factor, unit) for unit in units])


def _step(gradient: Array, hessian: Array, radius: Array) -> tuple[Array, Array]:
    """The step to try, and the gain that an unrestricted Newton step would promise."""
    step = solve(cholesky(-hessian), gradient)
    promise = (step * gradient).sum(0) / 2
    hard = np.flatnonzero(~(np.abs(step).max(0) <= radius))
    if hard.size:
        # Limit each principal direction by itself, so a flat one does not hold the others back.
        curvature, axes = np.linalg.eigh(-hessian[:, :, hard].transpose(2, 0, 1))
        slope = np.einsum("mij,im->mj", axes, gradient[:, hard])
        limit = radius[hard, None]
        wanted = slope / np.maximum(np.abs(curvature), 1e-300)
        wanted = np.where(curvature < -_FLAT, np.copysign(limit, slope), wanted)
        step[:, hard] = np.einsum("mij,mj->im", axes, np.clip(wanted, -limit, limit))
        promise[hard] = np.abs(slope * np.clip(wanted, -1, 1)).sum(1) / 2
    return step, promise


@np.errstate(all="ignore")
def maximise(
    objective: Objective,
    start: Array,
    box: tuple[Array, Array] | None = None,
    fixed: Array | None = None,
    problems: Array | None = None,
    iterations: int = 150,
    tolerance: float = GAIN_TOLERANCE,
) -> Climb:
    """Climb from each column of `start`.

    `box` bounds the region, `fixed` marks coordinates to hold, both shaped like `start`.
    `problems` are the numbers by which the objective knows the columns.
    """
    size, count = start.shape
    numbers = np.arange(count) if problems is None else problems
    identity = np.eye(size)[:, :, None]

    def evaluate(point: Array, active: Array) -> tuple[Array, Array, Array]:
        value, gradient, hessian = objective(point, numbers[active])
        if fixed is not None:
            held = fixed[:, active]
            gradient = np.where(held, 0.0, gradient)
            hessian = np.where(held | held[:, None], -identity, hessian)
        usable = np.isfinite(value + gradient.sum(0) + hessian.sum((0, 1)))
        return np.where(usable, value, -np.inf), gradient, hessian

    value, gradient, hessian = evaluate(start, np.arange(count))
    climb = Climb(start.copy(), value.copy(), hessian.copy(), np.full(count, Outcome.STUCK))
    active: Array = np.flatnonzero(value > -np.inf)
    point, value, gradient, hessian = (a[..., active] for a in (start, value, gradient, hessian))
    radius: Array = np.full(len(active), _FIRST_RADIUS)

    for remaining in range(iterations, -1, -1):
        step, promise = _step(gradient, hessian, radius)
        # Rounding in a large sum hides gains below this.
        noise = 1e-14 * np.abs(value)
        stalled = radius < _SMALLEST_RADIUS
        level = promise < np.where(stalled, 1e-6, tolerance + noise)
        escaped: Any = np.zeros(len(active), bool)
        if box is not None:
            escaped = ((point < box[0][:, active]) | (point > box[1][:, active])).any(0)
        done = level | escaped | stalled | (remaining == 0)
        if done.any():
            ended = active[done]
            curved = np.isfinite(cholesky(-hessian[..., done] - _FLAT * identity)[-1, -1])
            climb.outcome[ended] = np.select(
                [level[done] & curved, level[done], escaped[done]],
                [Outcome.PEAK, Outcome.FLAT, Outcome.ESCAPED],
                Outcome.STUCK,
            )
            # At a peak the last Newton step is free, and doubles the correct digits.
            climb.point[:, ended] = point[:, done] + step[:, done] * (level[done] & curved)
            climb.value[ended], climb.hessian[..., ended] = value[done], hessian[..., done]
            keep = np.flatnonzero(~done)
            active, point, value, gradient, hessian, radius, step, noise = (
                a.take(keep, -1)
                for a in (active, point, value, gradient, hessian, radius, step, noise)
            )
        if not active.size:
            break
        trial = point + step
        new_value, new_gradient, new_hessian = evaluate(trial, active)
        gain = new_value - value
        expected = (step * (gradient + (hessian * step).sum(1) / 2)).sum(0)
        accepted, length = gain > -noise, np.abs(step).max(0)
        radius = np.where(
            gain > 0.25 * expected,
            np.minimum(np.maximum(radius, 2 * length), _LARGEST_RADIUS),
            np.minimum(radius, length) / np.where(accepted, 2, 3),
        )
        point, value = np.where(accepted, trial, point), np.where(accepted, new_value, value)
        gradient = np.where(accepted, new_gradient, gradient)
        hessian = np.where(accepted, new_hessian, hessian)
    return climb
