"""Point estimates by maximum likelihood, maximum product of spacings, and least squares."""

from dataclasses import replace
from functools import partial

import numpy as np

from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.least_squares import least_squares
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Fit, Status
from bathtub.inference.estimators.search import best_fit
from bathtub.inference.estimators.spacings import log_spacings
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.inference.likelihood import Criterion, loglik, loglik_terms
from bathtub.own_data.analysis.ages import fitted_shape
from bathtub.own_data.analysis.cautions import ROUNDED_SPACINGS, is_heavily_rounded
from bathtub.own_data.analysis.estimates import Estimate, FitTest, Interval, Scores

# What each method maximises.
CRITERIA: dict[str, Criterion] = {"mle": loglik_terms, "mps": partial(log_spacings, ties="shared")}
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
_NO_LEAST_SQUARES = "No estimate: the sum of squares has no minimum within the range searched."
_IMPOSSIBLE_FIT = "By this fit, the oldest units could not have lived so long."
# A gain in log-likelihood that is no reason to prefer the larger model.
_NO_BETTER = 0.01


def _at_parameters(dist: Distribution, method: str, theta: Theta, sample: Sample) -> Estimate:
    return Estimate(
        dist,
        method,
        Status.OK,
        parameters=[Interval(value) for value in theta],
        loglik=float(loglik(dist, sample, theta)),
        shape=fitted_shape(dist, theta, sample),
        test=FitTest(distance=float(ks_distance(dist, sample, theta)[0])),
    )


@np.errstate(all="ignore")
def _point_estimate(fit: Fit, method: str, sample: Sample) -> Estimate:
    dist = fit.distribution
    theta = list(fit.local_maximum)
    notes = []
    if fit.status is not Status.OK:
        notes.append(_WHY_NO_ESTIMATE[fit.status])
        if fit.has_local_maximum:
            notes.append("A local maximum exists, and is shown as such.")
    elif fit.has_spike:
        notes.append(_SPIKE_SET_ASIDE)
    if not fit.has_local_maximum:
        return Estimate(dist, method, fit.status, notes=notes)
    caution = ROUNDED_SPACINGS if method == "mps" and is_heavily_rounded(sample) else ""
    estimate = _at_parameters(dist, method, theta, sample)
    return replace(estimate, status=fit.status, notes=notes, caution=caution, fit=fit)


def maximum_likelihood(dist: Distribution, maxima: Maxima) -> Estimate:
    fit = maxima[dist]
    estimate = _point_estimate(fit, "mle", maxima.sample)
    scores = criteria(estimate.loglik, len(dist.parameters), maxima.sample.units.sum())
    notes = list(estimate.notes)
    if fit.status is Status.BOUNDARY:
        notes.append(f"The best log-likelihood reached is {fit.highest:.3f}.")
    as_good = [
        simpler.distribution.title
        for simpler in maxima.of_submodels(dist)
        if simpler.status is Status.OK and fit.highest < simpler.highest + _NO_BETTER
    ]
    if as_good and fit.status in (Status.BOUNDARY, Status.UNBOUNDED):
        subject = "Apart from that, it" if fit.status is Status.UNBOUNDED else "It"
        notes.append(f"{subject} is no better than the {as_good[0]}: use that instead.")
    if dist.discrete:
        notes.append("Its probabilities cannot be ranked against densities.")
    elif fit.status is Status.OK and np.isnan(scores["aicc"]):
        notes.append("Too few units for an AICc.")
    return replace(estimate, scores=Scores(scores["aicc"], scores["bic"]), notes=notes)


def maximum_spacings(dist: Distribution, maxima: Maxima) -> Estimate:
    fit = best_fit(dist, maxima.sample, maxima[dist].as_starts, CRITERIA["mps"])
    return _point_estimate(fit, "mps", maxima.sample)


def least_squares_estimate(dist: Distribution, maxima: Maxima) -> Estimate:
    status, theta = least_squares(dist, maxima.sample, maxima[dist].as_starts)
    if status is not Status.OK:
        return Estimate(dist, "lse", status, notes=[_NO_LEAST_SQUARES])
    estimate = _at_parameters(dist, "lse", theta, maxima.sample)
    return replace(estimate, notes=[_IMPOSSIBLE_FIT] if estimate.loglik == -np.inf else [])
