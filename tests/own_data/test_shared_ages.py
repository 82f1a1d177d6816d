"""The ages at which every group was watched."""

from math import inf

import numpy as np

from bathtub.own_data.analysis.group_test import shared_ages
from bathtub.own_data.reading.data import Data

# Each is a group, an entry age, a time, and whether the unit failed then.
EARLY = [("a", 0, 12, True), ("a", 0, 30, True), ("a", 0, 40, False)]
LATE = [("b", 20, 22, True), ("b", 20, 28, True), ("b", 20, 50, False)]
ALL_FAILED = [("c", 0, 15, True), ("c", 0, 25, True)]
NONE_FAILED = [("d", 30, 35, False)]


def shared(rows):
    group, entry, time, failed = map(np.array, zip(*rows, strict=True))
    upper = np.where(failed, time, inf)
    count = np.ones(len(rows))
    return shared_ages(Data.checked(time, upper, entry, count, np.arange(len(rows)), group))


def test_they_run_from_the_last_entry_to_the_first_end_of_a_watch():
    assert shared(EARLY + LATE) == (20, 40)


def test_a_last_failure_sets_no_end():
    assert shared(LATE + ALL_FAILED) == (20, 50)
    assert shared(ALL_FAILED) == (0, inf)


def test_a_group_with_no_failures_sets_neither_end():
    assert shared(EARLY + NONE_FAILED) == (0, 40)
