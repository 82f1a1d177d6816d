"""Turnbull's estimate: the nonparametric maximum likelihood curve for interval-censored data.

The likelihood depends on the curve only at the ends of the records. So the curve need fall only on
the *innermost intervals*, which run from a lower end to the next upper end or entry age. The EM
algorithm finds by how much it falls on each:

E. Share each failure among the innermost intervals that its record covers, in proportion to the
   probability that the present curve gives them.
M. Take the Kaplan-Meier estimate of those shares, as if they were exact failures.

All rows of a sample are done at once.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from bathtub.core.arrays import Array
from bathtub.distributions.sample import Sample

# The curve has settled when no point of it moves by this much in a round.
_SETTLED = 1e-7
# EM is slow to empty a step, so large samples stop early: at this many rounds times records, but
# not before so many rounds. What is left to gain by then is far below the sampling error.
_WORK = 4_000_000
_FEWEST_ROUNDS = 60
_MOST_ROUNDS = 3000
# Less than this much of a unit is none.
_NOBODY = 0.01
_TINY = 1e-300


@dataclass(frozen=True)
class Turnbull:
    """Step j falls within (log_lower, log_upper][j], from survival[j] to survival[j + 1].

    `before` and `after` are the curve at the two ends of each record of the sample.
    """

    log_lower: Array
    log_upper: Array
    survival: Array
    before: Array
    after: Array


def product_limit(failures: Array, at_risk: Array, yet_to_enter: Array) -> Array:
    """The survival after each step.

    Under left truncation, all of the few units at risk may fail before the rest enter. That step
    is left out, since it would end the curve and discard every later record.
    """
    empties = (at_risk - failures < _NOBODY) & (yet_to_enter > 0)
    hazard = np.where(empties, 0.0, np.minimum(failures / np.maximum(at_risk, _NOBODY), 1))
    return (1 - hazard).cumprod(1)


def _innermost(sample: Sample) -> tuple[Array, Array, list[Array]]:
    """The innermost intervals, and how many precede each record's lower end, upper end and entry.

    Short rows are padded with intervals that no record covers.
    """
    rows = len(sample)
    y = sample.log_time
    failed = sample.failures > 0
    entry = np.full(y.shape, -np.inf) if sample.log_entry is None else sample.log_entry
    ends = np.hstack([sample.log_reached, y, entry])
    # At one age: an exact time opens (0), failures and entries close (1), the others open (2).
    turn = np.hstack([2 * (sample.exact_failures == 0), 2 - failed, np.ones(y.shape, int)])
    order = np.lexsort((turn, ends))
    ends = np.take_along_axis(ends, order, 1)
    closes = np.take_along_axis(turn, order, 1) == 1
    is_step = closes & np.hstack([np.zeros((rows, 1), bool), ~closes[:, :-1]])
    passed = is_step.cumsum(1)
    lower, upper = np.full((2, rows, passed.max()), np.inf)
    row, place = np.nonzero(is_step)
    step = passed[row, place] - 1
    lower[row, step] = ends[row, place - 1]
    upper[row, step] = ends[row, place]
    np.put_along_axis(passed, order, passed.copy(), 1)
    return lower, upper, np.hsplit(passed, 3)


@lru_cache(maxsize=2)  # every model of an analysis is held against the same curve
def turnbull(sample: Sample) -> Turnbull:
    log_lower, log_upper, places = _innermost(sample)
    rows = len(sample)
    size = log_lower.shape[1] + 1
    opens, closes, enters = (place + size * np.arange(rows)[:, None] for place in places)

    def passed(place: Array, weight: Array) -> Array:
        """For each step, the total weight of the places at or before it."""
        totals = np.bincount(place.ravel(), weight.ravel(), rows * size)
        return totals.reshape(rows, size)[:, :-1].cumsum(1)

    entered = passed(enters, sample.units)
    observed = entered - passed(closes, sample.units - sample.failures)
    waiting = sample.units.sum(1, keepdims=True) - entered
    failures = sample.failures
    survival = np.tile(np.linspace(1, 1 / size, size), (rows, 1))
    for _ in range(np.clip(_WORK // opens.size, _FEWEST_ROUNDS, _MOST_ROUNDS)):
        chance = survival.take(opens) - survival.take(closes)
        claim = np.where(chance > 0, failures / np.maximum(chance, _TINY), 0.0)
        shares = np.maximum(passed(opens, claim) - passed(closes, claim), 0) * -np.diff(survival)
        at_risk = observed - shares.cumsum(1) + shares
        # A step that is left out still keeps its failures, or they would move to the next.
        hazard = np.clip(shares / np.maximum(at_risk, _NOBODY), 0, 1 - _NOBODY * (waiting > 0))
        previous = survival[:, 1:].copy()
        survival[:, 1:] = (1 - hazard).cumprod(1)
        if np.abs(survival[:, 1:] - previous).max(initial=0) < _SETTLED:
            break
    survival[:, 1:] = product_limit(shares, at_risk, waiting)
    return Turnbull(log_lower, log_upper, survival, survival.take(opens), survival.take(closes))
