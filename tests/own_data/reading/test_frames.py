"""Counts in a pandas Series, and the frames of polars and pyarrow."""

import sys
from math import inf, nan
from types import SimpleNamespace

import pandas as pd
import pytest

from bathtub import BathtubError
from bathtub.own_data.reading.inputs import as_data
from pump_records import records

MONTHS = pd.Series([2, 5, 5, 5, 3, 3, 9, 5, 3, 2])
COUNTED = [(2, 2, 0, 2), (3, 3, 0, 3), (5, 5, 0, 4), (9, 9, 0, 1)]
NAMED = MONTHS.rename("months")


def lives(data, **options):
    return sorted(records(as_data(data, {}, "", options)))


@pytest.mark.parametrize(
    "counts",
    [
        MONTHS.value_counts(),
        MONTHS.value_counts().to_frame(),
        MONTHS.rename("x").value_counts(),
        NAMED.value_counts().sort_index(),
        NAMED.groupby(NAMED).size(),
        NAMED.to_frame().groupby("months").size(),
        NAMED.to_frame().assign(event=1).value_counts(),
        pd.to_timedelta(MONTHS, unit="D").value_counts(),
    ],
)
def test_the_times_of_counts_are_in_their_index(counts):
    assert lives(counts) == COUNTED


def test_counts_in_bins_are_intervals():
    assert lives(pd.cut(MONTHS, [0, 4, 10]).value_counts()) == [(0, 4, 0, 5), (4, 10, 0, 5)]


@pytest.mark.parametrize(
    ("series", "message"),
    [
        (MONTHS.value_counts().sort_index(), r"fit\(series.index, count=series\)"),
        (pd.Series({0.5: 3, 1.5: 8}), "may count the units"),
        (MONTHS.value_counts(normalize=True), "proportions"),
    ],
)
def test_a_series_that_may_be_either_is_refused(series, message):
    with pytest.raises(BathtubError, match=message):
        lives(series)


@pytest.mark.parametrize(
    "series",
    [
        MONTHS.rename("count"),
        MONTHS[MONTHS > 2],
        NAMED.set_axis(pd.RangeIndex(30, 40, name="age")),
        MONTHS.set_axis(pd.date_range("2024-01-01", periods=10, name="time")),
        pd.Series(list("aaabbc")).value_counts(),  # the cycles logged for each machine
    ],
)
def test_other_series_are_times(series):
    assert as_data(series, {}, "", {}).time.tolist() == series.tolist()


COLUMNS = {"lower": [0, 5, 9, 3], "upper": [5, nan, None, 8]}


class StandIn:
    """Bathtub needs neither library, so these have just the methods that it calls."""

    def __len__(self):
        return 4


class Polars(StandIn):
    columns = tuple(COLUMNS)

    def get_columns(self):
        return [SimpleNamespace(name=name, to_list=v.copy) for name, v in COLUMNS.items()]


class Arrow(StandIn):
    schema = SimpleNamespace(names=list(COLUMNS))
    columns = tuple(SimpleNamespace(to_pylist=values.copy) for values in COLUMNS.values())


@pytest.mark.parametrize(
    ("library", "name", "frame"), [("polars", "DataFrame", Polars), ("pyarrow", "Table", Arrow)]
)
def test_other_libraries_frames(monkeypatch, library, name, frame):
    monkeypatch.setitem(sys.modules, library, SimpleNamespace(**{name: frame}))
    assert lives(frame()) == [(0, 5, 0, 1), (3, 8, 0, 1), (5, inf, 0, 1), (9, inf, 0, 1)]


def test_sorted_lives_called_count_do_not_pass_for_counts_in_silence():
    frame = MONTHS[MONTHS > 2].sort_values(ascending=False).to_frame("count")
    (warning,) = as_data(frame["count"], {}, "", {}).warnings
    assert "If its values are the times" in warning
    assert as_data(frame, {}, "", {"time_column": "count"}).units == len(frame)
    assert not as_data(NAMED.value_counts(), {}, "", {}).warnings
