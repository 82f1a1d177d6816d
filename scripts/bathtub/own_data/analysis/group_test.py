"""The family under which groups are compared, and the test of whether they differ."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf, nan

from bathtub.core.streams import stream
from bathtub.distributions.base import Distribution
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.weibull import exponential, weibull
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Fit, Status
from bathtub.inference.failures import report_failure
from bathtub.inference.homogeneity import bartlett_correction
from bathtub.own_data.analysis.ages import observed_ages
from bathtub.own_data.analysis.estimates import SIGNIFICANT
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.reading.data import Data

# With no more than this share of the failures outside them, the shared ages are all the ages.
_FEW_OUTSIDE = 0.1


@dataclass(frozen=True)
class GroupTest:
    """The likelihood-ratio test of one distribution for all the groups against one for each.

    Attributes
    ----------
    model : str
        The family under which they were compared.
    statistic : float
        Twice the gain in log-likelihood from fitting the groups apart.
    df : int
        The degrees of freedom of its chi-square distribution.
    p : float
        The p-value, from `statistic / correction`.
    correction : float
        Bartlett's correction, for few failures and for a family that is not quite the true one.
    p_shared_ages : float
        If `p` is under 0.05, and the groups were watched over different ages: the p-value from the
        ages that they share. Otherwise NaN.
    """

    model: str
    statistic: float
    df: int
    p: float
    correction: float = 1.0
    p_shared_ages: float = nan


def _families(models: Sequence[Distribution]) -> list[list[Distribution]]:
    """In order of preference. The exponential has a maximum where the others have none."""
    usual = [dist for dist in (weibull, lognormal) if dist in models]
    others = [[dist] for dist in models if dist is not exponential]
    return [*([usual] if usual else others), [exponential]]


def _fit(data: Data, dist: Distribution) -> Fit | None:
    """None if the likelihood has no finite supremum, or it cannot be found."""
    try:
        found = Maxima(data.sample)[dist]
    except Exception as error:
        report_failure(error)
        return None
    return found if found.status in (Status.OK, Status.BOUNDARY) else None


def _likelihood_ratio(
    data: Data, groups: list[Data], models: Sequence[Distribution]
) -> tuple[Fit, float] | None:
    """The pooled fit of the family chosen, and twice the gain from fitting the groups apart."""
    for family in _families(models):
        usable = []
        for dist in family:
            # With no failure the best log-likelihood is 0, for an endless life.
            pooled, *apart = (_fit(part, dist) for part in [data, *groups] if part.failures)
            if pooled and all(apart):
                usable.append((pooled, sum(fit.highest for fit in apart if fit)))
        if usable:
            # Choosing by the sum favours neither hypothesis.
            pooled, loglik_apart = max(usable, key=lambda pair: pair[0].highest + pair[1])
            return pooled, max(2 * (loglik_apart - pooled.highest), 0.0)
    return None


def _test(data: Data, request: Request) -> GroupTest | None:
    from scipy.special import chdtrc

    groups = list(data.groups().values())
    if len(groups) < 2 or not data.failures:
        return None
    found = _likelihood_ratio(data, groups, request.models)
    if not found:
        return None
    pooled, statistic = found
    sizes = [group.units for group in groups]
    try:
        correction = bartlett_correction(pooled, data.sample, sizes, stream(request.seed, "groups"))
    except Exception as error:  # the groups' own fits stand without the test
        report_failure(error)
        return None
    df = len(pooled.distribution.parameters) * (len(groups) - 1)
    p = float(chdtrc(df, statistic / correction))
    return GroupTest(pooled.distribution.name, statistic, df, p, correction)


def shared_ages(data: Data) -> tuple[float, float]:
    """The ages at which all groups with failures were watched. A last failure sets no end."""
    samples = [group.sample for group in data.groups().values() if group.failures]
    first = max(observed_ages(sample)[0] for sample in samples)
    ends = [observed_ages(sample)[1] for sample in samples if not sample.failures[0, -1]]
    return float(f"{first:.12g}"), float(f"{min(ends, default=inf):.12g}")


def compare_groups(data: Data, request: Request) -> GroupTest | None:
    test = _test(data, request)
    if not (test and test.p < SIGNIFICANT):
        return test
    # Under a wrong family, the young and the old units of one population look different.
    first, last = shared_ages(data)
    shared = data.between(first, max(first, last))
    if shared.failures >= (1 - _FEW_OUTSIDE) * data.failures:
        return test
    retest = _test(shared, request)
    return replace(test, p_shared_ages=retest.p if retest else 1.0)
