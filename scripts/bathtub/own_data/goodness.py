"""The Kolmogorov-Smirnov p-value by parametric bootstrap, allowing for fitting and censoring."""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.progress import progress
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import fit_many
from bathtub.inference.goodness.empirical import survival_steps
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.own_data.estimates import Estimate

_USUAL, _FEWEST = 199, 39
# In simulated lifetimes: what a default run may cost, and what a user may ask for.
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


def _censoring_times(sample: Sample, resamples: int, rng: np.random.Generator) -> Array:
    """Log times at which each unit's watch would have ended.

    A censored unit keeps its own. For a failed one it is drawn from the Kaplan-Meier law of the
    censoring times, given that it came after the failure.
    """
    entry = np.repeat(np.arange(sample.width), sample.units[0].astype(int))
    failed = sample.failures > 0
    watched = survival_steps(Sample(sample.log_time, ~failed, sample.count))[0]
    later = np.searchsorted(-watched, -watched[entry] * rng.random((resamples, len(entry))))
    return np.r_[sample.log_time[0], np.inf][np.where(failed[0, entry], later, entry)]


def _distances(
    estimate: Estimate, sample: Sample, resamples: int, rng: np.random.Generator
) -> Array:
    law, ends = estimate.law, _censoring_times(sample, resamples, rng)
    lives = law.log_time_at(rng.standard_exponential(ends.shape), estimate.theta)
    usable = (lives <= ends).any(1)
    if not usable.any():
        return np.empty(0)
    simulated = Sample.of_logs(np.minimum(lives, ends)[usable], (lives <= ends)[usable])
    fits = fit_many(law, simulated, [estimate.theta], iterations=30)
    # A refit that runs to an edge is judged where it got to: its curve has settled by then.
    reached = np.where(np.isfinite(fits.peak_value), fits.peak, fits.last_point)
    return ks_distance(law, simulated, list(reached))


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
        estimate.ks_p = (1 + (distances >= estimate.ks - 1e-9).sum()) / (1 + len(distances))
    if lost := resamples - len(distances):
        estimate.notes.append(f"{lost} of {resamples} bootstrap resamples could not be fitted.")
