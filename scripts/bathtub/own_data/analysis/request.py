"""What the user asked for, checked against the data."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Distribution
from bathtub.inference.summaries.losses import LOSSES, Loss
from bathtub.own_data.analysis.estimates import MEDIAN, METHODS
from bathtub.own_data.analysis.given_priors import Priors
from bathtub.own_data.analysis.models import MODELS, distribution
from bathtub.own_data.reading.data import Data

# A posterior evaluates the likelihood some 200,000 times.
MOST_ROWS_FOR_BAYES = 2000
# Among more, each draw's prediction is too narrow for the draws to give a smooth density.
MOST_NEW_UNITS = 10_000
INTERVALS = ("profile", "wald")
ROUNDINGS = ("up", "down", "nearest")
NOT_A_COUNT = "the time {time:g} is not a whole number, and discrete_chen is for counts only."
# Stated Weibull shapes outside this range are slips of the hand.
_SHAPES = (0.05, 100)
# Of a loss's constant. Nearer 0, its estimate would be lost in rounding.
_LOSS_SIZES = (1e-12, 1e12)
_LEVELS = (0.5, 0.9999)
_LEAST_PERCENT = 0.0001


@dataclass(frozen=True)
class Request:
    """The arguments of `bathtub.fit`, which documents them, with names resolved to objects.

    `level` is a share, and `b_life` holds percentages.
    """

    models: Sequence[Distribution] = ()
    methods: Sequence[str] = ("mle",)
    at: Sequence[float] = ()
    age: Sequence[float] = ()
    unit: str = ""
    intervals: str = "profile"
    shape: float | None = None
    bootstrap: int | None = None
    seed: int = 1
    level: float = 0.95
    b_life: Sequence[float] = (10.0,)
    rounded: str | None = None
    priors: Priors = field(default_factory=dict)
    losses: Sequence[Loss] = ()
    next: int | None = None

    def __post_init__(self) -> None:
        for name, value in (("seed", self.seed), ("bootstrap", self.bootstrap or 0)):
            if not isinstance(value, Integral) or value < 0:
                raise BathtubError(f"--{name} must be a whole number from 0 up, not {value!r}.")
        if self.intervals not in INTERVALS:
            raise BathtubError(f"--intervals must be profile or wald, not {self.intervals!r}.")
        if self.rounded not in (None, *ROUNDINGS):
            raise BathtubError(f"--rounded must be up, down or nearest, not {self.rounded!r}.")
        low, high = _SHAPES
        if not (self.shape is None or (isinstance(self.shape, Real) and low <= self.shape <= high)):
            raise BathtubError(
                f"--shape takes a Weibull shape from {low:g} to {high:g}, not {self.shape!r}."
            )
        is_count = isinstance(self.next, Integral) and not isinstance(self.next, bool)
        if not (self.next is None or (is_count and 1 <= self.next <= MOST_NEW_UNITS)):
            raise BathtubError(
                f"--next takes a number of units from 1 to {MOST_NEW_UNITS:,}, not {self.next!r}."
            )
        if self.age and not self.at:
            raise BathtubError("--age needs --at, the further time that the unit is to survive.")

    @property
    def needs_bayes(self) -> bool:
        """Whether something is asked for that only a posterior gives."""
        return bool(self.priors or self.losses or self.next)

    def has_all_priors(self, dist: Distribution) -> bool:
        return len(self.priors.get(dist.name, {})) == len(dist.parameters)

    @property
    def lives(self) -> dict[str, float]:
        """The name of each quantile to report, and the share that have failed by then."""
        return {f"B{percent:.10g} life": percent / 100 for percent in self.b_life} | {MEDIAN: 0.5}

    @property
    def confidence(self) -> str:
        """The level as prose shows it."""
        return f"{100 * self.level:.10g}%"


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
            "small time that it stands for, write it as <1 if it failed before time 1, or pass "
            "--rounded with down or nearest if the times are rounded so."
        )
        if data.is_whole.all():
            problem += " If the times are counts, pass --models with discrete_chen."
        data.refuse((data.time == 0) & (data.count > 0), problem)
    return distributions


def chosen_methods(data: Data, methods: str | Iterable[str], needs_bayes: bool) -> list[str]:
    names = [*_names(methods), *(["bayes"] if needs_bayes else [])]
    unknown = [name for name in names if name not in METHODS]
    if unknown:
        raise BathtubError(f"unknown method {unknown[0]!r}. Use some of: {', '.join(METHODS)}.")
    if "bayes" in names:
        width = max(part.sample.width for part in data.groups().values() or [data])
        if width > MOST_ROWS_FOR_BAYES:
            raise BathtubError(
                f"{width:,} distinct times are over the limit of {MOST_ROWS_FOR_BAYES:,} for "
                "Bayes. Round the times, or use mle: with so many data the two nearly agree."
            )
    return [name for name in METHODS if name == "mle" or name in names]


def _numbers(given: object) -> Array:
    """NaN for what is not a number."""
    try:
        return np.array(given, float).ravel()
    except (TypeError, ValueError):
        return np.array([np.nan])


def chosen_times(given: object, flag: str) -> list[float]:
    times = _numbers(given)
    if not ((times >= 0) & (times < np.inf)).all():
        raise BathtubError(f"{flag} takes times from 0 up, such as 100 or 2.5, not {given!r}.")
    return sorted(set(times.tolist()))


def chosen_percentages(given: object) -> list[float]:
    percentages = _numbers(given)
    if not ((percentages >= _LEAST_PERCENT) & (percentages < 100)).all():
        raise BathtubError(
            f"--b-life takes percentages from {_LEAST_PERCENT:g} to below 100, such as 10 for "
            f"the B10 life, not {given!r}."
        )
    return sorted(set(percentages.tolist()))


def chosen_level(given: object) -> float:
    """0.9, 90 and "90%" are all the same level."""
    level = _numbers(given.removesuffix("%") if isinstance(given, str) else given)
    level = np.where(level > 1, level / 100, level)
    if not (level.size == 1 and _LEVELS[0] <= level[0] <= _LEVELS[1]):
        raise BathtubError(
            f"--level takes a confidence level from {_LEVELS[0]:.0%} to {_LEVELS[1]:.2%}, "
            f"such as 90 or 0.9, not {given!r}."
        )
    return float(level[0])


def chosen_losses(given: object) -> list[Loss]:
    """From text such as "linex:0.5,entropy:1", or a list of such texts."""
    texts = given if isinstance(given, list | tuple) else [] if given is None else [given]
    losses = []
    for text in re.sub(r"\s*:\s*", ":", " ".join(map(str, texts))).replace(",", " ").split():
        family, _, constant = text.lower().replace("−", "-").partition(":")
        loss = Loss(family, float(_numbers(constant)[0]))
        if not (family in LOSSES and _LOSS_SIZES[0] <= abs(loss.constant) <= _LOSS_SIZES[1]):
            raise BathtubError(
                "--loss takes linex or entropy, each with a constant other than 0, as in "
                f"linex:0.5,entropy:1. It cannot use {text!r}. The mean and median, for squared "
                "and absolute error, are always given."
            )
        losses.append(loss)
    return list(dict.fromkeys(losses))
