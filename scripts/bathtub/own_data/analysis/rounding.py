"""Failure times that were rounded: the step, whether it matters, and the times as intervals."""

from dataclasses import replace

import numpy as np

from bathtub.core.arrays import Array
from bathtub.core.errors import BathtubError
from bathtub.core.formatting import plural
from bathtub.distributions.weibull import weibull
from bathtub.inference.condensing import condensed
from bathtub.inference.estimators.mle import Status, fit
from bathtub.inference.likelihood import loglik
from bathtub.own_data.reading.data import Data

# In steps: how far below the recorded time its interval begins.
_BELOW = {"up": 1.0, "nearest": 0.5, "down": 0.0}
_MOST_DECIMALS = 6
# A step coarser than the last digit is believed if chance would give it less often than this.
_COINCIDENCE = 0.01
# In steps: how far from a multiple a time may be written, as 0.083 years is for a month.
_SLACK = 0.01
# Rounding matters if it moves the estimates by half a standard error: this much log-likelihood.
_MATTERS = 0.5**2 / 2


def _is_timed(data: Data) -> Array:
    return data.event & ~data.is_interval


def _decimal_step(times: Array, failures: int) -> float:
    """The greatest common divisor, if there are few enough decimals to have one."""
    for decimals in range(_MOST_DECIMALS + 1):
        digits = times * 10.0**decimals
        if digits[-1] < 1e12 and np.allclose(digits, digits.round(), rtol=1e-14, atol=0):
            divisor = int(np.gcd.reduce(digits.round().astype(np.int64)))
            is_believed = divisor ** (1.0 - failures) <= _COINCIDENCE
            return (divisor if is_believed else 1) / 10.0**decimals
    return 0.0


def _fractional_step(times: Array) -> float:
    """The smallest gap, if all the times are its multiples, as months are when given in years."""
    gaps = np.diff(times, prepend=0)
    step = times[-1] / (gaps / gaps.min()).round().sum()
    is_believed = (2 * _SLACK) ** (len(times) - 2) <= _COINCIDENCE
    fits = np.abs(times / step - (times / step).round()).max() < _SLACK
    return float(step) if is_believed and fits and step > times[-1] * 1e-6 else 0.0


def _common_step(times: Array, failures: int) -> float:
    times = np.unique(times[times > 0])
    if not times.size:
        return 0.0
    decimal = _decimal_step(times, failures)
    fractional = _fractional_step(times)
    return fractional if fractional > 2 * decimal else decimal


def rounding_step(data: Data) -> float:
    """The step to which the exact failure times were recorded, or 0 if they show none.

    A table's rows with no failures show it too. But suspensions may be dated more finely than
    failures, so their rows count only in a table that has a row for most steps.
    """
    is_timed = _is_timed(data)
    failures = int(data.count[is_timed].sum())
    if not failures:
        return 0.0
    rows = np.array(data.table_times)
    step = _common_step(np.r_[data.upper[is_timed], rows], failures)
    if not rows.size or 2 * len(rows) * step >= np.ptp(rows):
        return step
    idle = rows[~np.isin(rows, data.time)]
    return _common_step(np.r_[data.upper[is_timed], idle], failures)


def _snapped(ends: Array, to: Array, slack: float) -> Array:
    """Each end, moved onto any of the sorted times `to` that is within `slack` of it."""
    nearest = to[np.searchsorted(to, ends - slack).clip(max=len(to) - 1)]
    return np.where(np.abs(nearest - ends) <= slack, nearest, ends)


def _as_intervals(data: Data, direction: str, step: float) -> Data:
    if data.table_times and direction == "down":
        # A row is then the step that begins at its time, and its suspensions outlived its failures.
        is_on_a_step = np.abs(data.lower / step - np.round(data.lower / step)) < _SLACK
        is_suspended = ~data.event & is_on_a_step & np.isin(data.lower, data.table_times)
        data = replace(data, lower=np.where(is_suspended, data.lower + step, data.lower))
    is_timed = _is_timed(data)
    place = np.round(data.lower / step) - _BELOW[direction]
    # An interval that overlapped a censored time by a hair would let the nonparametric estimate
    # put every survivor's failure within that hair.
    others = np.unique(np.r_[0, data.time[~is_timed]])
    lower, upper = (_snapped((place + k) * step, others, _SLACK * step) for k in (0, 1))
    if (data.time[~data.event] == data.time.max()).any():  # no failure came after the watch ended
        upper = np.where(lower < others[-1], np.minimum(upper, others[-1]), upper)
    return replace(
        data,
        lower=np.where(is_timed, np.maximum(lower, data.entry), data.lower),
        upper=np.where(is_timed, np.maximum(upper, data.entry), data.upper),
    )


def unrounded(data: Data, direction: str) -> Data:
    """Each exact failure time as the interval that was rounded to it. Other records stay."""
    if not _is_timed(data).any():
        return replace(
            data, notes=(*data.notes, "No failure has an exact time to treat as rounded.")
        )
    step = rounding_step(data)
    if not step:
        raise BathtubError(
            "--rounded needs failure times that are multiples of one step, and these show none. "
            "Give each failure as an interval, with a lower and an upper time."
        )
    way = "to the nearest" if direction == "nearest" else f"{direction} to a"
    note = (
        f"Failure times are taken as rounded {way} multiple of {step:.6g}, and fitted as intervals."
    )
    intervals = _as_intervals(data, direction, step)
    end = data.time.max()
    warnings = data.warnings
    if data.table_times and direction == "down":
        note += " A row's suspensions are right-censored at the end of its step."
    else:
        note += " Censored times are taken as written."
        # The watch ended at an unknown age within the last step. Of that step we would count the
        # failures, but not the time that the survivors spent in it.
        is_unfinished = (data.time[~data.event] == end).any()
        late = int(data.count[intervals.time > end].sum())
        if is_unfinished and late:
            intervals = intervals.between(0, end)
            warning = (
                f"The watch ended within the last step, so its {plural(late, 'failure')} must "
                f"count as right-censored at {end:g}. If the survivors were watched to the end of "
                f"that step, give them the time {end + step:.6g}."
            )
            warnings = (*warnings, warning)
    return replace(intervals, notes=(*data.notes, note), warnings=warnings).without_unobserved()


@np.errstate(all="ignore")
def rounding_matters(data: Data, step: float) -> bool:
    """Whether a Weibull fit would change if the times had been rounded, either up or down."""
    if not (step and _is_timed(data).any()) or (data.time[data.count > 0] == 0).any():
        return False
    as_written = fit(weibull, condensed(data.sample))
    if as_written.status is not Status.OK:
        return False
    for direction in ("up", "down"):
        sample = condensed(_as_intervals(data, direction, step).sample)
        loss = fit(weibull, sample).highest - loglik(weibull, sample, list(as_written.estimate))
        if loss > _MATTERS:
            return True
    return False
