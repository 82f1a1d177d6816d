"""A whole data set: one analysis, or one for each group and a test of whether they differ."""

from dataclasses import dataclass, replace

from bathtub.own_data.analysis.ages import entry_age
from bathtub.own_data.analysis.group_test import GroupTest, compare_groups
from bathtub.own_data.analysis.population import Analysis, analyse
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.analysis.rounding import rounding_step
from bathtub.own_data.analysis.summary import summarise
from bathtub.own_data.reading.data import Data


@dataclass(frozen=True)
class Study:
    """Without groups, `parts` holds one analysis, whose `group` is None."""

    data: Data
    request: Request
    parts: list[Analysis]
    is_grouped: bool = False
    test: GroupTest | None = None


def _common_family(test: GroupTest | None, request: Request) -> str | None:
    """The test's. But one tiny group can force that to be the exponential, too crude for lives."""
    if test and test.model == "exponential" and any(m.name == "weibull" for m in request.models):
        return "weibull"
    return test.model if test else None


def study(data: Data, request: Request) -> Study:
    groups, step = data.groups(), rounding_step(data)
    parts = [analyse(part, request, step, label) for label, part in groups.items()]
    parts = parts or [analyse(data, request, step)]
    test = compare_groups(data, request)
    # Groups can be compared only under one family, and from one age.
    family = _common_family(test, request)
    age = max(entry_age(part.data.sample) for part in parts)
    parts = [replace(part, summary=summarise(part, age, family)) for part in parts]
    return Study(data, request, parts, bool(groups), test)
