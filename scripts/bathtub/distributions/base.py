"""The interface of a lifetime distribution. It gives its hazard and starts; the rest follows."""

# So that help() shows the annotations by their short names.
from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array, Real, blocks
from bathtub.core.errors import BathtubError
from bathtub.distributions.domains import Parameter
from bathtub.distributions.sample import Sample

# A parameter vector. Each entry is a number, an array or a Jet.
Theta = Sequence[Real]
# Simpler models that a family contains, at least as limits. With each goes a function of its
# estimate and the largest time, which gives the family's parameters that imitate that fit.
Submodels = Mapping["Distribution", Callable[[Array, float], Theta]]


def _numbers(values: ArrayLike) -> Array:
    """As floats. numpy would read a duration or a date as a count of nanoseconds."""
    array = np.asarray(values)
    try:
        if array.dtype.kind not in "mM":
            return array.astype(float, copy=False)
    except (TypeError, ValueError):
        pass
    raise BathtubError(
        "a distribution takes plain numbers, not text, dates or durations. Divide a duration by "
        "the unit of the fit, as in duration / np.timedelta64(1, 'D')."
    )


def sorted_exponentials(samples: int, n: int, rng: np.random.Generator) -> Array:
    """Each row is a sample of n cumulative hazards. Summed spacings need no sorting."""
    return (rng.standard_exponential((samples, n)) / np.arange(n, 0, -1)).cumsum(1)


class Distribution(ABC):
    """A family of lifetime distributions, with no parameters filled in.

    The public methods are `pdf`, `logpdf`, `cdf`, `sf`, `logsf`, `hazard`, `ppf` and `rvs`. They
    take the parameters in the order of `names`. Times and parameters broadcast, as in scipy.stats.

    Attributes
    ----------
    name : str
        As `bathtub.distribution` and `bathtub.fit` know it.
    names : tuple of str
        The names of the parameters.

    Examples
    --------
    >>> weibull = bathtub.distribution("weibull")
    >>> weibull.cdf([50, 100], 2.0, 100.0).round(3)
    array([0.221, 0.632])
    """

    name: str
    title: str
    parameters: tuple[Parameter, ...]
    discrete = False
    has_scale = True  # without one, a fit changes with the unit of time
    # Positions of a scale or rate and of the shape that sharpens it; see `Posterior`.
    funnel: tuple[int, int] | None = None
    # How many of the leading starts a simulation needs; None means all.
    simulation_starts: int | None = None

    # What a subclass defines. These take log times, check nothing, and accept Jets as parameters.

    @abstractmethod
    def log_terms(self, log_x: Array, theta: Theta) -> tuple[Real, Real]:
        """The log hazard and the cumulative hazard -log P(X >= x)."""

    @abstractmethod
    def starts(self, sample: Sample) -> list[Theta]:
        """Start values from the data alone; each parameter is a number or one a sample."""

    def log_time_at(self, cumulative: Array, theta: Theta) -> Array:
        """The log time at which the cumulative hazard is `cumulative`; by default, bisection."""
        # From below the log of any float, halving down to the last bit of a number near 1.
        low = np.full(np.broadcast(cumulative, *theta).shape, -1024.0)
        for width in 2.0 ** np.arange(10, -54, -1):
            low = np.where(self.log_terms(low + width, theta)[1] < cumulative, low + width, low)
        return low

    def log_density(self, log_x: Array, theta: Theta) -> Real:
        log_hazard, cumulative = self.log_terms(log_x, theta)
        return log_hazard - cumulative

    def log_survival(self, log_x: Array, theta: Theta) -> Real:
        """log P(X > x)."""
        return -self.log_terms(log_x, theta)[1]

    def limit_loglik(self, sample: Sample) -> Array:
        """The best log-likelihood among the family's limits that have a closed form."""
        return np.full(len(sample), -np.inf)

    @property
    def submodels(self) -> Submodels:
        return {}

    def limit_problem(self, sample: Sample) -> tuple[Distribution, Sample] | None:
        """For a limit of the family with no closed form: a model and data whose fit gives it."""
        return None

    def towards_limit(self, theta: Array) -> Theta | None:
        """If a search can stall on its way to a limit: parameters much nearer to that limit."""
        return None

    def before_rounding(self, theta: Theta) -> tuple[Distribution, Theta]:
        """For a discrete distribution, the continuous one whose lives it rounds down."""
        return self, theta

    def spike(self, sample: Sample, steepness: float) -> Theta | None:
        """Parameters that pile density on the largest time, if the distribution can.

        The fitter tests whether the likelihood grows without limit as `steepness` does.
        """
        return None

    def is_too_steep(self, theta: Theta) -> Array:
        """Whether a mode has become so sudden that its parameters leave the range of a float."""
        return np.zeros(np.broadcast(*theta).shape, bool)

    def in_order(self, theta: Theta) -> list[Real]:
        """If several parameter vectors give one distribution, the one to report."""
        return list(theta)

    def to_search(self, theta: Theta) -> list[Real]:
        """Coordinates for the optimiser. A family with a curved ridge straightens it here."""
        return self.to_free(theta)

    def from_search(self, point: Theta) -> list[Real]:
        return self.from_free(point)

    # Derived.

    def __repr__(self) -> str:
        return f"<{self.title} distribution ({', '.join(self.names)})>"

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(p.name for p in self.parameters)

    @property
    def search_bounds(self) -> Sequence[tuple[float, float]]:
        return [p.search_bounds for p in self.parameters]

    @property
    def domain_limits(self) -> Array:
        """The lower and the upper limit of each parameter, as two rows."""
        return np.array([(p.domain.low, p.domain.high) for p in self.parameters]).T

    def to_free(self, theta: Theta) -> list[Real]:
        """Each parameter mapped onto the whole real line: its log, if it is positive."""
        return [p.domain.to_free(v) for p, v in zip(self.parameters, theta, strict=True)]

    def from_free(self, point: Theta) -> list[Real]:
        return [p.domain.from_free(v) for p, v in zip(self.parameters, point, strict=True)]

    def logpdf(self, x: ArrayLike, *theta: ArrayLike) -> Array:
        """The log of `pdf`.

        Parameters
        ----------
        x : array_like
            Ages.
        *theta : array_like
            The parameters, in the order of `names`.
        """
        return self._on_support(x, theta, density=True)

    def pdf(self, x: ArrayLike, *theta: ArrayLike) -> Array:
        """The density f(x); for a discrete distribution, P(X = x).

        Parameters
        ----------
        x : array_like
            Ages.
        *theta : array_like
            The parameters, in the order of `names`.
        """
        return np.exp(self.logpdf(x, *theta))

    @np.errstate(all="ignore")
    def hazard(self, x: ArrayLike, *theta: ArrayLike) -> Array:
        """The failure rate, f(x) / P(X >= x).

        Parameters
        ----------
        x : array_like
            Ages.
        *theta : array_like
            The parameters, in the order of `names`.
        """
        return np.exp(self._on_support(x, theta, density=False))

    @np.errstate(all="ignore")
    def logsf(self, x: ArrayLike, *theta: ArrayLike) -> Array:
        """The log of `sf`, which keeps its digits far into the tail.

        Parameters
        ----------
        x : array_like
            Ages.
        *theta : array_like
            The parameters, in the order of `names`.
        """
        x = np.floor(_numbers(x)) if self.discrete else _numbers(x)
        inside = self.log_survival(np.log(x), self._checked(theta))
        before = x < 0 if self.discrete else x <= 0
        return np.where(before, 0.0, np.where(x == np.inf, -np.inf, inside))[()]

    def sf(self, x: ArrayLike, *theta: ArrayLike) -> Array:
        """The survival function, or reliability: P(X > x).

        Parameters
        ----------
        x : array_like
            Ages.
        *theta : array_like
            The parameters, in the order of `names`.
        """
        return np.exp(self.logsf(x, *theta))

    def cdf(self, x: ArrayLike, *theta: ArrayLike) -> Array:
        """The cumulative distribution function: P(X <= x).

        Parameters
        ----------
        x : array_like
            Ages.
        *theta : array_like
            The parameters, in the order of `names`.
        """
        return 0.0 - np.expm1(self.logsf(x, *theta))

    @np.errstate(all="ignore")
    def ppf(self, p: ArrayLike, *theta: ArrayLike) -> Array:
        """The quantile function: the age by which a share p have failed.

        Parameters
        ----------
        p : array_like
            Probabilities from 0 to 1.
        *theta : array_like
            The parameters, in the order of `names`.
        """
        p = _numbers(p)
        if not np.all((p >= 0) & (p <= 1)):
            raise BathtubError(f"{self.name}.ppf needs probabilities from 0 to 1")
        x = np.exp(self.log_time_at(-np.log1p(-p), self._checked(theta)))
        return np.where(p == 0, 0.0, np.round(x) if self.discrete else x)[()]

    def rvs(
        self,
        *theta: ArrayLike,
        size: int | tuple[int, ...] | None = None,
        random_state: int | np.random.Generator | None = None,
    ) -> Array:
        """Draw random lives.

        Parameters
        ----------
        *theta : array_like
            The parameters, in the order of `names`.
        size : int or tuple of int, optional
            The shape of the result. By default, that of the parameters.
        random_state : int or numpy.random.Generator, optional
            A seed, or the generator to draw from.
        """
        shape = np.broadcast(*theta).shape if size is None else size
        return self.ppf(np.random.default_rng(random_state).random(shape), *theta)

    @np.errstate(all="ignore")
    def simulate(self, theta: Theta, samples: int, n: int, rng: np.random.Generator) -> Sample:
        """`samples` complete samples of size n; each parameter is a number or one a sample."""
        columns = [np.reshape(v, (-1, 1)) for v in theta]
        log_time = np.empty((samples, n))
        for part in blocks(samples, n):
            cumulative = sorted_exponentials(len(log_time[part]), n, rng)
            rows = [v if len(v) == 1 else v[part] for v in columns]
            log_time[part] = self.log_time_at(cumulative, rows)
        return Sample(log_time)

    def _checked(self, theta: Sequence[ArrayLike]) -> list[Array]:
        if len(theta) != len(self.parameters):
            raise BathtubError(f"{self.name} takes the parameters {', '.join(self.names)}")
        values = [_numbers(v) for v in theta]
        for p, v in zip(self.parameters, values, strict=True):
            if not np.all((v > p.domain.low) & (v < p.domain.high)):
                raise BathtubError(
                    f"{self.name}: {p.name} must lie strictly between "
                    f"{p.domain.low:g} and {p.domain.high:g}"
                )
        return values

    @np.errstate(all="ignore")
    def _on_support(self, x: ArrayLike, theta: Sequence[ArrayLike], density: bool) -> Array:
        x = _numbers(x)
        values = self._checked(theta)

        def at(log_x: Real) -> Array:
            return self.log_density(log_x, values) if density else self.log_terms(log_x, values)[0]

        result = at(np.log(x))
        if self.discrete:
            result = np.where(x == np.floor(x), result, -np.inf)
        elif np.any(x == 0):
            # Near 0 the density is a power of x; the power's sign gives the limit.
            near = at(np.float64(-500))
            nearer = at(np.float64(-600))
            limit = np.where(np.abs(nearer - near) < 1e-9, near, (nearer - near) * np.inf)
            result = np.where(x == 0, limit, result)
        # inf - inf arises where the cumulative hazard overflows: the density is 0 there.
        return np.where((x < 0) | (np.isnan(result) & ~np.isnan(x)), -np.inf, result)[()]


class KernelDistribution(Distribution):
    """Has its derivatives written out for complete samples: several times faster than Jets."""

    @abstractmethod
    def kernel_inputs(self, point: Theta) -> list[Real]:
        """The kernel's three inputs, from the search coordinates."""

    @abstractmethod
    def kernel(self, log_x: Array, inputs: Array) -> list[Array]:
        """Per row: log-likelihood, gradient, and the Hessian's upper triangle by rows."""
