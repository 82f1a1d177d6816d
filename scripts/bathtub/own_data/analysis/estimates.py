"""One model fitted by one method: everything that the tables and the page say about it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import isfinite, nan
from typing import NamedTuple

from bathtub.distributions.base import Distribution
from bathtub.inference.estimators.mle import Fit, Status
from bathtub.inference.summaries.shape import Shape
from bathtub.own_data.analysis.bayes_results import BayesDetails

SIGNIFICANT = 0.05
HPD_LEVELS = (0.90, 0.95)
MEDIAN = "median life"
MEAN = "mean life"
LOWEST_RATE_AGE = "age of lowest failure rate"
RELIABILITY = "reliability"
CONDITIONAL = "conditional reliability"
METHODS = {
    "mle": "Maximum likelihood",
    "mps": "Maximum product of spacings",
    "lse": "Least squares",
    "bayes": "Bayes",
}


class Interval(NamedTuple):
    estimate: float = nan
    lower: float = nan
    upper: float = nan


class Quantity(NamedTuple):
    """`time` is given for a reliability alone, and `age` if it is for a unit of that age.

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

    def among(self, others: Sequence["Quantity"]) -> "Quantity":
        """The same quantity as another model has it, or with no value."""
        missing = self._replace(value=Interval(), note="")
        return next((other for other in others if other.key == self.key), missing)


@dataclass(frozen=True)
class Scores:
    """Of a maximum likelihood fit. `rank` and `delta_aicc` set it against the other models."""

    aicc: float = nan
    bic: float = nan
    rank: int | None = None
    delta_aicc: float = nan


@dataclass(frozen=True)
class FitTest:
    """The Kolmogorov-Smirnov distance, and its p-value from so many bootstrap resamples."""

    distance: float = nan
    p: float = nan
    resamples: int = 0

    @property
    def rejects(self) -> bool:
        return self.p < SIGNIFICANT


@dataclass(frozen=True)
class Estimate:
    """One model fitted by one method.

    Attributes
    ----------
    parameters : sequence of Interval
        Empty if there is no maximum. Unless `status` is OK, they are those of a local maximum.
    quantities : sequence of Quantity
        The lives and reliabilities that follow from them.
    shape : Shape or None
        Of the failure rate.
    notes, caution
        Remarks for the reader; and a reason, if there is one, not to use any of its numbers.
    fit : Fit or None
        The maximum behind a classical estimate, from which its intervals start.
    """

    distribution: Distribution
    method: str
    status: Status
    parameters: Sequence[Interval] = ()
    quantities: Sequence[Quantity] = ()
    loglik: float = nan
    shape: Shape | None = None
    notes: Sequence[str] = ()
    caution: str = ""
    fit: Fit | None = None
    scores: Scores = Scores()
    test: FitTest = FitTest()
    bayes: BayesDetails = field(default_factory=BayesDetails)

    @property
    def theta(self) -> list[float]:
        return [parameter.estimate for parameter in self.parameters]

    @property
    def is_local(self) -> bool:
        return self.status is not Status.OK and bool(self.parameters)

    @property
    def can_be_ranked(self) -> bool:
        """Only maximum likelihood has an AICc, and a probability is no match for a density."""
        has_aicc = self.status is Status.OK and isfinite(self.scores.aicc)
        return has_aicc and not self.distribution.discrete

    @property
    def label(self) -> str:
        title = self.distribution.title
        return f"{title} (local maximum)" if self.is_local else title

    def quantity(self, name: str) -> Quantity:
        return next((q for q in self.quantities if q.name == name), Quantity(name, nan, Interval()))

    @property
    def reliabilities(self) -> list[Quantity]:
        return [q for q in self.quantities if q.name in (RELIABILITY, CONDITIONAL)]

    def predictive(self, level: float) -> list[Interval]:
        """The pieces of the predictive HPD region."""
        return [q.value for q in self.quantities if q.name == hpd_name(level)]


@dataclass(frozen=True)
class Summary:
    """The headline figures of one population.

    Attributes
    ----------
    quantities : sequence of Quantity
        If nothing has failed, they have lower bounds alone.
    models : sequence of Estimate
        The estimates are from the first, and the intervals span them all.
    age : float
        The lives are for a unit that has reached this age.
    """

    quantities: Sequence[Quantity] = ()
    models: Sequence[Estimate] = ()
    age: float = 0.0


def hpd_name(level: float) -> str:
    return f"{level:.0%} predictive HPD"
