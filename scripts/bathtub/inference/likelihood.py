"""The log-likelihood, for many samples and parameter vectors at once.

With density f and survival function S, a unit adds

    log f(x)              if it failed at exactly x,
    log S(x)              if it is right-censored at x,
    log(S(l) - S(u))      if it is interval-censored in (l, u]; l = 0 is left-censoring.

A unit that is left-truncated at age e was observed only because it outlived e. So its term is
conditional on that, and has log S(e) subtracted.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from math import prod

import numpy as np

from bathtub.core.arrays import BLOCK, Array, Real, blocks
from bathtub.core.jet import Jet, compose, variables
from bathtub.distributions.base import Distribution, KernelDistribution, Theta
from bathtub.distributions.numerics import patch
from bathtub.distributions.sample import Sample

# For m points in d dimensions: the value (m,), the gradient (d, m) and the Hessian (d, d, m).
Derivatives = tuple[Array, Array, Array]
# A function of points (d, m), and of the number of the problem that each belongs to (m,).
Objective = Callable[[Array, Array], Derivatives]
# Something to maximise, summed over a sample: one value for each row of the parameters.
Criterion = Callable[[Distribution, Sample, Theta], Real]

_TRIANGLE = [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)]
# After this much cumulative hazard, 1 - exp(-hazard) is 1 to every digit.
_CERTAIN = 40.0
# Lifts a whole number over the rounding error of its trip through logarithms.
_ROUND_TRIP = 1 + 1e-13


def log_outliving(dist: Distribution, log_age: Array, theta: Theta) -> Real:
    """log P(X > age), where an age of 0 stands for a new unit, which has outlived nothing."""
    is_new = log_age == -np.inf
    if dist.discrete:
        log_age = np.log(np.floor(np.exp(log_age) * _ROUND_TRIP))
    return patch(is_new, lambda: 0.0, dist.log_survival(log_age, theta))


def _exact_or_right_censored(dist: Distribution, sample: Sample, theta: Theta) -> Real:
    y = sample.log_time
    if sample.event is None:
        return dist.log_density(y, theta)
    if not sample.event.any():
        return dist.log_survival(y, theta)
    if dist.discrete:
        return np.where(sample.event, dist.log_density(y, theta), dist.log_survival(y, theta))
    log_hazard, cumulative = dist.log_terms(y, theta)
    return np.where(sample.event, log_hazard, 0.0) - cumulative


def _with_intervals(dist: Distribution, sample: Sample, theta: Theta) -> Real:
    y = sample.log_time
    is_interval = sample.log_reached < sample.log_time
    if dist.discrete or not sample.exact_failures.any():
        after = dist.log_survival(y, theta)
        others = patch(sample.exact_failures > 0, lambda: dist.log_density(y, theta), after)
    else:  # one pass gives both the density and the survival
        log_hazard, cumulative = dist.log_terms(y, theta)
        after = -cumulative
        others = np.where(sample.exact_failures > 0, log_hazard, 0.0) + after
    before = log_outliving(dist, sample.log_reached, theta)
    hazard = before - after
    failing = patch(hazard > _CERTAIN, lambda: 0.0, np.log(-np.expm1(-hazard)))
    return np.where(is_interval, before + failing, others)


def record_terms(dist: Distribution, sample: Sample, theta: Theta) -> Real:
    """The log-likelihood of one unit of each record."""
    observe = _exact_or_right_censored if sample.log_lower is None else _with_intervals
    terms = observe(dist, sample, theta)
    if sample.log_entry is None:
        return terms
    return terms - log_outliving(dist, sample.log_entry, theta)


@lru_cache(maxsize=1)
def _parts(sample: Sample) -> list[Sample]:
    """A sample in blocks, with each kind of record apart so that it takes its shortest formula."""
    kinds = []
    rest = sample
    if sample.log_lower is not None:
        is_interval = np.asarray((sample.log_lower < sample.log_time).any(0))
        kinds = [sample[:, is_interval]]
        rest = replace(sample[:, ~is_interval], log_lower=None)
    if rest.event is not None:
        is_exact = np.asarray(rest.event.all(0))
        kinds = [*kinds, replace(rest[:, is_exact], event=None)]
        rest = rest[:, ~is_exact]
    kinds.append(rest)
    return [kind[:, part] for kind in kinds for part in blocks(kind.width, 1)]


def loglik_terms(dist: Distribution, sample: Sample, theta: Theta) -> Real:
    """The log-likelihood for parameters that broadcast against the sample; accepts Jets."""
    if sample.width > BLOCK:
        return sum(loglik_terms(dist, part, theta) for part in _parts(sample))
    terms = record_terms(dist, sample, theta)
    return (terms if sample.count is None else terms * sample.count).sum(-1)


@np.errstate(all="ignore")
def loglik(dist: Distribution, sample: Sample, theta: Theta) -> Array:
    """One sample against parameters of any shape, or m samples against parameters of shape (m,).

    Impossible data or parameters give -inf.
    """
    shape = np.broadcast(*theta).shape
    size = max(prod(shape), len(sample))
    columns = [
        (v if v.shape == shape else np.broadcast_to(v, shape)).reshape(-1, 1)
        for v in (np.asarray(v, sample.log_time.dtype) for v in theta)
    ]
    result = np.zeros(size)
    # Splitting costs more calls, so it pays only beyond one block.
    for kind in _parts(sample) if len(sample) == 1 and size * sample.width > BLOCK else [sample]:
        for part in blocks(size, kind.width):
            rows = kind if len(kind) == 1 else kind[part]
            at = [v if len(v) == 1 else v[part] for v in columns]
            result[part] += loglik_terms(dist, rows, at)
    result[~(result < np.inf)] = -np.inf
    return result.reshape(shape) if len(sample) == 1 else result


def jet_objective(function: Callable[[list[Jet], Sample], Jet], sample: Sample) -> Objective:
    """Differentiate function(point, rows of the sample) block by block.

    Problem i uses sample i modulo their number, so that starts can be stacked.
    """

    def evaluate(point: Array, problems: Array) -> Derivatives:
        size, count = point.shape
        value = np.empty(count)
        gradient = np.empty((size, count))
        hessian = np.empty((size, size, count))
        for part in blocks(count, sample.width):
            rows = sample if len(sample) == 1 else sample[problems[part] % len(sample)]
            jet = function(variables(point[:, part, None]), rows)
            value[part], gradient[:, part], hessian[:, :, part] = jet.dense(size)
        return value, gradient, hessian

    return evaluate


def search_objective(
    dist: Distribution, sample: Sample, criterion: Criterion = loglik_terms
) -> Objective:
    """The criterion with exact derivatives in the distribution's search coordinates."""
    if not (isinstance(dist, KernelDistribution) and sample.is_plain and criterion is loglik_terms):
        return jet_objective(lambda v, rows: criterion(dist, rows, dist.from_search(v)), sample)

    def evaluate(point: Array, problems: Array) -> Derivatives:
        jets = dist.kernel_inputs(variables(point))
        inputs = np.array([jet.value for jet in jets])
        rows = problems % len(sample)
        sums = np.empty((10, len(problems)))
        for part in blocks(len(rows), sample.width):
            sums[:, part] = dist.kernel(sample.log_time[rows[part]], inputs[:, part])
        second = dict(zip(_TRIANGLE, sums[4:], strict=True))
        return compose(jets, sums[0], list(sums[1:4]), second).dense(3)

    return evaluate
