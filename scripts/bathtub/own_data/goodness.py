"""The Kolmogorov-Smirnov p-value by parametric bootstrap, allowing for fitting and censoring."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.progress import progress
from bathtub.distributions.anchored import anchored
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import climb_from
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.inference.goodness.resampling import resample
from bathtub.inference.likelihood import loglik_terms
from bathtub.own_data.estimates import Estimate

# Resamples: with the data themselves they make 200 and 40, so that a p-value can be exactly 5%.
_USUAL, _FEWEST = 199, 39
# A refit stops at this gain in log-likelihood, which is within 0.05 standard errors of its peak,
# or after this many Newton steps. One that has a peak needs about five.
_SETTLED, _STEPS = 1e-3, 20
# Distances that differ by rounding error alone are tied, as they often are for counts.
_TIED = 1e-9
# In simulated lifetimes: what a default run may cost, what a user may ask for, and one batch.
_BUDGET, _LIMIT, _AT_ONCE = 100_000, 50_000_000, 50_000


def plan_resamples(units: int, asked: int | None) -> tuple[int, str]:
    """How many resamples to draw, and a sentence that says so."""
    if asked and (asked * units > _LIMIT or units > _LIMIT / 100):
        raise BathtubError(
            f"--bootstrap {asked} with {units:,} units is over the limit of {_LIMIT:,} simulated "
            f"lifetimes and {_LIMIT // 100:,} units. Ask for fewer, or for 0."
        )
    count = min(_USUAL, _BUDGET // units) if asked is None else asked
    if asked is None and count < _FEWEST:
        return (
            0,
            "The goodness-of-fit bootstrap was skipped for data of this size; see --bootstrap.",
        )
    if not count:
        return 0, "The goodness-of-fit bootstrap was skipped, as asked."
    scaled = f", scaled down from {_USUAL} for data of this size" * (
        asked is None and count < _USUAL
    )
    return count, f"K-S p-values are from a parametric bootstrap of {count:,} resamples{scaled}."


def _distances(
    estimate: Estimate, sample: Sample, resamples: int, rng: np.random.Generator
) -> Array:
    law = estimate.law
    simulated = resample(law, estimate.theta, sample, resamples, rng)
    if not len(simulated):
        return np.empty(0)
    searched = anchored(law, sample)
    runs = climb_from([estimate.theta], searched, simulated, loglik_terms, _STEPS, _SETTLED)
    # A refit that runs to an edge is judged where it got to: its curve has settled by then.
    return ks_distance(law, simulated, searched.from_search(list(runs.point[:, 0])))


def add_p_value(
    estimate: Estimate, sample: Sample, resamples: int, rng: np.random.Generator
) -> None:
    batch = max(1, _AT_ONCE // int(sample.units.sum()))
    firsts = progress(range(0, resamples, batch), f"{estimate.law.name}, bootstrap batches")
    distances = np.hstack(
        [_distances(estimate, sample, min(batch, resamples - i), rng) for i in firsts]
    )
    distances = distances[np.isfinite(distances)]
    estimate.resamples = len(distances)
    if len(distances):
        estimate.ks_p = (1 + (distances >= estimate.ks - _TIED).sum()) / (1 + len(distances))
    if lost := resamples - len(distances):
        estimate.notes.append(f"{lost} of {resamples} bootstrap resamples could not be fitted.")
