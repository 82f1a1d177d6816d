"""The standard models that any new one should beat."""

from bathtub.checking.reading.models import from_formula
from bathtub.checking.refitting.refit import Refit, refit
from bathtub.distributions.gamma import gamma
from bathtub.distributions.loglogistic import loglogistic
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.inference.estimators.maxima import Maxima

_FOR_PROPORTIONS = {"Beta": "betainc(a, b, x)", "Kumaraswamy": "1 - (1 - x^a)^b"}
# The Weibull contains it, so it is no rival. It serves to recognise a paper's exponential.
EXPONENTIAL = exponential.title
_SAME_LOGLIK = 1e-6


def standard_fits(sample: Sample) -> dict[str, Refit]:
    maxima = Maxima(sample)
    usual = (exponential, weibull, gamma, lognormal, loglogistic)
    fits = {dist.title: Refit.of(maxima[dist], sample) for dist in usual}
    if sample.log_time.max() < 0:  # all are within (0, 1)
        for name, cdf in _FOR_PROPORTIONS.items():
            fits[name] = refit(from_formula(name, cdf, ["a", "b"], {}, {}), sample)
    return fits


def is_same_model(one: Refit, other: Refit) -> bool:
    """A paper may have a standard model under any name, and in any form."""
    has_same_size = len(one.best_point) == len(other.best_point)
    return has_same_size and abs(one.highest - other.highest) < _SAME_LOGLIK
