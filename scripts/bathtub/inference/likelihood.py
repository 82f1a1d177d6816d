"""The right-censored log-likelihood, for many samples and parameter vectors at once."""

from collections.abc import Callable

import numpy as np

from bathtub.core.arrays import BLOCK, Array, Real, blocks
from bathtub.core.jet import Jet, compose, variables
from bathtub.distributions.base import Distribution, KernelDistribution, Theta
from bathtub.distributions.sample import Sample

# (points (d, m), the problem each belongs to (m,)) -> value, gradient and Hessian
Objective = Callable[[Array, Array], tuple[Array, Array, Array]]
# Something to maximise, summed over a sample: one value for each row of the parameters.
Criterion = Callable[[Distribution, Sample, Theta], Real]

_TRIANGLE = [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)]


def loglik_terms(law: Distribution, sample: Sample, theta: Theta) -> Real:
    """The log-likelihood for parameters that broadcast against the sample; accepts Jets."""
    if sample.width > BLOCK:
        parts = blocks(sample.width, 1)
        return sum(loglik_terms(law, sample[:, part], theta) for part in parts)
    y = sample.log_time
    if sample.event is None:
        terms = law.log_density(y, theta)
    elif law.discrete:
        terms = np.where(sample.event, law.log_density(y, theta), law.log_survival(y, theta))
    else:
        log_hazard, cumulative = law.log_terms(y, theta)
        terms = np.where(sample.event, log_hazard, 0.0) - cumulative
    return (terms if sample.count is None else terms * sample.count).sum(-1)


@np.errstate(all="ignore")
def loglik(law: Distribution, sample: Sample, theta: Theta) -> Array:
    """One sample against parameters of any shape, or m samples against parameters of shape (m,).

    Impossible data or parameters give -inf.
    """
    shape = np.broadcast(*theta).shape
    size = max(int(np.prod(shape)), len(sample))
    columns = [
        (v if v.shape == shape else np.broadcast_to(v, shape)).reshape(-1, 1)
        for v in (np.asarray(v, sample.log_time.dtype) for v in theta)
    ]
    result = np.empty(size)
    for part in blocks(size, sample.width):
        rows = sample if len(sample) == 1 else sample[part]
        result[part] = loglik_terms(law, rows, [v if len(v) == 1 else v[part] for v in columns])
    result[~(result < np.inf)] = -np.inf
    return result.reshape(shape) if len(sample) == 1 else result


def jet_objective(function: Callable[[list[Jet], Sample], Jet], sample: Sample) -> Objective:
    """Differentiate function(point, rows of the sample) block by block.

    Problem i uses sample i modulo their number, so that starts can be stacked.
    """

    def evaluate(point: Array, problems: Array) -> tuple[Array, Array, Array]:
        size, count = point.shape
        value, gradient = np.empty(count), np.empty((size, count))
        hessian = np.empty((size, size, count))
        for part in blocks(count, sample.width):
            rows = sample if len(sample) == 1 else sample[problems[part] % len(sample)]
            jet = function(variables(point[:, part, None]), rows)
            value[part], gradient[:, part], hessian[:, :, part] = jet.dense(size)
        return value, gradient, hessian

    return evaluate


def search_objective(
    law: Distribution, sample: Sample, criterion: Criterion = loglik_terms
) -> Objective:
    """The criterion with exact derivatives in the law's search coordinates."""
    if not (isinstance(law, KernelDistribution) and sample.is_plain and criterion is loglik_terms):
        return jet_objective(lambda v, rows: criterion(law, rows, law.from_search(v)), sample)

    def evaluate(point: Array, problems: Array) -> tuple[Array, Array, Array]:
        jets = law.kernel_inputs(variables(point))
        inputs = np.array([jet.value for jet in jets])
        rows, sums = problems % len(sample), np.empty((10, len(problems)))
        for part in blocks(len(rows), sample.width):
            sums[:, part] = law.kernel(sample.log_time[rows[part]], inputs[:, part])
        second = dict(zip(_TRIANGLE, sums[4:], strict=True))
        return compose(jets, sums[0], list(sums[1:4]), second).dense(3)

    return evaluate
