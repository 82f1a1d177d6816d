"""A whole data set: one analysis, or one for each group and a test of whether they differ."""

from dataclasses import dataclass
from math import isfinite, nan

from bathtub.distributions.base import Distribution
from bathtub.distributions.lognormal import lognormal
from bathtub.distributions.weibull import exponential, weibull
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status
from bathtub.inference.failures import report_failure
from bathtub.own_data.analysis.population import Analysis, analyse
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.reading.data import Data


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
        The p-value.
    """

    model: str
    statistic: float
    df: int
    p: float


@dataclass(frozen=True)
class Study:
    """Without groups, `parts` holds one analysis, whose `group` is None."""

    data: Data
    request: Request
    parts: list[Analysis]
    is_grouped: bool = False
    test: GroupTest | None = None


def _best_loglik(data: Data, dist: Distribution) -> float:
    """NaN if it is unbounded or cannot be found. With no failure it is 0, for an endless life."""
    if not data.failures:
        return 0.0
    try:
        found = Maxima(data.sample)[dist]
    except Exception as error:
        report_failure(error)
        return nan
    return found.highest if found.status in (Status.OK, Status.BOUNDARY) else nan


def compare_groups(data: Data) -> GroupTest | None:
    """Twice the gain in log-likelihood from fitting the groups apart is about chi-square.

    That holds well for the Weibull and the lognormal. The exponential serves where neither of those
    has a maximum.
    """
    from scipy.special import chdtrc

    groups = list(data.groups().values())
    if len(groups) < 2 or not data.failures:
        return None
    for models in ((weibull, lognormal), (exponential,)):
        apart = {dist: sum(_best_loglik(part, dist) for part in groups) for dist in models}
        pooled = {dist: _best_loglik(data, dist) for dist in models}
        # Choosing by the sum favours neither hypothesis.
        if usable := [dist for dist in models if isfinite(apart[dist] + pooled[dist])]:
            best = max(usable, key=lambda dist: apart[dist] + pooled[dist])
            statistic = max(2 * (apart[best] - pooled[best]), 0.0)
            df = len(best.parameters) * (len(groups) - 1)
            return GroupTest(best.name, statistic, df, float(chdtrc(df, statistic)))
    return None


def study(data: Data, request: Request) -> Study:
    if not (groups := data.groups()):
        return Study(data, request, [analyse(data, request)])
    parts = [analyse(part, request, label) for label, part in groups.items()]
    return Study(data, request, parts, is_grouped=True, test=compare_groups(data))
