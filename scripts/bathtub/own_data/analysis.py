"""Checks what was asked, fits every model by every method, and ranks them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from bathtub.core.errors import BathtubError
from bathtub.core.progress import progress
from bathtub.core.streams import stream
from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Status
from bathtub.own_data.classical import maximum_likelihood, maximum_spacings
from bathtub.own_data.data import Data
from bathtub.own_data.estimates import METHODS, Estimate
from bathtub.own_data.goodness import add_p_value, plan_resamples
from bathtub.own_data.models import MODELS, UNIT_MATTERS, law
from bathtub.own_data.search import Maxima

# A chain evaluates the likelihood some 200,000 times.
MOST_ROWS_FOR_BAYES = 2000
_NOT_A_COUNT = "the time {time:g} is not a whole number, and discrete_chen is for counts only."


@dataclass(frozen=True)
class Analysis:
    """`estimates` are by method, and within a method in the order of the ranking."""

    data: Data
    estimates: list[Estimate]
    at: list[float]
    unit: str
    seed: int
    notes: list[str]

    def by(self, method: str) -> list[Estimate]:
        return [estimate for estimate in self.estimates if estimate.method == method]


def _names(given: str | Iterable[str]) -> list[str]:
    names = given.replace(",", " ").split() if isinstance(given, str) else given
    return list(dict.fromkeys(str(name).strip().lower().replace("-", "_") for name in names))


def _laws(data: Data, models: str | Iterable[str] | None) -> list[Distribution]:
    suitable = [name for name, m in MODELS.items() if not m.discrete or data.is_whole.all()]
    laws = [law(name) for name in _names(suitable if models is None else models)]
    if not laws:
        raise BathtubError(f"no model was named. Use some of: {', '.join(MODELS)}.")
    if all(model.discrete for model in laws):
        data.refuse(~data.is_whole, f"{_NOT_A_COUNT} Round the times, or choose another model.")
    else:
        data.refuse(
            (data.time == 0) & (data.count > 0),
            "the time is zero, and a continuous law needs times above it. Enter the small time "
            "that it stands for, or delete the row."
            + " If the times are counts, pass --models discrete_chen."
            * bool(data.is_whole.all()),
        )
    return laws


def _methods(data: Data, methods: str | Iterable[str]) -> list[str]:
    names = _names(methods)
    if unknown := [name for name in names if name not in METHODS]:
        raise BathtubError(f"unknown method {unknown[0]!r}. Use some of: {', '.join(METHODS)}.")
    if "bayes" in names and data.sample.width > MOST_ROWS_FOR_BAYES:
        raise BathtubError(
            f"{data.sample.width:,} distinct times are over the limit of {MOST_ROWS_FOR_BAYES:,} "
            "for Bayes. Round the times, or use mle: with so many data the two nearly agree."
        )
    return [name for name in METHODS if name == "mle" or name in names]


def _times(at: Sequence[float] | float) -> list[float]:
    try:
        times = np.array(at, float).ravel()
    except (TypeError, ValueError):
        times = np.array([np.nan])
    if not ((times >= 0) & (times < np.inf)).all():
        raise BathtubError(f"--at takes times from 0 up, such as --at 100 2.5, not {at!r}.")
    return sorted(set(times.tolist()))


def _notes(data: Data, laws: list[Distribution], bootstrap: str, tested: bool) -> list[str]:
    notes = [bootstrap]
    tied = (data.sample.failures.sum() - np.count_nonzero(data.sample.failures)) / data.failures
    if tested and tied > 0.2 and not all(model.discrete for model in laws):
        notes.append("Many failure times are tied, which lowers a continuous model's p-value.")
    if names := [model.name for model in laws if model.name in UNIT_MATTERS]:
        notes.append(
            f"The time unit matters for {', '.join(names)}: with no scale parameter, the fit "
            "changes with it. For the other models only the scale changes."
        )
    return notes


def _rank(estimates: list[Estimate]) -> list[Estimate]:
    ranked = sorted((e for e in estimates if e.can_be_ranked), key=lambda e: e.aicc)
    for rank, estimate in enumerate(ranked, 1):
        estimate.rank = rank
    rest = [e for e in estimates if e.method == "mle" and not e.rank]
    rest.sort(key=lambda e: (e.law.discrete, not e.parameters))
    order = [e.law.name for e in ranked + rest]
    return sorted(estimates, key=lambda e: (list(METHODS).index(e.method), order.index(e.law.name)))


def analyse(
    data: Data,
    models: str | Iterable[str] | None,
    methods: str | Iterable[str],
    at: Sequence[float] | float,
    unit: str,
    bootstrap: int | None,
    seed: int,
) -> Analysis:
    for name, value in (("seed", seed), ("bootstrap", bootstrap or 0)):
        if not isinstance(value, Integral) or value < 0:
            raise BathtubError(f"--{name} must be a whole number from 0 up, not {value!r}.")
    laws, chosen, times = _laws(data, models), _methods(data, methods), _times(at)
    resamples, sentence = plan_resamples(data.units, bootstrap)
    maxima = Maxima(data.sample)

    def estimate(model: Distribution, method: str) -> Estimate:
        rng = stream(seed, model.name, method)
        if model.discrete:
            data.refuse(~data.is_whole, _NOT_A_COUNT)
        if method == "bayes":
            from bathtub.own_data.bayes import posterior_estimate  # emcee is slow to import

            return posterior_estimate(model, maxima, times, rng)
        if method == "mps":
            return maximum_spacings(model, maxima, times)
        result = maximum_likelihood(model, maxima, times)
        if resamples and result.parameters:
            add_p_value(result, data.sample, resamples, rng)
        return result

    estimates = []
    tasks = [(m, method) for method in chosen for m in laws if not (m.discrete and method == "mps")]
    for model, method in progress(tasks, "fits done"):
        try:
            with np.errstate(all="ignore"):
                estimates.append(estimate(model, method))
        except (ValueError, ArithmeticError) as error:  # one model's trouble stops no other
            estimates.append(Estimate(model, method, Status.FAILED, notes=[f"Not fitted: {error}"]))
    notes = _notes(data, laws, sentence, bool(resamples))
    return Analysis(data, _rank(estimates), times, str(unit), int(seed), notes)
