"""How often the 95% intervals of `bathtub fit` hold the truth."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.streams import stream
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import weibull
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.inference.estimators.maxima import Maxima
from bathtub.inference.estimators.mle import Status
from bathtub.own_data.analysis.classical import maximum_likelihood
from bathtub.own_data.analysis.intervals import confidence_intervals
from bathtub.own_data.analysis.request import Request

_SEED = 1
_KINDS = ("wald", "profile")


class Case(NamedTuple):
    """The test stops when a share `failing` is expected to have failed."""

    title: str
    distribution: Distribution
    truth: tuple[float, ...]
    n: int
    names: tuple[str, ...]
    samples: int
    failing: float = 1.0


# The Weibull claim's are the parameters of that paper's simulation study.
_WEIBULL = (1.5, 1.0)
_CLAIM = (0.2542, 2.502, 1.7743)
_B10 = ("B10 life",)
_LOOSE = ("lambda", "gamma")
CASES = (
    Case("Weibull, n = 10", weibull, _WEIBULL, n=10, names=_B10, samples=1000),
    Case(
        "Weibull, n = 1,000, 99% censored",
        weibull,
        _WEIBULL,
        n=1000,
        names=_B10,
        samples=1000,
        failing=0.01,
    ),
    Case("Weibull claim, n = 50", weibull_claim, _CLAIM, n=50, names=_LOOSE, samples=500),
    Case("Weibull claim, n = 200", weibull_claim, _CLAIM, n=200, names=_LOOSE, samples=500),
)


def _limits(case: Case) -> Iterator[Array]:
    """(kind, name, end) for each sample whose fit has an estimate."""
    rng = stream(_SEED, case.title)
    stop = case.distribution.ppf(case.failing, *case.truth)
    for _ in range(case.samples):
        life = case.distribution.rvs(*case.truth, size=case.n, random_state=rng)
        if not (life <= stop).any():
            continue
        maxima = Maxima(Sample.of(np.minimum(life, stop), life <= stop).grouped())
        estimate = maximum_likelihood(case.distribution, maxima)
        if estimate.status is not Status.OK:
            continue
        found = []
        for kind in _KINDS:
            intervals = confidence_intervals(estimate, maxima, Request(intervals=kind))
            values = dict(zip(case.distribution.names, intervals.parameters, strict=True))
            values |= {quantity.name: quantity.value for quantity in intervals.quantities}
            found.append([values[name][1:] for name in case.names])
        yield np.array(found)


def coverage() -> Iterator[list[str]]:
    yield ["Data", "Quantity", "Samples fitted", "Wald", "Profile", "Too high", "Too low", "Open"]
    for case in CASES:
        limits = np.array(list(_limits(case)))
        truths = dict(zip(case.distribution.names, case.truth, strict=True))
        truths["B10 life"] = float(case.distribution.ppf(0.1, *case.truth))
        for i, name in enumerate(case.names):
            lower, upper = limits[:, :, i].T
            wald, profile = ((lower <= truths[name]) & (truths[name] <= upper)).mean(1)
            error = np.sqrt(profile * (1 - profile) / len(limits))
            shares = (
                lower[1] > truths[name],
                upper[1] < truths[name],
                (lower[1] == 0) | (upper[1] == np.inf),
            )
            yield [
                case.title,
                name,
                f"{len(limits):,} of {case.samples:,}",
                f"{wald:.1%}",
                f"{profile:.1%} ± {100 * error:.1f}",
                *(f"{share.mean():.1%}" for share in shares),
            ]
