"""Whether the file's data are the paper's. If they may not be, a mismatch accuses nobody.

They are confirmed exactly by:
- a `summary` with a mean or SD, and no miss;
- a log-likelihood or criterion that we reproduce, if its digits and the estimates' fix it to within
  0.1; or
- a row's estimates within 0.001 / n of the maximum in log-likelihood.

They are confirmed roughly by such a log-likelihood to within 1, or by estimates within 0.005 once
their rounding is allowed for. K-S and its p-value are then wrong only beyond a gap of 1 / n, and
the other statistics of goodness of fit never.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum

import numpy as np

from bathtub.checking.evidence.rows import RowEvidence
from bathtub.comparison.printed_fits import NEAR_MAXIMUM, PrintedFit, with_range
from bathtub.core.formatting import number
from bathtub.own_data.reading.data import Data

# These depend on every observation. A median or a range would survive most typos.
_OF_ALL_OBSERVATIONS = ("mean", "sd")
# One observation in n moves an estimate by about 1 / √n of its standard error, which costs 1 / 2n
# of log-likelihood. Estimates that lose only this share of 1 / n would show far less than that.
_SHARP = 1e-3
# A shortfall in log-likelihood that two decimals do not show.
UNSEEN = 0.005


class Confirmation(IntEnum):
    NONE = 0
    ROUGH = 1  # but for a slip in one observation that hardly moves a fit
    EXACT = 2


# In log-likelihood. A slip in one observation commonly moves it by 0.1 to 1.
_WIDEST_MATCH = {Confirmation.EXACT: 0.1, Confirmation.ROUGH: 1.0}


def summary_misses(summary: Mapping[str, str], data: Data) -> list[str]:
    """Each of the paper's own summaries that the data do not give, in words."""
    order = np.argsort(data.time)
    times = data.time[order]
    counts = data.count[order]
    n = counts.sum()
    mean = counts @ times / n
    squares = counts @ (times - mean) ** 2
    middle = times[np.searchsorted(counts.cumsum(), [np.floor((n + 1) / 2), np.ceil((n + 1) / 2)])]
    readings: dict[str, list[float]] = {
        "n": [n],
        "mean": [mean],
        "sd": [np.sqrt(squares / (n - 1)), np.sqrt(squares / n)],
        "min": [times[0]],
        "median": [middle.mean()],
        "max": [times[-1]],
    }

    def is_given(name: str, digits: str) -> bool:
        if name == "n":
            return float(digits) == n
        return any(PrintedFit.gives(digits, with_range(np.array([x]))) for x in readings[name])

    return [
        f"{name} is {number(float(readings[name][0]), 6)}, not {digits}"
        for name, digits in summary.items()
        if not is_given(name, digits)
    ]


def confirmation(
    rows: Sequence[RowEvidence], summary: Mapping[str, str], misses: Sequence[str]
) -> Confirmation:
    """`misses` are those of the `summary`."""
    by_summary = not misses and any(name in summary for name in _OF_ALL_OBSERVATIONS)
    # A slip may hide in the rounding of some rows. Then others miss, and one of them narrowly.
    if sum(row.is_miss for row in rows) > 1 and any(row.is_near_miss for row in rows):
        return Confirmation.ROUGH if by_summary else Confirmation.NONE
    if by_summary:
        return Confirmation.EXACT
    if any(row.likelihood_statistics for row in rows):
        by_likelihood = _by_likelihood(rows)
        # Estimates must all be ours to outweigh log-likelihoods that are not.
        if by_likelihood or misses or not all(map(_has_roughly_our_estimates, rows)):
            return by_likelihood
        return Confirmation.EXACT if any(map(_has_sharp_estimates, rows)) else Confirmation.NONE
    if misses:
        return Confirmation.NONE
    if any(map(_has_sharp_estimates, rows)):
        return Confirmation.EXACT
    return Confirmation.ROUGH if any(map(_has_roughly_our_estimates, rows)) else Confirmation.NONE


def _by_likelihood(rows: Sequence[RowEvidence]) -> Confirmation:
    """A mistyped observation spoils every row, though one log-likelihood may survive by chance."""
    missed = [
        r for r in rows if r.likelihood_statistics and not (r.has_own_loglik or r.has_our_loglik)
    ]
    for level, widest in _WIDEST_MATCH.items():
        matching = [row for row in rows if _reproduces_loglik(row, widest)]
        if len(matching) > len(missed) or any(map(_is_faultless, matching)):
            return level
    return Confirmation.NONE


def _reproduces_loglik(row: RowEvidence, widest: float) -> bool:
    """By a match that no more than this range of log-likelihoods would pass."""
    for measure in (row.own_loglik, with_range(np.array([row.our_loglik]))):
        if not (measure.band and row.likelihood_statistics):
            continue
        given = row.given_by(measure)
        width = measure.band[1] - measure.band[0] + row.loglik_unit
        # One criterion alone may match by chance, if the number of observations is wrong.
        if width <= widest and (given[0] or sum(given) > 1):
            return True
    return False


def _is_faultless(row: RowEvidence) -> bool:
    return all(
        any(row.passes(statistic, convention) for convention in row.fit.conventions(statistic))
        for statistic in row.row.statistics
    )


def _has_sharp_estimates(row: RowEvidence) -> bool:
    if not (row.row.estimates and row.is_at_local_maximum):
        return False
    return abs(row.our_loglik - row.point.loglik_as_printed) < _SHARP / row.refit.sample.units.sum()


def _has_roughly_our_estimates(row: RowEvidence) -> bool:
    """Digits so few that they admit a poor fit too confirm nothing."""
    if not (row.row.estimates and row.is_at_local_maximum):
        return False
    return row.shortfall < UNSEEN and row.our_loglik - row.point.loglik_as_printed < NEAR_MAXIMUM
