"""Priors for single parameters. Each also maps its support onto the real line for sampling.

Hyperparameters may be arrays, one entry a chain.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from math import exp, inf, lgamma
from typing import Any

import numpy as np

from bathtub.core.arrays import Array, Real
from bathtub.distributions.numerics import patch

_lgamma = np.vectorize(lgamma)


class Prior(ABC):
    """By default for a positive parameter, sampled as its logarithm."""

    @abstractmethod
    def log_kernel(self, u: Real) -> Real:
        """The log density of the free coordinate u, up to a constant."""

    @abstractmethod
    def ppf(self, p: Real) -> Real:
        """The quantile function."""

    def from_free(self, u: Real) -> Real:
        return np.exp(u)

    def to_free(self, x: Real) -> Real:
        return np.log(x)

    def log_jacobian(self, u: Real) -> Real:
        """log(d from_free / du)."""
        return u

    @property
    def support(self) -> tuple[float, float]:
        return 0.0, inf

    @property
    def is_on_log_scale(self) -> bool:
        return type(self).to_free is Prior.to_free

    def log_density(self, x: Real) -> Real:
        """Of the parameter itself, up to a constant, for x inside the support."""
        u = self.to_free(x)
        return self.log_kernel(u) - self.log_jacobian(u)


def _logistic(u: Real) -> Real:
    return 1 / (1 + np.exp(-u))


def _logit(share: Real) -> Real:
    # A start outside the support moves just inside it.
    share = np.where(share <= 0, 0.01, np.where(share >= 1, 0.99, share))
    return np.log(share / (1 - share))


def _log_logistic_jacobian(u: Real) -> Real:
    return -u - 2 * np.log1p(np.exp(-u))


@dataclass(frozen=True)
class Uniform(Prior):
    low: Real
    high: Real

    def __str__(self) -> str:
        return f"U({self.low:g}, {self.high:g})"

    def log_kernel(self, u: Real) -> Real:
        return _log_logistic_jacobian(u)

    def from_free(self, u: Real) -> Real:
        return self.low + (self.high - self.low) * _logistic(u)

    def to_free(self, x: Real) -> Real:
        return _logit((x - self.low) / (self.high - self.low))

    def log_jacobian(self, u: Real) -> Real:
        return np.log(self.high - self.low) + _log_logistic_jacobian(u)

    @property
    def support(self) -> tuple[float, float]:
        return self.low, self.high

    def pdf(self, x: Array) -> Array:
        return ((x >= self.low) & (x <= self.high)) / (self.high - self.low)

    def ppf(self, p: Real) -> Real:
        return self.low + (self.high - self.low) * p

    def moments(self) -> tuple[float, float, float]:
        """Mean, standard deviation and kurtosis."""
        return (self.low + self.high) / 2, (self.high - self.low) / np.sqrt(12), 1.8


@dataclass(frozen=True)
class LogUniform(Prior):
    """The logarithm is uniform from `low` to `high`."""

    low: float
    high: float

    def __str__(self) -> str:
        return f"log ~ U({self.low:g}, {self.high:g})"

    def log_kernel(self, u: Real) -> Real:
        return _log_logistic_jacobian(u)

    def from_free(self, u: Real) -> Real:
        return np.exp(self.low + (self.high - self.low) * _logistic(u))

    def to_free(self, x: Real) -> Real:
        return _logit((np.log(x) - self.low) / (self.high - self.low))

    def log_jacobian(self, u: Real) -> Real:
        return np.log(self.from_free(u) * (self.high - self.low)) + _log_logistic_jacobian(u)

    @property
    def support(self) -> tuple[float, float]:
        return exp(self.low), exp(self.high)

    def ppf(self, p: Real) -> Real:
        return np.exp(self.low + (self.high - self.low) * p)


@dataclass(frozen=True)
class Gamma(Prior):
    """Density proportional to x^(shape - 1) exp(-rate x). Shape 1 is the exponential."""

    shape: Real
    rate: Real

    def __str__(self) -> str:
        return f"Gamma({self.shape:g}, {self.rate:g})"

    def log_kernel(self, u: Real) -> Real:
        return self.shape * u - self.rate * np.exp(u)

    def pdf(self, x: Array) -> Array:
        constant = self.shape * np.log(self.rate) - _lgamma(self.shape)
        return np.exp(constant + self.log_kernel(np.log(x))) / x

    def ppf(self, p: Real) -> Real:
        from scipy.special import gammaincinv

        return gammaincinv(self.shape, p) / self.rate

    def moments(self) -> tuple[float, float, float]:
        """Mean, standard deviation and kurtosis."""
        return self.shape / self.rate, np.sqrt(self.shape) / self.rate, 3 + 6 / self.shape


@dataclass(frozen=True)
class HalfCauchy(Prior):
    scale: float
    limit: float = inf

    def __str__(self) -> str:
        name = f"Half-Cauchy({self.scale:g})"
        return f"{name} below {self.limit:g}" if self.limit < inf else name

    def log_kernel(self, u: Real) -> Real:
        kernel = u - np.logaddexp(0.0, 2 * (u - np.log(self.scale)))
        return patch(u > np.log(self.limit), lambda: -inf, kernel)

    @property
    def support(self) -> tuple[float, float]:
        return 0.0, self.limit

    def ppf(self, p: Real) -> Real:
        return self.scale * np.tan(p * np.arctan(self.limit / self.scale))


@dataclass(frozen=True)
class LogNormal(Prior):
    median: float
    log_sd: float

    def __str__(self) -> str:
        return f"log-normal, median {self.median:.4g}, log SD {self.log_sd:g}"

    def log_kernel(self, u: Real) -> Real:
        z = (u - np.log(self.median)) / self.log_sd
        return -z * z / 2

    def ppf(self, p: Real) -> Real:
        return self.from_free(Normal(np.log(self.median), self.log_sd).ppf(p))


@dataclass(frozen=True)
class Normal(Prior):
    mean: float
    sd: float

    def __str__(self) -> str:
        return f"normal, mean {self.mean:.4g}, SD {self.sd:g}"

    def log_kernel(self, u: Real) -> Real:
        z = (u - self.mean) / self.sd
        return -z * z / 2

    def from_free(self, u: Real) -> Real:
        return u

    def to_free(self, x: Real) -> Real:
        return x

    def log_jacobian(self, u: Real) -> Real:
        return 0.0

    @property
    def support(self) -> tuple[float, float]:
        return -inf, inf

    def ppf(self, p: Real) -> Real:
        from scipy.special import ndtri

        return self.mean + self.sd * ndtri(p)


@dataclass(frozen=True)
class Beta(Prior):
    a: float
    b: float

    def __str__(self) -> str:
        return f"Beta({self.a:g}, {self.b:g})"

    def log_kernel(self, u: Real) -> Real:
        return -self.b * u - (self.a + self.b) * np.log1p(np.exp(-u))

    def from_free(self, u: Real) -> Real:
        return _logistic(u)

    def to_free(self, x: Real) -> Real:
        return _logit(x)

    def log_jacobian(self, u: Real) -> Real:
        return _log_logistic_jacobian(u)

    @property
    def support(self) -> tuple[float, float]:
        return 0.0, 1.0

    def ppf(self, p: Real) -> Real:
        from scipy.special import betaincinv

        return betaincinv(self.a, self.b, p)


FAMILIES: dict[str, Any] = {
    "uniform": Uniform,
    "log_uniform": LogUniform,
    "gamma": Gamma,
    "exponential": lambda rate: Gamma(1.0, rate),
    "half_cauchy": HalfCauchy,
    "log_normal": LogNormal,
    "normal": Normal,
    "beta": Beta,
}


def parse_priors(specifications: list[list[Any]]) -> list[Any]:
    """Priors from lists such as ["gamma", 2, 3]."""
    return [FAMILIES[family](*numbers) for family, *numbers in specifications]
