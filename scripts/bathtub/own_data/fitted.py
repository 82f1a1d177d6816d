"""A law with its parameters filled in, like a frozen distribution of scipy.stats."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.distributions.chen import chen
from bathtub.inference.summaries.lives import has_mean, log_mean
from bathtub.own_data.durations import as_numbers
from bathtub.own_data.estimates import Estimate
from bathtub.own_data.inputs import is_pandas

# A discrete law's mean is summed over at most this many counts; beyond, rounding down takes 1/2.
_MOST_COUNTS = 100_000


class FittedLaw:
    """What `result.best` and `result["weibull"]` are. A parameter is an attribute, too.

    Ages may be numbers, arrays, Series or, if the fit's unit is known, timedeltas.
    """

    def __init__(self, estimate: Estimate, unit: str):
        self._law, self._theta, self._unit = estimate.law, estimate.theta, unit
        named = dict(zip(estimate.law.names, estimate.parameters, strict=True))
        self.name, self.method = estimate.law.name, estimate.method
        self.params = {name: float(value.estimate) for name, value in named.items()}
        self.intervals = {name: (float(v.lower), float(v.upper)) for name, v in named.items()}
        self.hazard_shape = str(estimate.shape)

    def __getattr__(self, name: str) -> float:
        try:
            return float(vars(self)["params"][name.removesuffix("_")])  # lambda_ for lambda
        except KeyError:
            raise AttributeError(f"a fitted law has no attribute {name!r}") from None

    def __repr__(self) -> str:
        return f"{self.name}({', '.join(f'{k}={v:.6g}' for k, v in self.params.items())})"

    def _apply(self, function: Callable[..., Array], x: Any) -> Any:
        values = function(np.asarray(as_numbers(x, self._unit), float), *self._theta)
        return type(x)(values, index=x.index) if is_pandas(x, "Series") else values

    @np.errstate(invalid="ignore")
    def sf(self, x: ArrayLike, age: ArrayLike | None = None) -> Any:
        """The chance of outliving x; with `age`, that a unit of that age outlives x more."""
        if age is None:
            return self._apply(self._law.sf, x)
        if is_pandas(x, "Series") and is_pandas(age, "Series"):
            x, age = x.align(age)  # type: ignore[union-attr]
        ages = self._apply(lambda values, *theta: values, age)
        ends = self._apply(lambda values, *theta: values, x) + ages
        return np.exp(self.logsf(ends) - np.where(ages > 0, self.logsf(ages), 0.0))

    def logsf(self, x: ArrayLike) -> Any:
        return self._apply(self._law.logsf, x)

    def cdf(self, x: ArrayLike) -> Any:
        return self._apply(self._law.cdf, x)

    def pdf(self, x: ArrayLike) -> Any:
        return self._apply(self._law.pdf, x)

    def logpdf(self, x: ArrayLike) -> Any:
        return self._apply(self._law.logpdf, x)

    def hazard(self, x: ArrayLike) -> Any:
        return self._apply(self._law.hazard, x)

    def ppf(self, p: ArrayLike) -> Any:
        """The age by which a share p have failed."""
        if as_numbers(p, "days") is not p:
            raise BathtubError("ppf takes probabilities, not timedeltas.")
        return self._apply(self._law.ppf, p)

    def median(self) -> float:
        return float(self.ppf(0.5))

    @np.errstate(all="ignore")
    def mean(self) -> float:
        """Infinite if the tail is too heavy for a mean to exist."""
        law, theta = self._law, self._theta
        if law.discrete:
            if (last := self.ppf(1 - 1e-15)) < _MOST_COUNTS:
                return float(self.sf(np.arange(last + 1)).sum())
            return float(np.exp(log_mean(chen, [theta[1], -np.log(theta[0])]))) - 0.5
        return float(np.exp(log_mean(law, theta))) if has_mean(law, theta) else np.inf

    def rvs(
        self,
        size: int | tuple[int, ...] | None = None,
        random_state: int | np.random.Generator | None = None,
    ) -> Array:
        return self._law.rvs(*self._theta, size=size, random_state=random_state)
