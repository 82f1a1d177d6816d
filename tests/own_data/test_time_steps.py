"""The step to which times were rounded, and the intervals that follow."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest
from numpy.testing import assert_allclose

from bathtub.own_data.analysis.rounding import rounding_matters, rounding_step, unrounded
from bathtub.own_data.reading.data import Data


def data(failed, running=(), entry=0.0, count=1):
    lower = np.array([*failed, *running], float)
    upper = np.array([*failed, *[inf] * len(running)], float)
    return Data.checked(lower, upper, 0 * lower + entry, 0 * lower + count, np.arange(len(lower)))


@pytest.mark.parametrize(
    ("times", "step"),
    [
        ([5, 15, 40], 1),  # three multiples of 5 could be chance
        ([5, 15, 40, 65], 5),
        ([0.25, 1.5, 2.75], 0.25),
        ([0.000001, 0.314159], 1e-6),
        ([0.083, 0.167, 0.417, 0.5, 1], 1 / 12),
        ([2**0.5, np.e, np.pi], 0),
    ],
)
def test_a_step_is_believed_if_chance_would_rarely_give_it(times, step):
    assert rounding_step(data(times)) == pytest.approx(step)


@pytest.mark.parametrize(
    ("rows", "step"), [([10, 15, 20, 30, 40], 5), ([10, 20, 30, 40, 40.5], 10)]
)
def test_a_tables_suspensions_show_its_step_only_if_most_steps_have_a_row(rows, step):
    failed = [10, 20, 30, 40]
    table = data(failed, sorted(set(rows) - set(failed)))
    assert rounding_step(replace(table, table_times=tuple(rows))) == step


@pytest.mark.parametrize(("direction", "below"), [("up", 5), ("nearest", 2.5), ("down", 0)])
def test_each_failure_becomes_the_step_that_was_rounded_to_it(direction, below):
    times = np.array([5, 15, 40, 65])
    found = unrounded(data(times, running=[22]), direction)
    assert_allclose(found.lower, [*(times - below), 22])
    assert_allclose(found.upper, [*(times - below + 5), inf])


def test_an_interval_that_ends_within_a_hair_of_a_censored_time_ends_there():
    found = unrounded(data([5, 15, 40, 65], running=[14.98, 35.02, 59.9]), "up")
    assert_allclose(found.upper[:4], [5, 14.98, 40, 65])
    assert_allclose(found.lower[:4], [0, 10, 35.02, 60])


def test_no_failure_comes_before_its_entry_or_after_the_watch_ended():
    found = unrounded(data([5, 15, 40, 65], running=[66], entry=4), "nearest")
    assert (found.lower[0], found.upper[3]) == (4, 66)


def test_rounding_matters_only_if_it_is_coarse_beside_the_standard_errors():
    assert rounding_matters(data([1, 2, 3, 5], count=50), 1.0)
    assert not rounding_matters(data([101, 203, 307, 511]), 1.0)
    assert not rounding_matters(data([0, 2, 3, 5], count=50), 1.0)


def test_a_failure_after_every_censored_time_keeps_its_whole_step():
    found = unrounded(data([5, 15, 40, 65], running=[64]), "nearest")
    assert (found.lower[3], found.upper[3]) == (62.5, 67.5)


def test_the_last_of_several_censored_times_ends_the_watch():
    found = unrounded(data([5, 15, 40, 65], running=[22, 66]), "nearest")
    assert found.upper[3] == 66
