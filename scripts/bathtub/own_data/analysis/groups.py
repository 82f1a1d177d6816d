"""A whole data set: one analysis, or one for each group and a test of whether they differ."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from bathtub.core.errors import BathtubError
from bathtub.own_data.analysis.ages import entry_age
from bathtub.own_data.analysis.group_test import GroupTest, compare_groups
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.population import Analysis, analyse
from bathtub.own_data.analysis.priors import posterior_under
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.analysis.rounding import rounding_step
from bathtub.own_data.analysis.summary import summarise
from bathtub.own_data.reading.data import Data

# Of each model, shared among the groups: as many as the longest run of one population keeps.
_MOST_DRAWS = 204_800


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


def _refuse_improper(groups: Mapping[str, Data], request: Request) -> None:
    """Under the user's priors, before any work is done."""
    for name, given in request.priors.items():
        for label, part in groups.items():
            if part.failures and not posterior_under(given, MODELS[name], part.sample).is_proper():
                raise BathtubError(
                    f"under these priors, the {MODELS[name].title} posterior"
                    f"{f' of group {label!r}' if label else ''} is improper. The model can pile "
                    "its probability on the last failure time, and the likelihood then grows "
                    "faster than the priors fall. Bound the prior of its shape, as half_cauchy(25, "
                    "1000) does, or pass --rounded if the times are rounded."
                )


def study(data: Data, request: Request) -> Study:
    groups = data.groups()
    step = rounding_step(data)
    _refuse_improper(groups or {"": data}, request)
    parts = [
        analyse(part, request, step, label).with_fewer_draws(_MOST_DRAWS // len(groups))
        for label, part in groups.items()
    ]
    parts = parts or [analyse(data, request, step)]
    test = compare_groups(data, request)
    # Groups can be compared only under one family, and from one age.
    family = _common_family(test, request)
    age = max(entry_age(part.data.sample) for part in parts)
    parts = [replace(part, summary=summarise(part, age, family)) for part in parts]
    return Study(data, request, parts, bool(groups), test)
