"""A whole data set: one analysis, or one for each group and a test of whether they differ."""

from contextlib import suppress
from dataclasses import dataclass
from math import isfinite

from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Status
from bathtub.own_data.analysis import Analysis, analyse
from bathtub.own_data.data import Data
from bathtub.own_data.models import MODELS
from bathtub.own_data.request import Request
from bathtub.own_data.search import Maxima

# The chi-square law holds well for these. The last serves where the others have no maximum.
_TEST_MODELS, _LAST_RESORT = ("weibull", "lognormal"), "exponential"


@dataclass(frozen=True)
class GroupTest:
    """The likelihood-ratio test of one `model` for all the groups against one for each."""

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


def _height(data: Data, law: Distribution) -> float:
    """The greatest log-likelihood. With no failure it is 0, for a life without end."""
    if not data.failures:
        return 0.0
    with suppress(ValueError, ArithmeticError):
        found = Maxima(data.sample)[law.name]
        if found.status in (Status.OK, Status.BOUNDARY):
            return found.highest
    return float("nan")


def compare_groups(data: Data) -> GroupTest | None:
    from scipy.special import chdtrc

    groups = list(data.groups().values())
    if len(groups) < 2 or not data.failures:
        return None
    for names in (_TEST_MODELS, (_LAST_RESORT,)):
        heights = {
            name: (sum(_height(part, MODELS[name]) for part in groups), _height(data, MODELS[name]))
            for name in names
        }
        # The sum favours neither hypothesis.
        if usable := [name for name in names if isfinite(sum(heights[name]))]:
            name = max(usable, key=lambda name: sum(heights[name]))
            statistic = max(2 * (heights[name][0] - heights[name][1]), 0.0)
            df = len(MODELS[name].parameters) * (len(groups) - 1)
            return GroupTest(name, statistic, df, float(chdtrc(df, statistic)))
    return None


def study(data: Data, request: Request) -> Study:
    if not (groups := data.groups()):
        return Study(data, request, [analyse(data, request)])
    parts = [analyse(part, request, label) for label, part in groups.items()]
    return Study(data, request, parts, True, compare_groups(data))
