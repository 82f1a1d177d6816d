"""How far a correct run may lie from ours, against sums whose distribution is known."""

from math import sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from bathtub.checking.rerunning.limits import extrapolated, limits_of_mean

EVENLY = (np.arange(20_000) + 0.5) / 20_000


def test_a_symmetric_mean_has_normal_limits_that_allow_for_both_runs():
    limits = limits_of_mean(stats.norm(5, 2).ppf(EVENLY), papers=5000, tail=0.001)
    low, high = stats.norm(5, 2 * sqrt(1 / 5000 + 1 / 20_000)).interval(0.998)
    assert_allclose(limits, [low, low, high, high], atol=1e-5)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_mean_of_squares_has_the_limits_of_a_chi_square(sign):
    limits = limits_of_mean(sign * stats.chi2(1).ppf(EVENLY), papers=100, tail=0.001)
    expected = sign * np.array(stats.chi2(100).interval(0.998)) / 100
    assert_allclose([limits.low, limits.high], np.sort(expected), atol=0.004)


def test_one_extreme_replicate_widens_only_the_outer_limit_on_its_side():
    def extremes(chance):
        return np.array([np.zeros_like(chance), 1 / chance])

    limits = limits_of_mean(stats.norm.ppf(EVENLY), papers=100, tail=0.001, extremes=extremes)
    # One run in 500 holds a replicate of 50,000, and half of those runs have a mean above 500.
    assert limits.highest == pytest.approx(500)
    assert (limits.lowest, limits.high) == pytest.approx((limits.low, -limits.low))


def test_a_light_tail_is_extrapolated_as_an_exponential_one():
    # Each tail is the last 1%, whose mean excess is 0.005.
    low, high = extrapolated(EVENLY)(np.array([0.01, 0.01 * np.exp(-4)]))
    assert_allclose(high, [0.99, 0.99 + 4 * 0.005], atol=2e-4)
    assert_allclose(low, 1 - high)


def test_a_heavy_tail_is_extrapolated_somewhat_beyond_its_true_quantile():
    pareto = stats.genpareto(0.2)
    _, high = extrapolated(pareto.ppf(EVENLY))(np.array([1e-6]))
    assert 1 < high[0] / pareto.isf(1e-6) < 1.5
