"""The Kolmogorov-Smirnov p-value by parametric bootstrap, allowing for fitting and censoring.

Each resample is drawn from the fit, censored like the data, and refitted. If the model is true,
the data's distance is about equally likely to take any rank among the distances of B resamples.
So with k of those at least as large, the p-value is (1 + k) / (1 + B), which is never 0.
"""

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.progress import progress
from bathtub.distributions.base import Distribution, Theta
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.search import refit
from bathtub.inference.failures import report_failure
from bathtub.inference.goodness.kolmogorov import ks_distance
from bathtub.inference.goodness.resampling import resample
from bathtub.own_data.analysis.estimates import FitTest

# Resamples: with the data themselves they make 200 and 40, so that a p-value can be exactly 5%.
_USUAL = 199
_FEWEST = 39
# Distances that differ by rounding error alone are tied, as they often are for counts.
_TIED = 1e-9
# In simulated lifetimes: what a default run may cost, what a user may ask for, and one batch.
_BUDGET = 100_000
_LIMIT = 50_000_000
_AT_ONCE = 50_000


def plan_resamples(units: int, asked: int | None) -> tuple[int, str]:
    """How many resamples to draw, and a sentence that says so."""
    if asked and (asked * units > _LIMIT or units > _LIMIT / 100):
        raise BathtubError(
            f"--bootstrap {asked} with {units:,} units is over the limit of {_LIMIT:,} simulated "
            f"lifetimes and {_LIMIT // 100:,} units. Ask for fewer, or for 0."
        )
    count = min(_USUAL, _BUDGET // units) if asked is None else asked
    skipped = "The goodness-of-fit bootstrap was skipped"
    if asked is None and count < _FEWEST:
        return 0, f"{skipped} for data of this size; see --bootstrap."
    if not count:
        return 0, f"{skipped}, as asked."
    sentence = f"K-S p-values are from a parametric bootstrap of {count:,} resamples"
    if asked is None and count < _USUAL:
        sentence += f", scaled down from {_USUAL} for data of this size"
    return count, f"{sentence}."


def _distances(
    dist: Distribution, theta: Theta, sample: Sample, resamples: int, rng: np.random.Generator
) -> Array:
    simulated = resample(dist, theta, sample, resamples, rng)
    if not len(simulated):
        return np.empty(0)
    refitted, _ = refit(dist, theta, sample, simulated)
    return ks_distance(dist, simulated, refitted)


def bootstrap_test(
    dist: Distribution, theta: Theta, sample: Sample, resamples: int, rng: np.random.Generator
) -> tuple[FitTest, list[str]]:
    """The test of a fit, and any notes. A failure costs the p-value, never the estimate."""
    observed = float(ks_distance(dist, sample, theta)[0])
    batch = max(1, _AT_ONCE // int(sample.units.sum()))
    sizes = [min(batch, resamples - done) for done in range(0, resamples, batch)]
    batches = progress(sizes, f"{dist.name}, bootstrap batches")
    try:
        distances = np.hstack([_distances(dist, theta, sample, size, rng) for size in batches])
    except Exception as error:
        return FitTest(observed), [f"Its fit could not be tested: {report_failure(error)}"]
    distances = distances[np.isfinite(distances)]
    used = len(distances)
    lost = resamples - len(distances)
    p = (1 + (distances >= observed - _TIED).sum()) / (1 + used) if used else np.nan
    notes = [f"{lost} of {resamples} bootstrap resamples could not be fitted."] if lost else []
    return FitTest(observed, p, used), notes
