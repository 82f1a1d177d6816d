"""The lower bounds when nothing has failed, against their closed forms."""

from math import gamma, inf, log, nan

import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.own_data.analysis.bounds import lower_bounds
from bathtub.own_data.analysis.cautions import BEFORE_ENTRY, EXTRAPOLATED
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.reading.data import Data

EXPECTED_FAILURES = log(10)  # with which no failure has a chance of 10%


def bounds(rows, **options):
    """Each row is an entry age, the age reached, and a count. The level is 90%."""
    entry, age, count = np.array(rows, float).T
    data = Data.checked(age, np.full_like(age, inf), entry, count, np.arange(len(age)))
    return {bound.model: bound for bound in lower_bounds(data, Request(level=0.9, **options))}


def limits(bound):
    return [quantity.value for quantity in bound.quantities]


def test_a_constant_rate_counts_only_the_time_for_which_each_unit_was_watched():
    found = bounds([(0, 100, 2), (60, 100, 3), (150, 200, 1)])
    scale = (2 * 100 + 3 * 40 + 50) / EXPECTED_FAILURES
    assert list(found) == ["none", "exponential"]
    assert_allclose(found["exponential"].parameters["scale"], [nan, scale, inf])
    lives = [-log(0.9) * scale, log(2) * scale, scale]
    assert_allclose(limits(found["exponential"]), [[nan, life, inf] for life in lives])


def test_a_known_shape_counts_only_the_hazard_after_each_entry():
    weibull = bounds([(0, 10, 2), (6, 10, 3)], shape=2, at=[4.0], age=[3.0])["weibull"]
    scale = ((2 * 100 + 3 * (100 - 36)) / EXPECTED_FAILURES) ** 0.5
    assert weibull.parameters["shape"].estimate == 2
    assert_allclose(weibull.parameters["scale"], [nan, scale, inf])
    *_, mean, from_new, from_three = limits(weibull)
    assert mean.lower == pytest.approx(scale * gamma(1.5))
    assert_allclose(from_new, [nan, np.exp(-16 / scale**2), 1])
    assert_allclose(from_three, [nan, np.exp(-(49 - 9) / scale**2), 1])


def test_with_no_model_only_units_that_were_watched_from_new_count():
    found = bounds([(0, 50, 4), (0, 100, 6), (80, 300, 90)], at=[50.0, 100.0, 200.0])["none"]
    assert_allclose(
        limits(found), [[nan, 0.1 ** (1 / 10), 1], [nan, 0.1 ** (1 / 6), 1], [nan, 0, 1]]
    )
    assert [bool(quantity.note) for quantity in found.quantities] == [False, False, True]


def test_with_no_ages_asked_the_bounds_are_at_the_first_and_last_reached_from_new():
    found = bounds([(0, 9, 0), (5, 20, 1), (0, 50, 1), (0, 100, 6), (80, 300, 9)])["none"]
    assert [quantity.time for quantity in found.quantities] == [50, 100]
    assert bounds([(80, 300, 9)])["none"].quantities == []


def test_a_bound_from_new_is_flagged_if_every_unit_entered_late():
    found = bounds([(0.5, 0.8, 20)], at=[0.1], age=[0.6])["exponential"]
    assert [quantity.note for quantity in found.quantities] == [*[BEFORE_ENTRY] * 4, ""]


def test_a_bound_beyond_twice_the_oldest_age_is_flagged():
    # The scale is at least 217, so the B10 life is 23 and the median 151.
    found = bounds([(0, 100, 5), (0, 900, 0)], at=[190.0, 210.0], age=[20.0])["exponential"]
    flagged = [quantity.note == EXTRAPOLATED for quantity in found.quantities]
    assert flagged == [False, False, True, False, True, True, True]
