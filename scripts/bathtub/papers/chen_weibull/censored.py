"""Our addition: the Meeker-Escobar data with the eight running units treated as censored."""

from bathtub.comparison.fits import describe
from bathtub.comparison.values import Table
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.kumaraswamy_weibull import kumaraswamy_weibull
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import weibull
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_distance

DATA = "meeker_escobar"


def censored_fits(context: Context) -> tuple[Sample, list[Fit]]:
    sample = Sample.of(*context.dataset(DATA))
    return sample, [fit(dist, sample) for dist in (chen_weibull, kumaraswamy_weibull, weibull)]


def table(context: Context) -> Table:
    sample, fits = censored_fits(context)
    result = Table("Model")
    for found in fits:
        dist = found.distribution
        theta = list(found.local_maximum)
        named = zip(dist.parameters, theta, strict=True)
        cells = {
            "Result": describe(found),
            "Estimates": ", ".join(f"{p.symbol} = {value:.4g}" for p, value in named),
            "Log-likelihood": found.local_loglik,
            "AICc": criteria(found.local_loglik, len(theta), sample.width)["aicc"],
            "Largest gap to Kaplan-Meier": ks_distance(dist, sample, theta)[0],
        }
        result.add(dist.title, cells)
    return result
