"""Groups: one family for all, a test of the right size, and plots that leave no group out."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats

import bathtub
from bathtub.own_data.analysis.group_test import compare_groups
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.reading.data import Data
from examples import rng

QUICK = {"bootstrap": 0, "models": "weibull,exponential"}
# Nelson and Hahn's motorettes, by way of the R package MASS. At each temperature: the hours at
# which some of the ten failed, and those at which the test stopped.
MOTORS = {
    150: ([], 8064),
    170: ([1764, 2772, 3444, 3542, 3780, 4860, 5196], 5448),
    190: ([408, 408, 1344, 1344, 1440], 1680),
    220: ([408, 408, 504, 504, 504], 528),
}


def frame_of(groups):
    """From each group's lives and the age at which its watch ends."""
    rows = [
        (min(life, end), int(life <= end), name)
        for name, (lives, end) in groups.items()
        for life in lives
    ]
    return pd.DataFrame(rows, columns=["time", "event", "plant"])


@pytest.fixture(scope="module")
def motors():
    padded = {k: (lives + [np.inf] * (10 - len(lives)), end) for k, (lives, end) in MOTORS.items()}
    return bathtub.fit(
        frame_of(padded), group_column="plant", models="exponential,weibull,lognormal", bootstrap=0
    )


def test_groups_are_fitted_apart_and_compared():
    time = rng().weibull(3, (2, 40)) * [[10], [20]]
    frame = pd.DataFrame({"time": time.ravel(), "plant": np.repeat(["north", "south"], 40)})
    result = bathtub.fit(frame, group_column="plant", **QUICK)
    assert result.fits.group.tolist() == ["north"] * 3 + ["south"] * 3
    assert set(result.reliability.group) == {"north", "south"}

    def by_scipy(x):
        shape, _, scale = stats.weibull_min.fit(x, floc=0)
        return shape, stats.weibull_min.logpdf(x, shape, scale=scale).sum()

    (shape, north), (_, south), (_, pooled) = map(by_scipy, (*time, time.ravel()))
    assert result.groups["north"].best.shape == pytest.approx(shape, rel=1e-4)
    test = result.group_test
    assert (test.model, test.df) == ("weibull", 2)
    assert test.statistic == pytest.approx(2 * (north + south - pooled), rel=1e-6)
    assert test.p == pytest.approx(stats.chi2.sf(test.statistic / test.correction, 2))
    with pytest.raises(bathtub.BathtubError, match=r"groups\['north'\]"):
        result.best  # noqa: B018
    legend = result.plot(ax=Figure().subplots()).get_legend()
    assert [text.get_text() for text in legend.texts] == ["north", "south"]


def test_the_headline_figures_are_all_from_one_family(motors):
    assert motors.groups["190"].best.name == "exponential"
    b10 = motors.summary.query("quantity == 'B10 life'").set_index("group")
    for group in (170, 190, 220):
        lives, end = MOTORS[group]
        data = stats.CensoredData(lives, right=[end] * (10 - len(lives)))
        expected = stats.lognorm(*stats.lognorm.fit(data, floc=0)).ppf(0.1)
        assert b10.estimate[str(group)] == pytest.approx(expected, rel=1e-3)
    assert b10.lower["190"] < motors.groups["190"].best.ppf(0.1)
    assert b10.lower["150"] == pytest.approx(80_640 * np.log(0.9) / np.log(0.05))
    assert "The groups differ" in str(motors)


def test_a_group_with_no_failures_is_drawn_and_the_axis_keeps_to_the_data(motors):
    for kind in ("reliability", "hazard"):
        axes = motors.plot(kind, ax=Figure().subplots())
        assert [text.get_text()[:3] for text in axes.get_legend().texts] == list(map(str, MOTORS))
    low, high = axes.get_ylim()
    assert 1e-6 < low < 1 / 26_918 < 5 / 5000 < high < 1


def test_the_family_is_one_that_was_asked_for():
    frame = frame_of({name: (rng(name).gamma(3, size=15), np.inf) for name in (1, 2)})
    result = bathtub.fit(frame, group_column="plant", models="gamma", bootstrap=0)
    assert result.group_test.model == "gamma"


def group_test_of(lives, model):
    ones = np.ones(lives.size)
    groups = np.repeat(np.arange(len(lives)), lives.shape[1])
    data = Data.checked(lives.ravel(), lives.ravel(), 0 * ones, ones, ones.cumsum(), groups)
    return compare_groups(data, Request(models=[bathtub.distribution(model)]))


def test_the_correction_is_the_one_that_normal_theory_gives():
    from scipy.special import digamma

    def mean_gain(n):  # minus n times the mean log of a normal sample's variance, over the true one
        return -n * (digamma((n - 1) / 2) - np.log(n / 2))

    lives = rng().permutation(stats.lognorm.ppf(np.arange(0.5, 200) / 200, 1)).reshape(40, 5)
    expected = (40 * mean_gain(5) - mean_gain(200)) / 78
    assert group_test_of(lives, "lognormal").correction == pytest.approx(expected, rel=0.08)


def test_small_groups_that_are_alike_get_uniform_p_values_even_under_a_wrong_family():
    tests = [group_test_of(rng(seed).weibull(1.5, (4, 5)), "lognormal") for seed in range(100)]
    assert stats.kstest([test.p for test in tests], "uniform").pvalue > 0.01
    assert stats.kstest([test.statistic for test in tests], "chi2", [6]).pvalue < 0.01


def test_young_and_old_units_of_one_bathtub_are_not_said_to_differ():
    early, late = rng().weibull([[0.5], [5]], (2, 300))
    lives = np.minimum(10_000 * early, 1000 * late)
    frame = frame_of({"old": (lives[:100], np.inf), "young": (lives[100:], 400)})
    result = bathtub.fit(frame, group_column="plant", **QUICK)
    assert result.group_test.p < 0.001
    assert "The groups may differ" in str(result)


def test_a_group_with_no_estimate_leaves_the_others_their_figures(tmp_path):
    frame = frame_of({"many": (rng().weibull(3, 30), np.inf), "one": ([0.7], np.inf)})
    result = bathtub.fit(frame, group_column="plant", models="weibull", bootstrap=0)
    result.save(tmp_path)
    assert result.summary.group.tolist() == ["many"] * 3
    assert "No model could be fitted" in (tmp_path / "index.html").read_text("utf-8")


def test_groups_that_were_hardly_watched_do_not_make_the_others_differ():
    failed = {"a": 15, "b": 27}  # of 2,000 each: an exact binomial test gives p = 0.09
    groups = {k: ([*np.linspace(1, 99, n), *[np.inf] * (2000 - n)], 100) for k, n in failed.items()}
    groups |= {name: ([np.inf], 100) for name in "cdefg"}
    result = bathtub.fit(frame_of(groups), group_column="plant", models="exponential", bootstrap=0)
    assert result.group_test.p > 0.05
