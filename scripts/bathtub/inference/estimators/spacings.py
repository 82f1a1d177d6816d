"""Maximum product of spacings (MPS), with a choice of rule for tied failures.

The sorted failure times x(1), ..., x(n) cut the CDF F into n + 1 spacings,

    F(x(1)),  F(x(2)) - F(x(1)),  ...,  1 - F(x(n)).

The estimate maximises the sum of their logarithms. The spacings add up to 1, so unlike the
likelihood their product is bounded, and is greatest where F spreads the sample evenly. A tie gives
a spacing of 0, and so needs one of TIE_RULES.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from bathtub.core.arrays import Real
from bathtub.core.errors import BathtubError
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.numerics import log1mexp
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit

# density: a zero spacing is replaced by the density. shared: ties split one spacing equally.
# dropped: only distinct values count.
TIE_RULES = ("density", "shared", "dropped")


def log_spacings(dist: Distribution, sample: Sample, theta: Theta, ties: str) -> Real:
    """The summed log spacings of one grouped sample; a censored unit adds its log survival."""
    if not sample.is_right_censored:
        raise BathtubError(
            "maximum product of spacings is not defined for failures within intervals or for "
            "late entry, which have no spacings. Use mle or bayes."
        )
    log_hazard, cumulative = dist.log_terms(sample.log_time, theta)
    failed = np.flatnonzero(sample.failures[0])
    repeats = sample.failures[0, failed]
    at = cumulative[:, failed]
    before = at[:, np.maximum(np.arange(len(failed)) - 1, 0)] * (np.arange(len(failed)) > 0)
    spacing = log1mexp(at - before) - before
    if ties == "shared":
        spacing = (spacing - np.log(repeats)) * repeats
    elif ties == "density":
        spacing = spacing + (log_hazard[:, failed] - at) * (repeats - 1)
    # Above the last failure lies one more spacing, which is its survival.
    survivors = sample.units - sample.failures
    survivors[0, failed[-1]] += 1
    return spacing.sum(-1) - (cumulative * survivors).sum(-1)


def fit_spacings(
    dist: Distribution, sample: Sample, ties: str = "shared", starts: Sequence[Theta] | None = None
) -> Fit:
    if ties not in TIE_RULES:
        raise BathtubError(f"unknown tie rule {ties!r}; use one of {', '.join(TIE_RULES)}")
    if dist.discrete:
        raise BathtubError("maximum product of spacings needs a continuous distribution")
    starts = dist.starts(sample) if starts is None else starts
    return fit(dist, sample.grouped(), starts, partial(log_spacings, ties=ties))
