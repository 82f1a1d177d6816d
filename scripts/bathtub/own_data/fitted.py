"""A distribution with its parameters filled in, like a frozen one of scipy.stats."""

# So that help() shows the annotations by their short names.
from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.inference.summaries.life_measures import has_mean, log_mean
from bathtub.own_data.analysis.estimates import Estimate
from bathtub.own_data.reading.durations import as_numbers
from bathtub.own_data.reading.table.frame import is_from

# A discrete mean is summed over at most this many counts; beyond, rounding down takes off 1/2.
_MOST_COUNTS = 100_000


class FittedDistribution:
    """A fitted model: what ``result.best`` and ``result["weibull"]`` are.

    Its methods are those of a frozen scipy.stats distribution, and `hazard`. Ages may be numbers,
    arrays, Series or, if the fit's unit is known, timedeltas. A Series gives a Series. By Bayes, it
    is the distribution at the posterior medians.

    Attributes
    ----------
    name, method : str
        Such as "weibull" and "mle".
    params : dict of str to float
        The estimates. Each is an attribute too, as in ``.shape``; lambda is ``.lambda_``.
    intervals : dict of str to (float, float)
        Each parameter's confidence limits, by default at 95%.
    hazard_shape : str
        The shape of the failure rate: flat, falling, rising, bathtub, hump or wavy.
    chains : dict of str to array
        By Bayes: each parameter's draws, of shape (chain, draw). ArviZ takes them as they are, as
        in ``arviz.summary(fitted.chains)``. By other methods it is empty.

    Examples
    --------
    >>> weibull = bathtub.fit([310, 820, 1150, 1400, 1900], models="weibull").best
    >>> weibull.hazard_shape
    'rising'
    >>> weibull.sf([500, 1000]).round(2)
    array([0.88, 0.55])
    """

    def __init__(self, estimate: Estimate, unit: str):
        self._dist = estimate.distribution
        self._theta = estimate.theta
        self._unit = unit
        named = dict(zip(estimate.distribution.names, estimate.parameters, strict=True))
        self.name = estimate.distribution.name
        self.method = estimate.method
        self.params = {name: float(value.estimate) for name, value in named.items()}
        self.intervals = {name: (float(v.lower), float(v.upper)) for name, v in named.items()}
        self.hazard_shape = str(estimate.shape)
        draws = estimate.bayes.draws
        self.chains = dict(zip(named, draws.chains.copy(), strict=True)) if draws else {}

    def __getattr__(self, name: str) -> float:
        try:
            return float(vars(self)["params"][name.removesuffix("_")])  # lambda_ for lambda
        except KeyError:
            raise AttributeError(f"a fitted distribution has no attribute {name!r}") from None

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(f'{k}={v:.6g}' for k, v in self.params.items())})"

    def _apply(self, function: Callable[..., Array], x: Any) -> Any:
        values = function(np.asarray(as_numbers(x, self._unit), float), *self._theta)
        return type(x)(values, index=x.index) if is_from("pandas", x, "Series") else values

    @np.errstate(invalid="ignore")
    def sf(self, x: ArrayLike, age: ArrayLike | None = None) -> Any:
        """The survival function, or reliability: the chance of outliving x.

        Parameters
        ----------
        x : array_like
            Ages or, with `age`, further times.
        age : array_like, optional
            Gives the chance that a unit of this age outlives x more: S(age + x) / S(age).
        """
        if age is None:
            return self._apply(self._dist.sf, x)
        if is_from("pandas", x, "Series") and is_from("pandas", age, "Series"):
            x, age = x.align(age)  # type: ignore[union-attr]
        ages = self._apply(lambda values, *theta: values, age)
        ends = self._apply(lambda values, *theta: values, x) + ages
        return np.exp(self.logsf(ends) - np.where(ages > 0, self.logsf(ages), 0.0))

    def logsf(self, x: ArrayLike) -> Any:
        """The log of `sf`.

        Parameters
        ----------
        x : array_like
            Ages.
        """
        return self._apply(self._dist.logsf, x)

    def cdf(self, x: ArrayLike) -> Any:
        """The share that have failed by age x: P(X <= x).

        Parameters
        ----------
        x : array_like
            Ages.
        """
        return self._apply(self._dist.cdf, x)

    def pdf(self, x: ArrayLike) -> Any:
        """The density f(x); for a discrete distribution, P(X = x).

        Parameters
        ----------
        x : array_like
            Ages.
        """
        return self._apply(self._dist.pdf, x)

    def logpdf(self, x: ArrayLike) -> Any:
        """The log of `pdf`.

        Parameters
        ----------
        x : array_like
            Ages.
        """
        return self._apply(self._dist.logpdf, x)

    def hazard(self, x: ArrayLike) -> Any:
        """The failure rate, f(x) / P(X >= x).

        Parameters
        ----------
        x : array_like
            Ages.
        """
        return self._apply(self._dist.hazard, x)

    def ppf(self, p: ArrayLike) -> Any:
        """The age by which a share p have failed. ``ppf(0.1)`` is the B10 life.

        Parameters
        ----------
        p : array_like
            Probabilities from 0 to 1.
        """
        if as_numbers(p, "days") is not p:
            raise BathtubError("ppf takes probabilities, not timedeltas.")
        return self._apply(self._dist.ppf, p)

    def median(self) -> float:
        """The age by which half have failed."""
        return float(self.ppf(0.5))

    @np.errstate(all="ignore")
    def mean(self) -> float:
        """The mean life. It is infinite if the tail is too heavy to have one."""
        dist = self._dist
        theta = self._theta
        if dist.discrete:
            last = self.ppf(1 - 1e-15)
            if last < _MOST_COUNTS:
                return float(self.sf(np.arange(last + 1)).sum())
            return float(np.exp(log_mean(*dist.before_rounding(theta)))) - 0.5
        return float(np.exp(log_mean(dist, theta))) if has_mean(dist, theta) else np.inf

    def rvs(
        self,
        size: int | tuple[int, ...] | None = None,
        random_state: int | np.random.Generator | None = None,
    ) -> Array:
        """Draw random lives.

        Parameters
        ----------
        size : int or tuple of int, optional
            The shape of the result. By default, one life.
        random_state : int or numpy.random.Generator, optional
            A seed, or the generator to draw from.
        """
        return self._dist.rvs(*self._theta, size=size, random_state=random_state)
