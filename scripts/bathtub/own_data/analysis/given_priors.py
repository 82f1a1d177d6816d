"""A user's priors, as typed after --prior, in config.yaml or in Python: read and checked."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import isfinite
from typing import Any

from bathtub.core.errors import BathtubError
from bathtub.core.formatting import listed
from bathtub.distributions.base import Distribution
from bathtub.distributions.domains import Parameter
from bathtub.inference.posteriors.priors import FAMILIES, Prior
from bathtub.inference.posteriors.truncated_prior import TruncatedPrior
from bathtub.own_data.analysis.models import MODELS

# By the names of the model and of the parameter.
Priors = Mapping[str, Mapping[str, Prior]]

# What each family's numbers mean.
_NUMBERS = {
    "uniform": ("low", "high"),
    "log_uniform": ("log low", "log high"),
    "gamma": ("shape", "rate"),
    "exponential": ("rate",),
    "half_cauchy": ("scale", "limit"),
    "log_normal": ("median", "log SD"),
    "normal": ("mean", "SD"),
    "beta": ("a", "b"),
}
_ANY_SIGN = {"low", "high", "log low", "log high", "mean"}
_OPTIONAL = "limit"
_SPELLINGS = {family.replace("_", ""): family for family in _NUMBERS}
_FAMILIES = listed(f"{family}({', '.join(numbers)})" for family, numbers in _NUMBERS.items())
_EXAMPLE = "weibull.shape=gamma(2,1)"
_CALL = re.compile(r"\s*([\w -]+?)\s*\((.*)\)\s*")
# exp(50) is 5e21, so a greater bound is surely no logarithm; exp(-700) is about the least float.
_LOG_RANGE = (-700.0, 50.0)
# A prior with less than this share where its parameter can be is a mistake.
_LEAST_SHARE = 1e-6
# So are priors for two shapes that overlap in no more than these tails.
_LEAST_ORDERED = 0.02


def _name(text: object) -> str:
    return str(text).strip().lower().replace("-", "_")


def _entries(given: Any) -> Iterator[tuple[str, Any]]:
    """Each "model.parameter" with its prior, from any of the ways to write them."""
    if isinstance(given, Mapping):
        for key, value in given.items():
            if isinstance(value, Mapping):
                yield from ((f"{key}.{name}", prior) for name, prior in value.items())
            else:
                yield str(key), value
        return
    is_list = isinstance(given, Iterable) and not isinstance(given, str)
    for text in given if is_list else [given]:
        target, *prior = re.split("[=~]", str(text), maxsplit=1)
        yield target, "".join(prior)


def prior_flags(given: Any) -> list[str]:
    """The same priors as values of --prior."""
    return [f"{target}={_as_call(prior)}" for target, prior in _entries(given)]


def _as_call(prior: Any) -> str:
    if isinstance(prior, list | tuple) and prior:
        return f"{prior[0]}({','.join(map(str, prior[1:]))})"
    return str(prior)


def _numbers(family: str, texts: Sequence[str]) -> list[float]:
    names = _NUMBERS[family]
    if len(texts) != len(names) and (names[-1] != _OPTIONAL or len(texts) != len(names) - 1):
        raise BathtubError(f"write {family}({', '.join(names)}), with decimal points.")
    numbers = []
    for name, text in zip(names, texts, strict=False):
        try:
            numbers.append(float(text.replace("−", "-")))
        except ValueError:
            raise BathtubError(f"its {name}, {text.strip()!r}, is not a number.") from None
        if not isfinite(numbers[-1]):
            raise BathtubError(f"its {name} must be finite, or the prior is improper.")
        if numbers[-1] <= 0 and name not in _ANY_SIGN:
            raise BathtubError(f"its {name} must be above 0.")
    if family.endswith("uniform") and not numbers[0] < numbers[1]:
        raise BathtubError("its first bound must be below its second.")
    if family == "log_uniform" and not (
        _LOG_RANGE[0] <= numbers[0] and numbers[1] <= _LOG_RANGE[1]
    ):
        raise BathtubError(
            f"its bounds are natural logarithms, from {_LOG_RANGE[0]:g} to {_LOG_RANGE[1]:g}: "
            "log_uniform(0, 6.9) runs from 1 to about 1,000."
        )
    return numbers


def _prior(text: str, parameter: Parameter) -> Prior:
    call = _CALL.fullmatch(text)
    if "(" in text and ")" not in text:
        raise BathtubError(
            "its bracket is not closed. Put the prior in quotes, or in config.yaml write it as a "
            "list, such as [gamma, 2, 1]."
        )
    if not call:
        raise BathtubError(f"write a family and its numbers, as in {_EXAMPLE}.")
    family = _SPELLINGS.get(re.sub("[ _]", "", _name(call[1])))
    if not family:
        raise BathtubError(f"there is no family {call[1]!r}.")
    prior: Prior = FAMILIES[family](*_numbers(family, call[2].split(",")))

    domain = parameter.domain
    beyond = [end for end in prior.support if not domain.low <= end <= domain.high]
    if not beyond:
        return prior
    # A bound that the user wrote is theirs to mend. An endless tail is cut off.
    truncated = TruncatedPrior(prior, (domain.low, domain.high))
    if any(map(isfinite, beyond)) or truncated.shares[1] - truncated.shares[0] < _LEAST_SHARE:
        raise BathtubError(
            f"{parameter.name} lies between {domain.low:g} and {domain.high:g}, and this prior "
            "does not."
        )
    return truncated


def _parameter(dist: Distribution, name: str) -> Parameter:
    for parameter in dist.parameters:
        if name in (parameter.name, parameter.symbol):
            return parameter
    raise BathtubError(f"there is no parameter {name!r}." if name else "name a parameter.")


def _choices(models: Iterable[Distribution]) -> str:
    parameters = "; ".join(f"{dist.name} has {listed(dist.names)}" for dist in models)
    return f"The parameters: {parameters}. The families: {_FAMILIES}."


def _refuse_modes_out_of_order(priors: Mapping[str, Prior]) -> None:
    early = priors.get("shape1")
    late = priors.get("shape2")
    if early and late and early.ppf(_LEAST_ORDERED) >= late.ppf(1 - _LEAST_ORDERED):
        raise BathtubError(
            "--prior for additive_weibull: shape1 is the smaller of its two shapes, but these "
            "priors make it the greater. Exchange the two modes' priors."
        )


def chosen_priors(given: Any, models: Sequence[Distribution]) -> Priors:
    """`given` is as `bathtub.fit` takes it."""
    priors: dict[str, dict[str, Prior]] = {}
    for target, specification in _entries(() if given is None else given):
        model, _, name = map(_name, target.partition("."))
        text = _as_call(specification)
        try:
            if model not in MODELS:
                raise BathtubError(f"begin with a model and its parameter, as in {_EXAMPLE}.")
            if MODELS[model] not in models:
                raise BathtubError(f"{model} is not among the models fitted. Add it to --models.")
            parameter = _parameter(MODELS[model], name.removesuffix("_"))
            if parameter.name in priors.setdefault(model, {}):
                raise BathtubError("that parameter already has a prior. Give one.")
            priors[model][parameter.name] = _prior(text, parameter)
        except BathtubError as error:
            typed = f"{target}={text}".removesuffix("=")
            choices = _choices([MODELS[model]] if model in MODELS else models)
            raise BathtubError(f"--prior {typed!r}: {error} {choices}") from None
    _refuse_modes_out_of_order(priors.get("additive_weibull", {}))
    return priors
