"""Tries each rule for ties, and each place where an optimiser may stop, on the classical fits."""

from collections.abc import Callable
from functools import partial
from math import sqrt

import numpy as np

from bathtub.comparison.causes import Place
from bathtub.comparison.printed_fits import NEAR_MAXIMUM
from bathtub.comparison.ranges import admissible
from bathtub.comparison.search import try_all
from bathtub.comparison.values import Value
from bathtub.comparison.witnesses import Search
from bathtub.core.arrays import Array, Real
from bathtub.core.context import Context
from bathtub.distributions.chen_weibull import chen_weibull
from bathtub.distributions.sample import Sample
from bathtub.inference.estimators.mle import Fit, fit
from bathtub.inference.estimators.spacings import log_spacings
from bathtub.inference.goodness.kolmogorov import ks_distance, ks_p_value
from bathtub.inference.likelihood import loglik_terms
from bathtub.papers.chen_weibull.classical import RULE_NAMES, spacings_fits
from bathtub.papers.chen_weibull.goodness import COLUMNS
from bathtub.papers.chen_weibull.inputs import DATASETS, DECIMALS, KS_TABLES, ROWS, SPACINGS_TABLES

# A point that is near the maximum lies at most this many standard errors from it.
_STOPS_WITHIN = sqrt(2 * NEAR_MAXIMUM)
_TRIAL_STOPS = 4000


def _estimates(item: str, result: Fit) -> dict[Place, Value]:
    reach = _STOPS_WITHIN * result.standard_error
    return {
        (item, symbol, "MPS estimate"): Value(result.local_maximum[i], rounding=reach[i])
        for symbol, i in ROWS.items()
    }


def _test(
    context: Context, data: str, row: str, result: Fit, criterion: Callable[..., Real]
) -> dict[Place, Value]:
    """At the maximum, with the range over points near it, rounded as printed or not."""
    sample = Sample.of(context.times(data))
    rng = context.rng(data, row)
    directions = rng.standard_normal((len(ROWS), _TRIAL_STOPS))
    directions *= _STOPS_WITHIN * rng.random(_TRIAL_STOPS) / np.linalg.norm(directions, axis=0)
    directions[:, 0] = 0  # the maximum itself
    stops: Array = (
        result.local_maximum[:, None] + np.linalg.cholesky(result.covariance) @ directions
    )
    reached = criterion(chen_weibull, sample.grouped(), list(stops[:, :, None]))
    stops = stops[:, reached >= result.local_loglik - NEAR_MAXIMUM]
    distances = ks_distance(chen_weibull, sample, list(np.c_[stops, stops.round(DECIMALS[data])]))
    at_maximum = distances[0]
    low = np.nanmin(distances)
    high = np.nanmax(distances)
    p_value = partial(ks_p_value, n=sample.width, exact=False)
    values = (
        Value(at_maximum, band=(low, high)),
        Value(p_value(at_maximum), band=(p_value(high), p_value(low))),
    )
    return {(KS_TABLES[data], row, c): v for c, v in zip(COLUMNS, values, strict=True)}


@np.errstate(all="ignore")
def fits(context: Context, ties: str | None) -> dict[str, Search]:
    """Tables 3 and 6, and the classical rows of Tables 4 and 8. `ties` is a reply's rule."""
    searches = {}
    rules = admissible(context.paper)["ties"].options
    for data in DATASETS:
        sample = Sample.of(context.times(data))
        maxima = {
            r: f for r, f in spacings_fits(sample).items() if r in rules and f.has_local_maximum
        }
        searched = "For the spacings, we tried each of three rules for ties that has a maximum."
        # With no maximum under the stated rule, an optimiser may have stopped anywhere.
        is_stated = ties in maxima
        if ties is not None and is_stated:
            maxima = {ties: maxima[ties]}
            searched = "For the spacings, we tried points near the maximum under the reply's rule."
        names = {rule: f"{RULE_NAMES[rule]}, and a stop near that maximum" for rule in maxima}
        estimates = {names[r]: _estimates(SPACINGS_TABLES[data], f) for r, f in maxima.items()}
        tests = {
            names[rule]: _test(context, data, "MPS", result, partial(log_spacings, ties=rule))
            for rule, result in maxima.items()
        }
        searches[f"{data}_spacings"] = try_all(searched, estimates, is_exhaustive=is_stated)
        searches[f"{data}_MPS"] = try_all(searched, tests, is_exhaustive=is_stated)
        mle = fit(chen_weibull, sample)
        if mle.has_local_maximum:
            searches[f"{data}_MLE"] = try_all(
                "For the MLE, we tried points near the local maximum.",
                {"a stop near the local maximum": _test(context, data, "MLE", mle, loglik_terms)},
                is_exhaustive=False,
            )
    return searches
