"""What a Bayesian fit adds to an estimate: its posterior, predictions, and checks on the priors."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from bathtub.core.arrays import Array
from bathtub.inference.summaries.draws import Draws
from bathtub.inference.summaries.loo import Loo

if TYPE_CHECKING:  # scipy is slow to import
    from bathtub.distributions.order_statistic import Rank

MOMENTS = ("mean", "SD", "skewness", "kurtosis")


class Conflict(NamedTuple):
    """The test's p, and the maximum likelihood estimates that their priors did not expect."""

    p: float
    unexpected: Mapping[str, float]


@dataclass(frozen=True, eq=False)
class Marginal:
    """One parameter's posterior. A figure that does not exist is NaN, and `notes` say why.

    Attributes
    ----------
    losses : mapping
        The Bayes estimate under each loss, by the loss's name.
    is_given : bool
        Whether the prior is the user's.
    is_like_prior, piled_at
        Whether the posterior is little more than the prior; and the bounds at which it piles up.
    prior_quantiles : array
        Of the prior as it bears on this parameter, evenly spaced in probability.
    """

    mean: float
    sd: float
    hpd: tuple[float, float]
    mcse: float
    ess: float
    r_hat: float
    losses: Mapping[str, float]
    notes: Sequence[str]
    is_given: bool
    is_like_prior: bool
    piled_at: Sequence[float]
    prior_quantiles: Array


@dataclass(frozen=True, eq=False)
class Prediction:
    """Of one future failure.

    Attributes
    ----------
    moments : sequence of float
        Those of `MOMENTS`. One that does not exist, or that the draws cannot estimate, is NaN.
    existing : int
        How many of them exist. If one does not, nor do the higher ones.
    trimmed : sequence of float
        The moments without the posterior's far tail, for as many as are then well defined.
    region : array
        The highest-density region, as rows (lower, upper).
    curve : (array, array)
        Ages, and the density at each.
    caution : str
        Says if it is an extrapolation.
    """

    rank: "Rank"
    moments: Sequence[float]
    existing: int
    trimmed: Sequence[float]
    median: float
    region: Array
    curve: tuple[Array, Array]
    caution: str

    @property
    def hpd(self) -> tuple[float, float]:
        """The region's outer ends."""
        return float(self.region[0, 0]), float(self.region[-1, 1])


@dataclass(frozen=True)
class BayesDetails:
    priors: Sequence[str] = ()
    converged: bool = True
    loo: Loo | None = None
    draws: Draws | None = None
    marginals: Sequence[Marginal] = ()
    predictions: Sequence[Prediction] = ()
    conflict: Conflict | None = None
