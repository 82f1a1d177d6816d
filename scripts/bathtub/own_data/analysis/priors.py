"""Default priors: proper, wide, and centred by the data's unit alone."""

from dataclasses import dataclass

import numpy as np

from bathtub.core.arrays import Real
from bathtub.distributions.base import Distribution
from bathtub.distributions.domains import BELOW_TWO, POSITIVE, REAL, UNIT, Domain, Parameter
from bathtub.distributions.sample import Sample
from bathtub.inference.posteriors.priors import LogNormal, Normal, Prior

# On the log scale, so 95% of a prior lies within a factor of 7, 50 or 360 of its median.
_SHAPE_SD, _SCALE_SD, _LOOSE_SD = 1.0, 2.0, 3.0
_LOG_NORMAL_PART = {BELOW_TWO: "2 − q", UNIT: "−log q"}


@dataclass(frozen=True)
class _OnDomain(LogNormal):
    """Normal on a bounded parameter's free scale, which is the log of a positive function of it."""

    domain: Domain

    def __str__(self) -> str:
        return f"{_LOG_NORMAL_PART[self.domain]}: {super().__str__()}"

    def from_free(self, u: Real) -> Real:
        return self.domain.from_free(u)

    def to_free(self, x: Real) -> Real:
        return self.domain.to_free(x)


def _centre(dist: Distribution, parameter: Parameter, life: float) -> tuple[float, float]:
    """Median and log SD. The medians make a distribution under which about 63% fail by `life`."""
    if parameter.time_power:
        return life**parameter.time_power, _SCALE_SD
    chen_shape = 1 / max(1.0, np.log(life))
    chen_rate = 1 / np.expm1(life**chen_shape)
    return {
        ("chen", "beta"): (chen_shape, _SHAPE_SD),
        ("chen", "lambda"): (chen_rate, _LOOSE_SD),
        ("discrete_chen", "beta"): (chen_shape, _SHAPE_SD),
        ("discrete_chen", "q"): (chen_rate, _LOOSE_SD),
        ("chen_weibull", "gamma"): (chen_shape, _SHAPE_SD),
        ("chen_weibull", "lambda"): (chen_rate, _LOOSE_SD),
        # The second mode is there to model a sudden wear-out.
        ("chen_weibull", "beta"): (3.0, _SCALE_SD),
        ("additive_weibull", "shape2"): (3.0, _SCALE_SD),
        ("weibull_claim", "sigma"): (1.0, _LOOSE_SD),
    }.get((dist.name, parameter.name), (1.0, _SHAPE_SD))


def _prior(dist: Distribution, parameter: Parameter, life: float) -> Prior:
    if parameter.domain is REAL:  # the log of a scale
        return Normal(np.log(life), _SCALE_SD)
    centre = _centre(dist, parameter, life)
    if parameter.domain is POSITIVE:
        return LogNormal(*centre)
    return _OnDomain(*centre, parameter.domain)


def default_priors(dist: Distribution, sample: Sample) -> list[Prior]:
    # The units' ages per failure. An interval counts at its middle, and a count of 0 stands for a
    # life of up to one step.
    age = (np.exp(sample.log_reached) + np.exp(sample.log_time)) / 2 + 0.5 * dist.discrete
    life = float((age * sample.units).sum() / sample.failures.sum())
    return [_prior(dist, parameter, life) for parameter in dist.parameters]
