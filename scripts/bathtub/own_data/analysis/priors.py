"""A model's priors: the user's, and defaults that are proper, wide, and centred by the unit."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Real
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.domains import BELOW_TWO, POSITIVE, REAL, Domain, Parameter
from bathtub.distributions.numerics import log_expm1
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.posterior import Posterior
from bathtub.inference.posteriors.priors import LogNormal, Normal, Prior

# On the log scale, so 95% of a prior lies within a factor of 7, 50 or 360 of its median.
_SHAPE_SD = 1.0
_SCALE_SD = 2.0
_LOOSE_SD = 3.0
# The names of each Chen model's shape and rate. The discrete one's rate is -log q.
_CHEN = {
    "chen": ("beta", "lambda"),
    "discrete_chen": ("beta", "q"),
    "chen_weibull": ("gamma", "lambda"),
}


@dataclass(frozen=True)
class _OnFunction(LogNormal):
    """Log-normal for a positive function of the parameter, whose log is its free coordinate."""

    function: str
    domain: Domain

    def __str__(self) -> str:
        return f"{self.function}: {super().__str__()}"

    def from_free(self, u: Real) -> Real:
        return self.domain.from_free(u)

    def to_free(self, x: Real) -> Real:
        return self.domain.to_free(x)

    @property
    def support(self) -> tuple[float, float]:
        return self.domain.low, self.domain.high


@dataclass(frozen=True, kw_only=True)
class _ChenPosterior(Posterior):
    """The rate's prior is on the cumulative hazard at `age`: rate * (exp(age^shape) - 1).

    The rate that fits falls like exp(-age^shape). Any prior on the rate alone would therefore rule
    out steep shapes, however many the data.
    """

    age: float

    def _rate(self, theta: Theta) -> tuple[int, Domain, Real]:
        """The rate's position and domain, and the log of the cumulative hazard over the rate."""
        shape, rate = map(self.distribution.names.index, _CHEN[self.distribution.name])
        log_growth = log_expm1(np.exp(theta[shape] * np.log(self.age)))
        return rate, self.distribution.parameters[rate].domain, log_growth

    def from_prior_scale(self, values: Theta) -> list[Real]:
        values = list(values)
        rate, domain, log_growth = self._rate(values)
        values[rate] = domain.from_free(np.log(values[rate]) - log_growth)
        return values

    def to_prior_scale(self, theta: Theta) -> list[Real]:
        values = list(theta)
        rate, domain, log_growth = self._rate(values)
        values[rate] = np.exp(domain.to_free(values[rate]) + log_growth)
        return values


def _typical_ages(dist: Distribution, sample: Sample) -> tuple[float, float]:
    """The sum of all the units' ages per failure, and the mean age of those that failed."""
    # An interval counts at its middle, and a count of 0 stands for a life of up to one step.
    age = (np.exp(sample.log_reached) + np.exp(sample.log_time)) / 2 + 0.5 * dist.discrete
    failures = sample.failures.sum()
    return float((age * sample.units).sum() / failures), float(
        (age * sample.failures).sum() / failures
    )


def _prior(dist: Distribution, parameter: Parameter, life: float, failure_age: float) -> Prior:
    """The medians make a distribution under which about 63% fail by `life`."""
    chen_shape, chen_rate = _CHEN.get(dist.name, ("", ""))
    if parameter.name == chen_shape:
        return LogNormal(1 / max(1.0, np.log(life)), _SHAPE_SD)
    if parameter.name == chen_rate:
        function = f"Chen cumulative hazard at {failure_age:.4g}"
        return _OnFunction(failure_age / life, _LOOSE_SD, function, POSITIVE)
    if parameter.domain is REAL:  # the log of a scale
        return Normal(np.log(life), _SCALE_SD)
    if parameter.domain is BELOW_TWO:
        return _OnFunction(1.0, _SHAPE_SD, "2 − q", BELOW_TWO)
    usual = (life**parameter.time_power, _SCALE_SD if parameter.time_power else _SHAPE_SD)
    special = {
        # The second mode is there to model a sudden wear-out.
        ("chen_weibull", "beta"): (3.0, _SCALE_SD),
        ("additive_weibull", "shape2"): (3.0, _SCALE_SD),
        ("weibull_claim", "sigma"): (1.0, _LOOSE_SD),
        # A gamma's shape is about the square of a Weibull's, and its scale is the mean over that.
        ("gamma", "shape"): (1.0, _SCALE_SD),
        ("gamma", "scale"): (life, _LOOSE_SD),
    }
    return LogNormal(*special.get((dist.name, parameter.name), usual))


def posterior_under(given: Mapping[str, Prior], dist: Distribution, sample: Sample) -> Posterior:
    """`given` are the user's priors, by parameter. The other parameters keep their defaults."""
    needs_defaults = len(given) < len(dist.parameters)
    life, failure_age = _typical_ages(dist, sample) if needs_defaults else (np.nan, np.nan)
    priors = [given.get(p.name) or _prior(dist, p, life, failure_age) for p in dist.parameters]
    straighten = all(priors[i].is_on_log_scale for i in dist.funnel or ())
    if dist.name in _CHEN and _CHEN[dist.name][1] not in given:
        return _ChenPosterior(dist, sample, priors, straighten, age=failure_age)
    can_trade_places = type(dist).in_order is not Distribution.in_order
    return Posterior(dist, sample, priors, straighten, ordered=can_trade_places and bool(given))
