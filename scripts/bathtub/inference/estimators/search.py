"""The search for a model's best regular maximum on one sample.

It is the multi-start search of mle.py, with three additions that a user's data need:

1. A spike (see spike.py) is set aside, so that the best of the other maxima is the estimate.
2. The four-parameter distributions are searched in coordinates made for the sample (anchored.py).
3. A large sample is explored in condensed form, and only the best runs go on to all of it.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.anchored import anchored
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE
from bathtub.distributions.sample import Sample
from bathtub.inference.condensing import condensed
from bathtub.inference.estimators import mle
from bathtub.inference.estimators.mle import Fit, Runs, Status, maximise_from
from bathtub.inference.estimators.newton import Outcome
from bathtub.inference.estimators.spike import has_spike_shape, on_spike, spike_grows
from bathtub.inference.likelihood import Criterion, loglik_terms

# The records in a sample's condensed forms. The second has a maximum so near the true one that
# two or three steps on all the data reach it.
_SIZES = (750, 8000)
# Newton steps from the stage before. On the edge of a very large sample's likelihood a few find
# the log-likelihood, and more would only follow the ridge.
_TO_REFINE = 40
_ALONG_A_RIDGE = 3
# Where there is a spike, nearly every start has finished after this many Newton steps. Of the
# rest, only those within this much log-likelihood of the best go on.
_FIRST_STEPS = 25
_WORTH_CONTINUING = 2.0
# A refit stops at this gain in log-likelihood, which is within 0.05 standard errors of the
# maximum, or after this many Newton steps. One that has a maximum needs about five.
_SETTLED = 1e-3
_STEPS = 20


@np.errstate(all="ignore")
def best_fit(
    dist: Distribution,
    sample: Sample,
    more_starts: Sequence[Theta],
    criterion: Criterion = loglik_terms,
    limit: float = -np.inf,
) -> Fit:
    """The best regular maximum of the criterion.

    `more_starts` join the distribution's own. `limit` is the best log-likelihood known on the
    family's edge: a maximum below it is no estimate.
    """
    stages = [condensed(sample, size) for size in _SIZES if sample.width > 2 * size] + [sample]
    searched = anchored(dist, stages[0])

    def search(stage: Sample, starts: Sequence[Theta], steps: int) -> Fit:
        # A condensed sample has only a likelihood, and not quite that of the limit.
        objective, to_beat = (criterion, limit) if stage is sample else (loglik_terms, -np.inf)
        if objective is loglik_terms and has_spike_shape(dist, stage):
            return _fit_beside_spike(searched, stage, starts, to_beat, steps)
        return mle.fit_many(searched, stage, starts, objective, steps)[0]

    result = search(stages[0], [*searched.starts(stages[0]), *more_starts], mle.ITERATIONS)
    first = result
    for stage in stages[1:]:
        rough = result
        steps = _TO_REFINE
        finalists = rough.as_starts
        if rough.status is not Status.OK:
            finalists.append(list(rough.last_point))
            if stage.width > 2 * _SIZES[-1] and criterion is loglik_terms:
                steps = _ALONG_A_RIDGE
        result = search(stage, finalists, steps)
        if result.status is Status.FAILED and rough.status is not Status.OK:
            result = replace(result, status=rough.status)  # it was still following the same ridge
    return replace(result, distribution=dist, end_points=first.end_points)


def refit(
    dist: Distribution, theta: Theta, sample: Sample, resamples: Sample
) -> tuple[Theta, Array]:
    """A quick fit to each resample of `sample`, from `theta`: its parameters and log-likelihood.

    A refit that runs to an edge is taken where it got to: its curve has settled by then.
    """
    searched = anchored(dist, sample)
    runs = maximise_from([theta], searched, resamples, loglik_terms, _STEPS, tolerance=_SETTLED)
    return searched.from_search(list(runs.point[:, 0])), runs.value[0]


def _set_spike_aside(dist: Distribution, sample: Sample, runs: Runs) -> list[Array]:
    """Strike out the runs that ended on the spike, and return every run's parameters."""
    theta = dist.from_search(list(runs.point))
    # A run that stalled against the range of a float was diverging.
    overflowed = (np.abs(dist.to_free(theta)) > ANY_SIZE[1]).any(0)
    runs.outcome[overflowed] = Outcome.ESCAPED
    spiked = on_spike(dist, sample, theta) | dist.is_too_steep(theta)
    runs.value[spiked] = -np.inf
    runs.outcome[spiked] = Outcome.STUCK
    return theta


def _fit_beside_spike(
    dist: Distribution, sample: Sample, starts: Sequence[Theta], limit: float, steps: int
) -> Fit:
    """Fit as if the spike were not there, and say in `has_spike` whether it is."""
    runs = maximise_from(starts, dist, sample, loglik_terms, min(steps, _FIRST_STEPS))
    theta = np.array(_set_spike_aside(dist, sample, runs))[..., 0]
    low, high = np.array(dist.search_bounds).T[:, :, None, None]
    unfinished = ~np.isin(runs.outcome, (Outcome.MAXIMUM, Outcome.FLAT))
    unfinished &= ((runs.point > low) & (runs.point < high)).all(0)
    is_promising = runs.value > max(runs.value.max(), limit) - _WORTH_CONTINUING
    going = np.flatnonzero(unfinished & is_promising)
    if going.size and steps > _FIRST_STEPS:
        rest = maximise_from(list(theta.T[going]), dist, sample, loglik_terms, steps - _FIRST_STEPS)
        _set_spike_aside(dist, sample, rest)
        for name in ("point", "value", "hessian", "outcome"):
            getattr(runs, name)[..., going, :] = getattr(rest, name)
    result = mle.classify(dist, runs, np.array([limit]), is_unbounded=np.array([False]))[0]
    has_spike = sample.fails_last & spike_grows(dist, sample, loglik_terms)
    # These distributions have level ridges, on which a run ends at no particular place.
    end_points = np.where(runs.outcome[:, 0] == Outcome.MAXIMUM, result.end_points, np.nan)
    return replace(result, end_points=end_points, has_spike=bool(has_spike[0]))
