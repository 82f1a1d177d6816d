"""One model fitted by one method: everything that the tables and the page say about it."""

from dataclasses import dataclass, field
from math import isfinite, nan
from typing import NamedTuple

from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Fit, Status
from bathtub.inference.likelihood import Criterion, loglik_terms
from bathtub.inference.summaries.loo import Loo
from bathtub.inference.summaries.shape import Shape

LEVEL = 0.95
HPD_LEVELS = (0.90, 0.95)
LIVES = {"B10 life": 0.1, "median life": 0.5}
MEAN, SAFEST_AGE = "mean life", "age of lowest failure rate"
RELIABILITY, CONDITIONAL = "reliability", "conditional reliability"
METHODS = {"mle": "Maximum likelihood", "mps": "Maximum product of spacings", "bayes": "Bayes"}


class Interval(NamedTuple):
    estimate: float = nan
    lower: float = nan
    upper: float = nan


class Quantity(NamedTuple):
    """`time` is given for a reliability alone, and `age` for a conditional one.

    `note` says why the value should not be used, if it should not.
    """

    name: str
    time: float
    value: Interval
    age: float = nan
    note: str = ""

    @property
    def key(self) -> tuple[str, ...]:
        return self.name, repr(self.time), repr(self.age)  # as text, since NaN equals nothing


@dataclass
class Estimate:
    """Unless the status is OK, any `parameters` are those of a local maximum."""

    law: Distribution
    method: str
    status: Status
    parameters: list[Interval] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)
    loglik: float = nan
    aicc: float = nan
    bic: float = nan
    ks: float = nan
    ks_p: float = nan
    resamples: int = 0
    rank: int | None = None
    priors: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    converged: bool = True
    delta_aicc: float = nan
    shape: Shape | None = None
    loo: Loo | None = None
    # A reason not to use any of its numbers.
    caution: str = ""
    # The maximum behind a classical estimate, and what it maximises: intervals start from these.
    fit: Fit | None = None
    criterion: Criterion = loglik_terms

    @property
    def theta(self) -> list[float]:
        return [parameter.estimate for parameter in self.parameters]

    @property
    def is_local(self) -> bool:
        return self.status is not Status.OK and bool(self.parameters)

    @property
    def can_be_ranked(self) -> bool:
        is_density = not self.law.discrete
        return (
            self.method == "mle" and self.status is Status.OK and is_density and isfinite(self.aicc)
        )

    @property
    def label(self) -> str:
        return self.law.title + " (local maximum)" * self.is_local

    def quantity(self, name: str) -> Quantity:
        return next((q for q in self.quantities if q.name == name), Quantity(name, nan, Interval()))

    def like(self, other: Quantity) -> Quantity:
        """Its own value of another estimate's quantity."""
        same = (q for q in self.quantities if q.key == other.key)
        return next(same, Quantity(other.name, nan, Interval()))

    @property
    def reliabilities(self) -> list[Quantity]:
        return [q for q in self.quantities if q.name in (RELIABILITY, CONDITIONAL)]

    def predictive(self, level: float) -> list[Interval]:
        """The pieces of the predictive HPD region."""
        return [q.value for q in self.quantities if q.name == hpd_name(level)]


def hpd_name(level: float) -> str:
    return f"{level:.0%} predictive HPD"
