"""What the user asked for, checked against the data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral, Real

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Distribution
from bathtub.own_data.analysis.estimates import METHODS
from bathtub.own_data.analysis.models import MODELS, distribution
from bathtub.own_data.reading.data import Data

# A posterior evaluates the likelihood some 200,000 times.
MOST_ROWS_FOR_BAYES = 2000
INTERVALS = ("profile", "wald")
NOT_A_COUNT = "the time {time:g} is not a whole number, and discrete_chen is for counts only."
# Stated Weibull shapes outside this range are slips of the hand.
_SHAPES = (0.05, 100)


@dataclass(frozen=True)
class Request:
    """The arguments of `bathtub.fit`, which documents them, with names resolved to objects."""

    models: Sequence[Distribution] = ()
    methods: Sequence[str] = ("mle",)
    at: Sequence[float] = ()
    age: Sequence[float] = ()
    unit: str = ""
    intervals: str = "profile"
    shape: float | None = None
    bootstrap: int | None = None
    seed: int = 1

    def __post_init__(self) -> None:
        for name, value in (("seed", self.seed), ("bootstrap", self.bootstrap or 0)):
            if not isinstance(value, Integral) or value < 0:
                raise BathtubError(f"--{name} must be a whole number from 0 up, not {value!r}.")
        if self.intervals not in INTERVALS:
            raise BathtubError(f"--intervals must be profile or wald, not {self.intervals!r}.")
        low, high = _SHAPES
        if not (self.shape is None or (isinstance(self.shape, Real) and low <= self.shape <= high)):
            raise BathtubError(
                f"--shape takes a Weibull shape from {low:g} to {high:g}, not {self.shape!r}."
            )
        if self.age and not self.at:
            raise BathtubError("--age needs --at, the further time that the unit is to survive.")


def _names(given: str | Iterable[str]) -> list[str]:
    names = given.replace(",", " ").split() if isinstance(given, str) else given
    return list(dict.fromkeys(str(name).strip().lower().replace("-", "_") for name in names))


def chosen_models(data: Data, models: str | Iterable[str] | None) -> list[Distribution]:
    suitable = [name for name, m in MODELS.items() if not m.discrete or data.is_whole.all()]
    distributions = [distribution(name) for name in _names(suitable if models is None else models)]
    if not distributions:
        raise BathtubError(f"no model was named. Use some of: {', '.join(MODELS)}.")
    if all(model.discrete for model in distributions):
        data.refuse(~data.is_whole, f"{NOT_A_COUNT} Round the times, or choose another model.")
    else:
        problem = (
            "the time is zero, and a continuous distribution needs times above it. Enter the "
            "small time that it stands for, or write it as <1 if it failed before time 1."
        )
        if data.is_whole.all():
            problem += " If the times are counts, pass --models discrete_chen."
        data.refuse((data.time == 0) & (data.count > 0), problem)
    return distributions


def chosen_methods(data: Data, methods: str | Iterable[str]) -> list[str]:
    names = _names(methods)
    if unknown := [name for name in names if name not in METHODS]:
        raise BathtubError(f"unknown method {unknown[0]!r}. Use some of: {', '.join(METHODS)}.")
    if "bayes" in names:
        width = max(part.sample.width for part in data.groups().values() or [data])
        if width > MOST_ROWS_FOR_BAYES:
            raise BathtubError(
                f"{width:,} distinct times are over the limit of {MOST_ROWS_FOR_BAYES:,} for "
                "Bayes. Round the times, or use mle: with so many data the two nearly agree."
            )
    return [name for name in METHODS if name == "mle" or name in names]


def chosen_times(given: object, flag: str) -> list[float]:
    try:
        times = np.array(given, float).ravel()
    except (TypeError, ValueError):
        times = np.array([np.nan])
    if not ((times >= 0) & (times < np.inf)).all():
        raise BathtubError(f"{flag} takes times from 0 up, such as {flag} 100 2.5, not {given!r}.")
    return sorted(set(times.tolist()))
