"""A prior as config.yaml gives it: one for all four parameters, or one for each by name."""

from typing import Any, NamedTuple

from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.inference.posteriors.priors import Prior, parse_priors
from bathtub.papers.chen_weibull.inputs import ROWS

Setting = list[Any] | dict[str, list[Any]]


class WrittenPrior(NamedTuple):
    """`[gamma, 2, 1]` has the family gamma and the parameters 2 and 1."""

    family: str
    parameters: list[Any]

    def parsed(self) -> Prior:
        return parse_priors([[self.family, *self.parameters]])[0]

    @property
    def label(self) -> str:
        if self.family == "exponential":
            return f"Exponential({self.parameters[0]:g})"
        return str(self.parsed())


def for_each_parameter(setting: Setting) -> list[WrittenPrior]:
    """In the distribution's order."""
    lists = [setting[name] if isinstance(setting, dict) else setting for name in chen_weibull.names]
    return [WrittenPrior(family, parameters) for family, *parameters in lists]


def family_of(setting: Setting) -> str:
    """The schema holds all four priors of a setting to one family."""
    return for_each_parameter(setting)[0].family


def prior_label(setting: Setting) -> str:
    priors = for_each_parameter(setting)
    if isinstance(setting, list):
        return priors[0].label
    return ", ".join(f"{priors[i].label} on {symbol}" for symbol, i in ROWS.items())
