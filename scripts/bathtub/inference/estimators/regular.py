"""The best regular maximum of a likelihood that has a spike; spike.py has the rule."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import ANY_SIZE
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, Runs, climb_from, judge
from bathtub.inference.estimators.newton import Outcome
from bathtub.inference.estimators.spike import on_spike, spike_grows
from bathtub.inference.likelihood import loglik_terms

# Nearly every start has finished after this many Newton steps. Of the rest, only those within
# this much log-likelihood of the best go on.
_FIRST_LEG, _IN_THE_RACE = 25, 2.0


def _set_spike_aside(law: Distribution, sample: Sample, runs: Runs) -> list[Array]:
    """Strike out the runs that ended on the spike, and return every run's parameters."""
    theta = law.from_search(list(runs.point))
    # A run that stalled against the range of a float was running away.
    overflowed = (np.abs(law.to_free(theta)) > ANY_SIZE[1]).any(0)
    runs.outcome[overflowed] = Outcome.ESCAPED
    spiked = on_spike(law, sample, theta) | law.is_too_steep(theta)
    runs.value[spiked], runs.outcome[spiked] = -np.inf, Outcome.STUCK
    return theta


@np.errstate(all="ignore")
def fit_regular(
    law: Distribution, sample: Sample, starts: Sequence[Theta], limit: float, iterations: int
) -> Fit:
    """Fit one sample as if the spike were not there, and say in `has_spike` whether it is.

    `limit` is the height of the best law known to lie on the family's edge.
    """
    runs = climb_from(starts, law, sample, loglik_terms, min(iterations, _FIRST_LEG))
    theta = np.array(_set_spike_aside(law, sample, runs))[..., 0]
    low, high = np.array(law.horizons).T[:, :, None, None]
    unfinished = ~np.isin(runs.outcome, (Outcome.PEAK, Outcome.FLAT))
    unfinished &= ((runs.point > low) & (runs.point < high)).all(0)
    going = np.flatnonzero(unfinished & (runs.value > max(runs.value.max(), limit) - _IN_THE_RACE))
    if going.size and iterations > _FIRST_LEG:
        rest = climb_from(list(theta.T[going]), law, sample, loglik_terms, iterations - _FIRST_LEG)
        _set_spike_aside(law, sample, rest)
        for name in ("point", "value", "hessian", "outcome"):
            getattr(runs, name)[..., going, :] = getattr(rest, name)
    result = judge(law, runs, np.array([limit]), is_unbounded=np.array([False]))[0]
    has_spike = sample.fails_last & spike_grows(law, sample, loglik_terms)
    # These laws have level ridges, on which a run ends at no particular place.
    summits = np.where(runs.outcome[:, 0] == Outcome.PEAK, result.summits, np.nan)
    return replace(result, summits=summits, has_spike=bool(has_spike[0]))
