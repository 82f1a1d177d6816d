"""A prior as config.yaml gives it: one for all four parameters, or one for each by name."""

from typing import Any

from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.inference.posteriors.priors import parse_priors
from bathtub.papers.chen_weibull.inputs import ROWS

Setting = list[Any] | dict[str, list[Any]]


def for_each_parameter(setting: Setting) -> list[list[Any]]:
    """In the distribution's order."""
    if isinstance(setting, dict):
        return [setting[name] for name in chen_weibull.names]
    return [setting] * len(chen_weibull.names)


def _label(prior: list[Any]) -> str:
    if prior[0] == "exponential":
        return f"Exponential({prior[1]:g})"
    return str(parse_priors([prior])[0])


def prior_label(setting: Setting) -> str:
    if isinstance(setting, list):
        return _label(setting)
    priors = for_each_parameter(setting)
    return ", ".join(f"{_label(priors[i])} on {symbol}" for symbol, i in ROWS.items())
