"""Lives, reliabilities and bands, against the closed forms of simple models."""

from math import nan

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

import bathtub
from bathtub.distributions.discrete_chen import discrete_chen
from bathtub.distributions.sample import Sample
from bathtub.distributions.weibull import exponential, weibull
from bathtub.inference.estimators.maxima import Maxima
from bathtub.own_data.analysis.classical import maximum_likelihood
from bathtub.own_data.analysis.estimates import CONDITIONAL, Interval, Quantity
from bathtub.own_data.analysis.intervals import bands, quantities_from_age
from bathtub.own_data.analysis.quantities import measures
from bathtub.own_data.analysis.request import Request

TIMES = np.array([3.0, 7, 11, 16, 24, 31, 42, 55, 71])
SAMPLE = Sample.of(TIMES)
Z = stats.norm.ppf(0.95)


def scale_limits(kind):
    """The exponential's 90% interval. With nine failures its log has the standard error 1 / 3."""
    if kind == "wald":
        return TIMES.mean() * np.exp([-Z / 3, Z / 3])

    def excess(ratio):
        return 9 * (np.log(ratio) + 1 / ratio - 1) - Z**2 / 2

    return TIMES.mean() * np.array([optimize.brentq(excess, end, 1) for end in (0.1, 10)])


@pytest.mark.parametrize("kind", ["wald", "profile"])
def test_an_exponentials_bands_are_its_curves_at_the_limits_of_its_scale(kind):
    estimate = maximum_likelihood(exponential, Maxima(SAMPLE))
    ages = np.linspace(12, 60, 5)
    reliability, rate = bands(estimate, SAMPLE, ages, 10, Request(intervals=kind, level=0.9))
    scales = scale_limits(kind)[:, None]
    # A profile's band is drawn through parameters just inside its region.
    assert_allclose(-np.log(reliability), (ages - 10) / scales, rtol=0.015)
    assert_allclose(rate, np.ones(5) / scales[::-1], rtol=0.015)


@pytest.mark.parametrize("kind", ["wald", "profile"])
def test_a_unit_that_has_reached_an_age_is_asked_only_about_later_ones(kind):
    estimate = maximum_likelihood(exponential, Maxima(SAMPLE))
    request = Request(at=[5.0, 10.0, 25.0], intervals=kind, level=0.9)
    _, median, chance, _ = quantities_from_age(estimate, SAMPLE, 10.0, request)
    scales = np.r_[TIMES.mean(), scale_limits(kind)]
    assert (chance.name, chance.time, chance.age, median.age) == (CONDITIONAL, 15, 10, 10)
    assert_allclose(chance.value, np.exp(-15 / scales), rtol=1e-4)
    assert median.value.estimate == pytest.approx(10 + np.log(2) * TIMES.mean())


def test_the_lives_of_a_discrete_model_are_its_whole_quantiles():
    (lives,) = measures(discrete_chen, None, SAMPLE, Request())
    failed = 1 - 0.98 ** np.expm1(np.arange(1, 40) ** 0.5)  # by each count from 0
    assert (
        lives.shown(lives.at([0.98, 0.5])).tolist() == np.searchsorted(failed, [0.1, 0.5]).tolist()
    )


def test_least_squares_gives_the_lives_of_its_line_and_no_intervals():
    plotted = np.log(-np.log1p(-(np.arange(1, 10) - 0.3) / 9.4))
    line = stats.linregress(np.log(TIMES), plotted)
    fitted = stats.weibull_min(line.slope, scale=np.exp(-line.intercept / line.slope))
    result = bathtub.fit(TIMES, models="weibull", methods="lse", intervals="wald", bootstrap=0)
    lives = result.reliability.query("method == 'lse'")
    assert_allclose(lives.estimate, [fitted.ppf(0.1), fitted.median(), fitted.mean()], rtol=1e-6)
    assert lives[["lower", "upper"]].isna().all(axis=None)


def test_a_fit_has_its_distance_and_its_criteria():
    estimate = maximum_likelihood(weibull, Maxima(SAMPLE))
    fitted = stats.weibull_min(*stats.weibull_min.fit(TIMES, floc=0))
    deviance = -2 * fitted.logpdf(TIMES).sum()
    assert estimate.scores.aicc == pytest.approx(deviance + 4 + 12 / 6)
    assert estimate.scores.bic == pytest.approx(deviance + 2 * np.log(9))
    assert estimate.test.distance == pytest.approx(stats.kstest(TIMES, fitted.cdf).statistic, 1e-3)


def test_a_quantity_is_matched_across_models_by_its_name_time_and_age():
    def chance(time, age, value=0.0):
        return Quantity(CONDITIONAL, time, Interval(value), age)

    others = [chance(5.0, 1.0, 0.1), chance(6.0, 2.0, 0.2), chance(5.0, 2.0, 0.3)]
    assert chance(5.0, 2.0).among(others).value.estimate == 0.3
    assert_allclose(chance(7.0, 2.0).among(others).value, [nan] * 3)
