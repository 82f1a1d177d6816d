"""The ages that the data speak for, and the numbers that are flagged for lying beyond them."""

from math import inf, log, nan

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from bathtub.distributions.loglogistic import loglogistic
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential
from bathtub.own_data.analysis.ages import entry_age, shape_ages
from bathtub.own_data.analysis.cautions import (
    BEFORE_ENTRY,
    BEYOND_FAILURES,
    EXTRAPOLATED,
    NO_MEAN,
    flagged,
    is_heavily_rounded,
)
from bathtub.own_data.analysis.estimates import (
    CONDITIONAL,
    LOWEST_RATE_AGE,
    MEAN,
    MEDIAN,
    RELIABILITY,
    Interval,
    Quantity,
)

COMPLETE = Sample.of(np.linspace(10, 100, 10))
# A fifth have failed by 100, when the watch ends.
CENSORED = Sample.of([40, 70, 100], [1, 1, 0], [1, 1, 8])


def failures(*rows):
    """Each row is an entry age, an age at failure, and a count."""
    entry, time, count = np.array(rows, float).T
    return Sample.observed(time, time, entry, count)


LATE = failures((50, 80, 5), (50, 100, 5))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([(0, 90, 4), (50, 80, 60)], 50),
        ([(0, 90, 5), (50, 80, 60)], 0),
        ([(0, 90, 3), (50, 80, 20)], 0),  # over a tenth of the units are no stragglers
        ([(0, 24, 9), (50, 80, 60)], 50),
        ([(0, 26, 9), (50, 80, 60)], 0),  # the gap is less than a doubling
        ([(0, 10, 40), (50, 80, 30)], 0),  # it comes after the bulk of the failures
        ([(0, 10, 30), (50, 80, 40)], 50),
        ([(30, 80, 2), (50, 80, 60)], 30),
        ([(0.7, 80, 50)], 0),
        ([(0.9, 80, 50)], 0.9),
    ],
)
def test_the_watch_begins_after_the_last_gap_before_the_bulk_of_the_data(rows, expected):
    assert entry_age(failures(*rows)) == expected


@pytest.mark.parametrize(("count", "end"), [(5, 0.1), (20, 0.05)])
def test_a_shape_is_judged_without_two_failures_or_a_tenth_at_each_end(count, end):
    watched = stats.truncexpon(b=50 / 30, loc=50, scale=30)
    found = shape_ages(exponential, [30.0], failures((50, 80, count), (50, 100, count)))
    assert_allclose(found, watched.ppf([end, 1 - end]))


def test_a_shape_is_not_judged_long_before_the_first_inspection():
    inspected = Sample.observed([0, 40], [40, 100], count=[5, 5])
    assert shape_ages(exponential, [30.0], inspected)[0] == pytest.approx(20)


def life(age, name=MEDIAN):
    return Quantity(name, nan, Interval(age))


def chance(time, age=nan):
    return Quantity(RELIABILITY if np.isnan(age) else CONDITIONAL, time, Interval(0.5), age)


@pytest.mark.parametrize(
    ("quantity", "scale", "sample", "expected"),
    [
        (life(199), 50, COMPLETE, ""),
        (life(201), 50, COMPLETE, EXTRAPOLATED),
        (Quantity("region", nan, Interval(nan, 1, 201)), 50, COMPLETE, EXTRAPOLATED),
        (chance(0), 50, COMPLETE, ""),
        (chance(201), 50, COMPLETE, EXTRAPOLATED),
        (chance(110, age=80), 50, COMPLETE, ""),
        (chance(110, age=100), 50, COMPLETE, EXTRAPOLATED),
        (life(86, MEAN), 86, COMPLETE, ""),  # a tenth outlive 2.3 times the mean
        (life(88, MEAN), 88, COMPLETE, EXTRAPOLATED),
        (life(150), 150 / (-1.9 * log(0.8)), CENSORED, ""),
        (life(150), 150 / (-2.1 * log(0.8)), CENSORED, BEYOND_FAILURES),
        (life(90), 10, CENSORED, ""),
        (life(90), 50, LATE, BEFORE_ENTRY),
        (life(90, LOWEST_RATE_AGE), 50, LATE, ""),
        (chance(10, age=26), 50, LATE, ""),
        (chance(10, age=24), 50, LATE, BEFORE_ENTRY),
    ],
)
def test_a_number_is_flagged_beyond_a_factor_of_two(quantity, scale, sample, expected):
    assert flagged(quantity, exponential, [float(scale)], sample).note == expected


@pytest.mark.parametrize(("lower", "kept"), [(190, 190), (210, nan)])
def test_a_mean_that_does_not_exist_keeps_only_a_lower_limit_near_the_data(lower, kept):
    mean = Quantity(MEAN, nan, Interval(300, lower, 400))
    found = flagged(mean, loglogistic, [0.9, 50.0], COMPLETE)
    assert_allclose(found.value, [inf, kept, inf])
    assert found.note == NO_MEAN


@pytest.mark.parametrize(("repeats", "expected"), [(2, False), (3, True)])
def test_times_are_heavily_rounded_if_over_a_fifth_of_the_failures_repeat(repeats, expected):
    times = [*range(1, 11 - repeats), *[1] * repeats]
    suspended = [20, 21, 22, 22]
    assert is_heavily_rounded(Sample.of(times + suspended, [1] * 10 + [0] * 4)) == expected
