"""The statistics that a table prints, under each convention in use.

Each is a monotone function of a *measure* of the fit, such as the log-likelihood or the K-S
distance. So the range of a statistic over some points follows from the range of its measure.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from math import isfinite

import numpy as np

from bathtub.comparison.values import Value
from bathtub.core.arrays import Array, blocks
from bathtub.distributions.base import Distribution
from bathtub.distributions.sample import Sample
from bathtub.inference.goodness.criteria import criteria
from bathtub.inference.goodness.kolmogorov import ks_distance, ks_p_value
from bathtub.inference.goodness.quadratic import quadratic_statistics
from bathtub.inference.likelihood import loglik

LOGLIKS = {"logL": 1, "-logL": -1, "-2logL": -2}
CRITERIA = ("AIC", "AICc", "CAIC", "BIC", "HQIC")
QUADRATIC = ("W*", "A*", "CvM", "AD")
GOODNESS = ("KS", "p", *QUADRATIC)
STATISTICS = (*LOGLIKS, *CRITERIA, *GOODNESS)
LOGLIK = "loglik"  # the measure behind the first two groups


def likelihood_statistics(printed: Iterable[str]) -> list[str]:
    """Those that stand for the log-likelihood. It comes first itself, if it is printed."""
    return sorted(set(printed).difference(GOODNESS), key=STATISTICS.index)


@dataclass(frozen=True)
class Convention:
    """One way to compute a statistic. `name` is empty where there is no other."""

    name: str
    measure: str
    function: Callable[[float], float]

    def value(self, measure: Value) -> Value:
        if not isfinite(measure.value):
            return Value()
        low, high = sorted(map(self.function, measure.band or (measure.value,) * 2))
        # A log-likelihood or criterion may well be near 0, and on either side.
        is_signed = self.measure == LOGLIK
        return Value(self.function(measure.value), band=(low, high), is_signed=is_signed)

    def at(self, dist: Distribution, sample: Sample, *theta: float) -> float:
        if self.measure == LOGLIK:
            return self.function(float(loglik(dist, sample, theta)))
        if self.measure == "KS":
            return self.function(float(ks_distance(dist, sample, theta)[0]))
        return self.function(goodness_measures(dist, sample, np.c_[list(theta)])[self.measure][0])

    def loglik_behind(self, statistic: float) -> float:
        """A criterion is linear in the log-likelihood."""
        return (statistic - self.function(0)) / (self.function(1) - self.function(0))


def conventions(statistic: str, k: int, sample: Sample) -> list[Convention]:
    """For a model with k parameters. The most usual comes first."""
    n = int(sample.units.sum())
    failures = int(sample.failures.sum())

    def criterion(name: str, key: str, size: int = n, extra: int = 0) -> Convention:
        return Convention(name, LOGLIK, lambda at: float(criteria(at, k, size)[key]) + extra)

    def times(name: str, measure: str, factor: float) -> Convention:
        return Convention(name, measure, lambda at: factor * at)

    match statistic:
        case "AIC" | "AICc" | "HQIC":
            return [criterion("", {"HQIC": "hqc"}.get(statistic, statistic.lower()))]
        case "CAIC":
            consistent = criterion("Bozdogan's consistent AIC", "bic", extra=k)
            return [criterion("the corrected AIC", "aicc"), consistent]
        case "BIC" if failures < n:
            by_failures = criterion("the BIC whose n is the number of failures", "bic", failures)
            return [criterion("the BIC whose n is the number of units", "bic"), by_failures]
        case "BIC":
            return [criterion("", "bic")]
        case "KS":
            return [times("", "KS", 1)]
        case "p":
            return [
                Convention(name, "KS", partial(ks_p_value, n=n, exact=exact))
                for name, exact in (("the exact p-value", True), ("the asymptotic p-value", False))
            ]
        case "W*" | "A*" | "CvM" | "AD":
            measure = "W" if statistic in ("W*", "CvM") else "A"
            factor = 1 + 0.5 / n if measure == "W" else 1 + 0.75 / n + 2.25 / n**2
            starred = times("Chen and Balakrishnan's statistic", f"normalised {measure}", factor)
            plain = [
                times("the plain statistic", measure, 1),
                times("the plain statistic times the factor for sample size", measure, factor),
            ]
            return [starred, *plain] if statistic.endswith("*") else [*plain, starred]
    factor = LOGLIKS[statistic]
    return [times("", LOGLIK, factor), times("having the opposite sign", LOGLIK, -factor)]


def goodness_measures(dist: Distribution, sample: Sample, points: Array) -> dict[str, Array]:
    """Each measure of goodness of fit that the sample allows, at points (parameters, points)."""
    parts = blocks(points.shape[1], sample.width)
    found = [_goodness_at(points[:, part], dist, sample) for part in parts]
    return {name: np.hstack([part[name] for part in found]) for name in found[0]}


@np.errstate(all="ignore")
def _goodness_at(points: Array, dist: Distribution, sample: Sample) -> dict[str, Array]:
    found = {"KS": ks_distance(dist, sample, list(points))}
    if sample.is_complete:
        log_survival = dist.log_survival(sample.log_time, list(points[..., None]))
        for prefix in ("", "normalised "):
            both = quadratic_statistics(log_survival, sample.units[0], normalise=bool(prefix))
            found[f"{prefix}W"], found[f"{prefix}A"] = both
    return found
