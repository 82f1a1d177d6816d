"""Rounded failure times: finding the step, warning of it, and fitting them as intervals."""

import numpy as np
import pytest
from scipy import stats

import bathtub
from bathtub.own_data.analysis.rounding import rounding_step, unrounded
from bathtub.own_data.reading.inputs import as_data
from examples import rng

LIVES = rng().exponential(8, 300)
QUICK = {"models": "exponential,weibull", "bootstrap": 0}


@pytest.mark.parametrize(
    ("times", "step"),
    [
        ([1, 2, 2, 7], 1),
        ([0.3, 0.7, 1.2, 4.1], 0.1),
        ([168, 504, 504, 1176], 168),
        ([1.5, 4, 4.5, 9, 11.5], 0.5),
        ([437], 1),  # one time is a multiple of itself
        ([14, 36], 1),
        (np.round(np.array([1, 2, 5, 6, 9, 14]) / 12, 4), 1 / 12),
        (LIVES, 0),
    ],
)
def test_the_step(times, step):
    assert rounding_step(as_data(times, {}, "", {})) == pytest.approx(step, rel=1e-4)


@pytest.mark.parametrize(
    ("way", "rounded", "below"),
    [("up", np.ceil, 1), ("down", np.floor, 0), ("nearest", np.round, 0.5)],
)
def test_each_failure_is_fitted_as_its_interval(way, rounded, below):
    failed = LIVES < 20
    time = 0.1 * rounded(LIVES)
    result = bathtub.fit(np.where(failed, time, 2.0), failed, rounded=way, **QUICK)
    intervals = (time[failed, None] + 0.1 * np.array([-below, 1 - below])).clip(0, 2)
    data = stats.CensoredData(interval=intervals, right=[2.0] * (~failed).sum())
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    assert list(result["weibull"].params.values()) == pytest.approx([shape, scale], rel=1e-3)
    assert not any("rounded" in text for text in result.warnings)


def test_coarse_rounding_is_warned_of_and_fine_rounding_is_not():
    coarse, mended = (bathtub.fit(np.ceil(LIVES), rounded=way, **QUICK) for way in (None, "up"))
    assert "pass `rounded` with up, down or nearest" in coarse.warnings[0]
    assert "The failure rate may" in str(coarse)
    assert coarse["weibull"].intervals["shape"][0] > 1 > mended["weibull"].intervals["shape"][0]
    assert mended.best.hazard_shape == "flat"
    assert bathtub.fit(np.ceil(1000 * LIVES), **QUICK).warnings == []


@pytest.mark.parametrize(("way", "rounded"), [("up", np.ceil), ("nearest", np.round)])
def test_no_interval_runs_past_the_end_of_the_watch(way, rounded):
    failed = LIVES < 7  # and 7 * 0.1 is a little over 0.7
    time = np.where(failed, rounded(LIVES) / 10, 0.7)
    assert (bathtub.fit(time, failed, rounded=way, **QUICK).fits.ks < 0.06).all()


def test_a_watch_that_ended_within_a_step_is_cut_at_that_steps_start():
    cut, longer = (
        bathtub.fit(np.floor(np.minimum(LIVES, end)), end > LIVES, rounded="down", **QUICK)
        for end in (7, 7.8)
    )
    assert "must count as right-censored at 7." in " ".join(str(longer).split())
    assert longer["weibull"].params == pytest.approx(cut["weibull"].params)
    assert (longer.fits.ks < 0.06).all()


def test_times_with_no_step_are_refused():
    with pytest.raises(bathtub.BathtubError, match="multiples of one step"):
        bathtub.fit(LIVES, rounded="up")


@pytest.mark.parametrize(
    "content",
    [
        "month,at risk,failures\n1,40,0\n2,40,0\n3,40,6\n4,34,0\n5,34,0\n6,34,9\n",
        "month,at risk,failures\n1,43,0\n2,42,0\n3,40,6\n5,34,0\n6,33,9\n",
        "months,count\n1,0\n2,0\n3,6\n4,0\n5,0\n6,9\n",
    ],
)
def test_rows_with_no_failures_show_the_step_too(tmp_path, content):
    (tmp_path / "table.csv").write_text(content)
    assert rounding_step(bathtub.read_data(tmp_path / "table.csv")) == 1


def test_a_life_table_rounded_down_keeps_its_last_row(tmp_path):
    rows = "month,at risk,failures\n0,60,3\n1,57,8\n2,45,11\n3,34,14\n"
    (tmp_path / "table.csv").write_text(rows)
    result = bathtub.fit(tmp_path / "table.csv", rounded="down", **QUICK)
    intervals = np.repeat([[0, 1], [1, 2], [2, 3], [3, 4]], [3, 8, 11, 14], axis=0)
    data = stats.CensoredData(interval=intervals, right=[2] * 4 + [4] * 20)
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    assert list(result["weibull"].params.values()) == pytest.approx([shape, scale], rel=1e-3)
    assert "60 units: 36 failures" in str(result)


def test_suspensions_on_any_day_leave_the_failures_their_step(tmp_path):
    rows = "day,failed,withdrawn\n17,0,1\n30,6,0\n43,0,2\n60,9,0\n90,4,20\n"
    (tmp_path / "table.csv").write_text(rows)
    assert rounding_step(bathtub.read_data(tmp_path / "table.csv", readouts=False)) == 30


def test_an_open_last_row_is_not_watched_for_a_further_step(tmp_path):
    (tmp_path / "table.csv").write_text("month,failed,lost\n0,3,0\n1,8,1\n2,11,0\n3+,0,20\n")
    data = unrounded(bathtub.read_data(tmp_path / "table.csv"), "down")
    assert data.lower[~data.event].tolist() == [2, 3]
