"""Maximum likelihood and maximum product of spacings."""

from functools import partial

import numpy as np

from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Fit, Status
from bathtub.inference.estimators.spacings import log_spacings
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.inference.likelihood import loglik
from bathtub.own_data.estimates import Estimate, Interval
from bathtub.own_data.search import Maxima, best_fit

_WHY_NO_ESTIMATE = {
    Status.BOUNDARY: "No finite maximum: the fit keeps improving as a parameter runs to its limit.",
    Status.UNBOUNDED: "No finite maximum: the likelihood grows without limit as the model piles "
    "its probability on one observed time.",
    Status.FAILED: "The search for a maximum did not converge.",
}
_SPIKE_SET_ASIDE = (
    "This is the best regular maximum. The likelihood also has a spike at the last failure, which "
    "comes from treating a rounded time as exact, and is set aside."
)
# A gain in log-likelihood that is no reason to prefer the larger model.
_NO_BETTER = 0.01


@np.errstate(all="ignore")
def _estimate(result: Fit, method: str, maxima: Maxima) -> Estimate:
    law, sample = result.law, maxima.sample
    estimate = Estimate(law, method, result.status)
    if result.status is not Status.OK:
        estimate.notes.append(_WHY_NO_ESTIMATE[result.status])
    elif result.has_spike:
        estimate.notes.append(_SPIKE_SET_ASIDE)
    if not result.has_peak:
        return estimate
    if result.status is not Status.OK:
        estimate.notes.append("A local maximum exists, and is shown as such.")
    estimate.fit = result
    estimate.parameters = [Interval(value) for value in result.peak]
    estimate.loglik = float(loglik(law, sample, estimate.theta))
    estimate.ks = float(ks_distance(law, sample, estimate.theta)[0])
    return estimate


def maximum_likelihood(law: Distribution, maxima: Maxima) -> Estimate:
    result = maxima[law.name]
    estimate = _estimate(result, "mle", maxima)
    scores = criteria(estimate.loglik, len(law.parameters), maxima.sample.units.sum())
    estimate.aicc, estimate.bic = scores["aicc"], scores["bic"]
    if result.status is Status.BOUNDARY:
        estimate.notes.append(f"The best log-likelihood reached is {result.highest:.3f}.")
    inner = maxima.inner(law.name)
    same = [f for f in inner if f.status is Status.OK and result.highest < f.highest + _NO_BETTER]
    if same and result.status in (Status.BOUNDARY, Status.UNBOUNDED):
        apart = "Apart from that, it" if result.status is Status.UNBOUNDED else "It"
        estimate.notes.append(
            f"{apart} is no better than the {same[0].law.title}: use that instead."
        )
    if law.discrete:
        estimate.notes.append("Its probabilities cannot be ranked against densities.")
    elif result.status is Status.OK and np.isnan(estimate.aicc):
        estimate.notes.append("Too few units for an AICc.")
    return estimate


def maximum_spacings(law: Distribution, maxima: Maxima) -> Estimate:
    mle = maxima[law.name]
    starts = [list(mle.peak)] if mle.has_peak else []
    criterion = partial(log_spacings, ties="shared")
    estimate = _estimate(best_fit(law, maxima.sample, starts, criterion), "mps", maxima)
    estimate.criterion = criterion
    return estimate
